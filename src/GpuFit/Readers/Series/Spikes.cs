namespace GpuFit.Readers;

/// <summary>
/// Finds a few values that stand far above all the rest, however often each occurs. They are kept, since a storm can look the same.
/// </summary>
internal static class Spikes
{
    private const int MostValues = 12;
    private const int FewestReadings = 20;
    private const double Ratio = 1.5;
    private const double Margin = 8;

    /// <summary>Returns the highest speed that is no spike, or null if there are no spikes.</summary>
    public static double? Warn(ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts, ReadOnlySpan<long> times, List<Warning> warnings)
    {
        double readings = counts.IsEmpty ? speeds.Length : VectorScans.Sum(counts);
        if (readings < FewestReadings || Rest(speeds) is not { } rest)
            return null;
        int peak = 0;
        double spikes = 0, atPeak = 0;
        for (int at = 0; (at += VectorScans.FirstAbove(speeds[at..], rest)) < speeds.Length; at++)
        {
            double count = counts.IsEmpty ? 1 : counts[at];
            if (speeds[at] > speeds[peak])
                (peak, atPeak) = (at, 0);
            spikes += count;
            atPeak += speeds[at] == speeds[peak] ? count : 0;
        }
        bool repeats = spikes > 1 && atPeak == spikes;
        // So many readings of different values are a second mode.
        if (!repeats && spikes * 4 > readings)
            return null;
        string many = Words.Number((long)spikes), top = $"{Words.Measure(speeds[peak])} m/s";
        string when = times.IsEmpty ? "" : $"{(repeats ? ", the first" : "")} at {Words.Time(times[peak])}";
        string which = spikes == 1 ? $"A lone reading of {top}{when} is"
            : repeats ? $"{many} readings of exactly {top}{when}{(when is "" ? "" : ",")} are"
            : $"{many} readings, of up to {top}{when}, are";
        warnings.Add(WarningCode.Spikes,
                $"{which} far above the rest, which reach {Words.Measure(rest)} m/s. " + (repeats
            ? "They are kept, and raise the power density and the 50-year wind. "
                + $"If that is a code for no reading, give it to {Flag.Missing} as the file writes it."
            : $"Such a spike is kept, and raises the power density and the 50-year wind; {Flag.MaxSpeed} leaves it out."));
        return rest;
    }

    /// <summary>The speed below the lowest wide gap among the highest distinct values.</summary>
    private static double? Rest(ReadOnlySpan<double> speeds)
    {
        Span<double> highest = stackalloc double[MostValues + 1];
        // Speeds within the margin are no spikes, so only the highest of them matters, and the scan can pass over the others.
        double light = 0;
        for (int at = 0; (at += VectorScans.FirstAbove(speeds[at..], Math.Max(light, highest[MostValues]))) < speeds.Length; at++)
        {
            if (speeds[at] <= Margin)
                light = speeds[at];
            else
                Insert(highest, speeds[at]);
        }
        for (int count = MostValues; count >= 1; count--)
        {
            double rest = Math.Max(highest[count], light);
            if (rest > 0 && highest[count - 1] >= Math.Max(rest * Ratio, rest + Margin))
                return rest;
        }
        return null;
    }

    private static void Insert(Span<double> descending, double value)
    {
        foreach (ref double held in descending)
        {
            if (value == held)
                return;
            if (value > held)
                (held, value) = (value, held);
        }
    }
}
