using GpuFit.Writers;
using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

/// <summary>Many series in a few lines: the range of their key figures, and the models to use.</summary>
internal static class ArchiveDigest
{
    /// <summary>With more heights than this, all are taken together.</summary>
    private const int MostHeights = 4;

    public static void Write(FitResults results, Page page)
    {
        RunSettings settings = results.Settings;
        List<StoredSeries> all = SeriesList.Of(results).Stations.ConvertAll(station => station.Whole);
        List<IGrouping<double?, StoredSeries>> heights =
            [.. all.GroupBy(series => settings.HeightOf(series.Origin)).OrderBy(height => height.Key ?? double.MaxValue)];
        if (heights.Count > MostHeights)
            WriteRanges("of all heights together", all, settings, page);
        foreach (IGrouping<double?, StoredSeries> height in heights.Count > MostHeights ? [] : heights)
            WriteRanges(height.Key is { } metres ? $"read at {Words.Measure(metres)} m" : "of unknown height", [.. height], settings, page);
        WriteModels(all, page);
        if (UnitNote.Of(all) is { } assumption)
            page.Line(assumption);
        if (settings.IsWind)
            page.Line(KeyFigure.Basis(settings));
        page.Blank();
    }

    private static void WriteRanges(string height, List<StoredSeries> all, RunSettings settings, Page page)
    {
        page.Line($"{Words.Number(all.Count)} series{(settings.IsWind ? " " + height : "")}:");
        KeyFigure[] figures = KeyFigure.List(settings);
        List<double?[]> rows =
            [.. all.Select(series => series.ReadFigures()).Select(row => Array.ConvertAll(figures, figure => figure.Read(row)))];
        var table = new TextTable("", ">least", ">median", ">greatest", "");
        for (int i = 0; i < figures.Length; i++)
        {
            Quantity figure = figures[i].Quantity;
            double[] sorted = [.. rows.Select(row => row[i]).OfType<double>().Order()];
            if (sorted.Length == 0)
                continue;
            double[] range = [sorted[0], (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, sorted[^1]];
            string hub = figure.IsAtHub && settings.HubHeight is { } metres ? $" at {Words.Measure(metres)} m" : "";
            string Show(double value) => settings.IsWind ? Wording.Number(value, $"N{figure.MapDigits}") : figure.Format(value);
            table.Add([figure.Label + hub, .. range.Select(Show), figure.Unit.Text]);
        }
        table.Write(page, "  ");
        page.Blank();
    }

    private static void WriteModels(List<StoredSeries> all, Page page)
    {
        var table = new TextTable("recommended", ">series", ">share");
        foreach ((string model, int count) in all.CountBy(series => series.Recommended ?? "none").OrderByDescending(count => count.Value))
            table.Add(model, Words.Number(count), Wording.Percent((double)count / all.Count));
        table.Write(page);
        page.Blank();
    }
}
