using GpuFit.Core.Models;
using GpuFit.Kernels;
using MathNet.Numerics.RootFinding;

namespace GpuFit;

/// <summary>
/// A family of distributions: one of <see cref="Baselines"/>, a <see cref="Baseline"/> of your own, or what
/// <see cref="Generators"/> make of them. Wrap it in a <see cref="Model"/> to fit it.
/// </summary>
public abstract class Family
{
    private CompiledFamily? compiled;

    private protected Family(Parameter[] parameters) => Parameters = parameters;

    /// <summary>Takes one step of EM for a mixture component, given the mean score of the readings that it is responsible for.</summary>
    internal delegate void Maximization(Span<double> parameters, ReadOnlySpan<double> score);

    /// <summary>The parameters, in the order that the family's formula reads them.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    internal CompiledFamily Compiled => LazyInitializer.EnsureInitialized(ref compiled, () => new CompiledFamily(this));

    /// <summary>Whether the formula holds at zero and below, so that it needs no log x.</summary>
    internal virtual bool AllowsNegatives => false;

    /// <summary>Whether its support may reach below zero.</summary>
    internal virtual bool GoesBelowZero => AllowsNegatives;

    /// <summary>Its step of EM as a component of a mixture, if it has one.</summary>
    internal virtual Maximization? MStep => null;

    /// <summary>
    /// Its formula: the hazard rate and the cumulative hazard at x. Over <see cref="Scalar"/> it gives single values. Over
    /// <see cref="Symbol"/> it is recorded, and every device's code and every gradient come from that tape.
    /// </summary>
    internal abstract Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T>;

    /// <summary>log f(x). A family states it where that is cheaper than its hazard.</summary>
    internal virtual T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T> =>
        Hazard(p, x).LogDensity;

    /// <summary>log S(x) for a likelihood, where it needs no digits near 0. A family states it where that is cheaper.</summary>
    internal virtual T LogSurvival<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T> =>
        -Hazard(p, x).Cumulative.Value;

    internal virtual (double Start, double End) Support(ReadOnlySpan<double> p) =>
        (AllowsNegatives ? double.NegativeInfinity : 0, double.PositiveInfinity);

    /// <summary>Parameters to start from, for readings of about this mean and spread within the sample's extent.</summary>
    internal abstract List<double[]> Guesses(Extent extent, double mean, double sd);

    /// <summary>The x at which the cumulative hazard is h. Unlike a probability, h keeps its digits in both tails.</summary>
    internal virtual double Quantile(ReadOnlySpan<double> p, double h)
    {
        (double start, double end) = Support(p);
        if (h <= 0 || double.IsPositiveInfinity(h))
            return h <= 0 ? start : end;

        // y spreads the support over the whole line, so that a root near an end keeps its relative precision.
        double At(double y) =>
            double.IsFinite(start) && double.IsFinite(end) ? start + (end - start) / (1 + Math.Exp(-y))
            : double.IsFinite(start) ? start + Math.Exp(y)
            : double.IsFinite(end) ? end - Math.Exp(-y) : Math.Sinh(y);
        ScalarFamily family = Compiled.At(p);
        double logH = Math.Log(h), low = -1, high = 1;
        double Excess(double y) => Math.Clamp(family.Hazard(At(y)).Cumulative.Log.Value - logH, -1e4, 1e4);

        const double Farthest = 700;
        while (Excess(low) > 0 && low > -Farthest)
            (high, low) = (low, Math.Max(2 * low, -Farthest));
        while (Excess(high) < 0 && high < Farthest)
            (low, high) = (high, Math.Min(2 * high, Farthest));
        if (Excess(low) > 0 || Excess(high) < 0)
            return Excess(low) > 0 ? start : end;

        // Where rounding makes the hazard a staircase there is no exact root, and the last bracket is the answer.
        Brent.TryFindRoot(Excess, low, high, 1e-15, 200, out double root);
        return At(root);
    }

    /// <summary>Exact draws, each made of one random number.</summary>
    internal void Draw(ReadOnlySpan<double> p, Span<double> draws, Random random)
    {
        foreach (ref double draw in draws)
            draw = 1 - random.NextDouble();
        FromUniform(p, draws);
    }

    /// <summary>Turns numbers that are uniform on (0, 1] into draws, in place.</summary>
    internal virtual void FromUniform(ReadOnlySpan<double> p, Span<double> draws) => FromSurvival(p, draws);

    /// <summary>Turns survivals into their quantiles, in place.</summary>
    internal virtual void FromSurvival(ReadOnlySpan<double> p, Span<double> values)
    {
        foreach (ref double value in values)
            value = Quantile(p, -Math.Log(value));
    }

    /// <summary>The integral of x^order f over the support or its positive part, where it has a closed form. Otherwise NaN.</summary>
    internal virtual double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) => double.NaN;

    /// <summary>The width of the narrowest mixture part within, as its interquartile range over 1.349.</summary>
    internal virtual double NarrowestPart(ReadOnlySpan<double> p) => double.PositiveInfinity;

    /// <summary>The lowest x at which a mixture part within has a cumulative hazard of h. Infinite without parts.</summary>
    internal virtual double LowestPartQuantile(ReadOnlySpan<double> p, double h) => double.PositiveInfinity;

    /// <summary>A name for a generator's own parameter, with a 0 after it if this family has one of that name.</summary>
    internal string FindUnusedName(string name) => Parameters.Any(parameter => parameter.Name == name) ? FindUnusedName(name + "0") : name;

    /// <summary>Each parameter with a suffix, to tell two baselines apart.</summary>
    internal Parameter[] Suffixed(string suffix) => [.. Parameters.Select(parameter => parameter.Renamed(parameter.Name + suffix))];
}
