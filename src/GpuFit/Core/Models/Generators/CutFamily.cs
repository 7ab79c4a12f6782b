using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>
/// A baseline truncated at one end. A cut from below leaves the hazard rate, and takes H(lower) from the cumulative hazard. A cut from
/// above is the same in a mirror.
/// </summary>
internal sealed class CutFamily(Family baseline, bool isBelow) : DerivedFamily([], baseline, [Cut(isBelow)])
{
    internal override bool GoesBelowZero => !isBelow && Base.GoesBelowZero;

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T logDensity = Base.LogDensity(OfBase(p), x) + Removed(p).Value;
        return T.IfLess(Depth(p, x), 0, Logged<T>.LogZero, logDensity);
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> uncut = Uncut(p, x);
        Logged<T> cumulative = new Difference<T>(uncut.Cumulative, Removed(p)).Result;
        Hazard<T> cut = new Hazard<T>(uncut.LogRate, cumulative).Unless(Depth(p, x), 0);
        return isBelow ? cut : cut.Mirrored();
    }

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double start, double end) = base.Support(p);
        return isBelow ? (Math.Max(start, p[^1]), end) : (start, Math.Min(end, p[^1]));
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) =>
        [.. Base.Guesses(extent, mean, sd).Select(guess => (double[])[.. guess, Parameters[^1].Range(extent).Low])];

    private static Parameter Cut(bool isBelow) => isBelow
        ? Parameter.Speed("lower", Parameter.Domain.NotNegative, e => Axis.Pinned(e.LowerCut))
        : Parameter.Speed("upper", Parameter.Domain.Positive, e => Axis.Pinned(e.UpperCut));

    // Negative where x is cut off.
    private T Depth<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T> =>
        isBelow ? x.Value - p[^1] : p[^1] - x.Value;

    // The cut is never searched, so its derivative is given as zero.
    private Logged<T> Removed<T>(ReadOnlySpan<T> p)
        where T : struct, IReal<T> =>
        Uncut(p, Logged<T>.Of(Slope.None(p[^1]))).Cumulative;

    private Hazard<T> Uncut<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T>
    {
        Hazard<T> hazard = Base.Hazard(OfBase(p), x);
        return isBelow ? hazard : hazard.Mirrored();
    }
}
