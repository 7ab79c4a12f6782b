using GpuFit.Writers;
using static GpuFit.Writers.Wording;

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
        string energy = longTerm.EnergyP90Mwh is { } p90 ? $", and nine years in ten exceed {Number(p90, "N1")} MWh (P90)" : "";
        page.Line($"  Over {ClimateWording.Years(longTerm)}, the yearly mean varies by {Percent(longTerm.Variability)}{energy}.");
        if (longTerm.Speed50Year is { } speed)
        {
            string range = ClimateWording.ExtremeRange(longTerm);
            page.Line($"  The 50-year wind is {Number(speed, "F1")} m/s {range} at 95%, {ClimateWording.ExtremeBasis(series)}.");
        }
        page.Blank();
    }

    private static void WriteMethods(SeriesResult series, IReadOnlyList<WeibullEstimate> estimates, Page page)
    {
        page.Line($"  Weibulls {ClimateWording.MethodsBasis(series)}:");
        var table = new TextTable("method", ">k", ">A", ">mean off by", ">power off by", ">KS", ">RMSE");
        foreach (WeibullEstimate estimate in estimates)
            table.Add(ClimateWording.Cells(estimate));
        table.Write(page, "  ");
        page.Blank();
    }
}
