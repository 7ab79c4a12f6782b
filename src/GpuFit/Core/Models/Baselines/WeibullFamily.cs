using GpuFit.Kernels;
using MathNet.Numerics;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>H = (x / scale)^shape, and h = shape H / x. After Weibull (1951).</summary>
internal sealed class WeibullFamily() : Family([Shape("shape"), Scale("scale")])
{
    // It is drawn from by the million, so its quantiles have a loop of their own.
    private readonly Lazy<VectorLoop> inverseSurvival = new(() => VectorLoop.Compile(RecordInverseSurvival));

    internal override Maximization MStep => MaximizationSteps.Weibull;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Logged<T> shape = Logged<T>.Of(p[0]), scale = Logged<T>.Of(p[1]);
        var cumulative = Logged<T>.FromLog(shape.Value * (x.Log - scale.Log));
        return new(shape.Log - x.Log + cumulative.Log, cumulative);
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        double shape = Math.Clamp(Math.Pow(sd / mean, -1.086), 0.3, 50);
        return [[shape, mean / SpecialFunctions.Gamma(1 + 1 / shape)]];
    }

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[1] * Math.Pow(h, 1 / p[0]);

    internal override void FromSurvival(ReadOnlySpan<double> p, Span<double> values) => inverseSurvival.Value.Map(p, values);

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Math.Pow(p[1], order) * SpecialFunctions.Gamma(1 + order / p[0]);

    private static void RecordInverseSurvival(Tape tape)
    {
        var cumulative = Logged<Symbol>.Of(-Elementary.Log(tape[0]));
        tape.Write(0, tape.Parameter(1) * Elementary.Exp(cumulative.Log * (1 / tape.Parameter(0))));
    }
}
