using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>A mixture's like components come in the order of their means. An order lists the old place of each component.</summary>
internal static class ComponentOrder
{
    // A weight with less than this share of the weights' variance is on a bound, and the variance is rounding.
    private const double LeastVarianceShare = 1e-12;

    /// <summary>Reorders the components if need be, and gives that order. Labels that the user has tied to a fixed value stay.</summary>
    public static int[]? Order(Estimate estimate)
    {
        if (estimate.Space.HasFixes || FindOrder(estimate.Space.Model.Family, estimate.Parameters!) is not { } order)
            return null;
        var mixture = (MixtureFamily)estimate.Space.Model.Family;
        double[] errors = [.. estimate.StandardErrors, FindLastWeightError(estimate)];
        estimate.Parameters = mixture.Reorder(estimate.Parameters!, order);
        estimate.StandardErrors = Array.ConvertAll(mixture.ListSources(order)[..^1], source => errors[source]);
        if (estimate.Covariance is { } covariance)
            estimate.Covariance = Reorder(covariance, mixture, order);
        return order;
    }

    /// <summary>Null where the components are in order already.</summary>
    public static int[]? FindOrder(Family family, ReadOnlySpan<double> p)
    {
        if (family is not MixtureFamily { HasLikeParts: true } mixture || AreInOrder(mixture, p))
            return null;
        double[] means = new double[mixture.PartCount];
        for (int part = 0; part < means.Length; part++)
            means[part] = FindMean(mixture, p, part);
        return Array.Find(mixture.OtherOrders, order => Rises(mixture, Array.ConvertAll(order, part => means[part]), spare: 1));
    }

    /// <summary>Whether they are in order, with a factor to spare if one is given.</summary>
    public static bool AreInOrder(MixtureFamily mixture, ReadOnlySpan<double> p, double spare = 1)
    {
        Span<double> means = stackalloc double[mixture.PartCount];
        for (int part = 0; part < means.Length; part++)
            means[part] = FindMean(mixture, p, part);
        return Rises(mixture, means, spare);
    }

    /// <summary>The order that undoes one.</summary>
    public static int[] Invert(int[] order) => [.. Enumerable.Range(0, order.Length).Select(part => Array.IndexOf(order, part))];

    /// <summary>The standard error of the last component's weight, which is no parameter. NaN where there is none.</summary>
    public static double FindLastWeightError(Estimate estimate)
    {
        var mixture = (MixtureFamily)estimate.Space.Model.Family;
        if (mixture.PartCount == 2)
            return estimate.StandardErrors[0];
        if (estimate.Covariance is not { } covariance || estimate.StandardErrors is [double.NaN, double.NaN, ..])
            return double.NaN;
        double apart = covariance[0] + covariance[mixture.Parameters.Count + 1], variance = apart + 2 * covariance[1];
        return variance > LeastVarianceShare * apart ? Math.Sqrt(variance) : double.NaN;
    }

    private static bool Rises(MixtureFamily mixture, ReadOnlySpan<double> means, double spare)
    {
        for (int later = 1; later < means.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                bool isAbove = Math.Max(means[earlier] * spare, means[earlier] / spare) > means[later];
                if (isAbove && mixture.AreAlike(earlier, later))
                    return false;
            }
        }
        return true;
    }

    private static double FindMean(MixtureFamily mixture, ReadOnlySpan<double> p, int part)
    {
        ReadOnlySpan<double> own = p[mixture.Slots(part)];
        double known = mixture.Baselines[part].KnownMoment(own, 1, positiveOnly: false);
        return double.IsNaN(known) ? Integrals.Moment(mixture.Baselines[part], own.ToArray(), 1) : known;
    }

    // The last weight is 1 less the others, so its covariances are theirs, summed and negated.
    private static double[] Reorder(double[] covariance, MixtureFamily mixture, int[] order)
    {
        int count = mixture.Parameters.Count;
        double Read(int row, int column)
        {
            if (row < count && column < count)
                return covariance[row * count + column];
            double sum = 0;
            for (int weight = 0; weight < mixture.PartCount - 1; weight++)
                sum -= row == count ? Read(weight, column) : Read(row, weight);
            return sum;
        }

        int[] sources = mixture.ListSources(order);
        double[] reordered = new double[covariance.Length];
        for (int at = 0; at < reordered.Length; at++)
            reordered[at] = Read(sources[at / count], sources[at % count]);
        return reordered;
    }
}
