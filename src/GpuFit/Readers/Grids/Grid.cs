namespace GpuFit.Readers;

/// <summary>
/// One wind at points that share their times, from any number of files. Planning it costs the files plus the points, and never
/// their product. A <see cref="GridReader"/> reads it.
/// </summary>
internal sealed class Grid : PointFile
{
    private readonly long rows;

    public Grid(List<GridWind> winds, List<GridWind> ofFirstFile, ReadJob job)
        : base(winds[0], ofFirstFile, job)
    {
        Sources =
        [
            .. winds.SelectMany(wind => wind.Slices()).Select(slice => slice.Field.File).Distinct().Select(file => file.Source)
                .OrderBy(source => source.FullName, StringComparer.Ordinal),
        ];
        Timing = job.TimingOf(GridClock.Find(Source, winds.SelectMany(wind => wind.Main.Axes.Times.Dates ?? [])));
        Segments = [.. winds.Select(wind => GridSegment.Of(wind, Timing)).OfType<GridSegment>().OrderBy(segment => segment.Times?[0])];
        rows = Segments.Sum(segment => (long)segment.Rows);
    }

    public Timing Timing { get; }

    /// <summary>In the order of their first times.</summary>
    public List<GridSegment> Segments { get; }

    public override IReadOnlyList<Source> Sources { get; }

    public override bool IsGrid => true;

    public override IEnumerable<GridCoordinates> Grids => Points.Coordinates(Job.Options.Bbox) is { } coordinates ? [coordinates] : [];

    public override ITrackReader ReaderFor(List<int> tracks) => new GridReader(this, tracks);

    protected override long RowsOf(int[] index) => rows;

    protected override string? WhyNotRead() =>
        rows == 0 ? $"No usable wind: none of its times lies within {Flag.From} and {Flag.To}."
        : rows > Limits.ReadingsInSeries ? $"Its series have more than the limit of {Words.Number(Limits.ReadingsInSeries)} rows."
        : base.WhyNotRead();
}

/// <summary>The steps of a wind that a job reads: from the first that it wants to the last.</summary>
internal sealed class GridSegment(GridWind wind, int first, int steps)
{
    public GridWind Wind => wind;

    public List<GridSlice> Slices { get; } = wind.Slices().ConvertAll(slice => slice with { First = slice.First + first });

    public int Steps => steps;

    /// <summary>Which of the steps are rows, unless all are. The others lie outside the period, or have no time.</summary>
    public int[]? Kept { get; private init; }

    public int Rows => Kept?.Length ?? steps;

    /// <summary>Of the rows, if they are dates.</summary>
    public long[]? Times { get; private init; }

    /// <summary>The steps of the whole wind that have no time.</summary>
    public int Undated { get; private init; }

    /// <summary>Null if the job wants none.</summary>
    public static GridSegment? Of(GridWind wind, Timing timing)
    {
        if (!wind.HasDates)
            return new(wind, 0, wind.Steps);
        var times = wind.Stamps;
        (long from, long to) = (Math.Max(timing.From, Timestamps.First), timing.To);
        int first = times.IndexOfAnyInRange(from, to), undated = times.Count(CfTime.None);
        if (first < 0)
            return null;
        long[] span = times[first..(times.LastIndexOfAnyInRange(from, to) + 1)].ToArray();
        int[]? kept = span.AsSpan().ContainsAnyExceptInRange(from, to)
            ? [.. Enumerable.Range(0, span.Length).Where(step => span[step] >= from && span[step] <= to)]
            : null;
        long[] rows = kept is null ? span : Array.ConvertAll(kept, step => span[step]);
        timing.Move(rows);
        return new(wind, first, span.Length) { Kept = kept, Times = rows, Undated = undated };
    }
}
