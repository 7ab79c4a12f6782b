using GpuFit.Jobs.Batches;
using GpuFit.Readers;
using GpuFit.Writers;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs;

/// <summary>What a job's threads have found so far.</summary>
internal sealed class ResultCollector(FitOptions options, int total, IProgress<FitProgress>? progress)
{
    private readonly SeriesStore store = new(options.Models);
    private readonly List<StoredSeries[]> stations = [];
    private readonly List<SourceError> errors = [];
    private readonly List<string> warnings = [];
    private readonly HashSet<string> devices = [];
    private readonly Lock gate = new();

    /// <summary>Where finished series are recorded for a later run, if anywhere.</summary>
    public Checkpoint? Checkpoint { get; set; }

    /// <summary>Adds a series that an earlier run finished.</summary>
    public void Keep(JournalEntry entry) => Add(Array.ConvertAll(entry.Results, store.WithModels), entry.Device);

    /// <summary>Adds a series, followed by its groups. If it is finished, a resumed run need not fit it again.</summary>
    public void Add(SeriesResult[] results, string device, bool isFinished = false)
    {
        StoredSeries[] stored = Array.ConvertAll(results, store.Add);
        if (isFinished)
            Checkpoint?.Store(stored, results[0].Sources.Count, device);
        if (results[0] is { Best: null, Fits: [FitResult first, ..] } series)
            Fail(series, $"No model could be fitted. {first.Model}: {first.Notes[0]}");
        lock (gate)
        {
            stations.Add(stored);
            devices.Add(device);
            progress?.Report(new(stations.Count, total, results[0].Name));
        }
    }

    /// <summary>Tells of the share of a series' bootstrap that is done.</summary>
    public void Advance(string series, double share) => (progress as IFineProgress)?.ReportPart(series, share, total);

    public void Fail(SeriesResult series, string message) => Fail(series.Name, series.Sources, message);

    public void Fail(string series, IReadOnlyList<string> sources, string message) =>
        Fail(sources is [string only] ? new SourceError(only, $"{series}: {message}") : new(series, message));

    public void Fail(SourceError error)
    {
        lock (gate)
            errors.Add(error);
    }

    public void Warn(string warning)
    {
        lock (gate)
        {
            if (!warnings.Contains(warning))
                warnings.Add(warning);
        }
    }

    /// <summary>Everything, in an order that does not depend on the threads.</summary>
    /// <param name="archive">What was read, if it was files.</param>
    /// <param name="idleDevice">The device to name if none fitted anything.</param>
    public FitResults Collect(Archive? archive, string idleDevice)
    {
        stations.Sort((a, b) => string.CompareOrdinal(a[0].Name, b[0].Name));
        List<StoredSeries> series = [];
        foreach (StoredSeries[] results in stations)
            series.AddRange(results);
        return new()
        {
            Device = devices.Count > 0 ? FitResults.NameDevices(devices) : idleDevice,
            Settings = RunSettings.Of(options),
            Series = new SeriesList(store, series),
            Errors = SourceError.InOrder([.. archive?.Errors ?? [], .. errors]),
            Warnings = [.. Flag.QuestionAll(options), .. warnings],
            SkippedFiles = archive?.Skipped ?? 0,
            EmptyPoints = archive?.EmptyPoints ?? 0,
        };
    }
}
