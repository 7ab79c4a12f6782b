using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Studies;
using GpuFit.Jobs.Pipeline;

namespace GpuFit.Jobs;

/// <summary>A run of a study: its replicates in batches, over every thread and device.</summary>
internal sealed class StudyJob(Study study, FitOptions options, DevicePool pool, CancellationToken cancellation)
{
    private readonly WorkerPool workers = new(Math.Max(options.Threads, pool.Devices.Count));
    private readonly Failover failover = new(pool, options.Device == "auto", warning => study.OnWarning?.Invoke(warning));

    public List<StudyRow> Run(IProgress<FitProgress>? progress)
    {
        foreach (string warning in pool.Warnings)
            study.OnWarning?.Invoke(warning);
        var design = new StudyDesign(study.Truth, study.Replicates, study.Rounding, study.FullSearch, options.Method);
        using var warmUp = new WarmUp(options);
        if (pool.Devices[0].IsHost)
            warmUp.Host(study.Truth.Model);
        var quantiles = new QuantileTable(study.Truth);
        List<StudyRow> rows = [];
        int done = 0;
        foreach (int size in study.Sizes)
        {
            var trials = new StudyTrials(design, quantiles, size, options.ToSearchSettings());
            if (done == 0)
                warmUp.Expect(trials.Run.Kernels().Reverse(), pool.Devices);
            int batch = Math.Min(trials.Run.BatchSize(pool.Devices[0]), (study.Replicates - 1) / pool.Devices.Count + 1);
            workers.For((study.Replicates - 1) / batch + 1, index =>
            {
                int first = index * batch, count = Math.Min(batch, study.Replicates - first);
                Fit(trials.Run, pool.Devices[index % pool.Devices.Count], first, count);
                progress?.Report(new(Interlocked.Add(ref done, count), study.Sizes.Count * study.Replicates, study.Truth.Model.Id));
            });
            rows.AddRange(trials.Summarise());
        }
        return rows;
    }

    private void Fit(ReplicateRun run, Device device, int first, int count)
    {
        device = failover.StandIn(device);
        if (count <= run.BatchSize(device))
        {
            try
            {
                run.Fit(device, first, count, workers, cancellation);
                return;
            }
            catch (DeviceException fault)
            {
                if (!fault.IsOutOfMemory || count == 1)
                {
                    failover.Retire(device, fault);
                    Fit(run, device, first, count);
                    return;
                }
            }
        }

        // Halves fit in less memory.
        workers.For(2, half => Fit(run, device, first + half * (count / 2), half == 0 ? count / 2 : count - count / 2));
    }
}
