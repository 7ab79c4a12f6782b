using GpuFit.Wind.Climate;
using GpuFit.Writers.Figures;

namespace GpuFit.Writers;

/// <summary>How the long term and the Weibull methods are put to a reader, alike in the terminal and in the report.</summary>
internal static class ClimateWording
{
    public static string MethodsBasis(SeriesResult series) =>
        "of the readings above calm, at their own height, and how far each is from them"
        + (series.Calms?.Rule is CalmRule.Truncate or CalmRule.Censor
            ? ". Unlike the fits and WAsP's A and k above, these ignore the calms, which makes their k too high"
            : "");

    public static string Years(LongTerm longTerm) => Words.Count(longTerm.Years, "well-covered year");

    public static string Variability(SeriesResult series)
    {
        Figure<SeriesResult> figure = ClimateFigures.Variability;
        return figure.FormatAlone(figure.Value(series), figure.Digits);
    }

    /// <summary>What the 50-year wind is a speed of, so that nobody takes it for a gust, or for the wind at the hub.</summary>
    public static string ExtremeBasis(SeriesResult whole) =>
        $"for readings like these, {Words.Duration(whole.Coverage?.IntervalSeconds ?? 0)} apart and at their own height";

    public static string LongTermNote(SeriesResult series, LongTerm longTerm) =>
        "Variability is the standard deviation of the yearly mean speeds over their mean."
        + (longTerm.EnergyP90Mwh is null ? "" : " P90 is the energy that nine years in ten exceed, by the weather alone and before losses.")
        + (longTerm.Speed50Year is null
            ? $" The 50-year wind needs {ExtremeWind.FewestYears} years whose highest readings differ, and a reading a day."
            : $" The 50-year wind is {ExtremeBasis(series)}: it is no gust. Its interval is 95%.");
}
