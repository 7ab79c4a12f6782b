using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// A sample with each short run of values moved to its mean: a table for the first steps of many starts, which need only find their
/// hills. It raises a log-likelihood by about n (width / sd)^2 / 24, much the same for every start, and no estimate is taken from it.
/// </summary>
internal static class Sketch
{
    // A run spans at most these shares of the standard deviation, and of the distance to either end, where a density may be singular.
    private const double ShareOfSd = 0.08, ShareOfDistance = 0.3;

    // Every start that goes on must take its last steps again on the true rows, so a sketch must be this much shorter.
    private const double MostShareOfRows = 0.75;

    /// <summary>Null unless the sample is long and unrounded. In any other, single values make peaks that a sketch would blur.</summary>
    public static Table? TryDraw(Likelihood likelihood)
    {
        if (likelihood.Method != Method.Mle || likelihood.Sample.FineBins is null)
            return null;
        Sample sample = likelihood.Sample;
        double[] values = sample.Values, counts = sample.Counts;
        double floor = values[0] > 0 ? Math.Max(sample.Floor, 0) : sample.Floor;
        double ceiling = sample.Ceiling;
        int mostRows = (int)(MostShareOfRows * likelihood.Search.Rows);
        double[] means = new double[mostRows], weights = new double[mostRows];
        int rows = 0;
        for (int next = 0; next < values.Length;)
        {
            if (rows == mostRows)
                return null;
            double first = values[next];
            double width = Math.Min(ShareOfSd * sample.Sd, ShareOfDistance * Math.Min(first - floor, ceiling - first));
            double weight = counts[next], moment = 0;
            for (next++; next < values.Length && values[next] - first < width; next++)
            {
                weight += counts[next];
                moment += counts[next] * (values[next] - first);
            }
            if (weight == 0)
                continue;
            means[rows] = first + moment / weight;
            weights[rows++] = weight;
        }
        return likelihood.TableOf(weights.AsSpan(0, rows), means.AsSpan(0, rows));
    }
}
