namespace GpuFit.Readers;

/// <summary>The dates and forecast steps of both editions.</summary>
internal static class GribTime
{
    /// <summary>A date whose month, day, hour and minute lie in four octets in a row.</summary>
    public static long Date(int year, Octets section, int monthOctet)
    {
        (int hour, int minute) = (section[monthOctet + 2], section[monthOctet + 3]);
        if (!Timestamps.TryMidnight(year, section[monthOctet], section[monthOctet + 1], out long midnight) || hour > 24 || minute > 59)
            throw new InvalidDataException("its date is no real date");
        return midnight + hour * Timestamps.Hour + minute * 60;
    }

    /// <summary>The time so many steps later, in a unit of code table 4 (edition 1) or 4.4 (edition 2).</summary>
    public static long After(long reference, long steps, int unit, int edition)
    {
        const int Month = 3, Year = 4;
        long time = steps == 0 ? reference
            : unit is Month or Year ? MonthsAfter(reference, unit == Year ? 12 * steps : steps)
            : reference + steps * Seconds(unit, edition);
        return time is >= Timestamps.First and < Timestamps.Last ? time : throw OutOfRange();
    }

    private static long MonthsAfter(long reference, long months) => Math.Abs(months) <= 12 * (Timestamps.LastYear - Timestamps.FirstYear)
        ? Timestamps.FromDateTime(Timestamps.ToDateTime(reference).AddMonths((int)months))
        : throw OutOfRange();

    private static int Seconds(int unit, int edition) => (unit, edition) switch
    {
        (0, _) => 60,
        (1, _) => Timestamps.Hour,
        (2, _) => Timestamps.Day,
        (10, _) => 3 * Timestamps.Hour,
        (11, _) => 6 * Timestamps.Hour,
        (12, _) => 12 * Timestamps.Hour,
        (13, 1) => 15 * 60,
        (14, 1) => 30 * 60,
        (254, 1) or (13, 2) => 1,
        _ => throw new InvalidDataException($"its forecast step has the unknown unit {unit}"),
    };

    private static InvalidDataException OutOfRange() => new("its forecast step leads to no real date");
}
