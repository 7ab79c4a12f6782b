using MathNet.Numerics.Distributions;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models;

/// <summary>Models that a user of the library makes, through its public types alone.</summary>
public class CompositionTests
{
    private static readonly Model NormalWeibullLogLogistic = new("nwll", Generators.NormalG(Baselines.Weibull, Baselines.LogLogistic));

    private static readonly Family Own =
        new Baseline(typeof(NadarajahHaghighi<>), [Parameter.Shape("shape"), Parameter.Scale("scale")], guess: (mean, _) => [1, mean]);

    public static TheoryData<string> Devices => ["simd", "ilgpu-cpu", "opencl"];

    [Fact]
    public void NormalG_takes_other_baselines()
    {
        double weibull = Weibull.CDF(1.5, 2, 3), logLogistic = 1 / (1 + Math.Pow(3 / 4.0, -5));
        double expected = Normal.CDF(0, 1, weibull / (1 - weibull)) - Normal.CDF(0, 1, Math.Log(1 - logLogistic));
        AssertClose(expected, NormalWeibullLogLogistic.With(1.5, 2, 5, 4).CumulativeDistribution(3), 1e-13);
    }

    [Theory]
    [MemberData(nameof(Devices))]
    public void A_composed_model_is_fitted_on_any_device(string device) =>
        AssertRecovered(NormalWeibullLogLogistic.With(1.5, 2, 5, 6), device);

    [Theory]
    [MemberData(nameof(Devices))]
    public void A_baseline_of_ones_own_is_fitted_on_any_device(string device) =>
        AssertRecovered(new Model("own", Own).With(1.6, 5), device);

    [Theory]
    [MemberData(nameof(Devices))]
    public void A_named_optimizer_sums_a_baseline_of_ones_own_on_any_device(string device) =>
        AssertRecovered(new Model("own", Own).With(1.6, 5), device, optimizer: Algorithm.Newton);

    [Fact]
    public void Generators_nest_and_take_a_baseline_of_ones_own()
    {
        AssertRecovered(new Model("m", Generators.Mixture(Own, Baselines.Gamma)).With(0.4, 1.6, 2, 30, 0.3), "simd", Method.Interval);
        AssertRecovered(new Model("tx", Generators.OddsTx(Baselines.Exponential, Baselines.Rayleigh)).With(0.7, 4), "simd", Method.Msp);
        AssertRecovered(new Model("g", Generators.NormalG(Baselines.Normal, Baselines.Normal)).With(5, 1, 10, 1.5), "simd");
        AssertRecovered(new Model("k", Generators.Kumaraswamy(Baselines.Rayleigh)).With(2.5, 0.6, 3), "simd");
    }

    [Fact]
    public void Draws_follow_the_cdf_through_nested_generators()
    {
        Family nested = Generators.NormalG(Generators.Mixture(Baselines.Weibull, Baselines.Exponential), Baselines.Weibull);
        AssertDrawsFollowCdf(new Model("nested", nested).With(0.3, 4, 6, 0.8, 2, 5));
    }

    [Fact]
    public void A_truncated_normal_matches_its_closed_form()
    {
        Distribution d = new Model("cut", Generators.Truncated(Baselines.Normal)).With(2, 3, 0.5, 9);
        double mass = Normal.CDF(2, 3, 9) - Normal.CDF(2, 3, 0.5);
        AssertClose((Normal.CDF(2, 3, 4) - Normal.CDF(2, 3, 0.5)) / mass, d.CumulativeDistribution(4), 1e-13);
        AssertClose(2 + 9 * (Normal.PDF(2, 3, 0.5) - Normal.PDF(2, 3, 9)) / mass, d.Mean, 1e-9);
    }

    [Fact]
    public void Compositions_that_make_no_distribution_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Generators.Mixture(Baselines.Normal, Baselines.Weibull));
        Assert.Throws<ArgumentException>(() => Generators.OddsTx(Baselines.Normal, Baselines.Weibull));
        Assert.Throws<ArgumentException>(() => Generators.Shifted(Baselines.Gev));
    }

    private static void AssertRecovered(Distribution truth, string device, Method method = Method.Mle, Algorithm optimizer = Algorithm.Auto)
    {
        var options = new FitOptions
        {
            Models = [truth.Model],
            Method = method,
            Optimizer = optimizer,
            Device = "simd",
            Accelerators = device == "simd" ? null : [device == "opencl" ? Accelerators.Pocl : Accelerators.Cpu],
        };
        FitResult fit = WindFit.Run(Draw(truth, 3000, rounding: 0.02), options).Fits[0];
        Assert.Equal(FitStatus.Converged, fit.Status);
        Assert.All(truth.Parameters, p => Assert.InRange((fit.Parameters[p.Key] - p.Value) / fit.StandardErrors[p.Key] ?? 99, -4, 4));
    }
}
