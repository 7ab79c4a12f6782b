using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>S = (1 + v) e^-y, with y = theta x and v = y / (1 + alpha). After Shanker and Mishra (2013).</summary>
internal sealed class QuasiLindleyFamily() : Family(
[
    Rate("theta"),
    new("alpha", Domain.NotNegative, _ => Axis.Log(0, 100, origin: -0.05).Usually(0, 5)),
])
{
    // h = theta (alpha + y) / (1 + alpha + y), and H = alpha v + (v - log(1 + v))
    public static Hazard<T> HazardAt<T>(T theta, T alpha, T x)
        where T : struct, IReal<T>
    {
        T y = T.AtLeast(theta * x, 1e-100);
        T v = y / (1 + alpha);
        T cumulative = alpha * v + ExcessOverLog1p(v);
        return new(Logged<T>.Of(theta).Log + LogOfShare(alpha + y), new(cumulative, Elementary.Log(cumulative)));
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => HazardAt(p[0], p[1], x.Value);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[2 / mean, 0.01]];

    // v - log(1 + v), by its series where that cancels
    private static T ExcessOverLog1p<T>(T v)
        where T : struct, IReal<T>
    {
        T series = v * v * Polynomial.Septic(-v, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5, 1.0 / 6, 1.0 / 7, 1.0 / 8, 1.0 / 9);
        return Slope.Given(T.IfLess(v, 0.02, series, v - Elementary.Log1p(v)), v, v / (1 + v));
    }

    // log(u / (1 + u)). The slopes of its two terms would cancel for a large u.
    private static T LogOfShare<T>(T u)
        where T : struct, IReal<T> =>
        Slope.Given(Elementary.Log(u / (1 + u)), u, 1 / (u * (1 + u)));
}
