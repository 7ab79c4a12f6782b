namespace GpuFit.Wind.Groups;

/// <summary>
/// A run with one kind of group names each by its label, such as 03. A run with several puts the kind in front, as in month-03, since
/// that label is also an hour's, and a spreadsheet cannot tell sector 010 from month 10.
/// </summary>
internal static class GroupNames
{
    private const char Separator = '-';

    public static string Of(string label, Grouping by, IReadOnlyList<Grouping> all) =>
        all.Count > 1 ? Keyword.Of(by) + Separator + label : label;

    public static string Label(string name) => name[(name.IndexOf(Separator) + 1)..];

    /// <summary>All that stands before the label.</summary>
    public static string Prefix(string name) => name[..(name.IndexOf(Separator) + 1)];

    public static bool IsOf(string name, Grouping by, IReadOnlyList<Grouping> all) => all.Contains(by) && Prefix(name) == Of("", by, all);
}
