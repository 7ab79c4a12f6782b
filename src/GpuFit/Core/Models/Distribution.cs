using GpuFit.Core.Models;
using GpuFit.Kernels;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuFit;

/// <summary>
/// A model at given parameters, with Math.NET's names for what Math.NET has. A moment that diverges is infinite, and a ratio of
/// two such is NaN.
/// </summary>
public sealed class Distribution : IContinuousDistribution
{
    /// <summary>The density of air at sea level and 15 °C, in kg/m³.</summary>
    public const double StandardAirDensity = 1.225;

    private ScalarFamily? scalar;

    internal Distribution(Model model, double[] values)
    {
        (Model, Values) = (model, values);
        (Minimum, Maximum) = model.Family.Support(values);
    }

    /// <summary>The model.</summary>
    public Model Model { get; }

    /// <summary>The parameters by name, in their published order.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Model.ParameterNames.ToDictionary(name => name, name => this[name]);

    /// <summary>The source of <see cref="Sample"/>'s draws. Set a seeded one to repeat them.</summary>
    public Random RandomSource { get; set; } = Random.Shared;

    /// <summary>The start of the support.</summary>
    public double Minimum { get; }

    /// <summary>The end of the support.</summary>
    public double Maximum { get; }

    /// <summary>The mean.</summary>
    public double Mean => RawMoment(1);

    /// <summary>The variance.</summary>
    public double Variance => CentralMoment(2);

    /// <summary>The standard deviation.</summary>
    public double StdDev => Math.Sqrt(Variance);

    /// <summary>The third central moment over the variance to the power 3/2.</summary>
    public double Skewness => CentralMoment(3) / Math.Pow(Variance, 1.5);

    /// <summary>The fourth central moment over the squared variance, less 3.</summary>
    public double ExcessKurtosis => CentralMoment(4) / Math.Pow(Variance, 2) - 3;

    /// <summary>The median.</summary>
    public double Median => InverseCumulativeDistribution(0.5);

    /// <summary>Bowley's skewness, (Q3 - 2 Q2 + Q1) / (Q3 - Q1) of the quartiles. It always exists.</summary>
    public double BowleySkewness => (Octile(6) - 2 * Octile(4) + Octile(2)) / (Octile(6) - Octile(2));

    /// <summary>Moors' kurtosis, (E7 - E5 + E3 - E1) / (E6 - E2) of the octiles. It always exists.</summary>
    public double MoorsKurtosis => (Octile(7) - Octile(5) + Octile(3) - Octile(1)) / (Octile(6) - Octile(2));

    /// <summary>The differential entropy, in nats.</summary>
    public double Entropy => Integrals.Expect(Family, Values, (x, _, h) =>
        DensityLn(x) is var log && double.IsFinite(log) ? -log * Math.Exp(-h) : 0);

    /// <summary>The highest peak of the density.</summary>
    public double Mode
    {
        get
        {
            // The best of 1,000 quantiles, and then of ever finer grids around it. A line search would fail where the density is infinite.
            const double Outermost = 1e-12;
            double[] grid = [.. Enumerable.Range(0, 1001).Select(i => Math.Clamp(i / 1000.0, Outermost, 1 - Outermost))];
            for (int zoom = 0; ; zoom++)
            {
                int best = Enumerable.Range(0, grid.Length).MaxBy(i => DensityLn(InverseCumulativeDistribution(grid[i])));
                if (zoom == 8)
                    return InverseCumulativeDistribution(grid[best] < 2 * Outermost ? 0 : grid[best] > 1 - 2 * Outermost ? 1 : grid[best]);
                grid = Generate.LinearSpaced(21, grid[Math.Max(best - 1, 0)], grid[Math.Min(best + 1, grid.Length - 1)]);
            }
        }
    }

    /// <summary>The parameters in the kernel's order.</summary>
    internal double[] Values { get; }

    private Family Family => Model.Family;

    private ScalarFamily Formulas => scalar ??= Family.Compiled.At(Values);

    /// <summary>A parameter by name.</summary>
    public double this[string name] =>
        Model.SlotOf(name) is >= 0 and int slot
            ? Values[slot]
            : throw new KeyNotFoundException($"{Model} has no parameter called '{name}'.");

    /// <summary>The density.</summary>
    public double Density(double x) => Math.Exp(DensityLn(x));

    /// <summary>The log of the density, minus infinity off the support. At an end of the support it is the limit from within.</summary>
    public double DensityLn(double x)
    {
        if (x < Minimum || x > Maximum || double.IsInfinity(x))
            return double.NegativeInfinity;
        if (x != Minimum && x != Maximum)
            return Reachable(Formulas.LogDensity(x));

        // Next to an end the density is a power of the distance, whose sign says whether it vanishes or grows without bound.
        double step = Math.Max(Math.Abs(x) * 1e-13, 1e-60) * (x == Minimum ? 1 : -1);
        double near = Formulas.LogDensity(x + step), rise = near - Formulas.LogDensity(x + 10 * step);
        return Math.Abs(rise) < 1e-6 ? Reachable(near) : rise > 0 ? double.PositiveInfinity : double.NegativeInfinity;
    }

    /// <summary>The cdf, P(X ≤ x).</summary>
    public double CumulativeDistribution(double x) => Hazards.Cdf(CumulativeHazard(x));

    /// <summary>The log of the cdf, computed directly.</summary>
    public double CumulativeDistributionLn(double x) =>
        x <= Minimum ? double.NegativeInfinity : x >= Maximum ? 0 : Reachable(-Formulas.Hazard(x).Cumulative.FlipValue().Value);

    /// <summary>P(X > x), with full precision in the upper tail.</summary>
    public double Survival(double x) => Math.Exp(-CumulativeHazard(x));

    /// <summary>The log of the survival function, computed directly.</summary>
    public double SurvivalLn(double x) => -CumulativeHazard(x);

    /// <summary>The hazard rate: the density over the survival function.</summary>
    public double Hazard(double x) =>
        x <= Minimum ? Density(x) : x >= Maximum ? double.PositiveInfinity : Math.Exp(Formulas.Hazard(x).LogRate.Value);

    /// <summary>The quantile function.</summary>
    public double InverseCumulativeDistribution(double p) => p switch
    {
        0 => Minimum,
        1 => Maximum,
        > 0 and < 1 => Family.Quantile(Values, Hazards.OfCdf(p)),
        _ => throw new ArgumentOutOfRangeException(nameof(p), p, "A probability lies between 0 and 1."),
    };

    /// <summary>E X^order.</summary>
    public double RawMoment(int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        return Integrals.Moment(Family, Values, order);
    }

    /// <summary>E (X - mean)^order.</summary>
    public double CentralMoment(int order) =>
        double.IsFinite(RawMoment(order)) ? Integrals.Expect(Family, Values, Integrals.Power(order, Mean)) : double.PositiveInfinity;

    /// <summary>The integral of t^order f(t) up to x.</summary>
    public double IncompleteMoment(int order, double x) =>
        x < double.PositiveInfinity ? Integrals.Expect(Family, Values, Integrals.Power(order), to: x) : RawMoment(order);

    /// <summary>E e^(tX).</summary>
    public double MomentGeneratingFunction(double t) => t == 0 ? 1
        : Math.Abs(t) >= TailWeight.Rate(Family, Values, Math.Sign(t)) * (1 - 1e-9) ? double.PositiveInfinity
        : Integrals.Expect(Family, Values, (x, _, h) => Math.Exp(t * x - h));

    /// <summary>The wind's mean power per unit area, in W/m²: half the air density times the mean cube over positive speeds.</summary>
    public double PowerDensity(double airDensity = StandardAirDensity) =>
        airDensity / 2 * Integrals.Moment(Family, Values, 3, positiveOnly: true);

    /// <summary>The density at x of the rank-th smallest (from 1) of a number of independent draws.</summary>
    public double OrderStatisticDensity(int rank, int size, double x)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rank, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rank, size);
        double below = rank == 1 ? 0 : (rank - 1) * CumulativeDistributionLn(x), above = rank == size ? 0 : (size - rank) * SurvivalLn(x);
        return Math.Exp(DensityLn(x) + below + above - SpecialFunctions.BetaLn(rank, size - rank + 1));
    }

    /// <summary>One exact draw.</summary>
    public double Sample()
    {
        double[] one = new double[1];
        Samples(one);
        return one[0];
    }

    /// <summary>Fills an array with exact draws.</summary>
    public void Samples(double[] values) => Family.Draw(Values, values, RandomSource);

    /// <summary>An endless run of draws.</summary>
    public IEnumerable<double> Samples()
    {
        while (true)
            yield return Sample();
    }

    /// <summary>The model and its parameters, as <c>gpufit dist</c> takes them.</summary>
    public override string ToString() =>
        string.Join(' ', [Model.Id, .. Parameters.Select(p => FormattableString.Invariant($"{p.Key}={p.Value}"))]);

    /// <summary>This, unless a parameter is out of its domain.</summary>
    internal Distribution Checked()
    {
        for (int slot = 0; slot < Values.Length; slot++)
            Family.Parameters[slot].Check(Values[slot], Model.Id);
        Weights.Check(Family, Parameters, Model.Id);
        return Minimum < Maximum ? this
            : throw new ArgumentException($"{Model}: these parameters leave no support. The lower end must be below the upper.");
    }

    private static double Reachable(double log) => log < -Saturation.Unreachable ? double.NegativeInfinity : log;

    private double CumulativeHazard(double x) =>
        x <= Minimum ? 0 : x >= Maximum ? double.PositiveInfinity : -Reachable(-Formulas.Hazard(x).Cumulative.Value.Value);

    private double Octile(int i) => InverseCumulativeDistribution(i / 8.0);
}
