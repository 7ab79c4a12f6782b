using GpuFit.Kernels;

namespace GpuFit.Core.Models;

internal sealed class ShiftedFamily(Family baseline, Parameter location) : DerivedFamily([], OnPositives(baseline), [location])
{
    internal override bool AllowsNegatives => true;

    internal override bool GoesBelowZero => location.Allowed == Parameter.Domain.Any;

    internal override Type KernelType(Type number) => typeof(Shifted<,>).MakeGenericType(number, Base.KernelType(number));

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double start, double end) = base.Support(p);
        return (start + p[^1], end + p[^1]);
    }

    internal override double Quantile(ReadOnlySpan<double> p, double h) => p[^1] + Base.Quantile(OfBase(p), h);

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

    private static Family OnPositives(Family baseline) =>
        baseline.AllowsNegatives ? throw new ArgumentException("Only a family on the positive numbers can be shifted.") : baseline;
}
