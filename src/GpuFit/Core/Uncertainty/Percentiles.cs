using MathNet.Numerics.Distributions;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// Expanded percentile intervals. Plain 2.5% and 97.5% points are too close together when there are few blocks, as a normal interval
/// is beside Student's, so the points move out by just that much.
/// </summary>
/// <param name="blocks">How many were drawn.</param>
/// <param name="freedom">Those, less the means that are taken from them.</param>
/// <param name="drawn">The replicates that could be fitted at all.</param>
internal sealed class Percentiles(double blocks, double freedom, int drawn)
{
    private readonly double tail = Normal.CDF(0, 1, -Math.Sqrt(blocks / freedom) * StudentT.InvCDF(0, 1, Math.Min(freedom, 1e4), 0.975));

    /// <summary>The interval of a figure, or null if most replicates lack it.</summary>
    /// <param name="replicates">The figure on each replicate, or anything that is not finite.</param>
    /// <param name="shift">The figure on the readings, less that on the pooled readings from which replicates are drawn.</param>
    public Interval? Of(double[] replicates, double? shift)
    {
        int count = 0;
        foreach (double value in replicates)
            count += double.IsFinite(value) ? 1 : 0;
        if (shift is not { } by || 2 * count <= drawn)
            return null;

        // The quantile of type 6 lies at rank p (n + 1). Staying among the replicates keeps a shifted end within the figure's range,
        // such as a weight below 1.
        double rank = Math.Max(tail * (count + 1) - 1, 0);
        double[] lowest = Outermost(replicates, (int)rank + 2, sign: 1), highest = Outermost(replicates, (int)rank + 2, sign: -1);
        double At(double[] outermost) => double.Lerp(outermost[^2], outermost[^1], rank % 1);
        return new(Math.Clamp(At(lowest) + by, lowest[0], -highest[0]), Math.Clamp(by - At(highest), lowest[0], -highest[0]));
    }

    // The least few of the values times a sign, in order. Sorting them all would take the host longer than a GPU takes to fit them.
    private static double[] Outermost(double[] values, int count, double sign)
    {
        double[] least = new double[count];
        least.AsSpan().Fill(double.MaxValue);
        foreach (double value in values)
        {
            double x = sign * value;
            if (!(x < least[^1]) || double.IsInfinity(x))
                continue;
            int place = count - 1;
            for (; place > 0 && least[place - 1] > x; place--)
                least[place] = least[place - 1];
            least[place] = x;
        }
        return least;
    }
}
