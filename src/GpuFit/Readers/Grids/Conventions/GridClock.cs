namespace GpuFit.Readers;

/// <summary>The clock of a NetCDF or GRIB file, which is UTC by their conventions.</summary>
internal static class GridClock
{
    /// <param name="source">The file. NASA POWER says only in its name that it is in local solar time.</param>
    /// <param name="times">Its times. Several that all have one time of day are taken for whole days.</param>
    public static FileClock Find(Source source, IEnumerable<long> times)
    {
        FileClock clock = source.Stem.Contains("_LST", StringComparison.Ordinal) ? FileClock.Local : FileClock.Utc;
        long first = CfTime.None;
        bool hasSeveral = false;
        foreach (long time in times)
        {
            if (time == CfTime.None)
                continue;
            if (first == CfTime.None)
                first = time;
            if ((time - first) % Timestamps.Day != 0)
                return clock;
            hasSeveral |= time != first;
        }
        return clock with { IsDaily = hasSeveral };
    }
}
