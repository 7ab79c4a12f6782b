using GpuFit.Kernels;
using MathNet.Numerics;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>F = Phi(z), with z = (x - mu) / sigma.</summary>
internal sealed class NormalFamily() : Family(
[
    Position("mu"),
    Speed("sigma", Domain.Positive, e => Axis.Log(0.01 * e.Sd, 100 * e.Sd).Usually(0.3 * e.Sd, e.Sd)),
])
{
    internal override bool AllowsNegatives => true;

    internal override Maximization MStep => MaximizationSteps.Normal;

    public static T LogDensityAt<T>(T mu, T sigma, T x)
        where T : struct, IReal<T> =>
        -(Elementary.Log(sigma) + StandardNormal.LogRoot2Pi) - StandardNormal.HalfSquare((x - mu) * (1 / sigma));

    // The smaller tail is computed, and the larger follows from it.
    public static Hazard<T> HazardAt<T>(T mu, T sigma, T x)
        where T : struct, IReal<T>
    {
        T z = (x - mu) * (1 / sigma);
        T square = StandardNormal.HalfSquare(z);
        T scaled = StandardNormal.LogScaledTails(T.Abs(z)) - Elementary.Ln2;
        var tail = Logged<T>.Of(square - scaled);
        Logged<T> body = tail.Flip();
        T logRate = T.IfLess(z, 0, body.Value - square, -scaled) - (Elementary.Log(sigma) + StandardNormal.LogRoot2Pi);
        return new(logRate, Logged<T>.IfLess(z, 0, body, tail));
    }

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => LogDensityAt(p[0], p[1], x.Value);

    internal override T LogSurvival<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T z = (x.Value - p[0]) * (1 / p[1]);
        T logTail = HalfNormal.LogSurvival(T.IfLess(z, 0, -z, z)) - Elementary.Ln2;
        return T.IfLess(z, 0, Elementary.Log(1 - Elementary.Exp(logTail)), logTail);
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => HazardAt(p[0], p[1], x.Value);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[mean, sd]];

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[0] + p[1] * Hazards.NormalScore(h);

    // m(r + 1) = mu m(r) + r sigma^2 m(r - 1). Over x > 0 that cancels when most of the mass is below zero.
    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly)
    {
        double z = positiveOnly ? p[0] / p[1] : double.PositiveInfinity;
        double moment = SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2;
        double next = p[0] * moment + p[1] * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
        for (int r = 1; r <= order; r++)
            (moment, next) = (next, p[0] * next + r * p[1] * p[1] * moment);
        return z > -2 ? moment : double.NaN;
    }
}
