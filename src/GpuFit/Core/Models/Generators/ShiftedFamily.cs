using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>A family on the positive numbers, moved to start at a location: its last parameter.</summary>
internal sealed class ShiftedFamily(Family baseline, Parameter location) : DerivedFamily([], OnPositives(baseline), [location])
{
    // Nearer the start than this, the slope in the location would overflow.
    private const double LeastExcess = 1e-250;

    internal override bool AllowsNegatives => true;

    internal override bool GoesBelowZero => location.Allowed == Parameter.Domain.Any;

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T excess = x.Value - p[^1] - LeastExcess;
        return T.IfLess(0, excess, Base.LogDensity(OfBase(p), Argument(x, excess)), Logged<T>.LogZero);
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T excess = x.Value - p[^1] - LeastExcess;
        return Base.Hazard(OfBase(p), Argument(x, excess)).Where(0, excess);
    }

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double start, double end) = base.Support(p);
        return (start + p[^1], end + p[^1]);
    }

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[^1] + Base.Quantile(OfBase(p), h);

    internal override double LowestPartQuantile(ReadOnlySpan<double> p, double h) => p[^1] + base.LowestPartQuantile(p, h);

    // By the binomial theorem. Past the mean, its terms would cancel under a negative location.
    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly)
    {
        if (p[^1] < 0 && (positiveOnly || order > 1))
            return double.NaN;
        double sum = 0, factor = 1;
        for (int k = order; k > 0; k--)
        {
            sum += factor * Base.KnownMoment(OfBase(p), k, positiveOnly: false);
            factor *= p[^1] * k / (order - k + 1);
        }
        return sum + factor;
    }

    // The likelihood often has one peak with the start against the readings, and another with it well clear of them.
    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        Axis range = location.Range(extent);
        double[] starts = range.Low < range.High ? [Math.Max(range.Low, range.High - extent.Sd), range.High] : [range.High];
        return [.. starts.SelectMany(start => Base.Guesses(extent, mean - start, sd).Select(guess => (double[])[.. guess, start]))];
    }

    // Off the support the baseline is given 1, and its answer is dropped. A huge x may be exact only in its log.
    private static Logged<T> Argument<T>(Logged<T> x, T excess)
        where T : struct, IReal<T>
    {
        T inside = T.IfLess(0, excess, excess, 1);
        return new(inside, T.IfLess(1e80, x.Value, x.Log, Slope.Given(Elementary.Log(inside), inside, 1 / inside)));
    }

    private static Family OnPositives(Family baseline) =>
        baseline.AllowsNegatives ? throw new ArgumentException("Only a family on the positive numbers can be shifted.") : baseline;
}
