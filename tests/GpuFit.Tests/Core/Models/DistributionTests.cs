using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models;

public class DistributionTests
{
    [Fact]
    public void Densities_and_cdfs_match_the_independent_implementation()
    {
        static IEnumerable<string[]> Read(string file) =>
            File.ReadLines(Repository.Path($"tests/GpuFit.Tests/Reference/{file}")).Skip(1).Select(line => line.Split(','));
        string[][] rows = [.. Read("values.csv"), .. Read("scipy-values.csv")];
        Assert.Equal(Model.All.Count, rows.DistinctBy(row => row[0]).Count());
        Assert.All(rows, row =>
        {
            Distribution d = Model.Get(row[0]).With(ReferenceFits.Assignments(row[1]));
            Assert.Equal(Number(row[3]), d.DensityLn(Number(row[2])), 1e-9);
            Assert.Equal(Number(row[4]), d.CumulativeDistribution(Number(row[2])), 1e-9);
        });
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("exponential")]
    [InlineData("rayleigh")]
    [InlineData("weibull")]
    [InlineData("gamma")]
    [InlineData("lognormal")]
    public void It_stands_in_for_MathNets_own(string id)
    {
        Distribution ours = Of(id);
        IContinuousDistribution theirs = id switch
        {
            "normal" => new Normal(8, 1.5),
            "exponential" => new Exponential(0.3),
            "rayleigh" => new Rayleigh(4),
            "weibull" => new Weibull(2.1, 7),
            "gamma" => new Gamma(3.5, 1 / 1.4),
            _ => new LogNormal(1.5, 0.45),
        };
        Func<IContinuousDistribution, double>[] figures =
            [d => d.Mean, d => d.Variance, d => d.StdDev, d => d.Skewness, d => d.Entropy, d => d.Minimum, d => d.Maximum, d =>
                d.Density(5), d => d.CumulativeDistribution(5)];
        Assert.All(figures, figure => AssertClose(figure(theirs), figure(ours), 1e-9));
        AssertClose(theirs.Mode, ours.Mode, 1e-6);
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e7)]
    public void Moments_do_not_depend_on_the_unit(double rate)
    {
        AssertClose(2, Model.Get("exponential").With(rate).Skewness, 1e-9);
        AssertClose(6, Model.Get("exponential").With(rate).ExcessKurtosis, 1e-9);
    }

    [Fact]
    public void Extreme_parameters_get_their_closed_forms()
    {
        // P(a, a) = 1/2 + 1 / (3 sqrt(2 pi a)), to within a^-1.5.
        AssertClose(0.5 + 1 / (3 * Math.Sqrt(2e6 * Math.PI)), Model.Get("gamma").With(1e6, 1e-5).CumulativeDistribution(10), 1e-8);
        AssertClose(8e7, Model.Get("weibull-mix").With(0.5, 2, 5, 3, 9).Hazard(1e9), 1e-12);
        AssertClose(20, Model.Get("kum-power").With(2, 0.15, 1, 20).Mode, 1e-9);
        AssertClose(1000, Model.Get("normal").With(1000, 1e-4).Mode, 1e-12);
    }

    [Fact]
    public void Far_tails_keep_their_digits()
    {
        AssertClose(-Math.Pow(100 / 7.0, 2.1), Of("weibull").SurvivalLn(100), 1e-14);
        AssertClose(2.1 * Math.Log(1e-200 / 7), Of("weibull").CumulativeDistributionLn(1e-200), 1e-14);

        // log Phi(-50), by Mills' series.
        double mills = -1250 - Math.Log(50 * Math.Sqrt(2 * Math.PI)) + Math.Log(1 - 1 / 2500.0 + 3 / 6.25e6 - 15 / 1.5625e10);
        AssertClose(mills, Of("normal").CumulativeDistributionLn(8 - 75), 1e-13);
        AssertClose(mills, Of("normal").SurvivalLn(8 + 75), 1e-13);
    }

    [Theory]
    [InlineData(0.7, double.PositiveInfinity)]
    [InlineData(1, 0.5)]
    [InlineData(1.01, 0)]
    public void At_the_start_of_the_support_the_density_is_its_limit(double shape, double expected) =>
        AssertClose(expected, Model.Get("weibull").With(shape, 2).Density(0), 1e-12);

    [Theory]
    [InlineData(3.001)]
    [InlineData(3.05)]
    [InlineData(4)]
    [InlineData(50)]
    public void A_power_tail_has_the_moments_below_its_index_and_no_others(double shape)
    {
        Distribution d = Model.Get("loglogistic3").With(shape, 4, 0);
        AssertClose(64 * (3 * Math.PI / shape) / Math.Sin(3 * Math.PI / shape), d.RawMoment(3), 1e-7);
        Assert.Equal(shape <= 4, double.IsPositiveInfinity(d.RawMoment(4)));
        Assert.Equal(double.PositiveInfinity, d.MomentGeneratingFunction(1e-3));
    }

    [Fact]
    public void Infinite_moments_are_found_through_generators()
    {
        Assert.Equal(double.PositiveInfinity, Model.Get("gev").With(0.4, 1, 3).PowerDensity());
        AssertClose(3 + (SpecialFunctions.Gamma(0.6) - 1) / 0.4, Model.Get("gev").With(0.4, 1, 3).Mean, 1e-9);

        // The index of a Kumaraswamy-Pareto tail is b times shape.
        Distribution d = Model.Get("kum-pareto").With(3, 5, 0.5, 1);
        Assert.True(double.IsFinite(d.Variance) && double.IsPositiveInfinity(d.Skewness));
    }

    [Fact]
    public void The_generating_function_ends_at_the_rate_of_the_tail()
    {
        AssertClose(Math.Pow(1 - 1.4 * 0.5, -3.5), Of("gamma").MomentGeneratingFunction(0.5), 1e-8);
        AssertClose(Math.Exp(8 * 0.7 + 1.125 * 0.49), Of("normal").MomentGeneratingFunction(0.7), 1e-9);
        Assert.Equal(double.PositiveInfinity, Of("gamma").MomentGeneratingFunction(1 / 1.4));
        Assert.Equal(double.PositiveInfinity, Of("lognormal").MomentGeneratingFunction(0.01));
        Assert.Equal(double.PositiveInfinity, Model.Get("weibull").With(0.99, 1).MomentGeneratingFunction(0.01));
    }

    [Fact]
    public void Quantile_measures_of_shape_match_their_closed_forms()
    {
        AssertClose(Math.Log(4.0 / 3) / Math.Log(3), Of("exponential").BowleySkewness, 1e-12);
        AssertClose(Math.Log(21.0 / 5) / Math.Log(3), Of("exponential").MoorsKurtosis, 1e-12);
    }

    [Fact]
    public void The_least_of_exponentials_is_exponential_and_a_middle_rank_is_beta()
    {
        AssertClose(Exponential.PDF(1.5, 2), Of("exponential").OrderStatisticDensity(1, 5, 2), 1e-12);
        AssertClose(Beta.PDF(3, 8, Weibull.CDF(2.1, 7, 4)) * Weibull.PDF(2.1, 7, 4), Of("weibull").OrderStatisticDensity(3, 10, 4), 1e-12);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.7)]
    public void The_series_of_NormalG_sums_to_the_closed_form(double x)
    {
        double z1 = Math.Pow(x / 1.6, 1.4), z2 = Math.Pow(x / 1.9, 1.2);
        (double cdf, double density) = NormalGSeries.Evaluate(Model.Get("nww").With(1.4, 1.6, 1.2, 1.9), x);
        AssertClose(Normal.CDF(0, 1, Math.Exp(z1) - 1) - Normal.CDF(0, 1, -z2), cdf, 1e-12);
        AssertClose((Normal.PDF(0, 1, Math.Exp(z1) - 1) * Math.Exp(z1) * 1.4 * z1 + Normal.PDF(0, 1, z2) * 1.2 * z2) / x, density, 1e-12);
    }

    [Fact]
    public void A_seeded_source_repeats_its_draws()
    {
        double[] Draws()
        {
            Distribution d = Of("nww");
            d.RandomSource = new Random(5);
            return [.. d.Samples().Take(20)];
        }
        Assert.Equal(Draws(), Draws());
        Assert.Equal(20, Draws().Distinct().Count());
        Assert.Equal(Draws(), Draw(Of("nww"), 20, seed: 5));
    }

    [Theory]
    [InlineData("weibull", "shape=-1 scale=2", "shape must be above 0")]
    [InlineData("weibull", "shape=1", "needs a value for scale")]
    [InlineData("weibull", "shape=1 scale=2 c=3", "no parameter called 'c'")]
    [InlineData("normal-mix", "weight=1.5 mu1=1 sigma1=1 mu2=1 sigma2=1", "between 0 and 1")]
    [InlineData("dtql", "theta=1 alpha=1 lower=5 upper=2", "no support")]
    public void Bad_parameters_are_refused_by_name(string id, string parameters, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => Model.Get(id).With(ReferenceFits.Assignments(parameters))).Message);
}
