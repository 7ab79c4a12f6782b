using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Assessment;

/// <summary>
/// A bound on the Kolmogorov-Smirnov distance from a few quantiles. Both cdfs rise, so between two speeds neither can lead the other by
/// more than its own value at the higher, less the other's at the lower.
/// </summary>
internal sealed class DistanceBound
{
    // Without ties, the bound exceeds the distance by at most about one over this.
    private const int Quantiles = 24;

    private readonly Tails tails;

    // The share of the readings below each speed, and the share up to it.
    private readonly double[] below = new double[Quantiles], through = new double[Quantiles];

    public DistanceBound(Likelihood likelihood)
    {
        Ecdf readings = likelihood.Sample.Ecdf;
        double censored = likelihood.Count - readings.Count;
        Span<double> speeds = stackalloc double[Quantiles];
        for (int i = 0; i < Quantiles; i++)
        {
            int value = readings.IndexOfRank(readings.Count * (i + 0.5) / Quantiles);
            speeds[i] = readings.Values[value];
            below[i] = (censored + readings.Below[value]) / likelihood.Count;
            through[i] = (censored + readings.Below[value + 1]) / likelihood.Count;
        }
        tails = likelihood.TailsAt(speeds);
    }

    public double Of(Family family, double[] parameters)
    {
        tails.Compute(family, parameters);
        double bound = 0, lastCdf = 0, lastShare = 0;
        for (int i = 0; i < Quantiles; i++)
        {
            double cdf = tails.Cdf(i);
            bound = Math.Max(bound, Math.Max(cdf - lastShare, below[i] - lastCdf));
            (lastCdf, lastShare) = (cdf, through[i]);
        }
        return Math.Max(bound, Math.Max(1 - lastShare, 1 - lastCdf));
    }
}
