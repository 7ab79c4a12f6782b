using GpuFit.Core.Models;
using MathNet.Numerics;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models;

/// <summary>The quick ways to a mean and a power density, against closed forms and adaptive quadrature over the quantiles.</summary>
public class MomentTests
{
    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Support.Examples))]
    public void The_rule_on_the_tails_settles_for_a_wind_like_member(string id)
    {
        Distribution d = Of(id);
        AssertAgrees(d);
        if (d.Model.Family is not PartedFamily)
            AssertClose(1, TailIntegral.Moment(d.Model.Family, d.Values, 3, positiveOnly: true) / Adaptive(d, 3, from: 0), 1e-9);
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Support.Examples))]
    public void Members_far_from_the_usual_agree_too(string id)
    {
        var random = new Random(3);
        Distribution usual = Of(id);
        for (int trial = 0; trial < 20; trial++)
        {
            double Vary(Parameter parameter, double value) => parameter.Allowed switch
            {
                _ when parameter.Name == "lower" => 3 * random.NextDouble(),
                _ when parameter.Name == "upper" => 3.1 + 30 * random.NextDouble(),
                _ when parameter.Name is "weight1" or "weight2" => 0.01 + 0.48 * random.NextDouble(),
                Parameter.Domain.Share => 0.01 + 0.98 * random.NextDouble(),
                Parameter.Domain.Any => value * (8 * random.NextDouble() - 4),
                Parameter.Domain.AtLeastOne => Math.Pow(50, random.NextDouble()),
                _ => value * Math.Pow(5, 2 * random.NextDouble() - 1),
            };
            AssertAgrees(new(usual.Model, [.. usual.Model.Family.Parameters.Zip(usual.Values, Vary)]));
        }
    }

    [Theory]
    [InlineData("nww", new double[] { 0.05, 1, 50, 5 })]
    [InlineData("nww", new double[] { 50, 9, 0.3, 2 })]
    [InlineData("weibull3", new double[] { 50, 60, -55 })]
    [InlineData("weibull3", new double[] { 0.3, 2, -0.01 })]
    [InlineData("lognormal3", new double[] { 4, 0.001, -50 })]
    [InlineData("gev", new double[] { -1, 2, 1 })]
    [InlineData("gev", new double[] { 0, 2, -3 })]
    [InlineData("gev", new double[] { 0.3, 0.01, 5 })]
    [InlineData("kum-weibull", new double[] { 100, 0.01, 3, 1 })]
    [InlineData("kum-power", new double[] { 0.5, 0.05, 1, 20 })]
    [InlineData("kum-pareto", new double[] { 100, 100, 0.5, 0.001 })]
    [InlineData("dtql", new double[] { 0.001, 0, 5, 5.01 })]
    public void So_do_those_at_the_ends_of_the_ranges(string id, double[] parameters) =>
        AssertAgrees(Model.Get(id).With(parameters));

    [Theory]
    [InlineData(3.5)]
    [InlineData(8)]
    [InlineData(50)]
    public void The_rule_follows_a_power_tail(double shape) => AssertClose(
        3 * Math.PI / shape / Math.Sin(3 * Math.PI / shape), TailIntegral.Moment(Baselines.LogLogistic, [shape, 1], 3, true), 1e-10);

    [Fact]
    public void The_rule_gives_way_where_it_cannot_be_sure()
    {
        Assert.Equal(double.NaN, TailIntegral.Moment(Baselines.LogLogistic, [3.05, 1], 3, true));
        var kinked =
            new Model("kinked", Generators.Mixture(Baselines.Lindley, Generators.Shifted(Baselines.Weibull, allowNegative: false)));
        double[] p = [0.5, 1, 0.5, 1, 6];
        Assert.Equal(double.NaN, TailIntegral.Moment(kinked.Family, p, 1, false));
        AssertClose((1.5 + 6 + SpecialFunctions.Gamma(3)) / 2, new Distribution(kinked, p).Mean, 1e-9);
    }

    private static double Adaptive(Distribution d, int order, double from) =>
        Integrals.Expect(d.Model.Family, d.Values, Integrals.Power(order), from);

    // Quadrature over the quantiles keeps only 8 digits of a heavy lower tail, so there kappa's mean is Hosking's closed form.
    private static double ExpectMean(Distribution d)
    {
        if (d.Model.Id != "kappa" || d.Values is not [> 0 and var k, < 0 and var h, double scale, double location])
            return Adaptive(d, 1, double.NegativeInfinity);
        return location + scale * (1 - SpecialFunctions.Beta(1 + k, -k - 1 / h) / Math.Pow(-h, 1 + k)) / k;
    }

    private static void AssertAgrees(Distribution d)
    {
        if (double.IsFinite(d.Mean))
            AssertClose(ExpectMean(d), d.Mean, 1e-9, $"mean of {d}");
        if (double.IsFinite(d.PowerDensity()))
            AssertClose(Adaptive(d, 3, from: 0), d.PowerDensity(airDensity: 2), 1e-9, $"mean cube of {d}");
    }
}
