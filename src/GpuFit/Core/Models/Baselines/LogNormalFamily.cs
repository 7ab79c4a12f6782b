using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>The normal distribution of log x.</summary>
internal sealed class LogNormalFamily() : Family(
[
    new("mu", Domain.Any, e =>
        Axis.Linear(Math.Log(e.Mean) - 10, Math.Log(e.Mean) + 5, 0, 1).Usually(Math.Log(e.Mean) - 1, Math.Log(e.Mean) + 1)),
    new("sigma", Domain.Positive, _ => Axis.Log(0.001, 10).Usually(0.2, 1)),
])
{
    // Stands in for log 0, whose square would overflow.
    private const double LeastLog = -1e6;

    /// <summary>The mean and standard deviation of log x, were x lognormal.</summary>
    public static (double Mu, double Sigma) MatchMoments(double mean, double sd)
    {
        double variance = Math.Log(1 + sd * sd / (mean * mean));
        return (Math.Log(mean) - variance / 2, Math.Sqrt(variance));
    }

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T log = T.AtLeast(x.Log, LeastLog);
        return NormalFamily.LogDensityAt(p[0], p[1], log) - log;
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T log = T.AtLeast(x.Log, LeastLog);
        Hazard<T> normal = NormalFamily.HazardAt(p[0], p[1], log);
        return new(normal.LogRate - log, normal.Cumulative);
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        (double mu, double sigma) = MatchMoments(mean, sd);
        return [[mu, sigma]];
    }

    internal override double Quantile(ReadOnlySpan<double> p, double h) => Math.Exp(p[0] + p[1] * Hazards.NormalScore(h));

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Math.Exp(order * (p[0] + order * p[1] * p[1] / 2));
}
