using System.Globalization;
using GpuFit.Writers.Figures;

namespace GpuFit.Writers.Report;

/// <summary>Bars along a station's groups.</summary>
internal static class BarCharts
{
    /// <summary>An observed figure in each group, with its interval, beside that of the whole.</summary>
    public static Html Groups(
        SeriesResult whole, Grouping by, List<SeriesResult> groups, Figure<EnergyEstimate> figure, RunSettings settings, int height)
    {
        // A year without readings keeps its place.
        bool isYears = by == Grouping.Year && groups.All(group => int.TryParse(group.Group, out _));
        int Place(int i) => isYears ? int.Parse(groups[i].Group, CultureInfo.InvariantCulture) : i;
        string Name(double place) => isYears ? $"{(int)place}" : groups[Math.Clamp((int)place, 0, groups.Count - 1)].Group;
        (int first, int last) = (Place(0), Place(groups.Count - 1));
        var basis = new GroupBasis(whole, by);
        double Value(SeriesResult group) => figure.Value(basis.Energy(group)) ?? 0;
        Interval? Range(SeriesResult group) => figure.Interval?.Invoke(basis.Energy(group));
        double top = groups.Append(whole).Max(group => Range(group)?.High ?? Value(group));

        string title = $"{figure.Label}{(settings.HubHeight is null ? "" : " at the hub")} by {Keyword.Of(by)}";
        Chart chart = new Chart(title, Chart.Half, height)
            .Across(Heading(whole, by), first - 0.5, last + 0.5, (last - first) / (isYears ? 10 : 12) + 1, Name)
            .Up($"{figure.Label} ({figure.Unit.Text})", 0, top > 0 ? 1.08 * top : 1);
        chart.Bars(groups.Select((group, i) => (Place(i) - 0.42, Place(i) + 0.42, Value(group))));
        for (int i = 0; i < groups.Count; i++)
        {
            if (Range(groups[i]) is { } interval)
                chart.Line([new(Place(i), interval.Low), new(Place(i), interval.High)], new(Palette.Ink), thickness: 1.5);
        }
        Pen pen = Palette.Pen(0) with { Dashes = Palette.Pen(1).Dashes };
        chart.Line([new(first - 0.5, Value(whole)), new(last + 0.5, Value(whole))], pen, 1.5);
        chart.KeyLine("whole series", pen);
        return chart.ToHtml();
    }

    private static string Heading(SeriesResult whole, Grouping by) => by switch
    {
        Grouping.Sector => "Direction the wind is from (°)",
        Grouping.Hour => $"Hour of the day, {ClockWording.Phrase(whole.Coverage)}",
        _ => $"{by}",
    };
}
