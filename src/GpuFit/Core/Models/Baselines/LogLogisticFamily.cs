using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>F = 1 / (1 + e^-u) with u = shape log(x / scale). So H = log(1 + e^u), and h = shape F / x.</summary>
internal sealed class LogLogisticFamily() : Family(
[
    new("shape", Domain.AtLeastOne, _ => Axis.Log(1, 50).Usually(1, 5)),
    Scale("scale"),
])
{
    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        (T logRate, T cumulative, _) = Evaluate(p, x);
        return logRate - cumulative;
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        (T logRate, T cumulative, T u) = Evaluate(p, x);
        return new(logRate, new(cumulative, T.IfLess(u, Logged<T>.LogEpsilon, u, Elementary.Log(cumulative))));
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        (double mu, double sigma) = LogNormalFamily.MatchMoments(mean, sd);
        return [[Math.PI / Math.Sqrt(3) / sigma, Math.Exp(mu)]];
    }

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[1] * Math.Exp((h - Hazards.Reversed(h).Value.Value) / p[0]);

    private static (T LogRate, T Cumulative, T U) Evaluate<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T>
    {
        Logged<T> shape = Logged<T>.Of(p[0]), scale = Logged<T>.Of(p[1]);
        T u = shape.Value * (x.Log - scale.Log);
        T cumulative = new LogSum<T>(u, 0).Value;
        return (shape.Log - x.Log + (u - cumulative), cumulative, u);
    }
}
