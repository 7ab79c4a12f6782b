namespace GpuFit.Core.Samples;

/// <summary>Descriptive statistics of a sample.</summary>
internal static class Description
{
    /// <summary>The summary of the readings alone: the caller adds what was missing, rejected or repeated.</summary>
    public static DataSummary Of(Sample sample, double airDensity)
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

        double third = 0, fourth = 0, mean = sample.Mean, variance = sample.Sd * sample.Sd;
        double[] values = sample.Values, counts = sample.Counts;
        for (int i = 0; i < values.Length; i++)
        {
            double deviation = values[i] - mean, cube = counts[i] * deviation * deviation * deviation;
            (third, fourth) = (third + cube, fourth + cube * deviation);
        }
        (third, fourth) = (third / sample.Count, fourth / sample.Count);
        Ecdf ranks = sample.Ecdf;
        return summary with
        {
            Step = sample.Distinct > 1 ? sample.Step : null,
            Mean = mean,
            Sd = sample.Sd,
            Min = ranks.Quantile(0),
            Q1 = ranks.Quantile(0.25),
            Median = ranks.Quantile(0.5),
            Q3 = ranks.Quantile(0.75),
            Max = ranks.Quantile(1),
            Skewness = sample.Distinct > 1 ? third / (variance * sample.Sd) : null,
            ExcessKurtosis = sample.Distinct > 1 ? fourth / (variance * variance) - 3 : null,
            PowerDensity = airDensity / 2 * (1 - sample.CalmShare) * (third + mean * (3 * variance + mean * mean)),
        };
    }
}
