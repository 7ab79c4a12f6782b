using GpuFit.Writers.Atlas;
using GpuFit.Writers.Report;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers;

/// <summary>
/// The files of an output folder that follow from results.json alone: each one's path within the folder, with '/' between its parts,
/// and what writes it. Several may be written at once.
/// </summary>
internal static class DerivedFiles
{
    public const string CsvName = "fits.csv";

    public static List<(string Name, Action<Stream> Write)> Of(FitResults results, Outputs outputs, int threads = 1)
    {
        SeriesList series = SeriesList.Of(results);
        series.Store.Require(outputs);
        List<GridAtlas> atlases = (outputs & (Outputs.Nc | Outputs.Report)) == 0 ? [] : GridAtlas.Of(results.Grids, series.Stations);
        List<(string, Action<Stream>)> files = [];
        if (outputs.HasFlag(Outputs.Report))
            files.AddRange(ReportPages.Of(results, series.Stations, atlases));
        if (outputs.HasFlag(Outputs.Tab) && results.Settings.Sectors is not null)
            files.AddRange(ListClimates(series.Stations, results.Settings));
        for (int i = 0; outputs.HasFlag(Outputs.Nc) && i < atlases.Count; i++)
        {
            GridAtlas atlas = atlases[i];
            files.Add((AtlasFile.Name(i), stream => AtlasFile.Write(atlas, series.Store.Figures, results, stream)));
        }
        if (outputs.HasFlag(Outputs.Csv))
            files.Add((CsvName, stream => FitsCsv.Write(results, stream, threads)));
        return files;
    }

    public static bool IsAtlas(string name) => name.EndsWith(".nc", StringComparison.Ordinal);

    /// <summary>The report's pages, and fits.nc.</summary>
    public static List<(string Name, Action<Stream> Write)> OfReport(FitResults results) => Of(results, Outputs.Report | Outputs.Nc);

    private static IEnumerable<(string, Action<Stream>)> ListClimates(List<StoredStation> stations, RunSettings settings)
    {
        var names = new FileNames();
        foreach (StoredStation station in stations)
        {
            if (TabFile.HasSectors(station.Groups, settings))
                yield return (names.For(station.Whole.Name) + ".tab", stream => station.WriteTab(settings, stream));
        }
    }
}
