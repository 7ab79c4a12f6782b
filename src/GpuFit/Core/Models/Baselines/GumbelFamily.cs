using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>Gumbel's (1958) law of maxima, F = exp(-exp(-(x - location) / scale)): the generalised extreme value at shape 0.</summary>
internal sealed class GumbelFamily() : Family([Baselines.Gev.Parameters[1], Baselines.Gev.Parameters[2]])
{
    internal override bool AllowsNegatives => true;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).Mirrored();

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).LogDensity;

    internal override double Quantile(ReadOnlySpan<double> p, double h) => Baselines.Gev.Quantile([0, .. p], h);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [Baselines.Gev.Guesses(extent, mean, sd)[0][1..]];

    // f / F and -log F.
    private static Hazard<T> Reversed<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T>
    {
        T below = (p[1] - x.Value) * (1 / p[0]);
        return new(below - Elementary.Log(p[0]), Logged<T>.FromLog(below));
    }
}
