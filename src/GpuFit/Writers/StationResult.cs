using GpuFit.Wind.Groups;

namespace GpuFit.Writers;

/// <summary>A station's results: the whole series, and its groups.</summary>
internal sealed record StationResult(SeriesResult Whole, List<SeriesResult> Groups)
{
    /// <summary>Those of the whole, and then those of its groups.</summary>
    public List<string> Warnings => [.. Whole.Warnings, .. Groups.SelectMany(group => group.Warnings)];

    /// <summary>Its groups of one kind, each named by its label alone.</summary>
    public List<SeriesResult> GroupsBy(Grouping by, RunSettings settings) => Groups
        .FindAll(group => GroupNames.IsOf(group.Group, by, settings.Groupings))
        .ConvertAll(group => group with { Group = GroupNames.Label(group.Group) });
}
