using System.Collections;

namespace GpuFit.Writers.Storage;

/// <summary>What <see cref="FitResults.Series"/> is: a list that fetches each series from its store when it is asked for.</summary>
internal sealed class SeriesList(SeriesStore store, List<StoredStation> stations) : IReadOnlyList<SeriesResult>
{
    public SeriesStore Store => store;

    public List<StoredStation> Stations => stations;

    public IEnumerable<StoredSeries> Wholes => stations.Select(station => station.Whole);

    public int Count => Starts[^1];

    /// <summary>The index of each station's whole series, and then the count.</summary>
    public int[] Starts => field ??= FindStarts();

    public SeriesResult this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            int found = Array.BinarySearch(Starts, index);
            int station = found >= 0 ? found : ~found - 1;
            return stations[station].ReadSeries(index - Starts[station]);
        }
    }

    /// <summary>The series of any results, even where a caller has put in a list of their own.</summary>
    public static SeriesList Of(FitResults results)
    {
        if (results.Series is SeriesList list)
            return list;
        var store = new SeriesStore();
        var gatherer = new StationGatherer(store.Hold);
        foreach (SeriesResult series in results.Series)
            gatherer.Add(series);
        return new(store, gatherer.Finish());
    }

    public IEnumerator<SeriesResult> GetEnumerator() => stations.SelectMany(station => station.ReadAll()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int[] FindStarts()
    {
        int[] starts = new int[stations.Count + 1];
        for (int i = 0; i < stations.Count; i++)
            starts[i + 1] = starts[i] + stations[i].Groups.Length;
        return starts;
    }
}
