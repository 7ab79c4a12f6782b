using static System.FormattableString;

namespace GpuFit.Wind.Climate;

/// <summary>
/// Finds a lasting change in level, as a new sensor, site or unit makes. The log of each month's mean is fitted, by least squares, as its
/// calendar month's level plus a step over one stretch. So like months are compared, and no season passes for a step.
/// </summary>
internal sealed class LevelStep
{
    /// <summary>The lower level must be this much below the higher. The climate itself moves by a tenth between decades.</summary>
    private const double LeastDrop = 0.15;

    /// <summary>Twice the log of the likelihood ratio that a step must reach, and what a second end must add to that.</summary>
    private const double LeastEvidence = 20, CostOfSecondEnd = 8;

    /// <summary>The months on either side of a step, and in a stretch that ends again.</summary>
    private const int FewestMonths = 6, FewestBetweenSteps = 12;

    /// <summary>That of six pairs of like months.</summary>
    private const double LeastInformation = 2.99;

    private readonly List<Month> months;
    private readonly double[] anomalies;
    private readonly int[] countOfMonth = new int[13];
    private readonly double squares;
    private readonly int freedom;

    private LevelStep(List<Month> months)
    {
        (this.months, anomalies) = (months, new double[months.Count]);
        double[] sums = new double[13];
        for (int i = 0; i < anomalies.Length; i++)
        {
            anomalies[i] = Math.Log(months[i].Mean);
            sums[months[i].Number] += anomalies[i];
            countOfMonth[months[i].Number]++;
        }
        for (int i = 0; i < anomalies.Length; i++)
        {
            anomalies[i] -= sums[months[i].Number] / countOfMonth[months[i].Number];
            squares += anomalies[i] * anomalies[i];
        }
        freedom = anomalies.Length - 13;
    }

    public static void Warn(MonthlyRecord record, List<Warning> warnings)
    {
        // A record of daytime hours, or of three readings a day, covers little of any month, and can still have a step.
        double fullest = 0;
        foreach (Month month in record.Months)
            fullest = Math.Max(fullest, month.Share);
        List<Month> months = [.. Array.FindAll(record.Months, month => month.Share >= fullest / 2 && month.Mean > 0)];
        if (months.Count >= 12 + FewestMonths && new LevelStep(months).Find() is { } step)
            warnings.Add(Describe(record, months, step));
    }

    private static Warning Describe(MonthlyRecord record, List<Month> months, Step step)
    {
        // The stretch to name is the one that does not hold the start of the record.
        bool holdsStart = step.From == 0 || step.To > months.Count;
        (int from, int to) = !holdsStart ? (step.From, step.To)
            : step.From == 0 ? (step.To, months.Count)
            : (step.To - months.Count, step.From);
        double change = Math.Exp(holdsStart ? -step.Size : step.Size) - 1;
        Stretch stretch = record.StretchOf(WarningCode.LevelStep, months[from], months[to - 1]);
        string when = to == months.Count
            ? Invariant($"from about {stretch.Start:yyyy-MM} on")
            : Invariant($"from about {stretch.Start:yyyy-MM} to {stretch.End:yyyy-MM}");
        string text = Invariant($"Speeds {(change < 0 ? "drop" : "rise")} by {100 * Math.Abs(change):F0}% {when}, against the same ")
            + "months of other years. If the sensor, its site or the unit changed, the fits and long-term figures mix two records: "
            + $"fit each with {Flag.From} and {Flag.To}.";
        return new(WarningCode.LevelStep, text) { Stretches = [stretch] };
    }

    private Step? Find()
    {
        if (Best(0, FewestMonths) is not { } once)
            return null;
        Step? twice = Best(once.To, FewestBetweenSteps);
        if (twice?.Evidence > once.Evidence + CostOfSecondEnd && IsLasting(twice, LeastEvidence + CostOfSecondEnd))
            return twice;
        return IsLasting(once, LeastEvidence) ? once : null;
    }

    /// <summary>Of the stretches that begin at a month. They go round from the end of the record to its start.</summary>
    private Step? Best(int from, int fewest)
    {
        int[] inside = new int[13];
        double sum = 0, information = 0, bestGain = 0, bestSize = 0;
        int bestEnd = 0;
        for (int end = from + 1; end <= from + anomalies.Length - fewest; end++)
        {
            // A calendar month with k of its n in the stretch tells k (n - k) / n of the step.
            int at = (end - 1) % anomalies.Length, number = months[at].Number;
            information += 1 - (2.0 * inside[number] + 1) / countOfMonth[number];
            inside[number]++;
            sum += anomalies[at];
            if (end - from >= fewest && information >= LeastInformation && sum * sum > bestGain * information)
                (bestGain, bestSize, bestEnd) = (sum * sum / information, sum / information, end);
        }
        return bestGain > 0 ? new(from, bestEnd, bestSize, -freedom * Math.Log(Math.Max(1 - bestGain / squares, 1e-12))) : null;
    }

    private bool IsLasting(Step step, double evidence)
    {
        if (Math.Exp(-Math.Abs(step.Size)) > 1 - LeastDrop)
            return false;

        // Months that resemble the last are worth fewer independent ones.
        double correlation = Math.Max(ResidualCorrelation(step), 0);
        return step.Evidence * (1 - correlation) / (1 + correlation) >= evidence;
    }

    private double ResidualCorrelation(Step step)
    {
        double Inside(int i) => (i >= step.From && i < step.To) || i + anomalies.Length < step.To ? 1 : 0;
        double[] shares = new double[13];
        for (int i = 0; i < anomalies.Length; i++)
            shares[months[i].Number] += Inside(i) / countOfMonth[months[i].Number];
        double products = 0, residualSquares = 0, previous = 0;
        for (int i = 0; i < anomalies.Length; i++)
        {
            double residual = anomalies[i] - step.Size * (Inside(i) - shares[months[i].Number]);
            (products, residualSquares, previous) = (products + residual * previous, residualSquares + residual * residual, residual);
        }
        return residualSquares > 1e-12 * squares ? products / residualSquares : 0;
    }

    /// <summary>The months from one place up to another lie above the rest by a size, in logs.</summary>
    private sealed record Step(int From, int To, double Size, double Evidence);
}
