namespace GpuFit.Readers;

/// <summary>
/// Gives another vane to each series whose nearest one turned out to be out of order in a table. One more pass counts the readings of
/// all its vanes, and a last one reads the best. A table whose vanes work costs neither.
/// </summary>
internal sealed class VaneRepair(TableLayout layout, ReadJob job, Action<ColumnReader[]> scan)
{
    /// <summary>The table's rows must be the last that the requests' series were given.</summary>
    public void Mend(IReadOnlyList<TrackRequest> requests)
    {
        List<ColumnReader> counters = [];
        foreach (TrackRequest request in requests)
        {
            SpeedColumn speed = SpeedOf(request.Into);
            if (speed.Spares.Count == 0 || HasSoundVane(request.Into))
                continue;
            VaneTally[] vanes = [new(), .. speed.Spares.ConvertAll(_ => new VaneTally())];
            counters.Add(new(layout, speed, BeginAgain(request.Into), job) { Vanes = vanes });
        }
        if (counters.Count == 0)
            return;
        scan([.. counters]);

        List<ColumnReader> readers = [];
        foreach (ColumnReader counter in counters)
        {
            if (VaneTally.Choose(counter.Vanes!) is > 0 and int vane)
                readers.Add(ChangeVane(counter.Into, SpeedOf(counter.Into).Spares[vane - 1]));
        }
        if (readers.Count > 0)
            scan([.. readers]);
    }

    private static bool HasSoundVane(Readings readings)
    {
        var tally = new VaneTally();
        for (int row = readings.Current.Start; row < readings.Length; row++)
            tally.Add(readings.Speeds[row], readings.Directions[row]);
        return tally.IsSound;
    }

    private static Readings BeginAgain(Readings readings)
    {
        Piece piece = readings.Current;
        readings.Undo(piece.File);
        readings.Begin(piece.File, piece.Track);
        return readings;
    }

    private SpeedColumn SpeedOf(Readings readings) => layout.Speeds[readings.Current.Track % layout.Speeds.Count];

    private ColumnReader ChangeVane(Readings readings, SpeedColumn spare)
    {
        Piece piece = BeginAgain(readings).Current;
        piece.Spare = new(layout.Names[spare.Direction], spare.Vane);
        piece.Warnings.Add(SensorCoverage.Replaced(layout.Names[SpeedOf(readings).Direction], piece.Spare.Name));
        return new(layout, spare, readings, job);
    }
}
