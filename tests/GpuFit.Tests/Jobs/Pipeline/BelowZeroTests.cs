using MathNet.Numerics.Distributions;

namespace GpuFit.Tests.Jobs.Pipeline;

/// <summary>Models that put some of their mass below zero, where there is no wind.</summary>
public sealed class BelowZeroTests
{
    // The quantiles of a normal of mean 4 and deviation 3, in steps of 0.1. The 9% below zero are recorded as calms.
    private static readonly double[] CutNormal =
        [.. Enumerable.Range(0, 5000).Select(i => Math.Round(Math.Max(Normal.InvCDF(4, 3, (i + 0.5) / 5000), 0), 1))];

    [Theory]
    [InlineData(CalmRule.Truncate)]
    [InlineData(CalmRule.Censor)]
    public void Such_a_model_is_not_recommended_though_it_fits_best(CalmRule calms)
    {
        SeriesResult series = WindFit.Run(CutNormal, new() { Models = [Model.Get("normal"), Model.Get("weibull")], Calms = calms });

        Assert.Equal(("normal", "weibull"), (series.Best, series.Recommended));
        Assert.Equal("normal is first by aic, but it puts 9.1% of its mass below zero.", series.WhyNotBest);
    }

    [Fact]
    public void Alone_it_is_recommended_with_a_warning()
    {
        SeriesResult series = WindFit.Run(CutNormal, new() { Models = [Model.Get("normal")] });
        Assert.Contains(series.Warnings, warning => warning.Contains("No model can be trusted") && warning.Contains("below zero"));
    }

    [Fact]
    public void Its_mean_speed_counts_that_mass_as_no_wind()
    {
        double[] mostlyCalm = [.. CutNormal.Select(speed => Math.Round(Math.Max(speed - 6, 0), 1))];
        var options = new FitOptions { Models = [Model.Get("normal")], Calms = CalmRule.Censor, Bootstrap = 50 };

        FitResult fit = WindFit.Run(mostlyCalm, options).Fits[0];

        // E max(X, 0) = mu Phi(mu / sigma) + sigma phi(mu / sigma)
        (double mu, double sigma) = (fit.Parameters["mu"]!.Value, fit.Parameters["sigma"]!.Value);
        double expected = mu * Normal.CDF(0, 1, mu / sigma) + sigma * Normal.PDF(0, 1, mu / sigma);
        Assert.Equal(-2, mu, 0.05);
        Assert.Equal(expected, fit.Energy!.MeanSpeed!.Value, 1e-9);
        Assert.InRange(fit.Bootstrap!.Energy.MeanSpeed!.Low, 0.85 * expected, expected);
        Assert.InRange(fit.Bootstrap.Energy.MeanSpeed.High, expected, 1.15 * expected);
    }
}
