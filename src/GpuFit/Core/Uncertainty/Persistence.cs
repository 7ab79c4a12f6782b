using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Uncertainty;

/// <summary>How long a series remembers.</summary>
/// <param name="Time">The integrated autocorrelation time: how many readings are worth one that is independent.</param>
/// <param name="ReadingsADay">Blocks that are multiples of this hold whole daily cycles.</param>
/// <param name="KeepsSeasons">Whether the record is long enough to tell the seasons, which come back, from chance.</param>
internal sealed record Persistence(double Time, int ReadingsADay, bool KeepsSeasons)
{
    public const int FewestReadings = 20;

    private const int FewestDays = 60, MostMeans = 1024, LagsAtOnce = 8;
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
        int runs = speeds.Length / run;
        Span<double> padded = stackalloc double[runs + LagsAtOnce];
        Span<double> means = padded[..runs];
        double variance = TakeMeans(speeds, run, means);
        bool keepsSeasons = !times.IsEmpty && times[^1] - times[0] >= TwoYears;
        Centre(means, keepsSeasons ? times : [], run);
        return new(variance > 0 ? Math.Max(run * LongRunVariance(padded, runs) / variance, 1) : 1, readingsADay, keepsSeasons);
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
    private static double TakeMeans(ReadOnlySpan<double> speeds, int run, Span<double> means)
    {
        if (run == 1)
        {
            speeds.CopyTo(means);
        }
        else
        {
            for (int i = 0; i < means.Length; i++)
                means[i] = VectorScans.Sum(speeds.Slice(i * run, run)) / run;
        }
        ReadOnlySpan<double> used = speeds[..(run * means.Length)];
        double mean = VectorScans.Sum(means) / means.Length;
        return VectorScans.Dot(used, used) / used.Length - mean * mean;
    }

    // About each season's own mean, if there are times.
    private static void Centre(Span<double> means, ReadOnlySpan<long> times, int run)
    {
        Span<double> sums = stackalloc double[Seasons.Count], counts = stackalloc double[Seasons.Count];
        List<Spell> spells = times.IsEmpty ? [new(0, ..)] : Spells(times, run, means.Length);
        foreach ((int season, Range spell) in spells)
        {
            sums[season] += VectorScans.Sum(means[spell]);
            counts[season] += means[spell].Length;
        }
        foreach ((int season, Range spell) in spells)
        {
            double level = sums[season] / counts[season];
            foreach (ref double mean in means[spell])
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
    private static double LongRunVariance(ReadOnlySpan<double> padded, int length)
    {
        Span<double> products = stackalloc double[LagsAtOnce];
        double sum = 0, pair = double.PositiveInfinity;
        for (int lag = 0; lag + 1 < length; lag += 2)
        {
            int place = lag % LagsAtOnce;
            if (place == 0)
                SumProducts(padded, length, lag, products);
            if (lag == 0)
                sum = -products[0];
            pair = Math.Min(pair, products[place] + products[place + 1]);
            if (!(pair > 0))
                break;
            sum += 2 * pair;
        }
        return sum / length;
    }

    // At eight lags, from one on. The zeros that follow the centred means stand for the terms that the longer lags lack.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void SumProducts(ReadOnlySpan<double> padded, int length, int lag, Span<double> products)
    {
        Vector256<double> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
        Vector256<double> sum4 = default, sum5 = default, sum6 = default, sum7 = default, earliest = default;
        fixed (double* means = padded[..(length + LagsAtOnce)])
        {
            for (double* at = means, later = means + lag; later < means + length; at += 4, later += 4)
            {
                Vector256<double> earlier = Vector256.Load(at), next = Vector256.Load(later);
                sum0 += earlier * next;
                sum4 += earliest * next;
                next = Vector256.Load(later + 1);
                sum1 += earlier * next;
                sum5 += earliest * next;
                next = Vector256.Load(later + 2);
                sum2 += earlier * next;
                sum6 += earliest * next;
                next = Vector256.Load(later + 3);
                sum3 += earlier * next;
                sum7 += earliest * next;
                earliest = earlier;
            }
        }
        ReadOnlySpan<Vector256<double>> sums = [sum0, sum1, sum2, sum3, sum4, sum5, sum6, sum7];
        for (int i = 0; i < sums.Length; i++)
            products[i] = Vector256.Sum(sums[i]);
    }

    private sealed record Spell(int Season, Range Means);
}
