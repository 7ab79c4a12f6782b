namespace GpuFit.Wind.Energy;

/// <summary>
/// The share of a mean year that each reading stands for: its time until the next, scaled so that each calendar month weighs as its
/// days do. They are held as runs of equal weight, of which a regular record has one a month.
/// </summary>
internal sealed class TimeWeights
{
    private const double DaysInYear = 365.25;

    // With less than this share of one month's time, in all years together, a few days' weather would stand for a calendar month.
    private const double LeastOfMonth = 0.2;

    // So many equal gaps in a row are the record's interval there, and no outage.
    private const int GapsInRhythm = 4;

    private readonly double[] secondsInMonth = new double[12], secondsInHour = new double[24];
    private Run[] runs = new Run[128];
    private int count;

    /// <param name="times">In order.</param>
    /// <param name="interval">The usual time from one to the next.</param>
    public TimeWeights(ReadOnlySpan<long> times, long interval)
    {
        long longest = Math.Max(interval, Timestamps.Day), rhythm = interval;
        for (int at = 0, length; at < times.Length; at += length)
        {
            length = Math.Max(VectorScans.EvenlySpaced(times[at..]) - 1, 1);
            long gap = at + 1 < times.Length ? times[at + 1] - times[at] : rhythm;
            bool isRepeated = gap == 0;
            if (isRepeated)
            {
                length++;
                gap = at + length < times.Length ? times[at + length] - times[at] : rhythm;
            }
            else if (gap == interval || (length >= GapsInRhythm && gap <= longest))
            {
                rhythm = gap;
            }

            // The wind holds for an hour, so reports at odd minutes leave no holes. Before an outage a reading has its usual time.
            long seconds = gap <= Math.Max(rhythm, Timestamps.Hour) ? gap : rhythm;
            length = isRepeated || seconds == gap ? length : 1;
            if (isRepeated)
                Add(at, length, times[at], (double)seconds / length);
            else
                AddEvenlySpaced(at, length, times[at], seconds);
        }
    }

    public ReadOnlySpan<Run> Runs => runs.AsSpan(0, count);

    /// <summary>The time that readings cover in each hour of the day, from midnight on.</summary>
    public ReadOnlySpan<double> SecondsInHour => secondsInHour;

    /// <summary>Only then do the shares add up to 1.</summary>
    public bool HasEveryMonth
    {
        get
        {
            int month = 0;
            while (month < 12 && Has(month))
                month++;
            return month == 12;
        }
    }

    private static ReadOnlySpan<double> Days => [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

    /// <summary>Whether a calendar month, counted from 0, has readings enough to stand for it.</summary>
    public bool Has(int month) => secondsInMonth[month] >= LeastOfMonth * Days[month] * Timestamps.Day;

    /// <summary>The share of the year of each reading in a run.</summary>
    public double ShareOf(Run run) => run.Seconds / secondsInMonth[run.Month % 12] * Days[run.Month % 12] / DaysInYear;

    /// <summary>The months that have readings, in order, as the runs count them.</summary>
    public int[] ListMonths()
    {
        List<int> months = [];
        foreach (Run run in Runs)
        {
            if (months.Count == 0 || months[^1] != run.Month)
                months.Add(run.Month);
        }
        return [.. months];
    }

    /// <summary>A weight for each reading. Their mean is 1.</summary>
    public double[] ToArray()
    {
        double[] weights = new double[runs[count - 1].Start + runs[count - 1].Length];
        foreach (Run run in Runs)
            weights.AsSpan(run.Start, run.Length).Fill(weights.Length * ShareOf(run));
        return weights;
    }

    private void AddEvenlySpaced(int start, int length, long time, long gap)
    {
        for (int end = start + length; start < end; start += length)
        {
            length = (int)Math.Min(end - start, (Timestamps.StartOfNextMonth(time) - time + gap - 1) / gap);
            Add(start, length, time, gap);
            time += length * gap;
        }
    }

    private void Add(int start, int length, long time, double seconds)
    {
        (int year, int number, _) = Timestamps.ToDateTime(time);
        int month = 12 * year + number - 1;
        secondsInMonth[month % 12] += length * seconds;
        Cover(time, (long)Math.Round(length * seconds));
        if (count == runs.Length)
        {
            var more = new Run[2 * count];
            Array.Copy(runs, more, count);
            runs = more;
        }
        runs[count++] = new(start, length, month, seconds);
    }

    private void Cover(long from, long seconds)
    {
        (long days, long rest) = Math.DivRem(seconds, Timestamps.Day);
        for (int hour = 0; days > 0 && hour < 24; hour++)
            secondsInHour[hour] += days * Timestamps.Hour;
        for (long at = from - Timestamps.First, end = at + rest, next; at < end; at = next)
        {
            next = Math.Min(end, (at / Timestamps.Hour + 1) * Timestamps.Hour);
            secondsInHour[at / Timestamps.Hour % 24] += next - at;
        }
    }

    /// <summary>Consecutive readings of one month, counted from January of year 0. Each stands for so many seconds.</summary>
    internal readonly record struct Run(int Start, int Length, int Month, double Seconds);
}
