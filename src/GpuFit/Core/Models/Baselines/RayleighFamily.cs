using GpuFit.Kernels;
using MathNet.Numerics;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>H = x^2 / (2 sigma^2), and h = x / sigma^2.</summary>
internal sealed class RayleighFamily() : Family([Scale("sigma")])
{
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        var sigma = Logged<T>.Of(p[0]);
        Logged<T> z = x / sigma;
        return new(z.Log - sigma.Log, new(StandardNormal.HalfSquare(z.Value), 2 * z.Log - Elementary.Ln2));
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[Math.Sqrt((mean * mean + sd * sd) / 2)]];

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[0] * Math.Sqrt(2 * h);

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Math.Pow(Math.Sqrt(2) * p[0], order) * SpecialFunctions.Gamma(1 + order / 2.0);
}
