using GpuFit.Core.Models;
using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>
/// A model's cdf on a grid finer than the page, from one pass of its SIMD loop. Every curve of the charts is read off it, since
/// finding each quantile as a root would take longer than fitting the station did.
/// </summary>
internal sealed class ModelCurve
{
    private const int EvenSteps = 400, FarSteps = 200;

    private readonly double[] speeds = new double[EvenSteps + FarSteps + 1], cdf = new double[EvenSteps + FarSteps + 1];
    private readonly Tails tails;
    private readonly Distribution model;
    private readonly double? above;

    /// <param name="model">The distribution.</param>
    /// <param name="start">Where the grid begins.</param>
    /// <param name="end">Up to here the grid is even.</param>
    /// <param name="farEnd">From there it widens to reach this.</param>
    /// <param name="above">The edge at which its fit was truncated, if it was.</param>
    public ModelCurve(Distribution model, double start, double end, double farEnd, double? above = null)
    {
        this.model = model;
        this.above = above;
        double growth = Math.Pow(Math.Max((farEnd - start) / (end - start), 1.1), 1.0 / FarSteps);
        for (int i = 0; i < speeds.Length; i++)
            speeds[i] = start + (i <= EvenSteps ? (end - start) * i / EvenSteps : (speeds[i - 1] - start) * growth);
        tails = new(speeds, above: above);
        tails.Compute(model.Model.Family, model.Values);
        for (int i = 0; i < cdf.Length; i++)
            cdf[i] = speeds[i] <= model.Minimum ? 0 : tails.Cdf(i);
    }

    /// <summary>As the mean over each of so many steps: finite even where the density is not.</summary>
    public DataPoint[] Density(int steps)
    {
        var points = new DataPoint[steps];
        for (int i = 0, by = EvenSteps / steps; i < steps; i++)
        {
            (int from, int to) = (i * by, (i + 1) * by);
            points[i] = new((speeds[from] + speeds[to]) / 2, (cdf[to] - cdf[from]) / (speeds[to] - speeds[from]));
        }
        return points;
    }

    /// <summary>In percent, at the ends of so many steps.</summary>
    public DataPoint[] Cumulative(int steps)
    {
        var points = new DataPoint[steps + 1];
        for (int i = 0, by = EvenSteps / steps; i <= steps; i++)
            points[i] = new(speeds[i * by], 100 * cdf[i * by]);
        return points;
    }

    /// <summary>The common log of the share above each speed, up to the first that is past this speed or below this log.</summary>
    public List<DataPoint> LogExceedance(double end, double least)
    {
        List<DataPoint> points = [new(speeds[0], Math.Log10(1 - cdf[0]))];
        for (int i = 2; i < speeds.Length && points[^1].X < end && points[^1].Y > least; i += 2)
            points.Add(new(speeds[i], cdf[i] == 0 ? 0 : Math.Max(Math.Log10(tails.Survival(i)), 2 * least)));
        return points;
    }

    /// <summary>The cdf at these very points: where it is steep, the grid is too coarse to give a probability.</summary>
    public double[] Probabilities(double[] points)
    {
        var exact = new Tails(points, above: above);
        exact.Compute(model.Model.Family, model.Values);
        double[] shares = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
            shares[i] = points[i] <= model.Minimum ? 0 : exact.Cdf(i);
        return shares;
    }

    /// <summary>The quantile, or the nearer end of the grid.</summary>
    public double Quantile(double share) => Interpolate(cdf, speeds, share);

    private static double Interpolate(double[] x, double[] y, double at)
    {
        int found = Array.BinarySearch(x, at), after = ~found;
        return found >= 0 ? y[found]
            : after == 0 ? y[0]
            : after == x.Length ? y[^1]
            : double.Lerp(y[after - 1], y[after], (at - x[after - 1]) / (x[after] - x[after - 1]));
    }
}
