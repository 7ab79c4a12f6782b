using GpuFit.Readers;

namespace GpuFit.Wind.Groups;

/// <summary>Turns a station's standard time into the time that its zone's clocks show.</summary>
internal static class WallClock
{
    public static ReadOnlySpan<long> ShowTimes(Station station)
    {
        if (station.Zone is not { } zone)
            return station.Times.Span;
        long[] wall = new long[station.Times.Length];
        zone.ToWall(station.Times.Span, wall);
        return wall;
    }

    /// <summary>Daylight saving may take either end into another month, and the list of months follows it.</summary>
    public static Coverage? ShowCoverage(Station station)
    {
        if (station is not { Zone: { } zone, Coverage: { } coverage })
            return station.Coverage;
        DateTime start = Timestamps.ToDateTime(zone.ToWall(Timestamps.FromDateTime(coverage.Start)));
        DateTime end = Timestamps.ToDateTime(zone.ToWall(Timestamps.FromDateTime(coverage.End)));
        int skipped = MonthsBetween(coverage.Start, start);
        double[] months = new double[MonthsBetween(start, end) + 1];
        for (int month = 0; month < months.Length; month++)
            months[month] = coverage.Months[Math.Clamp(month + skipped, 0, coverage.Months.Count - 1)];
        return coverage with { Start = start, End = end, Months = months };
    }

    private static int MonthsBetween(DateTime first, DateTime last) => 12 * (last.Year - first.Year) + last.Month - first.Month;
}
