using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Jobs.Pipeline;
using GpuFit.Kernels;
using GpuFit.Readers;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Samples;

/// <summary>What is reported of a long series that is fitted on bins, against sums over every reading.</summary>
public class FineBinsTests
{
    private static readonly Dictionary<string, Func<double[]>> Awkward = new()
    {
        ["ten years"] = () => SyntheticWind.Hours(87_600, 0.95, seed: 1),
        ["5,001 values"] = () => Wind(5001),
        ["a million values"] = () => Draw(Of("weibull-mix"), 1_000_000),
        ["heavy ties"] = () => [.. Wind(40_000).Select((x, i) => i % 3 == 0 ? Math.Round(x) : i % 50 == 1 ? 0.4 : x)],
        ["many calms"] = () => [.. Wind(40_000).Select(x => x < 5 ? 0 : x)],
        ["a narrow peak"] = () => Draw(Model.Get("weibull-mix").With(0.7, 2, 7, 45, 9), 50_000),
        ["a spike"] = () => Draw(Model.Get("normal-mix").With(0.9, 9, 2, 6, 0.003), 20_000),
        ["outliers"] = () => [.. Draw(Of("normal"), 30_000), 0.01, 0.011, 45, 60, 74.9],
        ["two clusters"] = () => [.. Draw(Of("normal"), 30_000), .. Draw(Model.Get("weibull").With(3, 0.2), 200)],
        ["mass near zero"] = () => Draw(Model.Get("weibull").With(0.6, 2), 30_000),
        ["a heavy tail"] = () => Draw(Model.Get("loglogistic3").With(2.5, 3, 0), 20_000),
        ["packed speeds"] = () => Draw(Of("gamma"), 87_600, rounding: 40.0 / 65_535),
        ["packed components"] = () =>
            [.. Component(1).Zip(Component(2), (u, v) => (double)MathF.Sqrt((float)(u * u + v * v)))],
    };

    public static TheoryData<string> EverySeries => [.. Awkward.Keys];

    public static TheoryData<string> EveryGroupedSeries => [.. Awkward.Keys.Where(name => name != "a million values")];

    [Theory]
    [MemberData(nameof(EverySeries))]
    public void Every_model_keeps_its_likelihood_estimates_and_statistics(string name)
    {
        double[] speeds = Awkward[name]();
        var options = new FitOptions { Models = Model.All, Calms = CalmRule.Separate };
        Series series = Preparation.Prepare(new Station { Name = name, Speeds = speeds }, options);
        Assert.InRange(series.Sample.Values.Length, 100, 700);
        SeriesResult result = new BatchFit(options, new SimdDevice(), new(1), default).Run([series])[0][0];
        AssertHeld(speeds, series, result, fewestFits: 22);
    }

    [Theory]
    [MemberData(nameof(EveryGroupedSeries))]
    public void So_does_every_model_of_one_peak_on_the_wide_bins_of_a_group(string name)
    {
        // Sectors of 250, 700 and 3,000 readings, and one of up to 8,000. A sector has no calms.
        double[] speeds = [.. Awkward[name]().Where(speed => speed > 0)];
        new Random(1).Shuffle(speeds);
        speeds = [.. speeds.Take(11_950)];
        Range[] sectors = [0..250, 250..950, 950..3950, 3950..];
        float[] directions = new float[speeds.Length];
        for (int i = 0; i < sectors.Length; i++)
            directions.AsSpan(sectors[i]).Fill(90 * i + 0.3f);
        Model[] models = [.. Model.All.Where(model => !Starts.AreSeveral(model))];
        var options = new FitOptions { Models = models, Calms = CalmRule.Separate, By = Grouping.Sector };
        Series series = Preparation.Prepare(new Station { Name = name, Speeds = speeds, Directions = directions }, options);
        SeriesResult[] results = new BatchFit(options, new SimdDevice(), new(1), default).Run([series])[0];

        Assert.InRange(series.Groups[1].Sample.Values.Length, 30, 140);
        for (int i = 0; i < sectors.Length; i++)
            AssertHeld(speeds[sectors[i]], series.Groups[i], results[1 + i], fewestFits: models.Length - 1);
    }

    [Theory]
    [MemberData(nameof(EverySeries))]
    public void The_description_is_exact(string name)
    {
        double[] all = Awkward[name](), x = [.. all.Where(speed => speed > 0)];
        Array.Sort(x);
        var curve = new PowerCurve([3, 8, 12, 20], [20, 900, 2000, 2000]);
        var station = new Station { Name = name, Speeds = all };
        SeriesResult binned = Preparation.Prepare(station, new() { PowerCurve = curve }).Unfitted;
        DataSummary data = binned.Data;
        int distinct = 1 + x.Skip(1).Where((speed, i) => speed - x[i] > 1e-13 * speed).Count();
        Assert.Equal((x.Length, all.Length - x.Length, distinct, x[0], x[^1]), (data.N, data.Calms, data.Distinct, data.Min, data.Max));
        double Quantile(double p) => SortedArrayStatistics.QuantileCustom(x, p, QuantileDefinition.R7);
        (double, double?)[] figures =
        [
            (x.Mean(), data.Mean), (x.PopulationStandardDeviation(), data.Sd), (x.PopulationSkewness(), data.Skewness),
            (x.PopulationKurtosis(), data.ExcessKurtosis),
            (Quantile(0.25), data.Q1), (Quantile(0.5), data.Median), (Quantile(0.75), data.Q3),
            (0.6125 * all.Average(v => v * v * v), data.PowerDensity), (all.Average(curve.At) / 2000, binned.Energy!.CapacityFactor),
        ];
        Assert.All(figures, pair => AssertClose(pair.Item1, pair.Item2, 1e-11));

        SeriesResult full = Preparation.Prepare(station, new() { Method = Method.Msp }).Unfitted;
        Assert.Equal(full.Data.Step, data.Step);
        double narrowest = Math.Max(0.05 * x.PopulationStandardDeviation(), data.Step!.Value / 2);
        AssertClose(narrowest, Sample.Of(all, mayBin: true).NarrowestPart, 1e-11);
        Assert.Equal(full.Histogram!.Counts, binned.Histogram!.Counts);
        Assert.Equal(full.Warnings, binned.Warnings);
        AssertClose(full.Wasp!.K, binned.Wasp!.K, 1e-9);
    }

    [Theory]
    [InlineData(5000, Method.Mle, 0, false)]
    [InlineData(5001, Method.Auto, 0, true)]
    [InlineData(5001, Method.Msp, 0, false)]
    [InlineData(5001, Method.Interval, 0, false)]
    [InlineData(5001, Method.Mle, 100, false)]
    public void Only_a_sum_of_densities_over_more_than_5000_values_is_binned(int size, Method method, int replicates, bool isBinned)
    {
        var station = new Station { Name = "a", Speeds = Wind(size) };
        Sample sample = Preparation.Prepare(station, new() { Method = method, Bootstrap = replicates }).Sample;
        Assert.Equal(isBinned, sample.Values.Length < size);
    }

    [Fact]
    public void The_edges_between_points_have_the_readings_below_them_that_the_points_count()
    {
        double[] speeds = Wind(20_000);
        Sample sample = Sample.Of(speeds, mayBin: true);
        Assert.All(Enumerable.Range(0, sample.Values.Length - 1), i =>
            Assert.Equal(sample.Counts[..(i + 1)].Sum(), speeds.Count(speed => speed < sample.Edge(i)), 1.0));
    }

    private static void AssertHeld(double[] speeds, Series series, SeriesResult result, int fewestFits)
    {
        var exact = new Likelihood(Sample.Of(speeds), Method.Mle, searchesBins: false);
        using var assessor = new Assessor(exact, series.Gauge.PowerStatistics(exact, result.Data.PowerDensity!.Value));
        FitResult[] fits = [.. result.Fits.Where(fit => fit.Loglik is not null)];
        Assert.True(fits.Length >= fewestFits);
        Assert.All(fits, fit =>
        {
            double[] sums = Sums(exact.Points, fit);
            Assert.Equal(sums[0], fit.Loglik!.Value, 0.001);
            Assert.InRange(Move(series.Sample, fit, sums), 0, 0.01);

            var estimate = new Estimate(new(Model.Get(fit.Model), exact, null))
            {
                Status = fit.Status,
                Parameters = ParametersOf(fit),
                StandardErrors = new double[fit.Parameters.Count],
                Objective = sums[0],
            };
            foreach ((string key, double? expected) in assessor.Assess(estimate, default).Statistics)
            {
                double tolerance = key is "ks" or "pp_max" or "sse" or "chi2" ? 1e-9 : 1e-3;
                double? actual = fit.Statistics[key];
                Assert.True(
                    actual == expected || Math.Abs(actual / expected - 1 ?? 1) <= tolerance, $"{key}: expected {expected}, got {actual}");
            }
        });
    }

    private static double[] Wind(int size) => Draw(Of("weibull"), size);

    private static double[] Component(int seed) => Draw(Model.Get("normal").With(2, 4), 87_600, seed, rounding: 1.0 / 64);

    private static double[] ParametersOf(FitResult fit) =>
        [.. Model.Get(fit.Model).Family.Parameters.Select(parameter => fit.Parameters[parameter.Name]!.Value)];

    // The farthest that the exact gradient can move an estimate, in standard errors: sqrt(d' I^-1 d), where d is its difference from the
    // gradient on the bins that the fit was finished on, and the information I is the sum of the outer products of the scores.
    private static double Move(Sample binned, FitResult fit, double[] exact)
    {
        double[] own = Sums(Table.OfPoints(binned.Counts, binned.Values), fit);
        if (Math.Abs(own[0] - fit.Loglik!.Value) > 1e-6)
            return Move(binned.Refined(), fit, exact);
        Model model = Model.Get(fit.Model);
        int[] free = [.. fit.StandardErrors.Where(error => error.Value is not null).Select(error => 1 + model.SlotOf(error.Key))];
        if (binned.FineBins is null || free.Length == 0)
            return 0;
        double[][] rows = [.. binned.Values.Zip(binned.Counts, (x, count) => Sums(Table.OfPoints([Math.Sqrt(count)], [x]), fit))];
        var scores = Matrix<double>.Build.Dense(rows.Length, free.Length, (row, i) => rows[row][free[i]]);
        var difference = Vector<double>.Build.Dense(free.Length, i => exact[free[i]] - own[free[i]]);
        return scores.QR().R.Transpose().Solve(difference).L2Norm();
    }

    // The log-likelihood, and then its gradient.
    private static double[] Sums(Table points, FitResult fit)
    {
        double[] sums = new double[fit.Parameters.Count + 1];
        Model.Get(fit.Model).Family.Compiled.Sum(points, ParametersOf(fit), sums);
        return sums;
    }
}
