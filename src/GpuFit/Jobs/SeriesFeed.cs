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
    /// <summary>The parts of several series that have not run out.</summary>
    private readonly List<StationLender> shared = [];
    private int nextPart = -1;

    /// <summary>The series that no other thread has taken.</summary>
    public IEnumerable<Series> Take()
    {
        while ((OpenNextPart() ?? FindSharedPart()) is { } part)
        {
            while (PrepareNext(part) is { } series)
                yield return series;
            lock (shared)
                shared.Remove(part);
        }
    }

    public void Dispose() => shared.ForEach(part => part.Dispose());

    private StationLender? OpenNextPart()
    {
        int index = Interlocked.Increment(ref nextPart);
        if (index >= archive.Parts.Count)
            return null;
        StationLender part = archive.Parts[index].Open(collector.Fail, cancellation);
        if (archive.Parts[index].Series.Count > 1)
        {
            lock (shared)
                shared.Add(part);
        }
        return part;
    }

    private StationLender? FindSharedPart()
    {
        lock (shared)
            return shared.Count > 0 ? shared[0] : null;
    }

    /// <summary>Null once the part has run out. Threads take turns only to borrow a station, and prepare theirs at the same time.</summary>
    private Series? PrepareNext(StationLender part)
    {
        while (part.Borrow() is { } station)
        {
            try
            {
                return Preparation.Prepare(station, options);
            }
            catch (Exception exception) when (exception is not OperationCanceledException)
            {
                collector.Fail(station.Name, station.Sources, UnexpectedError.Describe(exception));
            }
            finally
            {
                // A series keeps nothing of its station's memory.
                part.GiveBack();
            }
        }
        return null;
    }
}
