using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using MathNet.Numerics.RootFinding;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

public class FloorTests
{
    // SciPy's weibull_min.fit gives these.
    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Lbfgsb)]
    [InlineData(Algorithm.Newton)]
    [InlineData(Algorithm.NelderMead)]
    [InlineData(Algorithm.InteriorPoint)]
    [InlineData(Algorithm.Genetic)]
    public void Every_optimizer_takes_the_maximum_above_the_floor(Algorithm optimizer)
    {
        FitResult fit = Fit("weibull3", Seguro.WrittenOut(), options: new() { Optimizer = optimizer });
        Assert.Equal(FitStatus.Converged, fit.Status);
        Assert.Equal(-141.120, fit.Loglik!.Value, 0.001);
        Assert.Equal(1.868, fit.Parameters["location"]!.Value, 0.001);
    }

    [Fact]
    public void A_peak_of_the_profile_is_taken_and_the_singularity_never()
    {
        int peaks = 0, singularities = 0;
        for (int seed = 1; seed <= 60; seed++)
        {
            double[] x = Draw(Model.Get("weibull3").With(1.4, 6, 1), 31, seed);
            Sample sample = Sample.Of(x);
            Estimate fit = Estimates(sample, Method.Mle, [Model.Get("weibull3")])[0];
            if (FindPeakAboveFloor(x, sample.Floor) is { } peak)
            {
                peaks++;
                Assert.Equal(FitStatus.Converged, fit.Status);
                Assert.Equal(peak, fit.Objective, 0.001);
                continue;
            }
            Assert.True(fit.Parameters![2] <= sample.Floor, $"seed {seed}");
            singularities += fit.Status == FitStatus.AtBound ? 1 : 0;
        }
        Assert.InRange(peaks, 10, 60);
        Assert.InRange(singularities, 3, 60);
    }

    [Fact]
    public void No_model_scores_below_a_fit_above_the_floor_that_it_contains()
    {
        string[] ids = ["weibull3", "we3-ll3", "ll3-we3", "weibull-mix23", "weibull-mix33"];
        Estimate[] fits = Estimates(Seguro, Method.Mle, ids.Select(Model.Get));
        Assert.All(fits, fit => Assert.True(fit.Objective > -141.121, fit.Space.Model.Id));
        Assert.True(fits[4].Objective > fits[3].Objective - 1e-4);
    }

    // The floor is 1.5 and the ceiling 10.5.
    [Theory]
    [InlineData("weibull3", "location", 1.8, new[] { 2, 4, 1.8 })]
    [InlineData("weibull3", "location", 2.1, new[] { 2, 4, 2.1 })]
    [InlineData("kum-power", "scale", 10.1, new[] { 2, 1.5, 1, 10.1 })]
    public void An_end_of_the_support_is_found_within_its_cell(string id, string name, double truth, double[] parameters)
    {
        FitResult fit = Fit(id, Draw(Model.Get(id).With(parameters), 50_000, rounding: 1), Method.Interval);
        Assert.Equal(FitStatus.Converged, fit.Status);
        Assert.Equal(truth, fit.Parameters[name]!.Value, 0.05);
    }

    [Fact]
    public void Replicates_pass_the_floor_as_a_series_does()
    {
        var study = new Study(Model.Get("weibull3").With(2, 4, 1.8)) { Sizes = [2000], Replicates = 200, Rounding = 1 };
        StudyRow location = study.Run(new() { Method = Method.Interval })[2];
        Assert.Equal(0, location.Bias!.Value, 0.02);
        Assert.InRange(location.Coverage!.Value, 0.9, 0.99);
    }

    // The first peak on the way from the floor to the least reading, on a grid in the log of the distance.
    private static double? FindPeakAboveFloor(double[] x, double floor)
    {
        double least = x.Min();
        double At(int step) => Profile(x, least - (least - floor) * Math.Exp(-0.04 * step));
        double last = At(0);
        if (At(-1) > last)
            return null;
        for (int step = 1; step < 220; step++)
        {
            double next = At(step);
            if (next < last)
                return last;
            last = next;
        }
        return null;
    }

    // At a given location, the shape is the root of Weibull's likelihood equation, and the scale follows from it.
    private static double Profile(double[] x, double location)
    {
        double[] logs = Array.ConvertAll(x, value => Math.Log(value - location));
        double meanLog = logs.Average();
        double MeanPower(double k) => logs.Average(log => Math.Exp(k * log));
        double shape = Brent.FindRoot(k => 1 / k + meanLog - logs.Average(log => log * Math.Exp(k * log)) / MeanPower(k), 0.1, 30);
        return x.Length * (Math.Log(shape / MeanPower(shape)) + (shape - 1) * meanLog - 1);
    }
}
