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

    /// <summary>The error to quote: the robust one, wherever the readings have an order.</summary>
    public static double? Error(FitResult fit, string parameter) => (fit.RobustErrors ?? fit.StandardErrors).GetValueOrDefault(parameter);

    /// <summary>What the errors that are quoted mean. Results of 0.1.0 have only the textbook ones, even of readings in order.</summary>
    public static string ErrorBasis(SeriesResult series) =>
        series.Fits.Any(fit => fit.RobustErrors is not null) ? "± is one standard error, allowing for autocorrelation"
        : "± is one standard error, as if the readings were independent"
            + (series.Data.ErrorFactor >= NotableFactor ? $": about {Number(series.Data.ErrorFactor, "F1")} times too small" : "");

    /// <summary>Whether the record cannot tell a fit from the best.</summary>
    public static string Tie(FitResult fit) => fit.TiedWithBest switch { true => "yes", false => "no", null => "-" };
}
