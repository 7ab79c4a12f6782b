using System.Runtime.ExceptionServices;
using GpuFit.Core.Devices;
using GpuFit.Jobs.Batches;
using GpuFit.Jobs.Pipeline;
using GpuFit.Readers;
using GpuFit.Writers.Atlas;

namespace GpuFit.Jobs;

/// <summary>
/// A run over an archive. Each thread reads until it has a batch, fits it, and goes back for more. So memory follows the series in
/// hand, and while one thread waits for a device, the others read files and step their optimizers.
/// </summary>
internal sealed class FitJob(FitOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
{
    /// <summary>The devices to use, in place of those that the options name.</summary>
    public List<Device>? Devices { get; init; }

    private ReadOptions Input => options.Input with { ShearHeight = options.HubHeight };

    public FitResults Fit(IReadOnlyList<string> paths, BatchOptions batch)
    {
        OutputFolder? folder = null;
        try
        {
            // The plans of the series are let go before the files are written, so that the two do not add up in memory.
            FitResults results = FitArchive(paths, batch, ref folder);
            folder?.Publish(results, batch.Write, options.Threads);
            return results;
        }
        finally
        {
            folder?.Dispose();
        }
    }

    /// <summary>Reads and describes every series, and fits none.</summary>
    public FitResults Inspect(IReadOnlyList<string> paths)
    {
        using Archive archive = Open(paths);
        var collector = new ResultCollector(options, Count(archive), progress);
        using var feed = new SeriesFeed(archive, options, collector, cancellation);
        new WorkerPool(options.Threads).For(options.Threads, _ =>
        {
            foreach (Series series in feed.Take())
            {
                collector.Add([series.Unfitted], "none");
                series.Recycle();
            }
        });
        return collector.Collect(archive, "none");
    }

    public SeriesResult Fit(Station station)
    {
        Series series = Preparation.Prepare(station, options);
        if (series.Obstacle is { } obstacle)
            throw new ArgumentException(obstacle);
        using DevicePool pool = OpenDevices(Workload.Small);
        var collector = new ResultCollector(options, 1, progress);
        new Dispatcher(pool, options, new(options.Threads), collector, cancellation).Fit([series], pool.Devices[0]);
        FitResults results = collector.Collect(null, pool.Name);
        List<string> doubts = Flag.QuestionAll(options);
        Warning Coded(string text) => new(doubts.Contains(text) ? WarningCode.OptionDoubtful : WarningCode.Device, text);
        return results.Series is [SeriesResult result, ..]
            ? result.Warned([.. results.Warnings.Select(Coded)])
            : throw new InvalidOperationException(results.Errors[0].Message);
    }

    // The folder, if there is one to write, is the caller's to dispose even after an exception.
    private FitResults FitArchive(IReadOnlyList<string> paths, BatchOptions batch, ref OutputFolder? folder)
    {
        if (batch.Folder is not null)
            OutputFolder.CheckName(batch.Folder);
        DateTime start = DateTime.UtcNow;
        new WarmUp(options).Host(CalmGuess.ExpectsCalms(paths));
        using Archive whole = Open(paths);
        Archive share = batch.Shard is null ? whole : Sharding.Share(whole, batch.Shard, Input);
        List<GridCoordinates> grids = GridsOf(whole);
        RefuseIfNothingIsWritten(batch.Write, whole, grids);
        options = options with { Demand = batch.FindDemand(Count(whole)) };
        using DevicePool pool = OpenDevices(Workload.Of(share, options));
        var collector = new ResultCollector(options, Count(share), progress, batch.Folder is null ? 0 : batch.Write);
        List<InputFile>? inputs = batch.Shard is null ? null : ShardInputs.Survey(whole, options.Threads, cancellation);
        FitResults Collect(Archive read) => collector.Collect(read, pool.Name) with
        {
            Grids = grids,
            Shard = batch.Shard,
            InputDigest = batch.Shard is null || whole.Parts.Count == 0 ? null : Sharding.DigestOf(whole),
            InputFiles = inputs,
            Release = batch.Shard is null ? null : Checkpoint.Release,
        };

        // A mistyped path must not cost the results that are in the folder.
        if (batch.Folder is null || whole.Parts.Count == 0)
        {
            Fit(share, pool, collector);
            return Collect(share);
        }

        OutputFolder.RefuseAsInput(batch.Folder, whole);
        IEnumerable<string> climates = options.HasSectors && batch.Write.HasFlag(Outputs.Tab) ? TabNames(share) : [];
        IEnumerable<string> atlases = batch.Write.HasFlag(Outputs.Nc) ? grids.Select((_, i) => AtlasFile.Name(i)) : [];
        folder = OutputFolder.Open(batch.Folder, batch.Write, climates.Concat(atlases));
        using var checkpoint = new Checkpoint(folder, share, new(start), options, batch, collector.Store, collector.Keep);
        collector.Checkpoint = checkpoint;
        Archive rest = checkpoint.Kept.Count == 0 ? share : share.Only(plan => !checkpoint.Kept.Contains(plan.Name), Input);
        Fit(rest, pool, collector);
        return Collect(rest) with { Resumed = checkpoint.Kept.Count };
    }

    private static int Count(Archive archive)
    {
        int count = 0;
        foreach (ArchivePart part in archive.Parts)
            count += part.Series.Count;
        return count;
    }

    private static List<GridCoordinates> GridsOf(Archive archive) =>
        GridTiles.Join(archive.Series.Select(plan => plan.Files[0]).Distinct().SelectMany(file => file.Grids));

    // An analyst may well have .tab files of their own under the stations' names, and should hear of it before the fitting.
    private static IEnumerable<string> TabNames(Archive archive) =>
        archive.Series.Select(plan => plan.Name).Order(StringComparer.Ordinal).Select(new FileNames().For).Select(name => name + ".tab");

    // Points that are named by their places may prove to lie on a grid.
    private void RefuseIfNothingIsWritten(Outputs files, Archive archive, List<GridCoordinates> grids)
    {
        if (Demand.For(files).Records || archive.Parts.Count == 0 || (files.HasFlag(Outputs.Tab) && options.HasSectors))
            return;
        if (files.HasFlag(Outputs.Nc) && (grids.Count > 0 || archive.Series.Any(plan => plan.Name.Contains('@'))))
            return;
        throw Flag.Write.Refusal(
            $"{Flag.Write} {Keyword.List(files)} would write nothing: nc needs a grid, and tab needs {Flag.By} sector. Add csv or json.");
    }

    private Archive Open(IReadOnlyList<string> paths)
    {
        ReadNeeds needs = ReadNeeds.None;
        for (int i = 0; i < options.Groupings.Count; i++)
            needs |= options.Groupings[i] == Grouping.Sector ? ReadNeeds.Directions : ReadNeeds.Times;
        return Archive.Open(paths, Input, needs, cancellation, options.Threads);
    }

    private DevicePool OpenDevices(Workload work) => Devices is null ? DevicePool.Open(options, work) : new(Devices);

    private void Fit(Archive archive, DevicePool pool, ResultCollector collector)
    {
        foreach (string warning in pool.Warnings)
            collector.Warn(warning);
        List<Device> devices = pool.Devices;
        var workers = new WorkerPool(Math.Max(options.Threads, devices.Count));
        int threadsADevice = (workers.Threads + devices.Count - 1) / devices.Count;

        // Cores end together only if each gets many batches.
        int evenBatch = 1 + archive.Series.Count() / (16 * workers.Threads);

        // What stops one thread, such as a full disk, stops them all.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var feed = new SeriesFeed(archive, options, collector, stop.Token);
        var dispatcher = new Dispatcher(pool, options, workers, collector, stop.Token);
        using var warmUp = new WarmUp(options);
        ExceptionDispatchInfo? cause = null;
        workers.For(workers.Threads, thread =>
        {
            try
            {
                Work(devices[thread % devices.Count]);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref cause, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        });
        cause?.Throw();

        void Work(Device device)
        {
            List<Series> batch = [];
            long bytes = 0;
            foreach (Series series in feed.Take())
            {
                if (series.Obstacle is { } obstacle)
                {
                    collector.Fail(series.Unfitted, obstacle);
                    continue;
                }
                warmUp.Expect(series, devices);
                batch.Add(series);
                bytes += series.Bytes;

                // A bootstrap fills the device by itself, and takes too long to be kept waiting for the journal.
                bool isFull = batch.Count >= BatchSize(device) || bytes >= device.TableRoom / threadsADevice || series.IsResampled;
                if (isFull)
                {
                    FitAndEmpty(batch, device);
                    bytes = 0;
                    device = dispatcher.StandIn(device);
                }
            }
            if (batch.Count > 0)
                FitAndEmpty(batch, device);
        }

        int BatchSize(Device device) => device.IsHost ? Math.Min(device.BatchSize, evenBatch) : device.BatchSize;

        void FitAndEmpty(List<Series> batch, Device device)
        {
            dispatcher.Fit(batch, device);
            batch.ForEach(fitted => fitted.Recycle());
            batch.Clear();
        }
    }
}
