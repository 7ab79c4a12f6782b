namespace GpuFit.Readers;

/// <summary>A table's level of quality control through time. It costs a pass of its own, made only where files disagree.</summary>
internal sealed class QualityLevels
{
    /// <summary>The times at which the level changes, and the level from each on.</summary>
    private readonly List<long> starts = [];
    private readonly List<int?> levels = [];

    public QualityLevels(Source source, TableLayout layout, RowClock clock, CancellationToken cancellation)
    {
        using var rows = TableRows.Open(source, layout);
        while (rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            int? level = Cells.TryWhole(rows.Csv.GetSpan(layout.LevelColumn), out int number) && number >= 0 ? number : null;
            bool changes = levels.Count == 0 || level != levels[^1];
            if (changes && clock.TryRead(rows.Csv, out long time) && (starts.Count == 0 || time > starts[^1]))
            {
                starts.Add(time);
                levels.Add(level);
            }
        }
    }

    public int? At(long time)
    {
        int found = starts.BinarySearch(time);
        int run = found >= 0 ? found : ~found - 1;
        return run < 0 ? null : levels[run];
    }
}
