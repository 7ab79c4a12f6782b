namespace GpuFit.Core.Samples;

/// <summary>
/// The values that readings can take when they were recorded in one step and then published in a finer one that does not divide it.
/// Rung j stands for j first steps, and is published at the nearest multiple of the second step. Whole knots in whole mph read
/// 1, 2, 3, 5, 6: the rungs look uneven, though each stands for a cell of the same width.
/// </summary>
internal sealed class Ladder(double firstStep, double publishedStep)
{
    private const int FewestRungs = 6;

    // So many readings must lie beside the longer gaps, and as many beside the shorter ones. Chance then leaves no such pattern.
    private const double FewestBesideGaps = 15;

    // Strays are few among the readings, and few beside those that an evenly rounded record would have between the rungs.
    private const double MostOfReadings = 0.05, MostOfSkipped = 0.1;

    // A publisher's factor may have only three digits, and a file may hold the published value rounded once more, in another unit.
    private const double FactorError = 0.002, LastRounding = 0.2;

    public double FirstStep => firstStep;

    public double PublishedStep => publishedStep;

    /// <summary>The ladder that a sample plainly lies on, if any. Of several, that with the fewest strays.</summary>
    public static Ladder? Find(Sample sample, Ladder[] candidates)
    {
        if (sample.FineBins is not null || sample.Count - sample.Distinct < FewestBesideGaps)
            return null;
        Ladder? best = null;
        double fewest = double.PositiveInfinity;
        foreach (Ladder ladder in candidates)
        {
            if (ladder.CountStrays(sample) is { } strays && strays < fewest && ladder.IsPlain(sample, strays))
            {
                best = ladder;
                fewest = strays;
            }
        }
        return best;
    }

    /// <summary>The nearest value in the first step.</summary>
    public double Restore(double reading) => Rung(reading) * firstStep;

    /// <summary>The sample as it was first recorded. A reading that then lies at or below the threshold is calm.</summary>
    public Sample Restore(Sample sample, double threshold)
    {
        double[] values = [0, .. sample.Values];
        for (int i = 0; i < values.Length; i++)
            values[i] = Restore(values[i]);
        return Sample.Of(values, [sample.Calms, .. sample.Counts], threshold);
    }

    /// <summary>Whether a reading is what one of the rungs is published as.</summary>
    public bool Holds(double reading)
    {
        double published = Math.Round(reading / publishedStep) * publishedStep;
        return Math.Abs(reading - published) <= LastRounding * publishedStep
            && Math.Abs(published - Restore(reading)) <= publishedStep / 2 + FactorError * reading;
    }

    private double Rung(double reading) => Math.Round(reading / firstStep);

    // Null once they are too many.
    private double? CountStrays(Sample sample)
    {
        double strays = 0;
        for (int i = 0; i < sample.Values.Length; i++)
        {
            if (!Holds(sample.Values[i]))
                strays += sample.Counts[i];
            if (strays > MostOfReadings * sample.Count)
                return null;
        }
        return strays;
    }

    // A short or sparse record may miss the values between the rungs by chance, and an evenly rounded one has gaps of one length.
    private bool IsPlain(Sample sample, double strays)
    {
        double besideShort = 0, besideLong = 0, skipped = 0;
        int rungs = 0, previous = -1;
        for (int i = 0; i < sample.Values.Length; i++)
        {
            if (sample.Counts[i] == 0 || !Holds(sample.Values[i]))
                continue;
            if (previous >= 0 && Rung(sample.Values[i]) == Rung(sample.Values[previous]) + 1)
            {
                double gap = Math.Round((sample.Values[i] - sample.Values[previous]) / publishedStep);
                double beside = Math.Min(sample.Counts[i], sample.Counts[previous]);
                skipped += (gap - 1) * beside;
                if (gap * publishedStep > firstStep)
                    besideLong += beside;
                else
                    besideShort += beside;
            }
            rungs++;
            previous = i;
        }
        return rungs >= FewestRungs && Math.Min(besideShort, besideLong) >= FewestBesideGaps && strays <= MostOfSkipped * skipped;
    }
}
