using GpuFit.Jobs;

namespace GpuFit;

/// <summary>A Monte Carlo study of an estimator: draw many samples from a known distribution, and fit each.</summary>
/// <param name="Truth">The distribution to draw from. Its model is the one fitted.</param>
public sealed record Study(Distribution Truth)
{
    /// <summary>The sample sizes.</summary>
    public IReadOnlyList<int> Sizes { get; init; } = [50, 100, 200, 500];

    /// <summary>Samples of each size.</summary>
    public int Replicates { get; init; } = 1000;

    /// <summary>The step to round each draw to, as an instrument would.</summary>
    public double? Rounding { get; init; }

    /// <summary>
    /// Search for the best optimum as a fit to real readings does. By default each fit starts at the truth, as published studies do.
    /// </summary>
    public bool FullSearch { get; init; }

    /// <summary>Told of what befalls the run itself, such as a card that failed and whose work went on elsewhere.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Runs the study. Of the options, it heeds the method, optimizer, fixed parameters, seed, device and threads.</summary>
    /// <exception cref="ArgumentException">The study or the options cannot work.</exception>
    public IReadOnlyList<StudyRow> Run(
        FitOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (Sizes.Count == 0 || Sizes.Min() < 2 || Replicates < 1 || Rounding is <= 0)
            throw new ArgumentException("A study needs sizes of 2 or more, at least one replicate, and a rounding step above 0.");
        options = Prepare(options ?? new());
        using DevicePool pool = DevicePool.Open(options, Workload.Of(this, options));
        return new StudyJob(this, options, pool, cancellation).Run(progress);
    }

    // A redundant parameter is held at its true value, or the others could not be compared with theirs.
    private FitOptions Prepare(FitOptions options)
    {
        Dictionary<string, double> held = new(options.Fixed);
        if (Truth.Model.Redundant is { } redundant && !held.ContainsKey(redundant.AbsorbedBy))
            held.TryAdd(redundant.Name, Truth[redundant.Name]);
        return (options with { Models = [Truth.Model], Fixed = held }).Checked();
    }
}
