namespace GpuFit.Readers;

/// <summary>What the series of a grid have in common, worked out once: their files, and their times.</summary>
internal sealed class GridRecord
{
    /// <param name="grid">The grid.</param>
    /// <param name="failed">The files to leave out.</param>
    public GridRecord(Grid grid, HashSet<GridFile> failed)
    {
        Sources = [.. grid.Sources.Select(source => source.Name).Except(failed.Select(file => file.Source.Name))];
        List<List<GridSegment>> runs = [];
        foreach (var segment in grid.Segments.Where(segment => !segment.Slices.Exists(slice => failed.Contains(slice.Field.File))))
        {
            if (runs.Count == 0 || !Follows(segment.Times, runs[^1][^1].Times))
                runs.Add([]);
            runs[^1].Add(segment);
        }
        Stretches = runs.ConvertAll(segments => new Stretch(segments));
    }

    public IReadOnlyList<string> Sources { get; }

    public List<Stretch> Stretches { get; }

    private static bool Follows(long[]? later, long[]? earlier) => later is not null && earlier is not null && later.Min() > earlier.Max();

    /// <summary>Segments that follow each other in time, and so are as good as one file.</summary>
    internal sealed class Stretch(List<GridSegment> segments)
    {
        public List<GridSegment> Segments => segments;

        private long[] Starts => field ??= [.. segments.Select(segment => segment.Times!.Min())];

        public List<GridWind> Winds { get; } = segments.ConvertAll(segment => segment.Wind);

        public Timeline? Timeline { get; } = segments[0].Times is null ? null : new([.. segments.SelectMany(segment => segment.Times!)]);

        public int Undated { get; } = segments.Sum(segment => segment.Undated);

        /// <summary>The field that gave the reading at one of its times.</summary>
        public GridField FieldAt(long time)
        {
            int found = Array.BinarySearch(Starts, time);
            return segments[found >= 0 ? found : ~found - 1].Wind.Main;
        }
    }
}
