using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Kernels;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

public class LaneFinishTests
{
    // The estimates are the mean and the sd, with errors of sd / sqrt(n) and sd / sqrt(2 n).
    [Fact]
    public void A_lane_reaches_the_closed_form_of_a_normal_and_its_errors()
    {
        double[] speeds = Draw(Model.Get("normal").With(9, 1.5), 300);
        double mean = speeds.Average();
        double sd = Math.Sqrt(speeds.Average(speed => (speed - mean) * (speed - mean)));
        Problem run = BeginRun("normal", speeds, [1.01 * mean, 0.98 * sd]);

        Assert.Empty(LaneFinish.Run(new SimdDevice(), [run]));
        Estimate estimate = Verdict.Judge(run);
        AssertClose(-150 * Math.Log(2 * Math.PI * Math.E * sd * sd), estimate.Objective, 1e-10);
        AssertClose(mean, estimate.Parameters![0], 1e-5);
        AssertClose(sd, estimate.Parameters[1], 1e-5);
        AssertClose(1, estimate.StandardErrors[0] * Math.Sqrt(300) / sd, 1e-3);
        AssertClose(1, estimate.StandardErrors[1] * Math.Sqrt(600) / sd, 1e-3);
    }

    // With like parts the weight has no curvature. A shape on its upper bound must leave it.
    [Theory]
    [InlineData("weibull-mix", new[] { 0.5, 2, 6, 2, 6 })]
    [InlineData("weibull", new[] { 50.0, 20 })]
    public void A_run_that_a_lane_cannot_finish_is_left_to_the_host(string id, double[] start)
    {
        Problem run = BeginRun(id, Draw(Model.Get("weibull").With(2, 6), 300), start);
        Assert.Same(run, Assert.Single(LaneFinish.Run(new SimdDevice(), [run])));
        Assert.True(run.Space.Effort.Evaluations > 0);
    }

    [Theory]
    [InlineData("weibull-mix", Method.Mle)]
    [InlineData("nww", Method.Interval)]
    [InlineData("weibull", Method.Msp)]
    public void Lanes_agree_with_the_host_and_keep_their_digits_in_any_batch(string id, Method method)
    {
        Sample[] samples = [.. ((int[])[700, 9000, 2000]).Select(n => Sample.Of(Draw(Of(id), n, n, 0.1)))];
        Estimate[] Fit(bool isInLanes, params Sample[] batch)
        {
            Likelihood[] likelihoods = Array.ConvertAll(batch, sample => new Likelihood(sample, method) { IsOneOfMany = isInLanes });
            using var fitter = new Fitter(likelihoods, new(), new SimdDevice(), new(1), default);
            return fitter.Fit(Model.Get(id));
        }

        Estimate[] together = Fit(isInLanes: true, samples), onHost = Fit(isInLanes: false, samples);
        for (int i = 0; i < samples.Length; i++)
        {
            Assert.Equal(Fit(isInLanes: true, samples[i])[0].Parameters, together[i].Parameters);
            Assert.Equal(onHost[i].Objective, together[i].Objective, tolerance: 1e-6);
            Assert.All(onHost[i].StandardErrors.Zip(together[i].StandardErrors), pair => AssertClose(1, pair.First / pair.Second, 5e-3));
        }
    }

    // Moving readings to the means of runs of width w takes at most w^2 / 4 from their variance.
    [Fact]
    public void A_sketch_keeps_the_count_and_the_mean_and_nearly_the_variance()
    {
        double[] speeds = Draw(Model.Get("weibull").With(2, 6), 9000);
        var likelihood = new Likelihood(Sample.Of(speeds, mayBin: true), Method.Mle);
        Table sketch = likelihood.Sketched!;
        (double Count, double Speed)[] rows = [.. sketch.Cells[..sketch.Rows].ToArray().Zip(sketch.Cells[sketch.Stride..].ToArray())];
        double mean = speeds.Average();

        Assert.InRange(sketch.Rows, 20, likelihood.Search.Rows / 2);
        AssertClose(9000, rows.Sum(row => row.Count), 1e-12);
        AssertClose(speeds.Sum(), rows.Sum(row => row.Count * row.Speed), 1e-10);
        double kept = rows.Sum(row => row.Count * Math.Pow(row.Speed - mean, 2)) / speeds.Sum(speed => Math.Pow(speed - mean, 2));
        Assert.InRange(kept, 1 - 0.08 * 0.08 / 4, 1);
    }

    private static Problem BeginRun(string id, double[] speeds, double[] start)
    {
        var space = new SearchSpace(Model.Get(id), new(Sample.Of(speeds), Method.Mle) { IsOneOfMany = true });
        return new(space, space.Likelihood.Search, space.Locate(start)) { IsNearOptimum = true };
    }
}
