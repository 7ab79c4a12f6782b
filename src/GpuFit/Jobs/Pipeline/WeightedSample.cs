using GpuFit.Core.Samples;
using GpuFit.Wind.Climate;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Gives a series the sample in which each reading counts as its weight. Its data and its plain energy stay as they are.</summary>
internal static class WeightedSample
{
    /// <param name="series">With every reading counted once.</param>
    /// <param name="weighted">Its readings by their weights, on the scale of its whole's.</param>
    /// <param name="calms">What the atlas Weibull makes of the calms.</param>
    public static Series Apply(Series series, Sample weighted, CalmTreatment calms)
    {
        SeriesResult result = series.Unfitted with { Weighted = new(weighted.Count, weighted.Calms) };
        if (series.Obstacle is not null)
            return series with { Unfitted = result };

        // Weights that add up to n leave the likelihood, and so the errors and the penalties of the criteria, their usual size.
        double scale = series.Sample.Count / weighted.Count, air = series.Gauge.AirDensity;
        Sample sample = weighted.WithCounts(Array.ConvertAll(weighted.Counts, weight => scale * weight), scale * weighted.Calms);
        double power = Description.Of(sample, air).PowerDensity!.Value;
        series.Sample.Recycle();
        result = result with
        {
            Wasp = WindAtlas.Fit(sample, 2 * power / air, calms),
            WeibullMethods = result.WeibullMethods is null ? null : WeibullMethods.Of(sample),
        };
        return series with { Sample = sample, PowerDensity = power, Unfitted = result };
    }
}
