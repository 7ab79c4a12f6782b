namespace GpuFit.Tests.Wind.Climate;

/// <summary>The classic estimators. The figures are NumPy's and SciPy's, on the readings one by one.</summary>
public sealed class WeibullMethodTests
{
    private static readonly FitOptions Options = new() { Models = [Model.Get("weibull")], WeibullMethods = true };

    private static readonly Lazy<SeriesResult> Table =
        new(() => WindFit.Run([Repository.Path("data/seguro-lambert.csv")], Options).Series[0]);

    [Theory]
    [InlineData("likelihood", 2.9325, 5.7481, 0.11, -0.118)]
    [InlineData("moments", 2.9842, 5.7374, 0, -1.430)]
    [InlineData("justus", 2.9863, 5.7373, 0, -1.468)]
    [InlineData("lysen", 2.9863, 5.7366, -0.011, -1.502)]
    [InlineData("energy-pattern", 2.8072, 5.7518, 0, 2.163)]
    [InlineData("least-squares", 3.2848, 5.7027, -0.156, -6.671)]
    [InlineData("l-moments", 3.0298, 5.7336, 0, -2.253)]
    public void Seguro_and_Lamberts_table_gives_the_known_estimates(string method, double k, double a, double meanError, double powerError)
    {
        WeibullEstimate estimate = Table.Value.WeibullMethods!.Single(estimate => estimate.Method == method);

        Assert.Equal(k, estimate.K, tolerance: 5e-5);
        Assert.Equal(a, estimate.A, tolerance: 5e-5);
        Assert.Equal(meanError, estimate.MeanSpeedError!.Value, tolerance: 1e-3);
        Assert.Equal(powerError, estimate.PowerDensityError!.Value, tolerance: 1e-3);
    }

    [Fact]
    public void The_atlas_method_keeps_the_power_and_the_distances_are_SciPys()
    {
        WeibullEstimate wasp = Table.Value.WeibullMethods![^1], justus = Table.Value.WeibullMethods[2];

        Assert.Equal(Table.Value.Wasp!.K, wasp.K, tolerance: 1e-9);
        Assert.Equal(0, wasp.PowerDensityError!.Value, tolerance: 1e-9);
        Assert.Equal(0.082428, justus.Ks, tolerance: 1e-6);
        Assert.Equal(0.038458, justus.Rmse, tolerance: 1e-6);
    }

    [Fact]
    public void Every_method_finds_the_Weibull_of_a_long_unrounded_record_with_calms()
    {
        double[] speeds = [.. SyntheticWind.Hours(30_000, 0, seed: 4), .. new double[3000]];
        SeriesResult series = WindFit.Run(speeds, Options with { Calms = CalmRule.Separate });

        Assert.Equal(WeibullEstimate.Methods, series.WeibullMethods!.Select(estimate => estimate.Method));
        Assert.All(series.WeibullMethods!, estimate => Assert.Equal(SyntheticWind.Shape, estimate.K, tolerance: 0.05));
        Assert.All(series.WeibullMethods!, estimate => Assert.Equal(SyntheticWind.Scale, estimate.A, tolerance: 0.08));
        Assert.Equal(series.Fits[0].Parameters["shape"]!.Value, series.WeibullMethods![0].K, tolerance: 1e-5);
    }

    [Fact]
    public void They_are_given_only_when_asked_for() => Assert.Null(WindFit.Run([1.0, 2, 4]).WeibullMethods);
}
