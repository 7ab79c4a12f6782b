using GpuFit.Kernels;
using MathNet.Numerics;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>H = rate x.</summary>
internal sealed class ExponentialFamily() : Family([Rate("rate")])
{
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        var rate = Logged<T>.Of(p[0]);
        return new(rate.Log, rate * x);
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[1 / mean]];

    internal override double Quantile(ReadOnlySpan<double> p, double h) => h / p[0];

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        SpecialFunctions.Factorial(order) / Math.Pow(p[0], order);
}
