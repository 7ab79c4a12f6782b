using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>Draws independent readings from a fitted model, and records them as a sample's own were: as many, and as coarsely.</summary>
internal static class ParametricSampler
{
    // With this many readings to a value, the sample shows every step of its instrument.
    private const int ManyTies = 3;
    private const int MostAddedSteps = 500;

    /// <param name="key">That of the random numbers.</param>
    /// <param name="fitted">The model.</param>
    /// <param name="likelihood">The sample, and what becomes of its calms.</param>
    /// <param name="edges">The edges between the sample's values, if it is pooled.</param>
    public static ReplicateSource Of(ulong key, Distribution fitted, Likelihood likelihood, double[]? edges)
    {
        Sample sample = likelihood.Sample;
        if (edges is not null)
            return InCells(key, fitted, likelihood, sample.Values, edges, likelihood.Edge);
        if (sample.Count < ManyTies * sample.Distinct)
            return OneByOne(key, fitted, likelihood);

        double[] steps = Steps(fitted, likelihood);
        bool zeroIsCalm = fitted.Minimum >= 0 && sample.Calms > 0 && steps[0] > 0.75 * sample.Step;
        double[] midpoints = [.. steps.Zip(steps[1..], (a, b) => (a + b) / 2)];
        return InCells(key, fitted, likelihood, steps, midpoints, likelihood.Edge ?? (zeroIsCalm ? sample.Step / 2 : null));
    }

    private static ReplicateSource OneByOne(ulong key, Distribution fitted, Likelihood likelihood)
    {
        Sample sample = likelihood.Sample;
        double? step = sample.Count > sample.Distinct ? sample.Values.Zip(sample.Values[1..], (a, b) => b - a).Min() : null;
        double calm = likelihood.Edge ?? (fitted.Minimum < 0 ? double.NegativeInfinity : 0);
        return ReplicateSource.OfReadings(key, (int)likelihood.Count, new(fitted, likelihood.TruncatedAt), step, calm);
    }

    // Calms are among the draws where they are censored. Otherwise the draws are the readings above calm.
    private static ReplicateSource InCells(
        ulong key, Distribution fitted, Likelihood likelihood, double[] values, double[] edges, double? calmEdge)
    {
        var tails = new Tails([calmEdge ?? edges[0], .. edges]);
        tails.Compute(fitted.Model.Family, fitted.Values);
        double[] weights = new double[values.Length + 1];
        double above = calmEdge is null ? 1 : tails.Survival(0);
        weights[0] = likelihood.CalmEdge is null ? 0 : 1 - above;
        for (int cell = 1; cell < weights.Length; cell++)
        {
            double beyond = cell < values.Length ? tails.Survival(cell) : 0;
            (weights[cell], above) = (Math.Max(above - beyond, 0), beyond);
        }
        return ReplicateSource.OfCells(key, likelihood.Count, values, weights);
    }

    // Every value that the instrument could show: those it did, those it skipped, and those that the model reaches beyond them.
    private static double[] Steps(Distribution fitted, Likelihood likelihood)
    {
        (double[] values, double step, double rare) = (likelihood.Sample.Values, likelihood.Sample.Step, 1e-3 / likelihood.Count);
        double lowest = Math.Max(fitted.InverseCumulativeDistribution(rare) - step / 2,
            likelihood.Edge ?? (fitted.Minimum < 0 ? double.MinValue : step / 4));
        double highest = fitted.InverseCumulativeDistribution(1 - Math.Max(rare, 1e-15)) + step / 2;
        static int Whole(double steps) => (int)Math.Clamp(steps, 0, MostAddedSteps);

        List<double> steps = [];
        for (int i = Whole((values[0] - lowest) / step); i > 0; i--)
            steps.Add(values[0] - i * step);
        for (int i = 0; i + 1 < values.Length; i++)
        {
            int parts = Math.Max(Whole((values[i + 1] - values[i]) / step + 0.5), 1);
            for (int part = 0; part < parts; part++)
                steps.Add(double.Lerp(values[i], values[i + 1], (double)part / parts));
        }
        for (int i = 0; i <= Whole((highest - values[^1]) / step); i++)
            steps.Add(values[^1] + i * step);
        return [.. steps];
    }
}
