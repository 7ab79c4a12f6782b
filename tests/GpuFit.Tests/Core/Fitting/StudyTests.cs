using MathNet.Numerics.Distributions;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

public class StudyTests
{
    [Fact]
    public void The_exponential_rate_has_its_known_bias_and_error()
    {
        // For n readings, E r = n / (n - 1) and E (r - 1)^2 = (n + 2) / ((n - 1) (n - 2)).
        StudyRow row = Assert.Single(new Study(Model.Get("exponential").With(1)) { Sizes = [20], Replicates = 40_000 }.Run());
        Assert.Equal(1 / 19.0, row.Bias!.Value, 0.004);
        Assert.Equal(22 / (19.0 * 18), row.Mse!.Value, 0.003);

        // The interval is r exp(±1.96 / sqrt n), and n / r has the gamma distribution of shape n.
        double factor = Math.Exp(1.96 / Math.Sqrt(20));
        Assert.Equal(Gamma.CDF(20, 1, 20 * factor) - Gamma.CDF(20, 1, 20 / factor), row.Coverage!.Value, 0.004);
        Assert.Equal(0, row.Failed);
    }

    [Fact]
    public void A_normal_keeps_its_draws_below_zero()
    {
        StudyRow mu = new Study(Model.Get("normal").With(0, 1)) { Sizes = [100], Replicates = 4000 }.Run()[0];
        Assert.Equal(0, mu.Bias!.Value, 0.006);
        Assert.Equal(0.01, mu.Mse!.Value, 0.001);
    }

    [Fact]
    public void The_interval_method_removes_the_bias_of_rounding()
    {
        var study = new Study(Model.Get("weibull").With(2, 3)) { Sizes = [2000], Replicates = 200, Rounding = 1 };
        Assert.InRange(study.Run(new() { Method = Method.Mle })[0].Bias!.Value, 0.05, 0.3);
        Assert.InRange(study.Run(new() { Method = Method.Interval })[0].Bias!.Value, -0.012, 0.012);
    }

    [Fact]
    public void Components_are_compared_with_their_own_truth_whatever_its_order() => Assert.All(
        new Study(Model.Get("normal-mix").With(0.3, 9, 1, 3, 0.5)) { Sizes = [400], Replicates = 50, FullSearch = true }.Run(), row =>
            Assert.InRange(row.Mae!.Value, 0, 0.15));

    [Fact]
    public void Results_depend_on_the_seed_and_not_on_the_threads()
    {
        var study = new Study(Of("nww")) { Sizes = [50, 80], Replicates = 300 };
        Assert.Equal(study.Run(new() { Threads = 1 }), study.Run(new() { Threads = 3 }));
        Assert.NotEqual(study.Run(), study.Run(new() { Seed = 2 }));
    }

    [Fact]
    public void A_shared_Hessian_leads_to_the_optima_that_plain_LBFGSB_finds()
    {
        var study = new Study(Of("nww")) { Sizes = [500], Replicates = 100 };
        IReadOnlyList<StudyRow> plain = study.Run(new() { Optimizer = Algorithm.Lbfgsb });
        Assert.All(study.Run().Zip(plain), rows => AssertClose(1, rows.First.Mse / rows.Second.Mse, 1e-3));
    }

    [Fact]
    public void Failures_are_counted() =>
        Assert.All(new Study(Of("nww")) { Sizes = [3], Replicates = 7 }.Run(), row => Assert.Equal((7, null), (row.Failed, row.Bias)));
}
