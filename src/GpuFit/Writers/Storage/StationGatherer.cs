namespace GpuFit.Writers.Storage;

/// <summary>Makes stations of series that come one by one, each whole before its groups.</summary>
internal sealed class StationGatherer(Func<SeriesResult[], StoredStation> store)
{
    private readonly List<StoredStation> stations = [];
    private readonly List<SeriesResult> pending = [];

    public void Add(SeriesResult series)
    {
        if (series.Group == SeriesResult.Whole)
            Finish();
        pending.Add(series);
    }

    public List<StoredStation> Finish()
    {
        if (pending.Count > 0)
            stations.Add(store([.. pending]));
        pending.Clear();
        return stations;
    }
}
