using GpuFit.Kernels;
using static GpuFit.Kernels.Elementary;

namespace GpuFit.Core.Models;

/// <summary>
/// Hosking's (1994) four-parameter kappa, F = (1 - h t)^(1/h) with t = (1 - k z)^(1/k) and z = (x - location) / scale. At h = 0 it is the
/// generalised extreme value of shape -k. While k and h lie within ±1, the density is finite at both ends of the support. The search
/// stops short of h = 1, where the density jumps at the start, and that start would sit on the least reading.
/// </summary>
internal sealed class KappaFamily() : Family(
[
    new("k", Parameter.Domain.Any, _ => Axis.Linear(-1, 1, 0, 1).Usually(-0.2, 0.2)),
    new("h", Parameter.Domain.Any, _ => Axis.Linear(-1, 0.9, 0, 1).Usually(-0.8, 0.4)),
    Baselines.Gev.Parameters[1],
    Baselines.Gev.Parameters[2],
])
{
    internal override bool AllowsNegatives => true;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).Mirrored();

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => Reversed(p, x).LogDensity;

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double start, double end) = Baselines.Gev.Support([-p[0], p[2], p[3]]);
        return (p[1] > 0 ? SpeedAt(p, logT: -Math.Log(p[1])) : start, end);
    }

    // t = (1 - F^h) / h
    internal override double Quantile(ReadOnlySpan<double> p, double h)
    {
        if (h <= 0 || double.IsPositiveInfinity(h))
            return h <= 0 ? Support(p).Start : Support(p).End;
        Logged<Scalar> reversed = Hazards.Reversed(h);
        return SpeedAt(p, reversed.Log.Value + Math.Log(Expm1Ratio(-p[1] * reversed.Value.Value)));
    }

    // With k above 0 and h below, the lower tail is a power, of index -1 / (h k).
    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        !positiveOnly && p[0] > 0 && order * p[0] * p[1] <= -1 ? Math.Pow(double.NegativeInfinity, order) : double.NaN;

    // Members with the readings' spread and centre. One whose support has a start is stretched until that lies below them.
    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        List<double[]> guesses = [];
        foreach ((double k, double h) in (ReadOnlySpan<(double, double)>)[(-0.1, -0.6), (0, 0.2), (0.1, 0.5), (0.1, 0.8)])
        {
            double[] standard = [k, h, 1, 0];
            double median = Quantile(standard, Math.Log(2));
            double width = (Quantile(standard, Hazards.OfCdf(0.75)) - Quantile(standard, Hazards.OfCdf(0.25))) / 1.349;
            double scale = Math.Max(sd / width, (mean - extent.LatestStart + 0.05 * sd) / (median - Support(standard).Start));
            double[] guess = [k, h, scale, mean - scale * median];
            if (Support(guess).End <= extent.EarliestEnd)
                guess[0] = 0.9 * scale / (extent.EarliestEnd - guess[3]);
            guesses.Add(guess);
        }
        return guesses;
    }

    // f / F = t / (scale (1 - k z) (1 - h t)), and -log F. Off the support, -log F is as far out as a double can tell.
    private static Hazard<T> Reversed<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T>
    {
        (T k, T h) = (p[0], p[1]);
        T z = (x.Value - p[3]) * (1 / p[2]);
        T u = -k * z;
        T logT = -z * Log1pRatio(u);
        T t = Logged<T>.FromLog(logT).Value;
        T w = -h * t;

        // Where t has stopped growing, log(1 - h t) must go on.
        T beyond = T.IfLess(h, 0, T.AtLeast(logT - Logged<T>.LogLargest, 0), 0);
        T ratio = Log1pRatio(w);
        T value = t * ratio + beyond / T.IfLess(0, beyond, -h, 1);
        var reverse = new Logged<T>(value, T.IfLess(0, beyond, Log(T.AtLeast(value, 1)), logT + Log(ratio)));
        var inside = new Hazard<T>(logT - Log(p[2]) - Log1p(u) - Log1p(w) - beyond, reverse);

        var before = new Hazard<T>(Logged<T>.LogZero, Logged<T>.FromLog(1e80));
        return Kernels.Hazard<T>.IfLess(-1, u, Kernels.Hazard<T>.IfLess(-1, w, inside, before), before.Where(z, 0));
    }

    // log(1 + w) / w, by its series near 0, where the quotient's slope would cancel.
    private static T Log1pRatio<T>(T w)
        where T : struct, IReal<T>
    {
        const double Near = 0.02;
        T series = Polynomial.Septic(w, 1, -1.0 / 2, 1.0 / 3, -1.0 / 4, 1.0 / 5, -1.0 / 6, 1.0 / 7, -1.0 / 8);
        return T.IfLess(T.Abs(w), Near, series, Log1p(w) / w);
    }

    private static double Expm1Ratio(double v) => v == 0 ? 1 : Hazards.Expm1(v) / v;

    private static double SpeedAt(ReadOnlySpan<double> p, double logT) => p[3] - p[2] * logT * Expm1Ratio(p[0] * logT);
}
