using GpuFit.Kernels;
using MathNet.Numerics;

namespace GpuFit.Core.Models;

/// <summary>
/// Stacy's (1962) generalised gamma, F = P(shape, (x / scale)^power). As shape grows it tends to a lognormal, and its scale falls far
/// below the readings.
/// </summary>
internal sealed class GeneralisedGammaFamily() : Family(
[
    new("shape", Parameter.Domain.GammaShape, _ => Axis.Log(0.01, 100).Usually(0.5, 4)),
    Parameter.Shape("power"),
    Parameter.Speed("scale", Parameter.Domain.Positive, e => Axis.Log(1e-10 * e.Mean, 1e3 * e.Mean).Usually(0.2 * e.Mean, 1.5 * e.Mean)),
])
{
    // (x / scale)^power is a Weibull's cumulative hazard, and the slope of that is its rate.
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> power = Baselines.Weibull.Hazard(p[1..], x);
        return power.Into(Baselines.Gamma.Hazard<T>([p[0], 1], power.Cumulative));
    }

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> power = Baselines.Weibull.Hazard(p[1..], x);
        return Baselines.Gamma.LogDensity<T>([p[0], 1], power.Cumulative) + power.LogRate;
    }

    // The spread of log x is about 1 / (power sqrt(shape)).
    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        double ofWeibull = Baselines.Weibull.Guesses(extent, mean, sd)[0][0];
        List<double[]> guesses = [];
        foreach (double shape in (ReadOnlySpan<double>)[0.3, 10])
        {
            double power = ofWeibull / Math.Pow(shape, 0.6);
            guesses.Add([shape, power, mean / KnownMoment([shape, power, 1], 1, positiveOnly: false)]);
        }
        return guesses;
    }

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Math.Exp(order * Math.Log(p[2]) + SpecialFunctions.GammaLn(p[0] + order / p[1]) - SpecialFunctions.GammaLn(p[0]));
}
