using System.Diagnostics;
using GpuFit.Core.Devices;
using GpuFit.Core.Models;
using GpuFit.Jobs.Pipeline;
using GpuFit.Readers;

namespace GpuFit.Jobs;

/// <summary>A kind of job that a device can be timed on.</summary>
internal enum TrialJob
{
    Stations,
    AllModels,
    Bootstrap,
    Study,
    Grid,
}

/// <summary>A fixed job on synthetic wind, to time on one device after another. It is all of the job but its reading and writing.</summary>
internal sealed class DeviceTrial
{
    private const int StationHours = 80_000, GridHours = 87_600, DistinctSeries = 16;

    private static readonly Distribution Wind = Model.Get("weibull-mix").With(0.25, 1.2, 1.55, 2.6, 4.1);

    private readonly TrialJob job;
    private readonly int count;
    private readonly double[][] speeds;

    /// <param name="job">Which job.</param>
    /// <param name="scale">How many times its least size.</param>
    public DeviceTrial(TrialJob job, int scale)
    {
        this.job = job;
        count = scale * job switch { TrialJob.Stations => 32, TrialJob.AllModels => 2, TrialJob.Study => 1000, TrialJob.Grid => 8, _ => 1 };
        speeds = new double[job == TrialJob.Study ? 0 : Math.Min(count, DistinctSeries)][];
        for (int i = 0; i < speeds.Length; i++)
        {
            speeds[i] = new double[job == TrialJob.Grid ? GridHours : StationHours];
            Draws.Fill(speeds[i], Wind, Draws.Source(1, StationHours, i), job == TrialJob.Grid ? null : 0.1);
        }
    }

    public string Name => job switch
    {
        TrialJob.Stations => $"{count:N0} stations",
        TrialJob.AllModels => $"{count:N0} stations, all models",
        TrialJob.Bootstrap => $"{Words.Count(count, "station")}, 1,000 replicates",
        TrialJob.Study => $"nww study of {count:N0} replicates",
        _ => $"{count:N0} grid points",
    };

    /// <summary>Compiles the job's kernels by running the least of it, and returns the time that took.</summary>
    public double WarmUp(Device device, int threads, CancellationToken cancellation) => Run(device, 1, threads, cancellation).Seconds;

    /// <summary>The time, and figures that every device should agree on: log-likelihoods, ends of intervals, or mean errors.</summary>
    public (double Seconds, double[] Figures) Run(Device device, int threads, CancellationToken cancellation) =>
        Run(device, count, threads, cancellation);

    private (double Seconds, double[] Figures) Run(Device device, int size, int threads, CancellationToken cancellation)
    {
        var options = new FitOptions
        {
            Models = job == TrialJob.AllModels ? Model.All : Model.Default,
            Bootstrap = job == TrialJob.Bootstrap ? 1000 : 0,
            Device = "simd",
            Threads = threads,
        };
        long start = Stopwatch.GetTimestamp();
        double[] figures = job == TrialJob.Study ? RunStudy(device, size, options, cancellation) : Fit(device, size, options, cancellation);
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, figures);
    }

    // The second setting of the paper's study.
    private static double[] RunStudy(Device device, int replicates, FitOptions options, CancellationToken cancellation)
    {
        var study = new Study(Model.Get("nww").With(3, 1.5, 2.8, 2.5)) { Replicates = replicates };
        using var pool = new DevicePool([device]);
        return [.. new StudyJob(study, options, pool, cancellation).Run(progress: null).Select(row => row.Mae ?? double.NaN)];
    }

    private double[] Fit(Device device, int series, FitOptions options, CancellationToken cancellation)
    {
        int size = job == TrialJob.Bootstrap ? 1 : Math.Min(device.BatchSize, (series - 1) / options.Threads + 1);
        int[][] batches = [.. Enumerable.Range(0, series).Chunk(size)];
        double[][] figures = new double[batches.Length][];
        var workers = new WorkerPool(options.Threads);
        using var warmUp = new WarmUp(options);
        workers.For(batches.Length, i =>
        {
            List<Series> batch =
                [.. batches[i].Select(
                    number => Preparation.Prepare(new Station { Name = $"{number}", Speeds = speeds[number % speeds.Length] }, options))];
            warmUp.Expect(batch[0], [device]);
            IEnumerable<FitResult> fits = new BatchFit(options, device, workers, cancellation).Run(batch)
                .SelectMany(results => results[0].Fits.OrderBy(fit => fit.Model, StringComparer.Ordinal));
            figures[i] = [.. fits.Select(fit => fit.Bootstrap?.Energy.MeanSpeed?.High ?? fit.Loglik ?? double.NaN)];
            batch.ForEach(fitted => fitted.Recycle());
        });
        return [.. figures.SelectMany(batch => batch)];
    }
}
