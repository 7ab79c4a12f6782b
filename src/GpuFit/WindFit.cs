using GpuFit.Jobs;
using GpuFit.Jobs.Batches;
using GpuFit.Readers;

namespace GpuFit;

/// <summary>Fits wind-speed distributions: what <c>gpufit fit</c>, <c>merge</c> and <c>inspect</c> do.</summary>
public static class WindFit
{
    /// <summary>
    /// Fits and ranks the models on every series in files, folders and globs. Bad input is listed, and stops nothing else.
    /// </summary>
    /// <exception cref="ArgumentException">The options cannot work together, or name a device that is not there.</exception>
    public static FitResults Run(
        IReadOnlyList<string> paths, FitOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default) =>
        RunBatch(paths, new(), options, progress, cancellation);

    /// <summary>
    /// Fits files as <c>Run</c> does, into a folder that a later run can resume from, or only one shard of them, or both.
    /// </summary>
    /// <exception cref="ArgumentException">The options cannot work, or are not those of the run to resume.</exception>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    /// <exception cref="InvalidOperationException">Every device that was asked for by name has failed.</exception>
    public static FitResults RunBatch(
        IReadOnlyList<string> paths,
        BatchOptions batch,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Job(options, progress, cancellation).Fit(paths, batch.Checked());

    /// <summary>Joins all the shards of a job into the results of one run. <see cref="FitResults.Save(string)"/> stores them.</summary>
    /// <param name="shards">The folder of each shard, or its results.json.</param>
    /// <param name="cancellation">Stops the merge.</param>
    /// <exception cref="InvalidDataException">Shards are missing, unfinished, repeated or of another job. The message names
    /// each.</exception>
    public static FitResults Merge(IReadOnlyList<string> shards, CancellationToken cancellation = default) =>
        Merger.Join(shards, cancellation);

    /// <summary>Fits and ranks the models on one series of speeds in m/s. NaN is a missing reading.</summary>
    /// <remarks>With <see cref="ReadOptions.NotWind"/>, they are any numbers above 0.</remarks>
    /// <exception cref="ArgumentException">A speed is negative or infinite, the speeds do not vary, or the options cannot work.</exception>
    public static SeriesResult Run(
        ReadOnlySpan<double> speeds, FitOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        bool isWind = options?.IsWind ?? true;
        List<double> present = new(speeds.Length);
        for (int i = 0; i < speeds.Length; i++)
        {
            if (!isWind && speeds[i] is < Limits.LeastValue or > Limits.GreatestValue)
                throw new ArgumentException($"Value {i} is {speeds[i]}, but each must be from {Limits.ValueRange}, or NaN if missing.");
            if (speeds[i] is < 0 or double.PositiveInfinity)
                throw new ArgumentException(
                    $"speeds[{i}] is {speeds[i]}, which is no wind speed. Use NaN for a missing reading.", nameof(speeds));
            if (!double.IsNaN(speeds[i]))
                present.Add(speeds[i]);
        }
        if (present.Count == 0)
            throw new ArgumentException("There are no readings.", nameof(speeds));
        var station = new Station { Name = "speeds", Speeds = present.ToArray(), Missing = speeds.Length - present.Count };
        if (!isWind)
            station = station with { Name = "values", Origin = new("array", "value", Unit.None.Description) };
        return Job(options, progress, cancellation).Fit(station);
    }

    /// <summary>Reads and describes every series, with its warnings, and fits nothing.</summary>
    public static FitResults Inspect(
        IReadOnlyList<string> paths, FitOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Job(options, progress, cancellation).Inspect(paths);

    private static FitJob Job(FitOptions? options, IProgress<FitProgress>? progress, CancellationToken cancellation) =>
        new((options ?? new()).Checked(), progress, cancellation);
}
