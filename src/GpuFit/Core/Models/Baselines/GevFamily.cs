using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>
/// -log F = e^-y, with y = log(1 + shape z) / shape and z = (x - location) / scale. At shape 0, y = z. After Jenkinson (1955).
/// </summary>
internal sealed class GevFamily() : Family(
[
    new("shape", Domain.Any, _ => Axis.Linear(-1, 1, 0, 1).Usually(-0.1, 0.2)),
    Speed("scale", Domain.Positive, e =>
        Axis.Log(0.01 * Math.Min(e.Mean, e.Sd), 100 * Math.Max(e.Mean, e.Sd)).Usually(0.5 * e.Sd, 2 * e.Sd)),
    Position("location"),
])
{
    internal override bool AllowsNegatives => true;

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).LogDensity;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).Mirrored();

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) =>
        (p[0] > 0 ? p[2] - p[1] / p[0] : double.NegativeInfinity, p[0] < 0 ? p[2] - p[1] / p[0] : double.PositiveInfinity);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[0, 0.78 * sd, mean - 0.45 * sd]];

    internal override double Quantile(ReadOnlySpan<double> p, double h)
    {
        double y = -Hazards.Reversed(h).Log.Value;
        return p[2] + p[1] * (p[0] == 0 ? y : Hazards.Expm1(p[0] * y) / p[0]);
    }

    // f / F = e^-y / (scale (1 + w)) with w = shape z. Off the support, y is as far out as a double can tell.
    private static Hazard<T> Reversed<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T>
    {
        T shape = p[0];
        var scale = Logged<T>.Of(p[1]);
        T z = (x.Value - p[2]) / scale.Value;
        T w = shape * z;
        T log = Elementary.Log1p(w);
        T y = T.IfLess(T.Abs(w), 1e-17, z, log / shape);

        // dy/dshape = (z / (1 + w) - y) / shape cancels near shape 0, where its series takes over.
        T inverse = 1 / (1 + w);
        T series = Polynomial.Septic(w, -1.0 / 2, 2.0 / 3, -3.0 / 4, 4.0 / 5, -5.0 / 6, 6.0 / 7, -7.0 / 8, 8.0 / 9);
        y = Slope.Given(y, z, inverse, shape, T.IfLess(T.Abs(w), 0.02, z * z * series, (z * inverse - y) / shape));

        T logRate = T.IfLess(-1, w, -y - scale.Log - log, Logged<T>.LogZero);
        return new(logRate, Logged<T>.FromLog(T.IfLess(-1, w, -y, T.IfLess(z, 0, 1e80, -1e80))));
    }
}
