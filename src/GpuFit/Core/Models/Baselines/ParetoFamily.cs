using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>S = (scale / x)^shape, from scale up.</summary>
internal sealed class ParetoFamily() : Family(
[
    new("shape", Domain.Positive, _ => Axis.Log(0.05, 50).Usually(0.1, 2)),
    Speed("scale", Domain.Positive, e =>
        Axis.Logit(1e-3 * e.Min, Math.Max(e.LatestStart, e.Min / 2), e.Min).Usually(0.02 * e.Min, 0.9 * e.Min)),
])
{
    /// <summary>The cumulative hazard shape times a distance in log x, whose rate is shape / x. None at a negative distance.</summary>
    public static Hazard<T> PowerLaw<T>(T shape, T distance, Logged<T> x)
        where T : struct, IReal<T>
    {
        var factor = Logged<T>.Of(shape);
        return new Hazard<T>(factor.Log - x.Log, factor * Logged<T>.Of(distance)).Unless(distance, 0);
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => PowerLaw(p[0], x.Log - Logged<T>.Of(p[1]).Log, x);

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => (p[1], double.PositiveInfinity);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) =>
        [[1 / Math.Log(2 * mean / extent.Min), extent.Min / 2]];

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[1] * Math.Exp(h / p[0]);
}
