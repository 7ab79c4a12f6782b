using GpuFit.Core.Models;

namespace GpuFit.Core.Fitting;

/// <summary>Where a mixture's components can be swapped, the first is the one with the smaller mean.</summary>
internal static class ComponentOrder
{
    /// <summary>Swaps the components if need be, and says whether it did. Labels that the user has tied to a fixed value stay.</summary>
    public static bool Order(Estimate estimate)
    {
        bool mustSwap = !estimate.Space.HasFixes && AreOutOfOrder(estimate.Space.Model.Family, estimate.Parameters!);
        if (mustSwap)
            Swap(estimate);
        return mustSwap;
    }

    public static bool AreOutOfOrder(Family family, ReadOnlySpan<double> p) =>
        family is MixtureFamily { IsSymmetric: true } && Means(family, p) is var (first, second) && first > second;

    public static (double First, double Second) Means(Family family, ReadOnlySpan<double> p)
    {
        var mixture = (MixtureFamily)family;
        static double Mean(Family part, ReadOnlySpan<double> own) =>
            part.KnownMoment(own, 1, positiveOnly: false) is var known
                && !double.IsNaN(known) ? known : Integrals.Moment(part, own.ToArray(), 1);
        return (Mean(mixture.Baselines[0], p[mixture.Slots(0)]), Mean(mixture.Baselines[1], p[mixture.Slots(1)]));
    }

    private static void Swap(Estimate estimate)
    {
        var mixture = (MixtureFamily)estimate.Space.Model.Family;
        double weightError = estimate.StandardErrors[0];
        (estimate.Parameters, estimate.StandardErrors) = (mixture.Swapped(estimate.Parameters!), mixture.Swapped(estimate.StandardErrors));
        estimate.StandardErrors[0] = weightError;
        if (estimate.Covariance is { } covariance)
            estimate.Covariance = Swapped(covariance, mixture);
    }

    // The weight becomes 1 - weight, which turns the sign of its covariances.
    private static double[] Swapped(double[] covariance, MixtureFamily mixture)
    {
        int count = mixture.Parameters.Count;
        double[] swapped = new double[covariance.Length];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
                swapped[mixture.Twin(i) * count + mixture.Twin(j)] = ((i == 0) == (j == 0) ? 1 : -1) * covariance[i * count + j];
        }
        return swapped;
    }
}
