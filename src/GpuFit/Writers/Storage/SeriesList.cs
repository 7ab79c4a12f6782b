using System.Collections;
using GpuFit.Writers.Figures;

namespace GpuFit.Writers.Storage;

/// <summary>What <see cref="FitResults.Series"/> is: a list that fetches each series from its store when it is asked for.</summary>
internal sealed class SeriesList(SeriesStore store, List<StoredSeries> stored) : IReadOnlyList<SeriesResult>
{
    public IReadOnlyList<StoredSeries> Stored => stored;

    public List<StoredStation> Stations => field ??= GroupStations();

    public Figure<SeriesResult>[] Figures => store.Figures;

    public int Count => stored.Count;

    public SeriesResult this[int index] => stored[index].Read();

    /// <summary>The series of any results, even where a caller has put in a list of their own.</summary>
    public static SeriesList Of(FitResults results)
    {
        if (results.Series is SeriesList list)
            return list;
        var store = new SeriesStore();
        return new(store, [.. results.Series.Select(store.Hold)]);
    }

    public IEnumerator<SeriesResult> GetEnumerator()
    {
        foreach (StoredSeries series in stored)
            yield return series.Read();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private List<StoredStation> GroupStations()
    {
        List<StoredStation> stations = [];
        foreach (StoredSeries series in stored)
        {
            if (series.Group == SeriesResult.Whole || stations.Count == 0)
                stations.Add(new(series, []));
            else
                stations[^1].Groups.Add(series);
        }
        return stations;
    }
}
