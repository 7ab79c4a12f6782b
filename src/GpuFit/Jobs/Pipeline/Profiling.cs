using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Uncertainty;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Adds profile-likelihood intervals to the usable fits of a batch, before they are ranked.</summary>
internal static class Profiling
{
    public static void AddTo(List<SeriesFit> batch, Device device, WorkerPool workers, CancellationToken cancellation)
    {
        // Whichever optimizer found a peak, the default one follows it.
        using var fitter = new Fitter(batch.ConvertAll(one => one.Likelihood), new(), device, workers, cancellation);
        int models = batch.Count == 0 ? 0 : batch[0].Estimates.Count;
        for (int model = 0; model < models; model++)
        {
            List<SeriesFit> wanting = batch.FindAll(one => IsFinal(one, one.Estimates[model]));
            List<Dictionary<string, ProfileInterval?>> intervals = Profiles.Find(wanting.ConvertAll(one => one.Estimates[model]), fitter);
            for (int i = 0; i < wanting.Count; i++)
                wanting[i].Fits[model] = wanting[i].Fits[model] with { ProfileIntervals = intervals[i] };
        }
    }

    // A fit that is too sharp for its bins gets its intervals when it is made again on finer ones.
    private static bool IsFinal(SeriesFit one, Estimate estimate) => estimate.IsUsable && !one.TooSharp.Contains(estimate.Space.Model);
}
