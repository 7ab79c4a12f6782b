using GpuFit.Core.Models;
using MathNet.Numerics.Distributions;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>The likelihood-ratio tests, and the advice that follows from them.</summary>
public sealed class NestedModelTests
{
    private static readonly FitOptions Both = new() { Models = [Model.Get("weibull"), Model.Get("rayleigh")], Threads = 1 };

    [Theory]
    [InlineData(2.3, 365, 0, "weibull", 0.85)]
    [InlineData(2, 365, 0, "rayleigh", 0.88)]
    [InlineData(2, 4000, 0.9, "rayleigh", 0.95)]
    public void The_true_one_of_two_nested_models_is_recommended(double shape, int count, double correlation, string truth, double least)
    {
        var climate = new Truth(p => 7 * Math.Pow(-Math.Log(1 - p), 1 / shape));
        double share = Enumerable.Range(1, 300).Average(seed =>
            WindFit.Run(climate.Hours(count, correlation, seed, step: 0.01), Both).Recommended == truth ? 1 : 0);
        Assert.InRange(share, least, 1);
    }

    [Fact]
    public void A_test_has_Wilks_p_value_and_a_larger_one_for_persistent_wind()
    {
        SeriesResult series = WindFit.Run(SyntheticWind.Hours(8000, 0.95, seed: 3), Both);
        double Loglik(string model) => series.Fits.Single(fit => fit.Model == model).Loglik!.Value;
        NestedTest test = Assert.Single(series.NestedTests);

        Assert.Equal(("rayleigh", "weibull", false), (test.Smaller, test.Larger, test.IsApproximate));
        Assert.Equal(2 * (Loglik("weibull") - Loglik("rayleigh")), test.Statistic, 1e-9);
        Assert.Equal(1 - ChiSquared.CDF(1, test.Statistic), test.PIfIndependent, 1e-9);

        // Here about 40 readings are worth one for the mean, and fewer for the shape.
        Assert.InRange(test.Statistic / ChiSquared.InvCDF(1, 1 - test.P), 8, 40);
    }

    // The 5% points are those of Kodde and Palm's table (Econometrica 54, 1986), and of chi-squared with six degrees of freedom.
    [Theory]
    [InlineData("weibull-mix", "weibull-mix23", 1, 2.706)]
    [InlineData("weibull-mix", "weibull-mix33", 2, 5.138)]
    [InlineData("normal", "normal-mix", 3, 12.592)]
    public void Each_kind_of_nest_has_its_own_law(string smaller, string larger, int further, double fivePercentPoint)
    {
        Nest nest = Model.Get(larger).AllNests.Single(one => one.Smaller.Id == smaller);
        Assert.Equal(0.05, nest.PValue(fivePercentPoint, further), 1e-4);
    }

    [Fact]
    public void No_model_fits_better_than_one_that_contains_it()
    {
        SeriesResult series = WindFit.Run(SyntheticWind.Hours(2000, 0, seed: 4, step: 0.1), new() { Models = Model.All });
        double Loglik(string model) => series.Fits.Single(fit => fit.Model == model).Loglik!.Value;
        Assert.InRange(series.NestedTests.Count, 30, 100);
        Assert.All(series.NestedTests, test => Assert.True(Loglik(test.Larger) > Loglik(test.Smaller) - 0.01, $"{test}"));
    }

    [Fact]
    public void A_model_with_a_parameter_held_is_not_tested()
    {
        var held = new Dictionary<string, double> { ["shape"] = 3, ["sigma"] = 4 };
        Assert.Empty(WindFit.Run(SyntheticWind.Hours(200, 0, seed: 1), Both with { Fixed = held }).NestedTests);
    }
}
