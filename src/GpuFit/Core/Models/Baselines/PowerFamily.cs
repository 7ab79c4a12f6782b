using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>F = (x / scale)^shape, up to scale: Pareto's distribution in a mirror.</summary>
internal sealed class PowerFamily() : Family(
[
    Shape("shape"),
    Speed("scale", Domain.Positive, e => Axis.Log(e.EarliestEnd, 100 * e.Max, e.Max).Usually(1.01 * e.Max, 2 * e.Max)),
])
{
    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).LogDensity;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).Mirrored();

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => (0, p[1]);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) =>
        [[mean / (1.1 * extent.Max - mean), 1.1 * extent.Max]];

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[1] * Math.Exp(-Hazards.Reversed(h).Value.Value / p[0]);

    private static Hazard<T> Reversed<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T> =>
        ParetoFamily.PowerLaw(p[0], Logged<T>.Of(p[1]).Log - x.Log, x);
}
