using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>An outer family at the odds of an inner one: a T-X family, after Alzaatreh, Lee and Famoye (2013).</summary>
internal sealed class OddsTxFamily : Family
{
    private readonly Family outer, inner;
    private readonly int split;

    public OddsTxFamily(Family outer, Family inner)
        : this(outer, inner, [.. outer.Suffixed("1").Select(Dimensionless), .. inner.Suffixed("2")])
    {
    }

    /// <summary>With parameters that have other names or ranges than the baselines' own.</summary>
    public OddsTxFamily(Family outer, Family inner, Parameter[] parameters)
        : base(parameters)
    {
        if (outer.GoesBelowZero)
            throw new ArgumentException("The outer family describes odds, so it must live on the positive numbers.");
        (this.outer, this.inner, split) = (outer, inner, outer.Parameters.Count);
    }

    internal override bool AllowsNegatives => inner.AllowsNegatives;

    internal override bool GoesBelowZero => inner.GoesBelowZero;

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> odds = inner.Hazard(p[split..], x).Odds();
        return outer.LogDensity(p[..split], odds.Cumulative) + odds.LogRate;
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> odds = inner.Hazard(p[split..], x).Odds();
        return odds.Into(outer.Hazard(p[..split], odds.Cumulative));
    }

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double least, double most) = outer.Support(p[..split]);
        (double start, double end) = inner.Support(p[split..]);
        return (least > 0 ? AtOdds(p, least) : start, double.IsFinite(most) ? AtOdds(p, most) : end);
    }

    internal override double Quantile(ReadOnlySpan<double> p, double h) => AtOdds(p, outer.Quantile(p[..split], h));

    internal override double NarrowestPart(ReadOnlySpan<double> p) => inner.NarrowestPart(p[split..]);

    internal override double LowestPartQuantile(ReadOnlySpan<double> p, double h) => inner.LowestPartQuantile(p[split..], h);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) =>
    [
        .. from first in outer.Guesses(Extent.Dimensionless, 1.5, 1.5)
           from second in inner.Guesses(extent, mean, sd)
           select (double[])[.. first, .. second],
    ];

    // The outer family describes odds, whose range does not follow the readings'. Its start is a wall that the search feels for.
    private static Parameter Dimensionless(Parameter parameter) => parameter.Range(Extent.Dimensionless) is var range && range.High > 0
        ? new(parameter.Name, parameter.Allowed, _ => range)
        : new(parameter.Name, parameter.Allowed, _ => range.IsPinned ? range : Axis.Log(0, 100, origin: -1e-3).Usually(0, 0.01));

    private double AtOdds(ReadOnlySpan<double> p, double odds) => inner.Quantile(p[split..], Hazards.Log1p(odds));
}
