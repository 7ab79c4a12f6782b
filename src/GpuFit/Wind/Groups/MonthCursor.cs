namespace GpuFit.Wind.Groups;

/// <summary>The calendar month of one time after another. Neighbours mostly share theirs, which spares the calendar's arithmetic.</summary>
internal struct MonthCursor
{
    private long start, end;

    public int Year { get; private set; }

    public int Month { get; private set; }

    public readonly int Season => Seasons.OfMonth(Month);

    public void MoveTo(long seconds)
    {
        if (seconds < start || seconds >= end)
            Enter(Timestamps.ToDateTime(seconds));
    }

    private void Enter(DateTime time)
    {
        (Year, Month, int day) = time;
        start = Timestamps.FromDateTime(time.Date) - (day - 1L) * Timestamps.Day;
        end = start + (long)DateTime.DaysInMonth(Year, Month) * Timestamps.Day;
    }
}
