using GpuFit.Tests.Wind.Energy;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

/// <summary>Records whose light winds read as calm. Fixtures/Calms holds synthetic Weibulls, of k 1.9 and A 4 unless said.</summary>
public class CalmTests
{
    private const double Knot = 1852 / 3600.0;

    [Fact]
    public void A_normal_part_that_would_slide_below_the_edge_stops_there()
    {
        // The quantiles of the upper tail of N(-1, 2.5), and as many of N(6, 1), with a few calms.
        static IEnumerable<double> Quantiles(double mean, double sd, double from) => Enumerable.Range(0, 3000)
            .Select(i => Math.Round(MathNet.Numerics.Distributions.Normal.InvCDF(mean, sd, double.Lerp(from, 1, (i + 0.5) / 3000)), 1));
        double[] speeds = [.. Quantiles(-1, 2.5, from: 0.656), .. Quantiles(6, 1, from: 0)];

        FitResult fit = WindFit.Run(speeds, new() { Models = [Model.Get("normal-mix")] }).Fits[0];

        Assert.Equal(FitStatus.AtBound, fit.Status);
        Assert.Equal(0.05, fit.Parameters["mu1"]!.Value, 1e-9);
        Assert.Equal(6, fit.Parameters["mu2"]!.Value, 0.1);
    }

    [Fact]
    public void Airports_that_record_under_three_knots_as_calm_get_their_Weibull()
    {
        var options = new FitOptions { Input = new() { AllColumns = true, Unit = SpeedUnit.Knots } };
        IReadOnlyList<SeriesResult> stations = Fit("threshold-knots", options);

        Assert.Equal(20, stations.Count);
        Assert.All(stations, station =>
        {
            Assert.Equal(CalmRule.Truncate, station.Calms!.Rule);
            Assert.Equal(2.5 * Knot, station.Calms.Edge!.Value, 1e-9);
            Assert.All(station.Fits, fit => Assert.InRange(fit.Statistics["power_density_error"]!.Value, 0, 3));
        });
        Assert.Equal(1.9, stations.Average(station => Weibull(station)["shape"]), 0.03);
        Assert.Equal(4, stations.Average(station => Weibull(station)["scale"]), 0.03);
        Assert.Equal(1.9, stations.Average(station => station.Wasp!.K), 0.03);

        // By chance, AIC prefers one of four rivals about a quarter of the time.
        Assert.InRange(stations.Count(station => station.Best == "weibull"), 14, 20);
    }

    [Fact]
    public void Whole_units_are_truncated_at_half_of_one_unless_calms_are_kept_separate()
    {
        SeriesResult series = Fit("threshold-whole", new())[0];
        SeriesResult separate = Fit("threshold-whole", Cases.Plain with { Calms = CalmRule.Separate })[0];

        Assert.Equal(("weibull", CalmRule.Truncate, 0.5), (series.Best, series.Calms!.Rule, series.Calms.Edge));
        Assert.Equal(1.8, Weibull(series)["shape"], 0.015);
        Assert.Equal(1.88, Weibull(separate)["shape"], 0.005);
    }

    [Theory]
    [InlineData(CalmRule.Auto)]
    [InlineData(CalmRule.Censor)]
    [InlineData(CalmRule.Truncate)]
    public void Sectors_have_no_calms_but_are_truncated_at_their_stations_edge(CalmRule rule)
    {
        IReadOnlyList<SeriesResult> all = Fit("threshold-sectors", Cases.Plain with { By = Grouping.Sector, Sectors = 4, Calms = rule });

        Assert.Equal(5, all.Count);
        Assert.All(all.Skip(1), sector => Assert.Equal(all[0].Calms! with { Rule = CalmRule.Truncate }, sector.Calms));
        Assert.All(all, series => Assert.Equal(1.9, Weibull(series)["shape"], 0.03));
        Assert.All(all, series => Assert.Equal(1.9, series.Wasp!.K, 0.04));
    }

    [Fact]
    public void A_real_airports_edge_is_found_despite_its_strays()
    {
        string path = Repository.Shared("cases/answers/threshold-strays.csv.gz");
        SeriesResult series = WindFit.Run([path], Cases.Plain with { Calms = CalmRule.Censor }).Series[0];

        Assert.Equal(2.5 * Knot, series.Calms!.Edge!.Value, 0.02);

        // SciPy, with that edge and without the strays.
        Assert.Equal(1.946, Weibull(series)["shape"], 0.01);
    }

    [Fact]
    public void A_real_record_in_whole_units_stays_so_despite_its_decimals()
    {
        SeriesResult series = WindFit.Run([Repository.Shared("cases/answers/stray-decimals.csv.gz")]).Series[0];

        Assert.Equal((Method.Interval, 1, 0.5), (series.Fits[0].Method, series.Data.Step, series.Calms!.Edge));
        Assert.InRange(series.BestFit!.ToDistribution().Density(3), 0.2, 0.35);
    }

    [Theory]
    [InlineData(CalmRule.Auto)]
    [InlineData(CalmRule.Censor)]
    public void Strays_are_fitted_at_their_step_or_as_calms_and_described_as_they_are(CalmRule rule)
    {
        double[] clean = Array.ConvertAll(SyntheticWind.Hours(8000, 0, seed: 1, step: 1), speed => speed < 2 ? 0 : speed);
        FitOptions options = Cases.Plain with { Calms = rule };
        SeriesResult expected = WindFit.Run([.. clean, 0, 0, 0, 3, 4, 5, 5, 7, 9], options);
        SeriesResult series = WindFit.Run([.. clean, 0.3, 0.7, 1.2, 3.1, 3.6, 4.9, 5.1, 6.7, 9.2], options);

        Assert.Equal((1, 9, 1.5), (series.Data.Step, series.Data.Strays, series.Calms!.Edge));
        Assert.Equal((0.3, expected.Data.N + 3), (series.Data.Min, series.Data.N));
        Assert.Equal(series.Data.N, series.Histogram!.Counts.Sum());
        Assert.Equal(expected.Fits[0].Loglik, series.Fits[0].Loglik);
    }

    [Theory]
    [InlineData(300, 0.1)]
    [InlineData(1, 0.5)]
    public void A_record_in_tenths_is_truncated_at_half_of_one(int calms, double least)
    {
        double[] winds = [least, .. SyntheticWind.Hours(8000, 0, seed: 2, step: 0.1).Where(speed => speed > least)];
        double[] speeds = [.. new double[calms], .. winds];
        SeriesResult series = WindFit.Run(speeds, Cases.Plain);
        var weibull = new MathNet.Numerics.Distributions.Weibull(Weibull(series)["shape"], Weibull(series)["scale"]);

        Assert.Equal(CalmRule.Truncate, series.Calms!.Rule);
        Assert.Equal(0.05, series.Calms.Edge!.Value, 1e-9);
        AssertClose(winds.Sum(weibull.DensityLn) - winds.Length * Math.Log(1 - weibull.CumulativeDistribution(0.05)),
            series.Fits[0].Loglik, 1e-10);
    }

    [Theory]
    [InlineData(Method.Mle, 0)]
    [InlineData(Method.Mle, 0.1)]
    [InlineData(Method.Interval, 0.5)]
    [InlineData(Method.Msp, 0)]
    public void Every_figure_is_of_the_wind_above_the_edge(Method method, double step)
    {
        double[] speeds = SyntheticWind.Hours(12_000, 0, seed: 3, step), winds = [.. speeds.Where(speed => speed > 4.01).Order()];
        SeriesResult series = WindFit.Run(speeds, Cases.Turbine with { Method = method, Calm = 4.01 });
        (FitResult fit, double edge) = (series.Fits[0], series.Calms!.Edge!.Value);
        var weibull = new MathNet.Numerics.Distributions.Weibull(Weibull(series)["shape"], Weibull(series)["scale"]);
        double above = 1 - weibull.CumulativeDistribution(edge), share = (double)winds.Length / speeds.Length;
        double Cdf(double x) => 1 - (1 - weibull.CumulativeDistribution(x)) / above;
        double Mean(Func<double, double> of) =>
            share / above * MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(x => of(x) * weibull.Density(x), edge, 50, 100_000);
        double LogChance(double x) => method == Method.Interval
            ? Math.Log((x == winds[^1] ? 1 : Cdf((x + winds.First(next => next > x)) / 2)) - Cdf(Lower(x)))
            : weibull.DensityLn(x) - Math.Log(above);
        double Lower(double x) => x == winds[0] ? edge : (x + winds.Last(before => before < x)) / 2;

        Assert.Equal(SyntheticWind.Shape, weibull.Shape, 3 * fit.StandardErrors["shape"]!.Value);
        Assert.Equal(winds.CountBy(x => x).Sum(run => run.Value * LogChance(run.Key)), fit.Loglik!.Value, 1e-3);
        AssertClose(Mean(x => x), fit.Energy!.MeanSpeed, 1e-8);
        AssertClose(Mean(x => 1.225 / 2 * x * x * x), fit.Statistics["power_density"], 1e-8);
        AssertClose(Mean(Cases.Turbine.PowerCurve!.At) * 8.76, fit.Energy.AnnualEnergyMwh, 1e-4);
        Assert.InRange(fit.Statistics["chi2_p"]!.Value, 0.001, 1);
        Assert.InRange(fit.Statistics["ks"]!.Value, 0, 0.015);
        double widestGap = winds.Select((x, i) => Math.Abs(Cdf(x) - (i + 0.5) / winds.Length)).Max() + 0.5 / winds.Length;
        if (method != Method.Interval)
            AssertClose(widestGap, fit.Statistics["ks"], 1e-9);
    }

    [Fact]
    public void No_component_hides_below_the_edge()
    {
        // Of the light winds only a tail is seen, and the best fit to that would be a part that lies mostly below the edge.
        IEnumerable<double> light = Draw(Model.Get("normal").With(0, 2), 8000).Where(speed => speed > 1.5);
        double[] speeds = [.. new double[500], .. light, .. Draw(Model.Get("normal").With(8, 2.5), 6000).Where(speed => speed > 1.5)];
        SeriesResult series = WindFit.Run(speeds, new() { Models = [Model.Get("weibull-mix"), Model.Get("normal-mix")] });

        double edge = series.Calms!.Edge!.Value;
        Assert.Equal(1.5, edge, 1e-4);
        Assert.All(series.Fits, fit => Assert.All("12", part =>
        {
            Distribution d = fit.ToDistribution();
            double median = fit.Model == "normal-mix" ? d[$"mu{part}"] : d[$"scale{part}"] * Math.Pow(Math.Log(2), 1 / d[$"shape{part}"]);
            Assert.InRange(median, edge, 30);
        }));
    }

    [Theory]
    [InlineData(Method.Mle, 0)]
    [InlineData(Method.Interval, 1)]
    [InlineData(Method.Msp, 0)]
    public void Replicates_are_truncated_too(Method method, double step)
    {
        FitOptions options = Cases.Turbine with { Method = method, Calm = 3.2, Bootstrap = 199 };
        FitResult fit = WindFit.Run(SyntheticWind.Hours(1000, 0, seed: 6, step), options).Fits[0];
        (double shape, double error) = (fit.Parameters["shape"]!.Value, fit.StandardErrors["shape"]!.Value);
        FitBootstrap bootstrap = fit.Bootstrap!;

        Assert.Equal(shape - 2 * error, bootstrap.Parameters["shape"]!.Low, error);
        Assert.Equal(shape + 2 * error, bootstrap.Parameters["shape"]!.High, error);
        Assert.InRange(fit.Energy!.MeanSpeed!.Value, bootstrap.Energy.MeanSpeed!.Low + 0.1, bootstrap.Energy.MeanSpeed.High - 0.1);
        Assert.All(bootstrap.PValuesIfIndependent.Values, p => Assert.InRange(p!.Value, 0.02, 0.99));
    }

    [Theory]
    [InlineData("opencl", Algorithm.Auto, Method.Interval)]
    [InlineData("opencl", Algorithm.Newton, Method.Mle)]
    [InlineData("ilgpu-cpu", Algorithm.Em, Method.Interval)]
    public void Accelerators_and_named_optimizers_agree(string device, Algorithm optimizer, Method method)
    {
        double[] gales = Draw(Model.Get("weibull").With(8, 15), 900, rounding: 0.5);
        double[] speeds = [.. SyntheticWind.Hours(2000, 0, seed: 7, step: 0.5), .. gales];
        var options = new FitOptions { Models = [Model.Get("weibull-mix")], Method = method, Calm = 2 };
        FitResult expected = WindFit.Run(speeds, options).Fits[0];
        options = options with { Optimizer = optimizer, Accelerators = [device == "opencl" ? Accelerators.Pocl : Accelerators.Cpu] };

        Assert.Equal(expected.Loglik!.Value, WindFit.Run(speeds, options).Fits[0].Loglik!.Value, 1e-4);
    }

    [Fact]
    public void The_table_the_csv_file_and_the_report_name_the_rule()
    {
        using var folder = new ScratchFolder();
        Tool.Outcome run = Tool.Run("fit", PathOf("threshold-whole"), "--models", "weibull", "--out", folder.Root);

        Assert.All([run.Output, File.ReadAllText(folder["report.html"])], text => Assert.Contains("are truncated at 0.5 m/s", text));
        Assert.Contains(",truncate,0.5,", File.ReadAllText(folder["fits.csv"]));
        Assert.Equal(CalmRule.Truncate, FitResults.Load(folder["results.json"]).Series[0].Calms!.Rule);
    }

    private static string PathOf(string name) => Repository.Path($"tests/GpuFit.Tests/Fixtures/Calms/{name}.csv.gz");

    private static IReadOnlyList<SeriesResult> Fit(string name, FitOptions options) => WindFit.Run([PathOf(name)], options).Series;

    private static Distribution Weibull(SeriesResult series) => series.Fits.Single(fit => fit.Model == "weibull").ToDistribution();
}
