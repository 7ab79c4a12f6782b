namespace GpuFit.Core.Samples;

/// <summary>
/// A sample's values in runs that are narrow beside any density that may be fitted: a small share of the standard deviation, and
/// of the distance to either end, where a density may be singular.
/// </summary>
internal sealed class Bins
{
    private const double ShareOfSd = 0.08, ShareOfDistance = 0.3;

    private readonly Sample sample;
    private readonly List<Sums> sums = [];

    public Bins(Sample sample)
    {
        this.sample = sample;
        double[] values = sample.Values;
        double floor = values[0] > 0 ? Math.Max(sample.Floor, 0) : sample.Floor, ceiling = sample.Ceiling;
        for (int start = 0; start < values.Length;)
        {
            double x = values[start], width = Math.Min(ShareOfSd * sample.Sd, ShareOfDistance * Math.Min(x - floor, ceiling - x));
            int found = Array.BinarySearch(values, start, values.Length - start, x + width);
            int end = Math.Max(found < 0 ? ~found : found, start + 1);
            Ends.Add(end);
            sums.Add(Sums.Of(values.AsSpan(start..end), sample.Counts.AsSpan(start..end)));
            start = end;
        }
    }

    /// <summary>For each bin, the index after its last value.</summary>
    public List<int> Ends { get; } = [];

    /// <summary>A bin's count, and its sums of x and x^2 with x measured from the sample's mean.</summary>
    public (double Count, double Sum, double Squares) Moments(int bin)
    {
        (double origin, double count, double first, double second, _) = sums[bin];
        double shift = origin - sample.Mean;
        return (count, first + count * shift, second + shift * (2 * first + count * shift));
    }

    /// <summary>
    /// Each bin as at most two weighted points with its count, mean, variance and skewness: its two-point Gauss rule. A
    /// log-likelihood over them is off only in the fourth power of the bins' width.
    /// </summary>
    public (double[] Values, double[] Counts) GaussPoints()
    {
        List<double> points = [], weights = [];
        for (int bin = 0; bin < Ends.Count; bin++)
        {
            (double origin, double count, double first, double second, double third) = sums[bin];
            if (count == 0)
                continue;
            double mean = first / count, variance = second / count - mean * mean;
            if (!(variance > 1e-10 * mean * mean))
            {
                points.Add(origin + mean);
                weights.Add(count);
                continue;
            }
            double lean = (third / count - mean * (3 * variance + mean * mean)) / (2 * variance), reach = Math.Sqrt(variance + lean * lean);
            points.Add(Math.Max(origin + mean + lean - reach, origin));
            points.Add(Math.Min(origin + mean + lean + reach, sample.Values[Ends[bin] - 1]));
            weights.Add(count * (reach + lean) / (2 * reach));
            weights.Add(count - weights[^1]);
        }
        return ([.. points], [.. weights]);
    }

    // Of the powers of each reading's distance from the bin's first value.
    private sealed record Sums(double Origin, double Count, double First, double Second, double Third)
    {
        public static Sums Of(ReadOnlySpan<double> values, ReadOnlySpan<double> counts)
        {
            double origin = values[0], count = 0, first = 0, second = 0, third = 0;
            for (int i = 0; i < values.Length; i++)
            {
                double offset = values[i] - origin, term = counts[i] * offset;
                (count, first, second, third) = (count + counts[i], first + term, second + term * offset, third + term * offset * offset);
            }
            return new(origin, count, first, second, third);
        }
    }
}
