namespace GpuFit.Readers;

/// <summary>Times that many series share, as the points of a grid do, with what need be found out about them only once.</summary>
internal sealed class Timeline
{
    public Timeline(long[] times)
    {
        Times = times;
        Sampling = TimeOrder.Rises(times) ? new(times, times[0], times[^1]) : null;
        Coverage = Sampling?.Describe(Warnings);
    }

    public long[] Times { get; }

    /// <summary>Of a series that has a reading at every one of the times. Null unless they rise.</summary>
    public Sampling? Sampling { get; }

    public Coverage? Coverage { get; }

    public List<Warning> Warnings { get; } = [];
}
