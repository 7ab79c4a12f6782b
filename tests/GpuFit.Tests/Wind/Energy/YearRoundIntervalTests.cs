using GpuFit.Wind.Energy;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace GpuFit.Tests.Wind.Energy;

/// <summary>The intervals of the year-round figures, on synthetic wind whose mean year is known.</summary>
public sealed class YearRoundIntervalTests(ITestOutputHelper output)
{
    // Readings three hours apart keep the simulation cheap.
    private const int Step = 3 * Timestamps.Hour, InYear = 2922;

    private static readonly int Trials = int.TryParse(Environment.GetEnvironmentVariable("GPUFIT_TRIALS"), out int count) ? count : 300;

    private static readonly PowerCurve Curve = Cases.Turbine.PowerCurve!;

    [Theory]
    [InlineData(1, 0, 0.2, false, 0)]
    [InlineData(1, 20, 0.2, false, 0)]
    [InlineData(1, 100, 0.35, false, 0)]
    [InlineData(1, 50, 0.2, true, 0)]
    [InlineData(1.5, 50, 0.35, true, 0)]
    [InlineData(2, 50, 0.2, false, 0)]
    [InlineData(3, 100, 0.35, true, 0)]
    [InlineData(10, 20, 0.2, false, 0.04)]
    public void The_intervals_cover_the_true_mean_year(double years, double memoryHours, double swing, bool hasGaps, double yearly)
    {
        double[] truth = FindTruth(swing, yearly);
        int[] hits = new int[truth.Length];
        int records = 0;
        for (int seed = 0; records < Trials; seed++)
        {
            (double[] speeds, long[] times) = Draw((int)(years * InYear), memoryHours, swing, hasGaps, yearly, seed);
            var weights = new TimeWeights(times, Step);
            if (!weights.HasEveryMonth)
                continue;
            records++;
            EnergyIntervals found = YearRound.Measure(speeds, weights, double.Epsilon, new(Curve, 1, 1.225, null)).Intervals;
            Interval[] intervals = [found.MeanSpeed!, found.PowerDensity!, found.AnnualEnergyMwh!, found.CapacityFactor!];
            for (int i = 0; i < truth.Length; i++)
                hits[i] += intervals[i].Low <= truth[i] && truth[i] <= intervals[i].High ? 1 : 0;
        }

        string rates = string.Join(" | ", hits.Select(hit => Invariant($"{100.0 * hit / Trials:F1}")));
        output.WriteLine(Invariant($"| {years} | {memoryHours} | {swing} | {hasGaps} | {yearly} | {rates} |"));
        Assert.All(hits, hit => Assert.InRange((double)hit / Trials, 0.88, 0.99));
    }

    [Fact]
    public void One_gale_in_a_still_year_keeps_every_interval_within_what_can_be()
    {
        double[] speeds = [.. SyntheticWind.Hours(8760, 0.9, seed: 1).Select(speed => speed / 9)];
        speeds.AsSpan(100, 5).Fill(20);
        SeriesResult series = Climate.Records.Describe(speeds, options: Cases.Turbine);

        Assert.InRange(series.YearRoundIntervals!.PowerDensity!.Low, double.Epsilon, series.YearRound!.PowerDensity!.Value);
        Assert.InRange(series.YearRoundIntervals.CapacityFactor!.Low, double.Epsilon, series.YearRound.CapacityFactor!.Value);
        Assert.InRange(series.YearRoundIntervals.CapacityFactor.High, series.YearRound.CapacityFactor.Value, 1);
        Assert.Null(Climate.Records.Describe(speeds[..4000]).YearRoundIntervals);
    }

    [Fact]
    public void The_terminal_the_report_and_the_table_show_the_intervals_at_the_hub()
    {
        using var folder = new ScratchFolder();
        string mast = folder.Write("mast.csv", SyntheticWind.Csv(SyntheticWind.Hours(8760, 0.9, seed: 2, step: 0.1)));
        Interval low = WindFit.Run([mast], Cases.Plain).Series[0].YearRoundIntervals!.MeanSpeed!;
        string terminal = Tool.Run(
            "fit", mast, "--models", "weibull", "--height", "10", "--hub-height", "40", "--shear", "0.5", "--out", folder["out"]).Output;

        string range = Invariant($"[{2 * low.Low:F2} – {2 * low.High:F2}]");
        Assert.Contains(range, terminal, StringComparison.Ordinal);
        Assert.Contains(range, System.Net.WebUtility.HtmlDecode(File.ReadAllText(folder["out/report.html"])), StringComparison.Ordinal);
        string[][] csv = [.. File.ReadLines(folder["out/fits.csv"]).Select(line => line.Split(','))];
        string high = csv[1][Array.IndexOf(csv[0], "year_round_mean_speed_high")];
        Assert.Equal(2 * low.High, double.Parse(high, System.Globalization.CultureInfo.InvariantCulture), tolerance: 1e-4);
    }

    private static double ScaleAt(int reading, double swing) => 7 * (1 + swing * Math.Cos(2 * Math.PI * reading / InYear));

    // Rayleigh wind, as the length of two normal AR(1) components. Outages of 2 to 20 days take about a fifth of the time.
    private static (double[], long[]) Draw(int count, double memoryHours, double swing, bool hasGaps, double yearly, int seed)
    {
        var random = new Random(seed);
        double[] shocks = new double[2 * count];
        Normal.Samples(random, shocks, 0, 1);
        double kept = Math.Exp(-3 / memoryHours / 2);
        double fresh = Math.Sqrt(1 - kept * kept);
        double east = Normal.Sample(random, 0, 1);
        double north = Normal.Sample(random, 0, 1);
        double level = 1;
        long start = Timestamps.FromDateTime(SyntheticWind.Start);
        List<double> speeds = [];
        List<long> times = [];
        for (int i = 0, backAt = 0; i < count; i++)
        {
            east = kept * east + fresh * shocks[2 * i];
            north = kept * north + fresh * shocks[2 * i + 1];
            if (i % InYear == 0)
                level = Normal.Sample(random, 1, yearly);
            if (hasGaps && i >= backAt && random.Next(350) == 0)
                backAt = i + random.Next(16, 160);
            if (i < backAt)
                continue;
            speeds.Add(level * ScaleAt(i, swing) * Math.Sqrt((east * east + north * north) / 2));
            times.Add(start + (long)i * Step);
        }
        return ([.. speeds], [.. times]);
    }

    // By the midpoint rule over the year and the speeds, and the three-point Gauss rule over the years' levels.
    private static double[] FindTruth(double swing, double yearly)
    {
        double Mean(Func<double, double> figure)
        {
            double sum = 0;
            foreach ((double z, double weight) in new[] { (-Constants.Sqrt3, 1 / 6.0), (0, 2 / 3.0), (Constants.Sqrt3, 1 / 6.0) })
            {
                for (int reading = 0; reading < InYear; reading += InYear / 6)
                {
                    double scale = (1 + z * yearly) * ScaleAt(reading, swing);
                    for (double speed = 0.01; speed < 60; speed += 0.02)
                        sum += weight / 6 * 0.02 * Weibull.PDF(2, scale, speed) * figure(speed);
                }
            }
            return sum;
        }
        return [Mean(speed => speed), Mean(speed => 1.225 / 2 * speed * speed * speed), 8.76 * Mean(Curve.At), Mean(Curve.At) / 2000];
    }
}
