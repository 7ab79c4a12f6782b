using GpuFit.Jobs.Batches;
using GpuFit.Readers;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs;

/// <summary>What a job's threads have found so far.</summary>
internal sealed class ResultCollector
{
    private readonly FitOptions options;
    private readonly RunSettings settings;
    private readonly int total;
    private readonly IProgress<FitProgress>? progress;
    private readonly List<StoredStation> stations = [];
    private readonly List<SourceError> errors = [];
    private readonly List<string> warnings = [];
    private readonly HashSet<string> devices = [];
    private readonly Lock gate = new();

    /// <summary>The files are those that will be written, whose parts are best made while each station's records are at hand.</summary>
    public ResultCollector(FitOptions options, int total, IProgress<FitProgress>? progress, Outputs files = 0)
    {
        this.options = options;
        this.total = total;
        this.progress = progress;
        settings = RunSettings.Of(options);
        Store = new(options, settings, files);
    }

    public SeriesStore Store { get; }

    /// <summary>Where finished series are recorded for a later run, if anywhere.</summary>
    public Checkpoint? Checkpoint { get; set; }

    /// <summary>Adds a series, followed by its groups. If it is finished, a resumed run need not fit it again.</summary>
    public void Add(SeriesResult[] results, string device, bool isFinished = false)
    {
        StoredStation station = Store.Add(results);
        if (results[0] is { Best: null, Fits: [FitResult first, ..] } series)
        {
            // Its error is not in the journal, so a resumed run must meet it again.
            Fail(series, $"No model could be fitted. {first.Model}: {first.Notes[0]}");
        }
        else if (isFinished)
        {
            Checkpoint?.Store(station, results[0].Sources.Count, device);
        }
        Keep(station, device);
    }

    /// <summary>Adds a station that is in the store, such as one that an earlier run finished.</summary>
    public void Keep(StoredStation station, string device)
    {
        lock (gate)
        {
            stations.Add(station);
            devices.Add(device);
            progress?.Report(new(stations.Count, total, station.Whole.Name));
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
        stations.Sort((a, b) => string.CompareOrdinal(a.Whole.Name, b.Whole.Name));
        return new()
        {
            Device = devices.Count > 0 ? FitResults.NameDevices(devices) : idleDevice,
            Settings = settings,
            Series = new SeriesList(Store, stations),
            Errors = SourceError.InOrder([.. archive?.Errors ?? [], .. errors]),
            Warnings = [.. Flag.QuestionAll(options), .. warnings],
            SkippedFiles = archive?.Skipped ?? 0,
            EmptyPoints = archive?.EmptyPoints ?? 0,
        };
    }
}
