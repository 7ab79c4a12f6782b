using GpuFit.Jobs.Pipeline;
using GpuFit.Readers;

namespace GpuFit.Jobs;

/// <summary>
/// Hands an archive's series to several threads. Each reads parts of its own while there are any, and then shares in those that
/// others have read, so that a grid in a few large parts keeps every core and device busy to the end.
/// </summary>
internal sealed class SeriesFeed(Archive archive, FitOptions options, ResultCollector collector, CancellationToken cancellation)
    : IDisposable
{
    private readonly List<IEnumerator<Station>> shared = [];
    private int nextPart = -1;

    /// <summary>The series that no other thread has taken.</summary>
    public IEnumerable<Series> Take()
    {
        for (int index; (index = Interlocked.Increment(ref nextPart)) < archive.Parts.Count;)
        {
            ArchivePart part = archive.Parts[index];
            IEnumerator<Station> stations = part.Read(collector.Fail, cancellation).GetEnumerator();
            if (part.Series.Count > 1)
            {
                lock (shared)
                    shared.Add(stations);
            }
            while (Next(stations) is { } series)
                yield return series;
            lock (shared)
                shared.Remove(stations);
        }
        while (AnyShared() is { } stations)
        {
            while (Next(stations) is { } series)
                yield return series;
            lock (shared)
                shared.Remove(stations);
        }
    }

    public void Dispose() => shared.ForEach(stations => stations.Dispose());

    private IEnumerator<Station>? AnyShared()
    {
        lock (shared)
            return shared.Count > 0 ? shared[0] : null;
    }

    // A station's memory is reused for the next one, so its series is made before the lock is let go.
    private Series? Next(IEnumerator<Station> stations)
    {
        lock (stations)
        {
            while (stations.MoveNext())
            {
                Station station = stations.Current;
                try
                {
                    return Preparation.Prepare(station, options);
                }
                catch (Exception exception) when (exception is not OperationCanceledException)
                {
                    collector.Fail(station.Name, station.Sources, UnexpectedError.Describe(exception));
                }
            }
            return null;
        }
    }
}
