namespace GpuFit.Core.Samples;

/// <summary>
/// The steps in which nearly all of a record was kept, where a few strays lie between them. Strays would make the step look fine, and
/// take half of the cells beside them.
/// </summary>
internal sealed class Bulk
{
    private const int FewestHeaps = 3, FewestInTallest = 50;

    // Steps finer than this share of the standard deviation are as good as none.
    private const double FinestStep = 0.1;

    // A stray is nearer than this share of a step to a value that has many times its count. Converted steps are uneven, but not so much.
    private const double Reach = 0.7;
    private const double Rarity = 5, PlainRarity = 20, MostStrays = 0.05;

    private Bulk(Sample sample) => Sample = sample;

    /// <summary>The readings, with each stray at the nearest step.</summary>
    public Sample Sample { get; }

    /// <summary>Null unless there are strays, and only a few.</summary>
    public static Bulk? Of(Sample sample)
    {
        if (Heaps(sample) is not { } heaps || heaps.Step < FinestStep * sample.Sd || StepsOf(sample.Ecdf, heaps.Step) is not { } steps)
            return null;
        Ecdf readings = sample.Ecdf;
        double[] counts = new double[steps.Length];
        double strays = 0;
        for (int i = 0; i < readings.Length; i++)
        {
            int step = Nearest(steps, readings.Values[i]);
            counts[step] += readings.CountOf(i);
            strays += steps[step] == readings.Values[i] ? 0 : readings.CountOf(i);
        }
        return strays <= MostStrays * sample.Count ? new(new(steps, counts, sample.Calms)) : null;
    }

    /// <summary>The values with a fifth of the tallest count or more, if they hold half of the readings.</summary>
    public static Sample? Heaps(Sample sample)
    {
        // Nine in ten of a heap's readings are ties.
        if (sample.Count - sample.Distinct < 0.45 * sample.Count)
            return null;
        Ecdf readings = sample.Ecdf;
        double tallest = 0;
        for (int i = 0; i < readings.Length; i++)
            tallest = Math.Max(tallest, readings.CountOf(i));
        if (tallest < FewestInTallest)
            return null;
        List<double> values = [], counts = [];
        for (int i = 0; i < readings.Length; i++)
        {
            if (readings.CountOf(i) < tallest / 5)
                continue;
            values.Add(readings.Values[i]);
            counts.Add(readings.CountOf(i));
        }
        var heaps = new Sample([.. values], [.. counts]);
        return heaps.Distinct >= FewestHeaps && heaps.Count * 2 >= sample.Count ? heaps : null;
    }

    public double NearestStep(double speed) => Sample.Values[Nearest(Sample.Values, speed)];

    // The values that are no strays, or null if none plainly is.
    private static double[]? StepsOf(Ecdf readings, double step)
    {
        ReadOnlySpan<double> values = readings.Values;
        List<double> steps = [];
        bool isPlain = false;
        for (int i = 0, first = 0; i < values.Length; i++)
        {
            while (values[first] <= values[i] - Reach * step)
                first++;
            double count = readings.CountOf(i), tallest = 0;
            for (int other = first; other < values.Length && values[other] < values[i] + Reach * step; other++)
                tallest = Math.Max(tallest, readings.CountOf(other));
            isPlain |= count > 0 && tallest >= PlainRarity * count;
            if (tallest < Rarity * count || tallest == 0)
                steps.Add(values[i]);
        }
        return isPlain ? [.. steps] : null;
    }

    private static int Nearest(double[] steps, double speed)
    {
        int found = Array.BinarySearch(steps, speed), above = Math.Clamp(found < 0 ? ~found : found, 1, steps.Length - 1);
        return speed - steps[above - 1] < steps[above] - speed ? above - 1 : above;
    }
}
