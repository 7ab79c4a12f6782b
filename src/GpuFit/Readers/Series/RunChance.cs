namespace GpuFit.Readers;

/// <summary>
/// How long a run of one value a record may hold by chance. If a reading repeats the last with probability p, the longest run among n is
/// about ln n / ln(1 / p). The record's own p stands for its interval, its resolution and the steadiness of its wind.
/// </summary>
internal static class RunChance
{
    /// <summary>Some weather is steadier than the rest: sound records reach twice that length, and interpolated ones three times.</summary>
    private const double Margin = 4;

    private const int Probes = 256;

    /// <summary>In readings. The probes ask only whether a new value repeats, so that long runs cannot excuse themselves.</summary>
    public static double Limit(ReadOnlySpan<double> speeds)
    {
        int changes = 0, repeats = 0, stride = speeds.Length / Probes + 1;
        for (int at = 1; at < speeds.Length - 1; at += stride)
        {
            if (speeds[at] == speeds[at - 1])
                continue;
            changes++;
            repeats += speeds[at + 1] == speeds[at] ? 1 : 0;
        }
        return Limit(speeds.Length, (repeats + 1.0) / (changes + 2));
    }

    /// <summary>For one value, from its runs that are shorter than a suspect one. Calms last longer than other readings.</summary>
    public static double LimitOf(double speed, ReadOnlySpan<double> speeds, int suspect)
    {
        int runs = 0, readings = 0, length = 0;
        for (int at = 0; at <= speeds.Length; at++)
        {
            if (at < speeds.Length && speeds[at] == speed)
            {
                length++;
                continue;
            }
            if (length > 0 && length < suspect)
                (runs, readings) = (runs + 1, readings + length);
            length = 0;
        }
        return runs == 0 ? 0 : Limit(readings, (readings - runs) / (readings + 1.0));
    }

    private static double Limit(int readings, double repeating) => Margin * Math.Log(readings) / -Math.Log(repeating);
}
