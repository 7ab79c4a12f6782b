using GpuFit.Kernels;
using MathNet.Numerics;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>F = P(shape, x / scale), the regularised incomplete gamma function.</summary>
internal sealed class GammaFamily() : Family(
[
    new("shape", Domain.GammaShape, _ => Axis.Log(0.05, 500).Usually(1, 5)),
    Speed("scale", Domain.Positive, e => Axis.Log(1e-3 * e.Mean, 1e3 * e.Mean).Usually(0.2 * e.Mean, e.Mean)),
])
{
    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) =>
        GammaFunction.LogDensityInLog(p[0], x / Logged<T>.Of(p[1])) - x.Log;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> inLog = GammaFunction.HazardInLog(p[0], x / Logged<T>.Of(p[1]));
        return new(inLog.LogRate - x.Log, inLog.Cumulative);
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[mean * mean / (sd * sd), sd * sd / mean]];

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Math.Pow(p[1], order) * Math.Exp(SpecialFunctions.GammaLn(p[0] + order) - SpecialFunctions.GammaLn(p[0]));
}
