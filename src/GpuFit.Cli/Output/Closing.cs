using GpuFit.Writers.Atlas;
using GpuFit.Writers.Report;
using GpuFit.Writers.Storage;

namespace GpuFit.Cli;

/// <summary>The last lines of a fit: what was done, and where the rest is.</summary>
internal static class Closing
{
    public static void Write(FitResults results, View view, string? folder, Page page)
    {
        string errors = results.Errors.Count > 0 ? $", with {Words.Count(results.Errors.Count, "error")}" : "";
        string done = $"{Words.Number(SeriesList.Of(results).Stations.Count)} series fitted on {results.Device}{errors}.";
        page.Line(view == View.Full ? done : $"{done} {Flag.Details} prints {Unshown(results.Settings)}.");
        if (folder is not null)
        {
            bool hasAtlas = results.Grids.Count > 0 && File.Exists(Path.Join(folder, AtlasFile.Name(0)));
            string files = hasAtlas ? $", fits.csv and {AtlasFile.Name(0)}" : " and fits.csv";
            page.Line($"Open {Path.Join(folder, ReportPages.IndexName)}.");
            page.Line($"Every figure is in results.json{files} beside it.");
        }
        else if (view != View.Full)
        {
            page.Line($"{Flag.Out} DIR saves every series, with a report.");
        }
    }

    // What was asked for, and is in no row.
    private static string Unshown(RunSettings settings) =>
        settings.Groupings.Count > 0 ? "each in full, with its groups"
        : settings.Bootstrap > 0 || settings.Profile ? "each in full, with its intervals"
        : settings.WeibullMethods ? "each in full, with its Weibull methods"
        : "each in full";
}
