using System.Collections.Concurrent;

namespace GpuFit.Readers;

/// <summary>What every reader is told when it opens a file.</summary>
internal sealed record ReadJob(ReadOptions Options, ReadNeeds Needs, TemporaryStore Store, CancellationToken Cancellation)
{
    private ConcurrentDictionary<GridPoints, GridPoints>? grids;

    public BlockBuffers Buffers { get; } = new();

    public bool NeedsTimes => Needs.HasFlag(ReadNeeds.Times);

    public bool NeedsDirections => Needs.HasFlag(ReadNeeds.Directions);

    public bool NeedsAir => Options.AutoAirDensity;

    public double SpeedLimit => Limits.SpeedUnder(Options);

    private Zone? Zone { get; } = Options.TimeZone is { } name ? Zone.Find(name) : null;

    /// <summary>The period is asked for on the clock that the series ends up on, and rows are chosen on the file's.</summary>
    public Timing TimingOf(FileClock clock)
    {
        var timing = new Timing(clock, clock.CanMove ? Zone : null, long.MinValue, long.MaxValue);
        if (Options.From is { } first)
        {
            long from = Timestamps.FromDateTime(first);
            timing = timing with { From = (timing.Zone?.FirstAt(from) ?? from) - timing.Shift };
        }
        if (Options.To is { } last)
        {
            long to = Timestamps.FromDateTime(last);
            timing = timing with { To = (timing.Zone?.LastAt(to) ?? to) - timing.Shift };
        }
        return timing;
    }

    /// <summary>One instance for all the files with these points, so that their coordinates are held once.</summary>
    public GridPoints Share(GridPoints points) => LazyInitializer.EnsureInitialized(ref grids).GetOrAdd(points, points);

    /// <summary>The numbers among the user's marks for a missing reading.</summary>
    public double[] MissingCodes()
    {
        double[] codes = new double[Options.MissingValues.Count];
        int count = 0;
        foreach (string value in Options.MissingValues)
            count += Cells.TryNumber(System.Text.Encoding.UTF8.GetBytes(value), out codes[count]) ? 1 : 0;
        return codes.AsSpan(0, count).ToArray();
    }
}
