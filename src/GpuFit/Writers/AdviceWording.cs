using GpuFit.Writers.Tables;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers;

/// <summary>How the choice of a model, and its errors, are put to a reader.</summary>
internal static class AdviceWording
{
    /// <summary>The recommended fit, and then the others by rank.</summary>
    public static List<FitResult> RecommendedFirst(SeriesResult series)
    {
        List<FitResult> fits = [];
        foreach (FitResult fit in series.Fits)
            fits.Insert(fit.Model == series.Recommended ? 0 : fits.Count, fit);
        return fits;
    }

    /// <summary>How a fit ended, and whether it leaves parameters unidentified. Its notes name them.</summary>
    public static string Status(FitResult fit) => Keyword.Of(fit.Status) + (fit.Unidentified is { Count: > 0 } ? ", unidentified" : "");

    /// <summary>What the errors that are quoted mean. Results of 0.1.0 have only the textbook ones, even of readings in order.</summary>
    public static string ErrorBasis(SeriesResult series) => series.Bootstrap is null && series.Fits.Any(ParameterText.HasLopsided)
        ? PlusMinusBasis(series) + ". Brackets hold a 95% interval, where ± would pass a parameter's limits"
        : PlusMinusBasis(series);

    /// <summary>Whether the record cannot tell a fit from the best.</summary>
    public static string Tie(FitResult fit) => fit.TiedWithBest switch { true => "yes", false => "no", null => "-" };

    private static string PlusMinusBasis(SeriesResult series) =>
        series.Fits.Any(fit => fit.RobustErrors is not null) ? "± is one standard error, allowing for autocorrelation"
        : "± is one standard error, as if the readings were independent"
            + (series.Data.ErrorFactor >= NotableFactor ? $": about {Number(series.Data.ErrorFactor, "F1")} times too small" : "");
}
