using GpuFit.Core.Models;
using GpuFit.Kernels;
using MathNet.Numerics;
using static GpuFit.Parameter;

namespace GpuFit;

/// <summary>The families that generators start from. Their formulas are kernels; here are their ranges, starts and quantiles.</summary>
public static class Baselines
{
    /// <summary>Phi((x - mu) / sigma).</summary>
    public static Family Normal { get; } = new Baseline(
        typeof(Normal<>),
        [Position("mu"), Speed("sigma", Domain.Positive, e => Axis.Log(0.01 * e.Sd, 100 * e.Sd).Usually(0.3 * e.Sd, e.Sd))],
        (mean, sd) => [mean, sd])
    {
        IsOnWholeLine = true,
        InverseHazard = (p, h) => p[0] + p[1] * Hazards.NormalScore(h),
        Moment = NormalMoment,
        MStep = MaximizationSteps.Normal,
    };

    /// <summary>1 - exp(-rate x).</summary>
    public static Family Exponential { get; } = new Baseline(typeof(Exponential<>), [Rate("rate")], (mean, _) => [1 / mean])
    {
        InverseHazard = (p, h) => h / p[0],
        Moment = (p, order, _) => SpecialFunctions.Factorial(order) / Math.Pow(p[0], order),
    };

    /// <summary>1 - exp(-x^2 / (2 sigma^2)).</summary>
    public static Family Rayleigh { get; } = new Baseline(
        typeof(Rayleigh<>), [Scale("sigma")], (mean, sd) => [Math.Sqrt((mean * mean + sd * sd) / 2)])
    {
        InverseHazard = (p, h) => p[0] * Math.Sqrt(2 * h),
        Moment = (p, order, _) => Math.Pow(Math.Sqrt(2) * p[0], order) * SpecialFunctions.Gamma(1 + order / 2.0),
    };

    /// <summary>1 - exp(-(x / scale)^shape).</summary>
    public static Family Weibull { get; } = new Baseline(typeof(Weibull<>), [Shape("shape"), Scale("scale")], (mean, sd) =>
    {
        double shape = Math.Clamp(Math.Pow(sd / mean, -1.086), 0.3, 50);
        return [shape, mean / SpecialFunctions.Gamma(1 + 1 / shape)];
    })
    {
        InverseHazard = (p, h) => p[1] * Math.Pow(h, 1 / p[0]),
        InverseSurvival = new(() => VectorLoop.Compile(tape => tape.Write(
            0, tape.Parameter(1) * Elementary.Exp(Logged<Symbol>.Of(-Elementary.Log(tape[0])).Log * (1 / tape.Parameter(0)))))),
        Moment = (p, order, _) => Math.Pow(p[1], order) * SpecialFunctions.Gamma(1 + order / p[0]),
        MStep = MaximizationSteps.Weibull,
    };

    /// <summary>P(shape, x / scale), the regularised incomplete gamma function.</summary>
    public static Family Gamma { get; } = new Baseline(
        typeof(Gamma<>),
        [
            new("shape", Domain.GammaShape, _ => Axis.Log(0.05, 500).Usually(1, 5)),
            Speed("scale", Domain.Positive, e => Axis.Log(1e-3 * e.Mean, 1e3 * e.Mean).Usually(0.2 * e.Mean, e.Mean)),
        ],
        (mean, sd) => [mean * mean / (sd * sd), sd * sd / mean])
    {
        Moment = (p, order, _) => Math.Pow(p[1], order) * Math.Exp(SpecialFunctions.GammaLn(p[0] + order) - SpecialFunctions.GammaLn(p[0])),
    };

    /// <summary>Phi((log x - mu) / sigma).</summary>
    public static Family LogNormal { get; } = new Baseline(
        typeof(LogNormal<>),
        [
            new("mu", Domain.Any, e =>
                Axis.Linear(Math.Log(e.Mean) - 10, Math.Log(e.Mean) + 5, 0, 1).Usually(Math.Log(e.Mean) - 1, Math.Log(e.Mean) + 1)),
            new("sigma", Domain.Positive, _ => Axis.Log(0.001, 10).Usually(0.2, 1)),
        ],
        LogMoments)
    {
        InverseHazard = (p, h) => Math.Exp(p[0] + p[1] * Hazards.NormalScore(h)),
        Moment = (p, order, _) => Math.Exp(order * (p[0] + order * p[1] * p[1] / 2)),
    };

    /// <summary>1 / (1 + (x / scale)^-shape), with shape at least 1.</summary>
    public static Family LogLogistic { get; } = new Baseline(
        typeof(LogLogistic<>),
        [new("shape", Domain.AtLeastOne, _ => Axis.Log(1, 50).Usually(1, 5)), Scale("scale")],
        (mean, sd) => [Math.PI / Math.Sqrt(3) / LogMoments(mean, sd)[1], Math.Exp(LogMoments(mean, sd)[0])])
    {
        InverseHazard = (p, h) => p[1] * Math.Exp((h - Hazards.Reversed(h).Value.Value) / p[0]),
    };

    /// <summary>The generalised extreme value distribution, exp(-(1 + shape (x - location) / scale)^(-1 / shape)).</summary>
    public static Family Gev { get; } = new Baseline(
        typeof(Gev<>),
        [
            new("shape", Domain.Any, _ => Axis.Linear(-1, 1, 0, 1).Usually(-0.1, 0.2)),
            Speed("scale", Domain.Positive, e =>
                Axis.Log(0.01 * Math.Min(e.Mean, e.Sd), 100 * Math.Max(e.Mean, e.Sd)).Usually(0.5 * e.Sd, 2 * e.Sd)),
            Position("location"),
        ],
        (mean, sd) => [0, 0.78 * sd, mean - 0.45 * sd])
    {
        IsOnWholeLine = true,
        SupportEnds = p =>
            (p[0] > 0 ? p[2] - p[1] / p[0] : double.NegativeInfinity, p[0] < 0 ? p[2] - p[1] / p[0] : double.PositiveInfinity),
        InverseHazard = (p, h) =>
        {
            double y = -Hazards.Reversed(h).Log.Value;
            return p[2] + p[1] * (p[0] == 0 ? y : Hazards.Expm1(p[0] * y) / p[0]);
        },
    };

    /// <summary>1 - (scale / x)^shape, from scale up.</summary>
    public static Family Pareto { get; } = new Baseline(
        typeof(Pareto<>),
        [
            new("shape", Domain.Positive, _ => Axis.Log(0.05, 50).Usually(0.1, 2)),
            Speed("scale", Domain.Positive, e =>
                Axis.Logit(1e-3 * e.Min, Math.Max(e.LatestStart, e.Min / 2), e.Min).Usually(0.02 * e.Min, 0.9 * e.Min)),
        ],
        (e, mean, _) => [1 / Math.Log(2 * mean / e.Min), e.Min / 2])
    {
        SupportEnds = p => (p[1], double.PositiveInfinity),
        InverseHazard = (p, h) => p[1] * Math.Exp(h / p[0]),
    };

    /// <summary>(x / scale)^shape, up to scale.</summary>
    public static Family Power { get; } = new Baseline(
        typeof(Power<>),
        [
            Shape("shape"),
            Speed("scale", Domain.Positive, e => Axis.Log(e.EarliestEnd, 100 * e.Max, e.Max).Usually(1.01 * e.Max, 2 * e.Max)),
        ],
        (e, mean, _) => [mean / (1.1 * e.Max - mean), 1.1 * e.Max])
    {
        SupportEnds = p => (0, p[1]),
        InverseHazard = (p, h) => p[1] * Math.Exp(-Hazards.Reversed(h).Value.Value / p[0]),
    };

    /// <summary>1 - (1 + alpha + theta x) exp(-theta x) / (1 + alpha), with alpha at least 0.</summary>
    public static Family QuasiLindley { get; } = new Baseline(
        typeof(QuasiLindley<>),
        [Rate("theta"), new("alpha", Domain.NotNegative, _ => Axis.Log(0, 100, origin: -0.05).Usually(0, 5))],
        (mean, _) => [2 / mean, 0.01]);

    /// <summary>The quasi-Lindley distribution with alpha = theta. That ties it to the unit, m/s.</summary>
    public static Family Lindley { get; } = new Baseline(typeof(Lindley<>), [Rate("theta")], (mean, _) => [1.5 / mean]);

    // m(r + 1) = mu m(r) + r sigma^2 m(r - 1). Over x > 0 that cancels when most of the mass is below zero.
    private static double NormalMoment(ReadOnlySpan<double> p, int order, bool positiveOnly)
    {
        double z = positiveOnly ? p[0] / p[1] : double.PositiveInfinity, moment = SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2;
        double next = p[0] * moment + p[1] * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
        for (int r = 1; r <= order; r++)
            (moment, next) = (next, p[0] * next + r * p[1] * p[1] * moment);
        return z > -2 ? moment : double.NaN;
    }

    // The mean and standard deviation of log x, were x lognormal.
    private static double[] LogMoments(double mean, double sd)
    {
        double variance = Math.Log(1 + sd * sd / (mean * mean));
        return [Math.Log(mean) - variance / 2, Math.Sqrt(variance)];
    }
}
