using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>Runs the replicates of one series on a device, in batches.</summary>
internal sealed class Refitter(
    ResampledSeries series, BootstrapSettings settings, Device device, WorkerPool workers, CancellationToken cancellation)
{
    private readonly SearchSettings search = settings.Search with { Optimizer = Algorithm.Auto };
    private readonly Lock gate = new();
    private double done;

    public int Replicates => settings.Replicates;

    /// <summary>Hears what share of the work is done. Any thread may call it.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>Otherwise every replicate is assessed once it is fitted, which is taken as half of the work.</summary>
    public bool RanksByLikelihood => series.Method != Method.Msp && settings.RankBy.IsLikelihood();

    /// <summary>A replicate's random numbers follow from the seed and from names alone.</summary>
    public ulong Key(string purpose) => ReplicateSource.KeyOf(search.Seed, $"{series.Name}\n{series.Group}\n{purpose}");

    /// <summary>The rules for replicates of a sample that is fitted by a method.</summary>
    public ReplicateRules Rules(Method method) => new(method, settings.Calms, search);

    /// <summary>Models on another likelihood, each from its estimate on the series itself.</summary>
    public Estimate[] Fit(Likelihood likelihood, Estimate[] fits)
    {
        using var fitter = new Fitter([likelihood], search, device, workers, cancellation);
        return Array.ConvertAll(fits, fit => fitter.FitFrom(fit.Space.Model, fit.Parameters!)[0]);
    }

    public Refits RefitsOf(Estimate fit, Likelihood typical, ReplicateMeasure measure) =>
        new(new(fit.Space.Model, typical, search.Fixed), fit.Parameters!, measure, Replicates);

    /// <summary>Fits every replicate of some runs.</summary>
    public void Run(List<ReplicateRun> runs)
    {
        List<(ReplicateRun Run, int First, int Count)> batches = [];
        foreach (ReplicateRun run in runs)
        {
            for (int first = 0, size = run.BatchSize(device); first < Replicates; first += size)
                batches.Add((run, first, Math.Min(size, Replicates - first)));
        }
        double fits = (RanksByLikelihood ? 1.0 : 2.0) * Replicates * runs.Sum(run => run.Models);
        workers.For(batches.Count, i =>
        {
            (ReplicateRun run, int first, int count) = batches[i];
            run.Fit(device, first, count, workers, cancellation);
            Advance(count * run.Models / fits);
        });
    }

    /// <summary>Calls a function on the first replicate and the count of each of some small batches, on all threads.</summary>
    public void ForEachBatch(int size, Action<int, int> body) => workers.For((Replicates + size - 1) / size, batch =>
    {
        cancellation.ThrowIfCancellationRequested();
        int count = Math.Min(size, Replicates - batch * size);
        body(batch * size, count);
        Advance(0.5 * count / Replicates);
    });

    private void Advance(double share)
    {
        lock (gate)
        {
            done += share;
            OnProgress?.Invoke(done);
        }
    }
}
