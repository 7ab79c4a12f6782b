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
        List<double>[] columns = Array.ConvertAll(figures, _ => new List<double>(all.Count));
        foreach (double[] stored in all.Select(series => series.ReadFigures()))
        {
            for (int i = 0; i < figures.Length; i++)
            {
                if (figures[i].Read(stored) is { } value)
                    columns[i].Add(value);
            }
        }
        var table = new TextTable("", ">least", ">median", ">greatest", "");
        for (int i = 0; i < figures.Length; i++)
        {
            Quantity figure = figures[i].Quantity;
            List<double> sorted = columns[i];
            if (sorted.Count == 0)
                continue;
            sorted.Sort();
            double[] range = [sorted[0], (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2, sorted[^1]];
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
