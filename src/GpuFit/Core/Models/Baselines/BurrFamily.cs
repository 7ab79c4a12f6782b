using GpuFit.Kernels;
using MathNet.Numerics;

namespace GpuFit.Core.Models;

/// <summary>
/// Burr's (1942) type XII, F = 1 - (1 + (x / scale)^c)^-k. Its hazard is k times a log-logistic's. As k grows it tends to a Weibull of
/// shape c, whose scale is its own over k^(1/c).
/// </summary>
internal sealed class BurrFamily() : Family(
[
    Parameter.Shape("c"),
    Parameter.Shape("k", 0.01, 1000),
    Parameter.Speed("scale", Parameter.Domain.Positive, e =>
        Axis.Log(0.01 * Math.Min(e.Mean, e.Sd), 1e6 * Math.Max(e.Mean, e.Sd)).Usually(0.5 * e.Mean, 3 * e.Mean)),
])
{
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) =>
        Baselines.LogLogistic.Hazard<T>([p[0], p[2]], x).Times(Logged<T>.Of(p[1]));

    internal override double Quantile(ReadOnlySpan<double> p, double h) => Baselines.LogLogistic.Quantile([p[0], p[2]], h / p[1]);

    // Members with the median of a Weibull that suits the readings. The heavier the tail, the steeper the rise has to be.
    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        double[] weibull = Baselines.Weibull.Guesses(extent, mean, sd)[0];
        double median = Baselines.Weibull.Quantile(weibull, Math.Log(2));
        List<double[]> guesses = [];
        foreach (double k in (ReadOnlySpan<double>)[4, 0.7, 300])
        {
            double c = weibull[0] * (1 + 0.5 / k);
            guesses.Add([c, k, median / Quantile([c, k, 1], Math.Log(2))]);
        }
        return guesses;
    }

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly)
    {
        double ratio = order / p[0];
        return ratio < p[1]
            ? Math.Pow(p[2], order) * p[1] * Math.Exp(SpecialFunctions.BetaLn(p[1] - ratio, 1 + ratio))
            : double.PositiveInfinity;
    }
}
