namespace GpuFit.Readers;

/// <summary>Chooses the columns that name each row's station.</summary>
internal static class StationChoice
{
    /// <summary>One column, or two that name it together, or none.</summary>
    public static int[] Of(TableHead head, TableFormat format, TimeLayout? time, ReadOptions options)
    {
        if (format.StationColumns is { } keys && head.Has(keys))
            return Array.ConvertAll(keys, key => head.Find(key));
        int column = head.Find(Vocabulary.Stations);
        if (column < 0 && head.Find("id", "name", "code") is >= 0 and int vague && head.Repeats(vague))
            column = vague;
        if (column >= 0)
            return options.Columns.Contains(head.Labels[column].Text) ? [] : [column];
        (int latitude, int longitude) = (head.Find("latitude", "lat"), head.Find("longitude", "lon"));
        // A grid that was saved as a table. The ever new positions of a ship are no stations.
        bool grid = latitude >= 0 && longitude >= 0 && time is not null
            && ((head.Repeats(latitude) && head.Repeats(longitude)) || (time is { Stamp: >= 0, Clock: < 0 } && head.Repeats(time.Stamp)));
        return grid ? [latitude, longitude] : [];
    }
}
