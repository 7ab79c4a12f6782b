namespace GpuFit.Core.Samples;

/// <summary>Finds the speed below which a record has calms in place of readings: an instrument's threshold, or half of its step.</summary>
internal static class CalmEdge
{
    // Readings below the edge are strays only if they are few beside the calms, and beside the other readings.
    private const double MostOfCalms = 0.2, MostOfReadings = 0.02;

    // At a threshold, the counts jump by this factor from one step to the next. Finer steps are counted in stretches of a share of the sd.
    private const double LeastJump = 10, NarrowestStretch = 0.03;

    // With this many readings to a value, each stands for a whole step.
    private const double ManyTies = 10;

    // In steps finer than this share of the sd, the gap between a few calms and a rare least value is chance, and no threshold.
    private const double FineStep = 0.1, FewestAtEdge = 10;

    private const int StepsInLine = 8;

    /// <summary>Null if the readings reach down to zero, and none is calm.</summary>
    /// <param name="sample">It needs two distinct values.</param>
    /// <param name="threshold">The speed at or below which a reading was taken as calm.</param>
    /// <param name="mayHaveStrays">False for bins.</param>
    public static double? Of(Sample sample, double threshold, bool mayHaveStrays)
    {
        ReadOnlySpan<double> values = sample.Ecdf.Values;
        int first = mayHaveStrays ? FirstAboveJump(sample) : 0;
        double lowest = values[first], gap = values[first + 1] - lowest;
        bool isChance = sample.Calms > 0 && sample.Calms + sample.Ecdf.CountOf(first) < FewestAtEdge && sample.Step < FineStep * sample.Sd;
        double edge = !mayHaveStrays ? sample.Floor
            : isChance ? Math.Min(threshold + sample.Step / 2, (threshold + lowest) / 2)
            : sample.Count >= ManyTies * sample.Distinct ? HalfStepBelow(values[first..], sample.Step, sample.Ecdf.CountOf(first))
            : Math.Max(lowest - gap / 2, threshold);
        if (first > 0 && edge <= values[first - 1])
            return sample.Ecdf.Edge(first - 1);
        return edge > 1e-9 * lowest ? edge : sample.Calms > 0 ? lowest / 2 : null;
    }

    // Whole knots in m/s read 1.5, 2.1, 2.6. A line through the first few undoes that second rounding, and puts the edge at 1.28.
    private static double HalfStepBelow(ReadOnlySpan<double> values, double step, double atLowest)
    {
        double plain = values[0] - Math.Min(values[1] - values[0], step) / 2;
        if (values.Length < StepsInLine)
            return plain;
        double mean = 0, moment = 0;
        for (int i = 0; i < StepsInLine; i++)
        {
            mean += values[i] / StepsInLine;
            moment += values[i] * (i - (StepsInLine - 1) / 2.0);
        }
        double slope = 12 * moment / (StepsInLine * (StepsInLine * StepsInLine - 1)), edge = mean - slope * StepsInLine / 2;
        bool isEven = Math.Abs(edge - plain) < 1e-3 * step, skipsSteps = Math.Abs(slope - step) > 0.1 * step;
        if (isEven)
            return plain;
        if (!skipsSteps && Math.Abs(edge - plain) <= step / 4)
            return edge;

        // In whole km/h they read 6, 7, 9, 11: further from the line, but by no more than that rounding. No step is absent by chance.
        double finest = double.PositiveInfinity, farthest = 0;
        for (int i = 0; i < StepsInLine; i++)
        {
            finest = i == 0 ? finest : Math.Min(finest, values[i] - values[i - 1]);
            farthest = Math.Max(farthest, Math.Abs(values[i] - (edge + slope * (i + 0.5))));
        }
        return atLowest >= 3 * ManyTies && farthest < 0.7 * finest && edge < values[0] ? edge : plain;
    }

    // The value at which the counts jump the most, or else the least.
    private static int FirstAboveJump(Sample sample)
    {
        Ecdf readings = sample.Ecdf;
        double mostStrays = Math.Min(MostOfCalms * sample.Calms, MostOfReadings * sample.Count), steepest = 0;
        double stretch = Math.Max(sample.Step, NarrowestStretch * sample.Sd);
        int first = 0;
        for (int i = 0; i + 1 < readings.Length && readings.Below[i] <= mostStrays; i++)
        {
            double edge = readings.Values[i] - sample.Step / 2;
            double under = readings.Below[i] - readings.Below[readings.IndexAbove(edge - stretch)];
            double over = readings.Below[readings.IndexAbove(edge + stretch)] - readings.Below[i];

            // Counts of a few say little.
            double jump = over / (under + LeastJump);
            if (jump > steepest && (i == 0 || over >= LeastJump * (under + 2)))
                (first, steepest) = (i, jump);
        }
        return first;
    }
}
