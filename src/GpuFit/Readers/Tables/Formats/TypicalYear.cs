namespace GpuFit.Readers;

/// <summary>A typical year is pieced together from months of different years. Left so, it would seem to be decades of gaps.</summary>
internal static class TypicalYear
{
    private const int MostHours = 366 * 24;

    private const int FewestHours = 364 * 24;

    /// <summary>Moves the current piece into one nominal year, if its rows then run in order and are no real stretch of time.</summary>
    /// <param name="readings">The rows.</param>
    /// <param name="isLikely">The format is one of typical years, so that a part of one will do.</param>
    public static void Gather(Readings readings, bool isLikely)
    {
        var times = readings.Times.AsSpan(readings.Current.Start..readings.Length);
        if (times.Length > MostHours || times.Length < (isLikely ? 2 : FewestHours) || VectorScans.EvenlySpaced(times) == times.Length)
            return;
        var dates = Array.ConvertAll(times.ToArray(), Timestamps.ToDateTime);
        int year = Array.Exists(dates, date => date is { Month: 2, Day: 29 }) ? 2000 : 2001;
        long[] gathered = Array.ConvertAll(dates, date => Timestamps.FromDateTime(date.AddYears(year - date.Year)));
        // The last hour may be written as midnight of the next year.
        if (Array.TrueForAll(dates[..^1], date => date.Year == dates[0].Year) && dates[^1].Year - dates[0].Year is 0 or 1
            || !TimeOrder.Rises(gathered.AsSpan(..^1)))
            return;
        gathered.CopyTo(times);
        readings.Current.Warnings.Add(WarningCode.TypicalYear,
                $"It is a typical year, with months from different years. They are all shown as {year}.");
    }
}
