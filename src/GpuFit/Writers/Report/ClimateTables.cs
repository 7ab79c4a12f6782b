using GpuFit.Wind.Climate;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Report;

/// <summary>The tables of a station's long term and of its Weibull methods.</summary>
internal static class ClimateTables
{
    public static string LongTermNote(SeriesResult series, LongTerm longTerm) =>
        "Variability is the standard deviation of the yearly mean speeds over their mean."
        + (longTerm.EnergyP90Mwh is null ? "" : " P90 is the energy that nine years in ten exceed, by the weather alone and before losses.")
        + (longTerm.Speed50Year is null
            ? $" The 50-year wind needs {ExtremeWind.FewestYears} years whose highest readings differ, and a reading a day."
            : $" The 50-year wind is {ClimateWording.ExtremeBasis(series)}: it is no gust. Its interval is 95%.");

    public static Html LongTerm(LongTerm longTerm)
    {
        bool hasEnergy = longTerm.EnergyP90Mwh is not null;
        (string, string?)[] energyColumn = hasEnergy ? [("P90 of one year", "MWh")] : [];
        string[] energy = hasEnergy ? [Number(longTerm.EnergyP90Mwh, "N1")] : [];
        var table = new HtmlTable([("From", null), ("Variability", ""), .. energyColumn, ("50-year wind", "m/s")]);
        Html extreme = HtmlTable.WithRange(Number(longTerm.Speed50Year, "F1"), ClimateWording.ExtremeRange(longTerm));
        table.Add([ClimateWording.Years(longTerm), Percent(longTerm.Variability), .. energy, extreme]);
        return table.ToHtml();
    }

    public static Html Methods(IReadOnlyList<WeibullEstimate> estimates)
    {
        var table = new HtmlTable(
            ("Method", null), ("k", ""), ("A", "m/s"), ("Mean speed", "error"), ("Power density", "error"), ("KS", ""), ("RMSE", ""));
        foreach (WeibullEstimate estimate in estimates)
            table.Add(ClimateWording.Cells(estimate));
        return table.ToHtml();
    }
}
