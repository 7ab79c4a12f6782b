namespace GpuFit.Tests.Core.Assessment;

public sealed class RankingTests
{
    [Fact]
    public void P_values_that_all_underflow_are_still_ranked()
    {
        // A comb on a Weibull: every model is rejected, and Weibull by far the least.
        Distribution wind = Model.Get("weibull").With(2, 7);
        double[] speeds =
        [
            .. from tenth in Enumerable.Range(1, 200)
               from _ in Enumerable.Range(0, (int)(5000 * wind.Density(tenth / 10.0) * (tenth % 2 == 0 ? 1.3 : 0.7)))
               select tenth / 10.0,
        ];
        Model[] models = [Model.Get("exponential"), Model.Get("normal"), Model.Get("weibull")];
        SeriesResult result = WindFit.Run(speeds, new() { Models = models, RankBy = "chi2_p" });

        Assert.All(result.Fits, fit => Assert.Equal(0, fit.Statistics["chi2_p"]));
        Assert.Equal(["weibull", "normal", "exponential"], result.Fits.Select(fit => fit.Model));
    }

    [Fact]
    public void Every_statistic_has_its_key() => Assert.All(
        Enum.GetValues<Statistic>(),
        statistic => Assert.Equal(statistic.ToString(), statistic.Key().Replace("_", "", StringComparison.Ordinal), ignoreCase: true));
}
