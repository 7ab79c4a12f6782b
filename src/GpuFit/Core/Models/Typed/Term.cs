using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>
/// The value of a part of a typed formula at one x, with its derivative in x, in a form that keeps the digits of both tails.
/// </summary>
/// <remarks>
/// In a tail, each part of a cdf is some constant plus a little: exp(-z) is 1 - z for small z, and Phi(z) is 1 - Phi(-z) for large z. The
/// whole tail lies in that little, and adding it to the constant would round it away. So a term is kept as anchor + rest, where the
/// anchor is that constant, or 0 if there is none nearby. Anchors are added to anchors and rests to rests. Then 1 - exp(-z) has the anchor
/// 0 and the rest -expm1(-z) for small z, and the anchor 1 and the rest -exp(-z) for large z, without any pattern being looked for.
/// </remarks>
internal readonly struct Term<T>
    where T : struct, IReal<T>
{
    // A rest below this share of its anchor is worth keeping apart.
    private const double Near = 0.5;

    private Term(Scaled<T> total, Scaled<T> anchor, Scaled<T> rest, Scaled<T> slope)
    {
        Total = total;
        Anchor = anchor;
        Rest = rest;
        Slope = slope;
    }

    /// <summary>Anchor + rest.</summary>
    public Scaled<T> Total { get; }

    /// <summary>The derivative in x.</summary>
    public Scaled<T> Slope { get; }

    private Scaled<T> Anchor { get; }

    private Scaled<T> Rest { get; }

    // Anchors that differ by less than this share are the same but for rounding, as w + (1 - w) and 1 are.
    private static double Rounding => T.IsSingle ? 1e-6 : 1e-11;

    public static Term<T> Constant(T value) => Constant(Scaled<T>.Plain(value));

    public static Term<T> Constant(Scaled<T> value) => new(value, Scaled<T>.Plain(value.Value), Scaled<T>.Zero, Scaled<T>.Zero);

    public static Term<T> Variable(Scaled<T> x) => new(x, Scaled<T>.Zero, x, Scaled<T>.Plain(1));

    public static Term<T> operator -(Term<T> a) => new(-a.Total, -a.Anchor, -a.Rest, -a.Slope);

    public static Term<T> operator +(Term<T> a, Term<T> b)
    {
        Scaled<T> anchor = a.Anchor + b.Anchor;
        bool mayCancel = !a.Anchor.IsZero && !b.Anchor.IsZero && !(a.Rest.IsZero && b.Rest.IsZero);
        if (mayCancel)
            anchor = Scaled<T>.Plain(T.IfLess(T.Abs(anchor.Value), Rounding * T.Abs(a.Anchor.Value), 0, anchor.Value));
        Scaled<T> rest = a.Rest + b.Rest;
        return new(anchor + rest, anchor, rest, a.Slope + b.Slope);
    }

    public static Term<T> operator *(Term<T> a, Term<T> b) => new(
        a.Total * b.Total,
        a.Anchor * b.Anchor,
        a.Rest * b.Total + a.Anchor * b.Rest,
        a.Slope * b.Total + a.Total * b.Slope);

    public static Term<T> operator /(Term<T> a, Term<T> b)
    {
        Scaled<T> total = a.Total / b.Total;
        Scaled<T> slope = (a.Slope - total * b.Slope) / b.Total;
        if (b.Rest.IsZero)
            return new(total, a.Anchor / b.Anchor, a.Rest / b.Total, slope);

        // As z grows, z / (1 + z) nears 1, and a / b - 1 = (a - b) / b.
        Term<T> quotient = new Term<T>(total, Scaled<T>.Zero, total, slope)
            .Anchored(T.Abs(total.Value - 1), Near, anchor: 1, (a + -b).Total / b.Total);
        if (b.Anchor.IsZero)
            return quotient;
        Scaled<T> ratio = a.Anchor / b.Anchor;
        return quotient.Anchored(T.Abs(b.Rest.Value), Near * T.Abs(b.Anchor.Value), ratio.Value, (a.Rest - ratio * b.Rest) / b.Total);
    }

    /// <summary>The probability that a family gives to values up to this one.</summary>
    public Term<T> Cdf(Family family, ReadOnlySpan<T> parameters)
    {
        var at = new Logged<T>(Total.Value, Total.Log);
        Logged<T> hazard = family.Hazard(parameters, at).Cumulative;
        Scaled<T> slope = Scaled<T>.From(1, family.LogDensity(parameters, at)) * Slope;
        if (!family.AllowsNegatives)
            slope = WherePositive(slope);
        return Free(Scaled<T>.From(1, -hazard.FlipValue()), slope)
            .Anchored(Elementary.Ln2, hazard.Value, anchor: 1, Scaled<T>.From(-1, -hazard.Value));
    }

    /// <summary>e^(anchor + rest) = e^anchor + e^anchor expm1(rest).</summary>
    public Term<T> Exp()
    {
        Scaled<T> total = Scaled<T>.From(1, Total.Value);
        T anchor = Anchor.IsZero ? 1 : Logged<T>.FromLog(Anchor.Value).Value;
        return Free(total, total * Slope).Anchored(T.Abs(Rest.Value), Near, anchor, Scaled<T>.Plain(anchor) * Rest.Expm1());
    }

    /// <summary>log(anchor + rest) = log anchor + log1p(rest / anchor). A number that is not positive counts as 0.</summary>
    public Term<T> Log()
    {
        Term<T> log = Free(Scaled<T>.Plain(Total.Log), WherePositive(Slope / Total));
        if (Anchor.IsZero || Rest.IsZero)
            return log;
        T anchor = Logged<T>.Of(Anchor.Value).Log;
        anchor = T.IfLess(T.Abs(anchor), Rounding, 0, anchor);
        log = log.Anchored(T.Abs(Rest.Value), Near * Anchor.Value, anchor, (Rest / Anchor).Log1p());
        return new(log.Anchor + log.Rest, log.Anchor, log.Rest, log.Slope);
    }

    /// <summary>The standard normal's cdf, which is anchored at 0 below, at 1 above, and at 1/2 in the middle.</summary>
    public Term<T> Phi()
    {
        const double Middle = 0.01;
        T z = Total.Value;
        T square = z * z;
        Scaled<T> tail = Scaled<T>.From(0.5 * ErrorFunction.Erfcx(T.Abs(z) * StandardNormal.RootHalf), -0.5 * square);
        Scaled<T> density = Scaled<T>.From(1, -0.5 * square - StandardNormal.LogRoot2Pi);

        // Phi(z) - 1/2 = (z - z³/6 + z⁵/40 - ...) / sqrt(2 pi)
        T series = Math.Exp(-StandardNormal.LogRoot2Pi) * (1 + square * (square * (1.0 / 40) - 1.0 / 6));
        Term<T> phi = Free(tail, density * Slope)
            .Anchored(0, z, anchor: 1, -tail)
            .Anchored(T.Abs(z), Middle, anchor: 0.5, Scaled<T>.Plain(series) * Total);
        return new(phi.Anchor + phi.Rest, phi.Anchor, phi.Rest, phi.Slope);
    }

    // A term with no anchor.
    private static Term<T> Free(Scaled<T> total, Scaled<T> slope) => new(total, Scaled<T>.Zero, total, slope);

    // The same number, but split in another way where a < b.
    private Term<T> Anchored(T a, T b, T anchor, Scaled<T> rest) =>
        new(Total, Scaled<T>.Plain(T.IfLess(a, b, anchor, Anchor.Value)), Scaled<T>.IfLess(a, b, rest, Rest), Slope);

    private Scaled<T> WherePositive(Scaled<T> slope) => slope.IsZero ? slope : Scaled<T>.IfLess(0, Total.Sign, slope, Scaled<T>.Zero);
}
