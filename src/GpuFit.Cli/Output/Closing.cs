using GpuFit.Writers;
using GpuFit.Writers.Atlas;
using GpuFit.Writers.Report;
using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

/// <summary>The last lines of a fit: what was done, and where the rest is.</summary>
internal static class Closing
{
    public static void Write(FitResults results, View view, string? folder, Outputs files, Page page)
    {
        string errors = results.Errors.Count > 0 ? $", with {Words.Count(results.Errors.Count, "error")}" : "";
        string done = $"{Words.Number(SeriesList.Of(results).Stations.Count)} series fitted on {results.Device}{errors}.";
        page.Line(view == View.Full ? done : $"{done} {Flag.Details} prints {Unshown(results.Settings)}.");
        if (folder is not null)
            WriteFiles(results, folder, files, page);
        else if (view != View.Full)
            page.Line($"{Flag.Out} DIR saves every series, with a report.");
    }

    private static void WriteFiles(FitResults results, string folder, Outputs files, Page page)
    {
        List<string> names = [];
        if (files.HasFlag(Outputs.Json))
            names.Add(Jobs.Batches.OutputFolder.ResultsName);
        if (files.HasFlag(Outputs.Csv))
            names.Add(DerivedFiles.CsvName);
        if (files.HasFlag(Outputs.Nc) && Manifest.Read(folder).Contains(AtlasFile.Name(0)))
            names.Add(AtlasFile.Name(0));
        static string Join(List<string> all) => all.Count == 1 ? all[0] : $"{string.Join(", ", all[..^1])} and {all[^1]}";

        if (files.HasFlag(Outputs.Report))
            page.Line($"Open {Path.Join(folder, ReportPages.IndexName)}.");
        if (files == Outputs.All)
        {
            page.Line($"Every figure is in {Join(names)} beside it.");
            return;
        }
        int climates = SeriesList.Of(results).Stations.Count(station => TabFile.HasSectors(station.Groups, results.Settings));
        if (files.HasFlag(Outputs.Tab) && climates > 0)
            names.Add(Words.Count(climates, ".tab file"));
        if (names.Count > 0)
            page.Line($"Wrote {Join(names)} to {folder}.");
        else if (!files.HasFlag(Outputs.Report))
            page.Line($"No file was written to {folder}: nc needs a grid, and tab needs sectors.");
    }

    // What was asked for, and is in no row.
    private static string Unshown(RunSettings settings) =>
        settings.Groupings.Count > 0 ? "each in full, with its groups"
        : settings.Bootstrap > 0 || settings.Profile ? "each in full, with its intervals"
        : settings.WeibullMethods ? "each in full, with its Weibull methods"
        : "each in full";
}
