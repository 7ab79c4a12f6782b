using GpuFit.Wind.Groups;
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
    public static List<(string Name, Action<Stream> Write)> Of(FitResults results, int threads)
    {
        List<(string, Action<Stream>)> files = [("fits.csv", stream => FitsCsv.Write(results, stream, threads)), .. OfReport(results)];
        var names = new FileNames();
        foreach (StoredStation station in results.Settings.Sectors is null ? [] : SeriesList.Of(results).Stations)
        {
            if (station.Groups.Exists(group => GroupNames.IsOf(group.Group, Grouping.Sector, results.Settings.Groupings)))
                files.Add((names.For(station.Whole.Name) + ".tab", stream => TabFile.Write(station.Read(), results.Settings, stream)));
        }
        return files;
    }

    public static bool IsAtlas(string name) => name.EndsWith(".nc", StringComparison.Ordinal);

    /// <summary>The report's pages, and fits.nc.</summary>
    public static List<(string Name, Action<Stream> Write)> OfReport(FitResults results)
    {
        SeriesList series = SeriesList.Of(results);
        List<GridAtlas> atlases = GridAtlas.Of(results.Grids, series.Stations);
        List<(string, Action<Stream>)> files = ReportPages.Of(results, series.Stations, atlases);
        for (int i = 0; i < atlases.Count; i++)
        {
            GridAtlas atlas = atlases[i];
            files.Add((AtlasFile.Name(i), stream => AtlasFile.Write(atlas, series.Figures, results, stream)));
        }
        return files;
    }
}
