using static GpuFit.Writers.Wording;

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

    public static string ExtremeRange(LongTerm longTerm) =>
        longTerm is { Speed50YearLow: { } low, Speed50YearHigh: { } high } ? Range(new(low, high), "F1") : "";

    /// <summary>What the 50-year wind is a speed of, so that nobody takes it for a gust, or for the wind at the hub.</summary>
    public static string ExtremeBasis(SeriesResult whole) =>
        $"for readings like these, {Words.Duration(whole.Coverage?.IntervalSeconds ?? 0)} apart and at their own height";

    /// <summary>The method, k, A, the errors in mean speed and power density, KS and RMSE.</summary>
    public static string[] Cells(WeibullEstimate estimate) =>
    [
        estimate.Method,
        Number(estimate.K, "F3"),
        Number(estimate.A, "F3"),
        Error(estimate.MeanSpeedError),
        Error(estimate.PowerDensityError),
        Number(estimate.Ks, "F4"),
        Number(estimate.Rmse, "F4"),
    ];

    // Adding 0 takes the sign from an error that rounds to nothing.
    private static string Error(double? percent) => percent is { } error ? Percent((Math.Round(error, 2) + 0.0) / 100, "F2") : "-";
}
