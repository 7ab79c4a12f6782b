namespace GpuFit.Readers;

/// <summary>
/// How often a series was sampled and how much of its period that covers, month by month. A reading covers the time until
/// the next, up to its month's interval, so extra reports and a change of interval neither add to coverage nor take from it.
/// </summary>
internal sealed class Sampling
{
    /// <summary>A month has an interval of its own only if this many of its gaps agree.</summary>
    private const int Convincing = 24;

    private readonly List<Month> months = [];
    private readonly long start;
    private readonly long end;
    private readonly long interval;

    /// <param name="times">The times of the usable readings, in order.</param>
    /// <param name="start">The time of the first row, usable or not.</param>
    /// <param name="end">The time of the last row.</param>
    public Sampling(ReadOnlySpan<long> times, long start, long end)
    {
        (this.start, this.end) = (start, end);
        interval = UsualGap(times, out _);
        LongestInterval = interval;
        if (interval == 0)
            return;
        long coveredUntil = start;
        for (long from = start, until; from <= end; from = until)
        {
            until = Timestamps.StartOfNextMonth(from);
            var inMonth = times[..CountBefore(times, until)];
            times = times[inMonth.Length..];
            long gap = UsualGap(inMonth, out int agreeing);
            bool regular = agreeing >= Convincing && agreeing * 2 > inMonth.Length;
            long reach = regular ? gap : interval;

            // Extra reports may outnumber the hourly ones that they fall between.
            if (reach < Timestamps.Hour && HourlyGaps(inMonth) >= Convincing)
                reach = Timestamps.Hour;
            LongestInterval = Math.Max(LongestInterval, reach);

            long length = Math.Min(until, end + reach) - from;
            long covered = Math.Max(0, Math.Min(coveredUntil, until) - from) + Cover(inMonth, reach, until, ref coveredUntil);
            months.Add(new(from, length, Math.Min(covered, length), regular ? gap : 0));
        }
    }

    public long LongestInterval { get; }

    /// <summary>Null where there are too few times to show an interval.</summary>
    public Coverage? Describe(List<Warning> warnings)
    {
        if (interval == 0)
            return null;
        long covered = 0, length = 0;
        double[] shares = new double[months.Count];
        for (int i = 0; i < shares.Length; i++)
        {
            covered += months[i].Covered;
            length += months[i].Length;
            shares[i] = Math.Round((double)months[i].Covered / months[i].Length, 4);
        }
        WarnOfIntervals(warnings);
        WarnOfGaps(warnings);
        return new(Timestamps.ToDateTime(start), Timestamps.ToDateTime(end), interval, (double)covered / length, shares);
    }

    /// <summary>The seconds before <paramref name="until"/> that these readings newly cover.</summary>
    private static long Cover(ReadOnlySpan<long> times, long reach, long until, ref long coveredUntil)
    {
        if (times.IsEmpty)
            return 0;
        long covered = Math.Min(reach, until - times[^1]) - Math.Max(0, Math.Min(coveredUntil, until) - times[0]);
        coveredUntil = times[^1] + reach;
        for (int gaps; times.Length >= 2; times = times[gaps..])
        {
            gaps = VectorScans.EvenlySpaced(times) - 1;
            covered += gaps * Math.Min(times[1] - times[0], reach);
        }
        return Math.Max(0, covered);
    }

    /// <summary>The commonest gap other than 0, and how often it occurs.</summary>
    private static long UsualGap(ReadOnlySpan<long> times, out int count)
    {
        // Misra and Gries' frequent items: any gap that makes up more than a ninth of all keeps its slot.
        Span<long> gaps = stackalloc long[8];
        Span<int> votes = stackalloc int[8];
        for (int run; times.Length >= 2; times = times[run..])
        {
            run = VectorScans.EvenlySpaced(times) - 1;
            if (times[1] > times[0])
                Vote(gaps, votes, times[1] - times[0], run);
        }
        int best = 0;
        for (int slot = 1; slot < gaps.Length; slot++)
        {
            if (votes[slot] > votes[best] || (votes[slot] == votes[best] && gaps[slot] > 0 && gaps[slot] < gaps[best]))
                best = slot;
        }
        count = votes[best];
        return gaps[best];
    }

    private static int HourlyGaps(ReadOnlySpan<long> times)
    {
        int count = 0;
        for (int run; times.Length >= 2; times = times[run..])
        {
            run = VectorScans.EvenlySpaced(times) - 1;
            count += times[1] - times[0] == Timestamps.Hour ? run : 0;
        }
        return count;
    }

    private static void Vote(Span<long> gaps, Span<int> votes, long gap, int weight)
    {
        int weakest = 0;
        for (int slot = 0; slot < gaps.Length; slot++)
        {
            if (gaps[slot] == gap)
            {
                votes[slot] += weight;
                return;
            }
            weakest = votes[slot] < votes[weakest] ? slot : weakest;
        }
        int cancelled = Math.Min(weight, votes[weakest]);
        foreach (ref int count in votes)
            count -= cancelled;
        if (weight > cancelled)
            (gaps[weakest], votes[weakest]) = (gap, weight - cancelled);
    }

    private static int CountBefore(ReadOnlySpan<long> times, long bound)
    {
        int low = 0;
        for (int high = times.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = times[middle] < bound ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private void WarnOfIntervals(List<Warning> warnings)
    {
        if (months.Find(month => month.Interval > 0) is not { } first)
            return;
        if (months.Find(month => month.Interval > 0 && Math.Abs(month.Interval - first.Interval) * 10 > first.Interval) is { } other)
        {
            warnings.Add(WarningCode.IntervalChanges,
                $"The sampling interval changes from {Words.Duration(first.Interval)} to {Words.Duration(other.Interval)} in " +
                $"{Words.Month(other.Start)}, so the more densely sampled periods weigh more in the fit.");
        }
    }

    private void WarnOfGaps(List<Warning> warnings)
    {
        // A few days at either end of the period are no month.
        var thin = months.FindAll(month => month.Covered * 2 < month.Length && month.Length >= 7 * Timestamps.Day);
        if (thin.Count == 0)
            return;
        string which = string.Join(", ", thin.Take(4).Select(month => Words.Month(month.Start))) + (thin.Count > 4 ? ", ..." : "");
        warnings.Add(WarningCode.Gaps,
            $"{Words.Number(thin.Count)} of {Words.Count(months.Count, "month")} {(thin.Count == 1 ? "is" : "are")} mostly missing " +
            $"({which}), so the seasons may be unevenly represented.");
    }

    /// <summary>A calendar month, as far as it lies in the period. Its interval is 0 if it has none of its own.</summary>
    private sealed record Month(long Start, long Length, long Covered, long Interval);
}
