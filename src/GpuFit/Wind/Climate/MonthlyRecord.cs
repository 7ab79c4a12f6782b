namespace GpuFit.Wind.Climate;

/// <summary>A record's readings by calendar month, without those of a stuck sensor. It uses the memory that it is given.</summary>
internal sealed class MonthlyRecord
{
    private readonly ReadOnlyMemory<double> speeds;
    private readonly ReadOnlyMemory<long> times;

    /// <param name="speeds">Calms included.</param>
    /// <param name="times">In order.</param>
    /// <param name="coverage">Of those times.</param>
    /// <param name="stuck">The stretches whose readings are not wind.</param>
    public MonthlyRecord(ReadOnlyMemory<double> speeds, ReadOnlyMemory<long> times, Coverage coverage, IReadOnlyList<Stretch> stuck)
    {
        (this.speeds, this.times) = stuck.Count == 0 ? (speeds, times) : Without(stuck, speeds.Span, times.Span);
        Interval = coverage.IntervalSeconds;
        Months = new Month[coverage.Months.Count];
        Means = new double?[Months.Length];
        long first = Timestamps.FromDateTime(coverage.Start), last = Timestamps.FromDateTime(coverage.End) + Interval;
        (int year, int number, _) = coverage.Start;
        long start = Timestamps.FromDateTime(new(year, number, 1));
        for (int i = 0, row = 0, rowWithStuck = 0; i < Months.Length; i++)
        {
            int days = DateTime.DaysInMonth(year, number);
            long end = start + (long)days * Timestamps.Day;
            int count = CountBefore(this.times.Span[row..], end, Interval);
            int countWithStuck = stuck.Count == 0 ? count : CountBefore(times.Span[rowWithStuck..], end, Interval);
            double inPeriod = (double)(Math.Min(end, last) - Math.Max(start, first)) / (end - start);
            double share = count == 0 ? 0 : coverage.Months[i] * inPeriod * count / countWithStuck;
            ReadOnlySpan<double> readings = this.speeds.Span.Slice(row, count);
            double mean = VectorScans.Sum(readings) / count;
            double highest = Highest(readings, i == 0 || number == 1 ? 0 : Months[i - 1].HighestOfYear);
            Months[i] = new(number, days, row, count, share, mean, highest);
            double meanOfAll =
                count == countWithStuck ? mean : VectorScans.Sum(speeds.Span.Slice(rowWithStuck, countWithStuck)) / countWithStuck;
            Means[i] = countWithStuck == 0 ? null : Math.Round(meanOfAll, 3);
            (row, rowWithStuck, start) = (row + count, rowWithStuck + countWithStuck, end);
            (year, number) = number == 12 ? (year + 1, 1) : (year, number + 1);
        }
    }

    /// <summary>Every month from the first to the last, with readings or without.</summary>
    public Month[] Months { get; }

    /// <summary>Each month's mean as it was recorded, stuck readings and all, to a mm/s.</summary>
    public double?[] Means { get; }

    /// <summary>The usual time between readings, in seconds.</summary>
    public long Interval { get; }

    public ReadOnlySpan<double> Speeds(Month month) => speeds.Span.Slice(month.Row, month.Count);

    public ReadOnlySpan<long> Times(Month month) => times.Span.Slice(month.Row, month.Count);

    public Stretch StretchOf(WarningCode code, Month first, Month last) =>
        Stretch.Of(code, times.Span[first.Row], times.Span[last.Row + last.Count - 1]);

    // Few readings pass the year's highest so far, so the scan seldom stops.
    private static double Highest(ReadOnlySpan<double> speeds, double highest)
    {
        for (int at = VectorScans.FirstAbove(speeds, highest); at < speeds.Length; at += VectorScans.FirstAbove(speeds[at..], highest))
            highest = speeds[at];
        return highest;
    }

    private static int CountBefore(ReadOnlySpan<long> times, long bound, long interval)
    {
        if (times.IsEmpty || times[0] >= bound)
            return 0;

        // Where no reading is missing, there is no need to search.
        int most = (int)Math.Min((bound - times[0] - 1) / interval + 1, times.Length);
        bool isEnough = most == times.Length || times[most] >= bound;
        if (isEnough && times[most - 1] < bound)
            return most;
        int low = 0;
        for (int high = isEnough ? most : times.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = times[middle] < bound ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private static (ReadOnlyMemory<double>, ReadOnlyMemory<long>) Without(
        IReadOnlyList<Stretch> stretches, ReadOnlySpan<double> speeds, ReadOnlySpan<long> times)
    {
        bool[] isOut = new bool[times.Length];
        foreach (Stretch stretch in stretches)
        {
            int from = CountBefore(times, Timestamps.FromDateTime(stretch.Start), 1);
            isOut.AsSpan(from..CountBefore(times, Timestamps.FromDateTime(stretch.End) + 1, 1)).Fill(true);
        }
        (double[] keptSpeeds, long[] keptTimes, int kept) = (new double[times.Length], new long[times.Length], 0);
        for (int i = 0; i < times.Length; i++)
        {
            (keptSpeeds[kept], keptTimes[kept]) = (speeds[i], times[i]);
            kept += isOut[i] ? 0 : 1;
        }
        return (keptSpeeds.AsMemory(0, kept), keptTimes.AsMemory(0, kept));
    }
}

/// <summary>One month of a record.</summary>
/// <param name="Number">From 1 for January.</param>
/// <param name="Days">Its length.</param>
/// <param name="Row">Where its readings begin.</param>
/// <param name="Count">How many it has.</param>
/// <param name="Share">How much of the whole month they cover.</param>
/// <param name="Mean">Their mean, or NaN.</param>
/// <param name="HighestOfYear">The highest reading from January to its end.</param>
internal sealed record Month(int Number, int Days, int Row, int Count, double Share, double Mean, double HighestOfYear)
{
    /// <summary>Whether its readings can stand for it.</summary>
    public bool IsCovered => Share >= 0.5;
}
