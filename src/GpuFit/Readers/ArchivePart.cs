using System.Collections.Concurrent;

namespace GpuFit.Readers;

/// <summary>
/// Series that are read together: usually one station, or else as many as should share a pass over a long table or a grid.
/// </summary>
internal sealed class ArchivePart
{
    private const long FewestRows = 250_000;
    private const long MostRows = 3_000_000;

    /// <summary>A part of a grid costs no pass of its own, so it may as well stay in the cache.</summary>
    private const long MostGridRows = 1_000_000;
    private const int MostSeries = 20_000;
    private const int MostPasses = 32;

    private readonly List<SeriesPlan> series;
    private readonly Shared shared;
    private int emptyPoints;

    private ArchivePart(List<SeriesPlan> leaders, Shared shared)
    {
        (series, this.shared) = (WithMasts(leaders), shared);
        Series = series.FindAll(plan => !shared.Unwanted.Contains(plan));
    }

    /// <summary>The files on disk that it is read from. Standard input is not among them.</summary>
    public IReadOnlyList<string> Files =>
        field ??= [.. series.SelectMany(plan => plan.Files).Distinct().SelectMany(file => file.Sources)
            .Select(source => source.DiskPath).OfType<string>().Distinct()];

    /// <summary>Those that it gives. It also reads the other heights of their masts.</summary>
    public IReadOnlyList<SeriesPlan> Series { get; }

    public int EmptyPoints => emptyPoints;

    public static List<ArchivePart> Divide(List<SeriesPlan> wanted, ReadOptions options)
    {
        bool hasMasts = wanted.Exists(plan => plan.Mast is not null);
        List<SeriesPlan> all = hasMasts ? [.. wanted.Select(plan => plan.Leader).Distinct()] : wanted, read = WithMasts(all);
        var shared = new Shared(options, Readers(read), [], read.Count > wanted.Count ? [.. read.Except(wanted)] : []);
        var ofGrid = all.Where(plan => plan.Files[0].IsGrid).ToLookup(plan => plan.Files[0]);
        List<List<SeriesPlan>> parts = [];
        var others = all.FindAll(plan => !plan.Files[0].IsGrid);
        for (int start = 0, end; start < others.Count; start = end)
        {
            end = start + 1;
            if (!others[start].Alone)
            {
                var files = others[start].Files.ToHashSet();
                for (; end < others.Count && !others[end].Alone && files.Overlaps(others[end].Files); end++)
                    files.UnionWith(others[end].Files);
            }
            // Each part of a table costs a pass over all of it.
            long rows = others[start..end].Sum(RowsOfMast);
            parts.AddRange(Split(others[start..end], Math.Max(Math.Clamp(rows / 4, FewestRows, MostRows), rows / MostPasses)));
        }
        foreach (var points in ofGrid)
        {
            long budget = Math.Clamp(points.Sum(RowsOfMast) / 4, FewestRows, MostGridRows);
            foreach (var tile in points.GroupBy(plan => shared.Readers[points.Key].GroupOf(plan.Tracks[0])).OrderBy(tile => tile.Key))
                parts.AddRange(Split([.. tile], budget));
        }
        return parts.ConvertAll(some => new ArchivePart(some, shared));
    }

    /// <summary>
    /// Its series, which are read when the first is borrowed. Nothing throws but cancellation: a failure is an error for the file or
    /// series that it lies in.
    /// </summary>
    public StationLender Open(Action<SourceError> onError, CancellationToken cancellation)
    {
        List<Readings> readings = [];
        return new(ReadStations(readings, onError, cancellation), () => Recycle(readings));
    }

    /// <summary>Fills the list with the memory that the stations lie in.</summary>
    private IEnumerator<Station> ReadStations(List<Readings> readings, Action<SourceError> onError, CancellationToken cancellation)
    {
        emptyPoints = 0;
        readings.AddRange(ReadRows(onError, cancellation));
        for (int i = 0; i < readings.Count;)
        {
            List<Station> mast = [], wanted = [];
            for (int end = i + series[i].Company.Length; i < end; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                // The memory of a series that failed is let go, since it may be what ran out.
                if (!TryFinish(series[i], readings[i], onError, out var station))
                    readings[i] = new();
                if (station is null)
                    continue;
                mast.Add(station);
                if (!shared.Unwanted.Contains(series[i]))
                    wanted.Add(station);
            }
            var measured = mast.Count > 1 ? MastShear.Measure(mast, shared.Options.ShearHeight) : null;
            foreach (var station in wanted)
                yield return measured is var (shear, count) ? station with { Shear = shear, ShearReadings = count } : station;
        }
    }

    private void Recycle(List<Readings> readings)
    {
        readings.FindAll(used => used.Speeds.Length <= MostRows).ForEach(shared.Spare.Push);
        readings.Clear();
    }

    private static List<SeriesPlan> WithMasts(List<SeriesPlan> leaders) =>
        leaders.Exists(plan => plan.Mast is not null) ? [.. leaders.SelectMany(plan => plan.Company)] : leaders;

    private static long RowsOfMast(SeriesPlan leader) => leader.Rows * leader.Company.Length;

    private static Dictionary<WindFile, ITrackReader> Readers(List<SeriesPlan> all)
    {
        var tracks = new Dictionary<WindFile, List<int>>();
        foreach (var plan in all)
        {
            for (int i = 0; i < plan.Files.Length; i++)
            {
                if (!tracks.TryGetValue(plan.Files[i], out var ofFile))
                    tracks[plan.Files[i]] = ofFile = [];
                ofFile.Add(plan.Tracks[i]);
            }
        }
        var readers = new Dictionary<WindFile, ITrackReader>();
        foreach (var file in tracks.Keys)
            readers[file] = file.ReaderFor(tracks[file]);
        return readers;
    }

    /// <summary>Series that share files are cut into parts of so many rows, to bound memory and give each core a share.</summary>
    private static IEnumerable<List<SeriesPlan>> Split(List<SeriesPlan> sharing, long budget)
    {
        for (int start = 0, end = 0; start < sharing.Count; start = end)
        {
            for (long rows = 0; end < sharing.Count && rows < budget && end - start < MostSeries; end++)
                rows += RowsOfMast(sharing[end]);
            yield return sharing[start..end];
        }
    }

    private void ReadFile(WindFile file, List<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        requests.ForEach(request => request.Into.Begin(file, request.Track));
        try
        {
            shared.Readers[file].Read(requests, onError, cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            requests.ForEach(request => request.Into.Undo(file));
            if (exception is OutOfMemoryException)
                requests.ForEach(request => request.Into.Trim());
            onError(InputException.Describe(file.Source.Name, exception));
        }
    }

    /// <summary>The rows of each series, or of none.</summary>
    private List<Readings> ReadRows(Action<SourceError> onError, CancellationToken cancellation)
    {
        try
        {
            var readings = series.ConvertAll(Rent);
            var requests = new Dictionary<WindFile, List<TrackRequest>>();
            for (int i = 0; i < series.Count; i++)
            {
                for (int j = 0; j < series[i].Files.Length; j++)
                {
                    if (!requests.TryGetValue(series[i].Files[j], out var ofFile))
                        requests[series[i].Files[j]] = ofFile = [];
                    ofFile.Add(new(series[i].Tracks[j], readings[i]));
                }
            }
            foreach (var file in requests.Keys.OrderBy(file => file.Source.FullName, StringComparer.Ordinal))
                ReadFile(file, requests[file], onError, cancellation);
            return readings;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            string cause = UnexpectedError.Describe(exception);
            series.ForEach(plan => onError(new(plan.Name, cause)));
            return [];
        }
    }

    private Readings Rent(SeriesPlan plan)
    {
        var readings = shared.Spare.TryPop(out var used) ? used : new();
        readings.Reset(plan.Rows);
        return readings;
    }

    private bool TryFinish(SeriesPlan plan, Readings readings, Action<SourceError> onError, out Station? station)
    {
        try
        {
            station = Finish(plan, readings, onError);
            return true;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            onError(new(plan.Name, UnexpectedError.Describe(exception)));
            station = null;
            return false;
        }
    }

    private Station? Finish(SeriesPlan plan, Readings readings, Action<SourceError> onError)
    {
        readings.DropPiecesOfText(onError);
        if (readings.Pieces.Count == 0)
            return null;
        var builder = new StationBuilder(plan.Name, readings, shared.Options);
        var station = builder.Build();
        if (plan.Mast is not null || Array.Exists(plan.Files, file => file.StatesSeveralHeights))
            station = station with { IsAmongHeights = true };
        if (!station.Speeds.IsEmpty)
            return station;
        if (plan.Files[0].IsGrid && station.Missing > 0 && station.Rejected == 0)
            emptyPoints++;
        else if (!readings.Pieces.TrueForAll(piece => piece.MayBeEmpty))
            onError(new(plan.Name, builder.WhyEmpty(station)));
        return null;
    }

    /// <summary>What the parts of an archive have in common. The room of a huge series is not kept among the spare readings.</summary>
    private sealed record Shared(
        ReadOptions Options, Dictionary<WindFile, ITrackReader> Readers, ConcurrentStack<Readings> Spare, HashSet<SeriesPlan> Unwanted);
}
