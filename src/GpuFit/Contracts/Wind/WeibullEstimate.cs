namespace GpuFit;

/// <summary>The Weibull that one of the classic methods gives for the readings above calm, and how far it is from them.</summary>
/// <param name="Method">likelihood, moments, justus, lysen, energy-pattern, least-squares, l-moments or wasp.</param>
/// <param name="K">The shape.</param>
/// <param name="A">The scale, in m/s, at the height of the readings.</param>
/// <param name="MeanSpeedError">How far its mean is above theirs, in percent.</param>
/// <param name="PowerDensityError">How far its power density is above theirs, in percent.</param>
/// <param name="Ks">The largest distance between its cdf and theirs.</param>
/// <param name="Rmse">The root mean square of that distance, over the readings.</param>
public sealed record WeibullEstimate(
    string Method, double K, double A, double? MeanSpeedError, double? PowerDensityError, double Ks, double Rmse)
{
    internal static readonly string[] Methods =
        ["likelihood", "moments", "justus", "lysen", "energy-pattern", "least-squares", "l-moments", "wasp"];
}
