namespace GpuFit.Core.Uncertainty;

/// <summary>How long a series remembers.</summary>
/// <param name="Time">The integrated autocorrelation time: how many readings are worth one that is independent.</param>
/// <param name="ReadingsADay">Blocks that are multiples of this hold whole daily cycles.</param>
/// <param name="KeepsSeasons">Whether the record is long enough to tell the seasons, which come back, from chance.</param>
internal sealed record Persistence(double Time, int ReadingsADay, bool KeepsSeasons)
{
    public const int FewestReadings = 20;

    private const int FewestDays = 60, MostMeans = 1024;
    private const long TwoYears = 700L * Timestamps.Day;

    // Blocks of ten autocorrelation times lose about 5% of the variance. Fewer than 16 would make intervals wide and erratic.
    private const int TimesInBlock = 10, FewestBlocks = 16;

    /// <summary>The readings in a block that outlasts the memory.</summary>
    public double WantedLength => TimesInBlock * (Time - 1);

    /// <summary>Null where the readings are too few, or sorted by size and so not in order of time.</summary>
    public static Persistence? Measure(ReadOnlySpan<double> speeds, ReadOnlySpan<long> times, int readingsADay)
    {
        if (speeds.Length < FewestReadings || IsSorted(speeds))
            return null;

        // The means of runs have the same long-run variance as the readings, and there are few of them.
        int unit = speeds.Length / FewestDays >= readingsADay ? readingsADay : 1;
        int run = (speeds.Length / MostMeans / unit + 1) * unit;
        double[] means = new double[speeds.Length / run];
        double variance = TakeMeans(speeds, run, means);
        bool keepsSeasons = !times.IsEmpty && times[^1] - times[0] >= TwoYears;
        Centre(means, keepsSeasons ? times : [], run);
        return new(variance > 0 ? Math.Max(run * LongRunVariance(means) / variance, 1) : 1, readingsADay, keepsSeasons);
    }

    /// <summary>The nearest length that cuts so many readings into enough blocks, and about no more than the most, of whole days.</summary>
    public int BlockLength(int readings, int mostBlocks)
    {
        int length = (int)Math.Max(Math.Clamp(WantedLength, readings / mostBlocks, readings / FewestBlocks), 1);
        return length < ReadingsADay ? length : length - length % ReadingsADay;
    }

    private static bool IsSorted(ReadOnlySpan<double> speeds)
    {
        bool rises = false, falls = false;
        for (int i = 1; i < speeds.Length && !(rises && falls); i++)
        {
            rises |= speeds[i] > speeds[i - 1];
            falls |= speeds[i] < speeds[i - 1];
        }
        return !(rises && falls);
    }

    // Returns the variance of the readings.
    private static double TakeMeans(ReadOnlySpan<double> speeds, int run, double[] means)
    {
        for (int i = 0; i < means.Length; i++)
            means[i] = VectorScans.Sum(speeds.Slice(i * run, run)) / run;
        ReadOnlySpan<double> used = speeds[..(run * means.Length)];
        double mean = VectorScans.Sum(means) / means.Length;
        return VectorScans.Dot(used, used) / used.Length - mean * mean;
    }

    // About each season's own mean, if there are times.
    private static void Centre(double[] means, ReadOnlySpan<long> times, int run)
    {
        Span<double> sums = stackalloc double[Seasons.Count], counts = stackalloc double[Seasons.Count];
        List<Spell> spells = times.IsEmpty ? [new(0, ..)] : Spells(times, run, means.Length);
        foreach ((int season, Range spell) in spells)
        {
            sums[season] += VectorScans.Sum(means.AsSpan(spell));
            counts[season] += means.AsSpan(spell).Length;
        }
        foreach ((int season, Range spell) in spells)
        {
            double level = sums[season] / counts[season];
            foreach (ref double mean in means.AsSpan(spell))
                mean -= level;
        }
    }

    // The runs whose middles follow each other in one season.
    private static List<Spell> Spells(ReadOnlySpan<long> times, int run, int runs)
    {
        List<Spell> spells = [];
        for (int start = 0, end = 1; start < runs; start = end++)
        {
            long time = times[start * run + run / 2], over = Seasons.EndOf(time);
            while (end < runs && times[end * run + run / 2] is var next && next >= time && next < over)
                end++;
            spells.Add(new(Seasons.Of(time), start..end));
        }
        return spells;
    }

    // Geyer's initial monotone sequence: autocovariances are added in pairs while the pairs stay positive, and none may exceed the last.
    private static double LongRunVariance(double[] centred)
    {
        double Covariance(int lag) => VectorScans.Dot(centred.AsSpan(lag), centred) / centred.Length;
        double sum = -Covariance(0);
        double pair = double.PositiveInfinity;
        for (int lag = 0; lag + 1 < centred.Length; lag += 2)
        {
            pair = Math.Min(pair, Covariance(lag) + Covariance(lag + 1));
            if (!(pair > 0))
                break;
            sum += 2 * pair;
        }
        return sum;
    }

    private sealed record Spell(int Season, Range Means);
}
