using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>What lanes draw, against the laws that it should follow.</summary>
public class DrawTests
{
    // Kolmogorov's critical value at the 0.1% level.
    private const double Critical = 1.95;

    [Fact]
    public void Philox_gives_the_known_answer_of_Random123()
    {
        var random = new Philox(0, 0, 0);
        Assert.Equal(
            [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8], (uint[])[random.Next(), random.Next(), random.Next(), random.Next()]);
    }

    [Theory]
    [InlineData(5, 0.3)]
    [InlineData(40, 0.3)]
    [InlineData(80_000, 0.0001)]
    [InlineData(80_000, 0.0002)]
    [InlineData(200_000, 0.4)]
    [InlineData(80_000, 0.9)]
    public void A_cell_of_a_multinomial_is_binomial(int readings, double p)
    {
        const int Size = 40_000;
        foreach (Precision precision in Enum.GetValues<Precision>())
        {
            Sample[] samples = ReplicateSource.OfCells(key: 1, readings, [1, 2, 3], [1 - p, 2 * p, 0, 1 - p]).Draw(
                0, ReplicateRun.Offsets(Size), precision);
            Assert.All(samples, sample => Assert.Equal(readings, sample.Count + sample.Calms));
            double[] counts = [.. samples.Select(sample => sample.Values[0] == 1 ? sample.Counts[0] : 0).Order()];
            double gap = counts.Distinct().Max(count =>
                Math.Abs(
                    MathNet.Numerics.Distributions.Binomial.CDF(p, readings, count) - (Array.LastIndexOf(counts, count) + 1.0) / Size));
            Assert.InRange(gap * Math.Sqrt(Size), 0, Critical);
        }
    }

    [Fact]
    public void A_table_may_count_more_readings_than_an_int_holds() => Assert.All(
        ReplicateSource.OfSample(key: 1, new([1, 2], [3e9, 1e9])).Draw(0, [0, 1, 2], Precision.Double),
        sample => Assert.Equal((4e9, 1.25), (sample.Count, Math.Round(sample.Mean, 4))));

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void Readings_come_in_order_and_follow_the_cdf(string id)
    {
        Distribution truth = Of(id);
        Sample[] samples = ReplicateSource.OfReadings(key: 1, 40, new(truth), step: null, calm: double.NegativeInfinity)
            .Draw(0, ReplicateRun.Offsets(500), Precision.Single);
        Assert.All(samples, sample => Assert.Equal(sample.Values.Order(), sample.Values));
        double[] all = [.. samples.SelectMany(sample => sample.WrittenOut()).Order()];
        double gap = all.Select((x, i) => Math.Abs(truth.CumulativeDistribution(x) - (i + 0.5) / all.Length)).Max();
        Assert.Equal(20_000, all.Length);
        Assert.InRange(gap * Math.Sqrt(all.Length), 0, Critical);
    }

    [Theory]
    [InlineData("weibull", 0.4, 7.0)]
    [InlineData("normal-mix", 0.3, 2.0, 0.01, 40.0, 3.0)]
    [InlineData("loglogistic3", 1.0, 5.0, 0.4)]
    [InlineData("gev", -0.9, 1.5, 6.0)]
    [InlineData("dtql", 0.3, 0.4, 0.3, 12.0)]
    public void The_table_of_quantiles_is_right_to_a_few_parts_in_a_million(string id, params double[] parameters)
    {
        Distribution truth = Model.Get(id).With(parameters);
        foreach (double[] piece in new QuantileTable(truth).Pieces.Chunk(DrawPlan.PieceSize))
        {
            foreach (double s in (double[])[0.1, 0.5, 0.9])
            {
                double hazard = piece[0] + s / piece[1], x = piece[2] + s * (piece[3] + s * (piece[4] + s * piece[5]));
                Assert.Equal(Math.Exp(-hazard), truth.Survival(x), 3e-9 + 3e-6 * Math.Min(hazard, Math.Exp(-hazard)));
            }
        }
    }

    [Fact]
    public void A_replicate_does_not_depend_on_its_batch()
    {
        var source = ReplicateSource.OfReadings(key: 7, 30, new(Of("nww")), step: 0.5, calm: 0);
        Assert.Equal(source.Draw(0, [3, 4, 5], Precision.Double)[2].WrittenOut(), source.Draw(5, [0], Precision.Double)[0].WrittenOut());
        Assert.NotEqual(source.Draw(4, [0], Precision.Double)[0].WrittenOut(), source.Draw(5, [0], Precision.Double)[0].WrittenOut());
    }
}
