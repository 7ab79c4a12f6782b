using GpuFit.Writers;
using GpuFit.Writers.Tables;
using static GpuFit.Writers.Figures.ClimateFigures;

namespace GpuFit.Cli;

/// <summary>A station's long term and its Weibull methods, where it has them.</summary>
internal static class ClimateLines
{
    public static void Write(SeriesResult series, Page page)
    {
        if (series.LongTerm is { Variability: not null } longTerm)
            WriteLongTerm(series, longTerm, page);
        if (series.WeibullMethods is { Count: > 0 } estimates)
            WriteMethods(series, estimates, page);
    }

    private static void WriteLongTerm(SeriesResult series, LongTerm longTerm, Page page)
    {
        string energy = longTerm.EnergyP90Mwh is null ? "" : $", and nine years in ten exceed {EnergyP90.Text(series)} MWh (P90)";
        page.Line($"  Over {ClimateWording.Years(longTerm)}, the yearly mean varies by {ClimateWording.Variability(series)}{energy}.");
        if (longTerm.Speed50Year is not null)
        {
            string range = Speed50Year.Range(series);
            page.Line($"  The 50-year wind is {Speed50Year.Text(series)} m/s {range} at 95%, {ClimateWording.ExtremeBasis(series)}.");
        }
        page.Blank();
    }

    private static void WriteMethods(SeriesResult series, IReadOnlyList<WeibullEstimate> estimates, Page page)
    {
        page.Line($"  Weibulls {ClimateWording.MethodsBasis(series)}:");
        TextTable.From(ClimateTables.BuildMethods(estimates)).Write(page, "  ");
        page.Blank();
    }
}
