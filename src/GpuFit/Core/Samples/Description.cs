namespace GpuFit.Core.Samples;

/// <summary>Descriptive statistics of a sample.</summary>
internal static class Description
{
    /// <summary>The summary of the readings alone: the caller adds what was missing, rejected or repeated.</summary>
    /// <param name="sample">The readings.</param>
    /// <param name="isInFull">Whether the step and the outer quartiles are wanted.</param>
    public static DataSummary Summarise(Sample sample, bool isInFull = true)
    {
        var summary = new DataSummary
        {
            Rows = (long)(sample.Count + sample.Calms),
            Calms = (long)sample.Calms,
            N = (long)sample.Count,
            Distinct = sample.Distinct,
        };
        if (sample.Distinct == 0)
            return summary;

        (double third, double fourth) = CentralMoments(sample);
        double variance = sample.Sd * sample.Sd;
        Ecdf ranks = sample.Ecdf;
        return summary with
        {
            Step = isInFull && sample.Distinct > 1 ? sample.Step : null,
            Mean = sample.Mean,
            Sd = sample.Sd,
            Min = ranks.Quantile(0),
            Q1 = isInFull ? ranks.Quantile(0.25) : null,
            Median = ranks.Quantile(0.5),
            Q3 = isInFull ? ranks.Quantile(0.75) : null,
            Max = ranks.Quantile(1),
            Skewness = sample.Distinct > 1 ? third / (variance * sample.Sd) : null,
            ExcessKurtosis = sample.Distinct > 1 ? fourth / (variance * variance) - 3 : null,
        };
    }

    /// <summary>Of the readings above calm: E X³ = m3 + 3 mean variance + mean³.</summary>
    public static double MeanCube(Sample sample)
    {
        double variance = sample.Sd * sample.Sd;
        return CentralMoments(sample).Third + sample.Mean * (3 * variance + sample.Mean * sample.Mean);
    }

    private static (double Third, double Fourth) CentralMoments(Sample sample)
    {
        double third = 0, fourth = 0, mean = sample.Mean;
        double[] values = sample.Values, counts = sample.Counts;
        for (int i = 0; i < values.Length; i++)
        {
            double deviation = values[i] - mean;
            double cube = counts[i] * deviation * deviation * deviation;
            third += cube;
            fourth += cube * deviation;
        }
        return (third / sample.Count, fourth / sample.Count);
    }
}
