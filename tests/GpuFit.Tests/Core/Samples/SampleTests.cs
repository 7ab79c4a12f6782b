using GpuFit.Core.Samples;
using MathNet.Numerics.Statistics;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Samples;

public class SampleTests
{
    // Hashing, the bucket sort, and the bucket sort with one far reading that crowds the rest into a few buckets.
    [Theory]
    [InlineData(0.1, 30)]
    [InlineData(null, 30)]
    [InlineData(0.001, 1e6)]
    public void Readings_are_counted_and_described(double? rounding, double last)
    {
        double[] all = [.. Draw(Of("weibull"), 20_000, rounding: rounding), last], x = [.. all.Where(v => v > 0.3).Order()];
        Sample sample = Sample.Of(all, calm: 0.3);
        Assert.Equal(x, sample.WrittenOut());
        Assert.Equal(x.Distinct(), sample.Values);

        DataSummary data = Description.Summarise(sample);
        double[] gaps = [.. Enumerable.Range(0, sample.Distinct - 1)
            .SelectMany(i => Enumerable.Repeat(sample.Values[i + 1] - sample.Values[i], (int)sample.Counts[i])).Order()];
        Assert.Equal((all.Length - x.Length, gaps[(gaps.Length - 1) / 2], x[0], last), (data.Calms, data.Step, data.Min, data.Max));
        (double, double?)[] figures =
        [
            (x.Mean(), data.Mean), (x.PopulationStandardDeviation(), data.Sd), (x.PopulationSkewness(), data.Skewness),
            (x.PopulationKurtosis(), data.ExcessKurtosis),
            (x.QuantileCustom(0.25, QuantileDefinition.R7), data.Q1), (x.Median(), data.Median),
            (x.QuantileCustom(0.75, QuantileDefinition.R7), data.Q3),
            (x.Average(v => v * v * v), Description.MeanCube(sample)),
        ];
        Assert.All(figures, pair => AssertClose(pair.Item1, pair.Item2, 1e-9));
    }

    [Fact]
    public void The_bucket_sort_orders_any_readings()
    {
        var random = new Random(1);
        Func<int, double>[] kinds =
        [
            _ => random.NextDouble(), _ => Math.Exp(-600 * random.NextDouble()), _ => random.Next(3), i => -i, _ => 7,
            i => i % 97 == 5 ? random.NextDouble() : 0, _ => Math.Tan(Math.PI * random.NextDouble()), _ => 1 + 1e-15 * random.Next(50),
        ];
        foreach (int size in (int[])[0, 1, 2, 3, 4, 5, 9, 33, 257, 1001, 20_003])
        {
            Assert.All(kinds, kind =>
            {
                double[] speeds = [.. Enumerable.Range(0, size).Select(kind)], sorted = new double[size];
                BucketSort.Sort(speeds, sorted);
                Assert.Equal(speeds.Order(), sorted);
            });
        }
    }

    [Fact]
    public void Zeros_of_either_sign_are_calms()
    {
        double[] cycle = [0.0, -0.0, -0.0, 1, 2];
        Sample sample = Sample.Of([.. Enumerable.Range(0, 1000).Select(i => cycle[i % 5])]);
        Assert.Equal((600, 400), (sample.Calms, sample.Count));
    }

    [Fact]
    public void Values_that_differ_by_a_rounding_error_are_one() => Assert.Equal([2, 1], Sample.Of([0.1 + 0.2, 0.4, 0.3]).Counts);

    [Theory]
    [InlineData(1, 5000, true)]
    [InlineData(0.1, 5000, false)]
    [InlineData(1, 60, false)]
    public void A_sample_is_coarse_when_its_step_is_wide_and_its_ties_many(double step, int size, bool expected) =>
        Assert.Equal(expected, Sample.Of(Draw(Of("weibull"), size, rounding: step)).IsCoarse);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(0.4)]
    [InlineData(2)]
    public void A_part_spans_half_a_step_and_a_twentieth_of_the_spread(double step)
    {
        double[] x = [.. Draw(Of("weibull"), 5000, rounding: step).Where(speed => speed > 0)];
        AssertClose(Math.Max(step / 2, x.PopulationStandardDeviation() / 20), Sample.Of(x).NarrowestPart, 1e-12);
    }

    [Fact]
    public void Gauss_points_keep_the_first_three_moments()
    {
        Sample sample = Sample.Of(Draw(Of("weibull"), 20_000));
        (double[] values, double[] counts) = new Bins(sample).GaussPoints();
        Assert.InRange(values.Length, 100, 300);
        Assert.All([0, 1, 2, 3], order =>
            AssertClose(sample.Values.Sum(x => Math.Pow(x, order)), values.Zip(counts, (x, c) => c * Math.Pow(x, order)).Sum(), 1e-11));
    }
}
