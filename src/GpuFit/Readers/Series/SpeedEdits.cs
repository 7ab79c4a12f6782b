namespace GpuFit.Readers;

/// <summary>What --max-speed and --round do to the readings.</summary>
internal static class SpeedEdits
{
    /// <summary>A reading converted from another unit may miss by this share a speed that it equals.</summary>
    private const double Slack = 1e-9;

    /// <summary>Marks the readings above a speed as rejected.</summary>
    public static void RejectAbove(double highest, Readings readings, List<Warning> warnings)
    {
        Span<double> speeds = readings.Speeds.AsSpan(0, readings.Length);
        double count = 0, peak = 0, bound = highest * (1 + Slack);
        for (int at = VectorScans.FirstAbove(speeds, bound); at < speeds.Length; at += VectorScans.FirstAbove(speeds[at..], bound))
        {
            double rows = readings.HasCounts ? readings.Counts[at] : 1;
            count += rows;
            peak = rows > 0 ? Math.Max(peak, speeds[at]) : peak;
            speeds[at] = Readings.Rejected;
        }
        if (count > 0)
        {
            warnings.Add(WarningCode.AboveMaxSpeed,
                $"Rejected {Words.Count((long)count, "reading")} above the {Words.Exact(highest)} m/s of {Flag.MaxSpeed}, " +
                $"of up to {Words.Measure(peak)} m/s. If they were real, the energy and the 50-year wind are too low.");
        }
    }

    /// <summary>
    /// Readings halfway between two steps go down and up in turn. Always up would add 0.05 m/s to a record in tenths that is rounded to
    /// whole m/s, and always to the even step would heap it there.
    /// </summary>
    public static void Round(Span<double> speeds, double step)
    {
        // 3 / 10 is the 0.3 that a file would hold, and 3 * 0.1 is not.
        double perUnit = 1 / step, nudge = -Slack;
        foreach (ref double speed in speeds)
        {
            double steps = speed * perUnit, nearest = Math.Floor(steps + 0.5 + nudge);
            if (nearest != Math.Floor(steps + 0.5 - nudge))
                nudge = -nudge;
            speed = nearest / perUnit;
        }
    }
}
