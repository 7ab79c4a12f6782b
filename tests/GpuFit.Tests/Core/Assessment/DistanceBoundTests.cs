using GpuFit.Core.Assessment;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using MathNet.Numerics.Distributions;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Assessment;

public class DistanceBoundTests
{
    [Theory]
    [InlineData(2, 7, null)]
    [InlineData(2, 9, null)]
    [InlineData(5, 4, null)]
    [InlineData(0.8, 7, null)]
    [InlineData(2, 7, 1.0)]
    [InlineData(3, 11, 1.0)]
    public void It_is_above_the_distance_and_without_ties_close_to_it(double shape, double scale, double? rounding)
    {
        double[] speeds = [.. Draw(Model.Get("weibull").With(2, 7), 700, rounding: rounding).Where(speed => speed > 0).Order()];
        double distance = 0;
        foreach ((int i, double speed) in speeds.Index())
        {
            double cdf = Weibull.CDF(shape, scale, speed);
            distance = Math.Max(distance, Math.Max(cdf - (double)i / speeds.Length, (i + 1.0) / speeds.Length - cdf));
        }

        var bound = new DistanceBound(new Likelihood(Sample.Of(speeds), Method.Mle));
        double found = bound.Of(Model.Get("weibull").Family, [shape, scale]);
        Assert.InRange(found, distance - 1e-12, rounding is null ? distance + 0.045 : 1);
    }

    [Fact]
    public void Only_a_fit_that_may_be_far_has_its_distance_measured()
    {
        static double? Measure(Distribution truth)
        {
            Sample sample = Sample.Of(Draw(truth, 2000));
            using var assessor = new Assessor(new(sample, Method.Mle), (_, _) => null) { IgnoredDistance = 0.15 };
            return assessor.Assess(Estimates(sample, Method.Mle, [Model.Get("weibull")])[0], Algorithm.Auto)[Statistic.Ks];
        }

        Assert.Null(Measure(Of("weibull")));
        Assert.InRange(Measure(Model.Get("normal-mix").With(0.5, 3, 0.2, 15, 0.2))!.Value, 0.25, 0.5);
    }
}
