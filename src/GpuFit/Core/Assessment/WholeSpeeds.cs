using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Assessment;

/// <summary>The model beside the readings at 0, 1, 2, ... m/s, up to the first of these at or past the highest reading.</summary>
internal sealed class WholeSpeeds
{
    // Only readings in some other unit go so high.
    private const int Most = 200_000;

    private readonly Tails tails;
    private readonly double[] empirical;

    public WholeSpeeds(Likelihood likelihood)
    {
        Ecdf readings = likelihood.Sample.Ecdf;
        double highest = readings.Values[^1], censored = likelihood.Count - likelihood.Sample.Count;
        double[] speeds = new double[highest < Most ? (int)Math.Ceiling(highest) + 1 : 1];
        bool isRounded = likelihood.Sample.Edges is null && (likelihood.Method == Method.Interval || likelihood.Sample.IsCoarse);
        empirical = new double[speeds.Length];
        for (int speed = 1; speed < speeds.Length; speed++)
        {
            speeds[speed] = isRounded ? CellEdge(likelihood, speed) : speed;
            empirical[speed] = (censored + readings.Below[readings.IndexAbove(speed)]) / likelihood.Count;
        }
        if (likelihood.Sample.Edges is not null)
        {
            foreach ((int bin, double count) in StatedBins.CountsBetween(likelihood.Sample, speeds).Index())
                empirical[bin + 1] = (bin == 0 ? censored / likelihood.Count : empirical[bin]) + count / likelihood.Count;
        }
        tails = likelihood.TailsAt(speeds);
    }

    /// <summary>Of the cdf, from 1 m/s up.</summary>
    public double? SumSquaredErrors(Family family, double[] parameters)
    {
        tails.Compute(family, parameters);
        double sum = 0;
        for (int speed = 1; speed < empirical.Length; speed++)
        {
            double gap = empirical[speed] - tails.Cdf(speed);
            sum += gap * gap;
        }
        return empirical.Length > 1 ? sum : null;
    }

    // What was recorded as at most a speed blew at up to the top of its cell. A gap of several steps holds as many cells.
    private static double CellEdge(Likelihood likelihood, double speed)
    {
        Sample sample = likelihood.Sample;
        ReadOnlySpan<double> values = sample.Ecdf.Values;
        int above = sample.Ecdf.IndexAbove(speed);
        if (above == 0)
            return likelihood.Edge ?? Math.Max(speed - sample.Step / 2, Math.Min(sample.Floor, speed + sample.Step / 2));
        double last = values[above - 1], gap = above < values.Length ? values[above] - last : sample.Step;
        double width = gap / Math.Max(Math.Round(gap / sample.Step), 1);
        return last + width * (Math.Floor((speed - last) / width + 1e-9) + 0.5);
    }
}
