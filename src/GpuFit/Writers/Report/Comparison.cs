using GpuFit.Writers.Storage;
using OxyPlot;
using OxyPlot.Series;

namespace GpuFit.Writers.Report;

/// <summary>The series side by side: how often each model wins, and the profile of each mast.</summary>
internal static class Comparison
{
    private const int MostOpen = 5, MostProfiles = 100;

    public static Html Of(List<StoredSeries> all, List<Profile> profiles, RunSettings settings)
    {
        Html? wins = settings.Models.Count > 1 && all.Count(series => series.Best is not null) > 1 ? Wins(all, settings) : null;
        if (wins is null && profiles.Count == 0)
            return new();
        Html Charts(IEnumerable<Profile> some) => Html.Join(some.Select(profile => profile.ToHtml()));
        Html page = Html.Of($"<section class=\"comparison\"><h3>The series compared</h3>\n")
            .Add($"<div class=\"pairs\">{wins}{Charts(profiles.Take(MostOpen))}</div>");
        if (profiles.Count > MostOpen)
        {
            List<Profile> more = profiles[MostOpen..Math.Min(profiles.Count, MostProfiles)];
            string rest = profiles.Count > MostProfiles ? $", of {Words.Number(profiles.Count - MostOpen)}" : "";
            page.Add($"<details><summary>{Words.Count(more.Count, "more profile")}{rest}</summary>")
                .Add($"<div class=\"pairs\">{Charts(more)}</div></details>");
        }
        if (profiles.Count > 0)
        {
            page.Add($"""
                <p class="note">A profile's dots are the means of all readings, with calms. Its line is a power law with the shear measured
                when every height has more than 3 m/s, so it need not pass through them.</p>
                """);
        }
        return page.Add($"</section>\n");
    }

    // A pair of bars for each model that ever wins, the most often recommended at the top.
    private static Html Wins(List<StoredSeries> all, RunSettings settings)
    {
        int[] Counts(string model) => [all.Count(series => series.Recommended == model), all.Count(series => series.Best == model)];
        var wins = settings.Models.Select(model => (Model: model, Counts: Counts(model)))
            .Where(win => win.Counts.Sum() > 0).OrderByDescending(win => (win.Counts[0], win.Counts[1])).Reverse().ToList();
        double most = wins.SelectMany(win => win.Counts).DefaultIfEmpty(1).Max();
        Chart chart = new Chart($"Models over {Words.Number(all.Count)} series", Chart.Half, Math.Max(260, 50 + 32 * wins.Count))
            .Across("Series", 0, 1.2 * most, most < 10 ? 1 : double.NaN)
            .Up("", -0.6, wins.Count - 0.4, 1, row => wins.ElementAtOrDefault((int)Math.Round(row)).Model ?? "");
        chart.Plot.Axes[^1].MajorGridlineStyle = LineStyle.None;
        double thickness = Math.Min(0.4, 0.09 * wins.Count);
        (string Label, OxyColor Colour, double Reach)[] kinds =
        [
            ("recommended", Palette.Pen(0).Colour, thickness), ($"first by {settings.RankBy.ToUpperInvariant()}", Palette.Bars, -thickness),
        ];
        foreach ((int kind, (string label, OxyColor colour, double reach)) in kinds.Index())
        {
            chart.Boxes(wins.Select((win, row) => new RectangleBarItem(0, row, win.Counts[kind], row + reach)), colour);
            chart.KeyArea(label, colour);
            foreach ((int row, int count) in wins.Select(win => win.Counts[kind]).Index())
                chart.Text(Words.Number(count), new(count + 0.015 * most, row + reach / 2), HorizontalAlignment.Left);
        }
        return chart.ToHtml();
    }
}
