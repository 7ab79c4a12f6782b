using static System.FormattableString;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>The recommended model, and how a reader is told of it.</summary>
public sealed class AdviceTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_persistent_Weibull_gets_a_Weibull_in_every_output_though_a_mixture_is_first()
    {
        Tool.Outcome run = Tool.Run("fit", Case("autocorrelated-weibull"), "--out", folder["out"]);
        SeriesResult series = FitResults.Load(folder["out/results.json"]).Series[0];
        FitResult fit = series.RecommendedFit!;

        Assert.Equal(("weibull-mix", "weibull"), (series.Best, series.Recommended));
        Assert.Equal(["weibull-mix", "weibull"], series.Fits.Where(one => one.TiedWithBest == true).Select(one => one.Model));
        Assert.Equal(2, fit.Parameters["shape"]!.Value, 3 * fit.RobustErrors!["shape"]!.Value);
        Assert.Equal(7, fit.Parameters["scale"]!.Value, 3 * fit.RobustErrors["scale"]!.Value);
        Assert.Empty(series.Warnings);

        string error = Invariant($"{fit.RobustErrors["scale"]:F2}"), report = File.ReadAllText(folder["out/report.html"]);
        Assert.Matches($"Recommended: weibull .* ±{error}\\s", run.Output);
        Assert.Contains("Recommended model</dt><dd><b>weibull</b>", report);
        Assert.Matches($"(±|&#177;) {error}", report);
        Assert.All([run.Output, report], text => Assert.Contains("weibull-mix is first by aic, but the record cannot tell it", text));

        string[][] rows = [.. File.ReadLines(folder["out/fits.csv"]).Select(line => line.Split(','))];
        string[] columns = ["model", "recommended", "tied_with_best", "scale_robust_se", "starts", "evaluations"];
        Assert.Equal(
            Invariant($"weibull weibull true {fit.RobustErrors["scale"]} {fit.Starts} {fit.Evaluations}"),
            string.Join(' ', columns.Select(name => rows[2][Array.IndexOf(rows[0], name)])));
    }

    [Fact]
    public void Twenty_readings_get_a_Weibull_and_a_warning()
    {
        IReadOnlyList<SeriesResult> all = WindFit.Run([Case("tiny-samples")], new() { Input = new() { AllColumns = true } }).Series;

        Assert.InRange(all.Count(series => series.BestFit!.FreeParameters > 2), 50, 200);
        Assert.All(all, series => Assert.Equal("weibull", series.Recommended));
        Assert.All(all, series => Assert.Contains("small-sample", series.WarningCodes));
    }

    [Theory]
    [InlineData("wild-tail", "gev", "146%")]
    [InlineData("weight-floor", "weibull-mix", "32%")]
    public void A_real_best_fit_with_a_wild_power_density_is_passed_over(string name, string best, string error)
    {
        string path = Repository.Shared($"cases/answers/{name}.csv.gz");
        IReadOnlyList<Model> models = best == "gev" ? [.. Model.Default, Model.Get("gev"), Model.Get("lognormal3")] : Model.Default;
        SeriesResult series = WindFit.Run([path], new() { Models = models }).Series[0];

        Assert.Equal($"{best} is first by aic, but its power density is {error} from the readings'.", series.WhyNotBest);
        Assert.InRange(series.RecommendedFit!.Statistics["power_density_error"]!.Value, 0, 10);
    }

    [Fact]
    public void Three_storm_readings_do_not_get_a_component_of_their_own()
    {
        SeriesResult series = WindFit.Run([.. SyntheticWind.Hours(1200, 0, seed: 5, step: 0.1), 33.1, 33.4, 34]);

        Assert.Equal((0.99, "weibull"), (Math.Round(series.BestFit!.Parameters["weight"]!.Value, 6), series.Recommended));
        Assert.Contains("its power density is", series.WhyNotBest);
    }

    [Fact]
    public void A_model_without_a_power_density_is_recommended_only_alone_and_with_a_warning()
    {
        // The quantiles of a log-logistic of shape 2.5, whose third moment is infinite.
        double[] speeds = [.. Enumerable.Range(1, 299).Select(i => 2 * Math.Pow(i / (300.0 - i), 1 / 2.5))];
        SeriesResult both = WindFit.Run(speeds, new() { Models = [Model.Get("loglogistic3"), Model.Get("lognormal")] });
        SeriesResult alone = WindFit.Run(speeds, new() { Models = [Model.Get("loglogistic3")] });

        Assert.Equal(("loglogistic3", "lognormal"), (both.Best, both.Recommended));
        Assert.EndsWith("its power density is infinite.", both.WhyNotBest);
        Assert.Equal(("loglogistic3", null), (alone.Recommended, alone.WhyNotBest));
        Assert.Contains("no-credible-model", alone.WarningCodes);
    }

    [Fact]
    public void Each_group_has_advice_of_its_own()
    {
        double[] plain = SyntheticWind.Hours(9000, 0.9, seed: 1, 0.1), bimodal = Truth.Get("Bimodal").Hours(9000, 0.9, seed: 2, 0.1);
        bool IsNorth(int hour) => hour / 100 % 2 == 0;
        IEnumerable<double> speeds = plain.Select((speed, hour) => IsNorth(hour) ? speed : bimodal[hour]);
        string text = SyntheticWind.Csv(speeds, hour => IsNorth(hour) ? 1 : 181);
        var all = WindFit.Run([folder.Write("mast.csv", text)], new() { By = Grouping.Sector, Sectors = 2 }).Series;

        Assert.Equal(("weibull", true), (all[1].Recommended, all[2].RecommendedFit!.FreeParameters > 2));
        Assert.InRange(all[1].RecommendedFit!.RobustErrors!["scale"]!.Value / all[1].RecommendedFit!.StandardErrors["scale"]!.Value, 3, 6);
    }

    [Fact]
    public void Results_of_the_first_release_recommend_their_best() => Assert.All(
        FitResults.Load(Repository.Path("tests/GpuFit.Tests/Fixtures/Results/version-1.json")).Series,
        series => Assert.Equal((series.Best, null), (series.Recommended, series.BestFit?.TiedWithBest)));

    [Fact]
    public void The_squared_errors_of_whole_units_are_taken_at_the_edges_of_their_cells()
    {
        double[] speeds = [.. SyntheticWind.Hours(5000, 0, seed: 2).Select(speed => Math.Round(speed + 1))];
        FitResult fit = WindFit.Run(speeds, new() { Models = [Model.Get("weibull")] }).Fits[0];
        double Cdf(double x) => 1 - Math.Exp(-Math.Pow(x / fit.Parameters["scale"]!.Value, fit.Parameters["shape"]!.Value));

        double expected = Enumerable.Range(1, (int)speeds.Max()).Sum(x => Math.Pow(speeds.Count(v => v <= x) / 5000.0 - Cdf(x + 0.5), 2));
        Assert.Equal(expected, fit.Statistics["sse"]!.Value, 1e-12);
    }

    [Fact]
    public void At_De_Bilt_the_least_squared_errors_go_with_a_sound_power_density()
    {
        var options = new FitOptions { Models = Model.All, RankBy = "sse" };
        FitResult best = WindFit.Run([Repository.Shared("reference/samples/knmi-260.csv")], options).Series[0].BestFit!;
        Assert.InRange(best.Statistics["power_density_error"]!.Value, 0, 5);
    }

    private static string Case(string name) => Repository.Path($"tests/GpuFit.Tests/Fixtures/Advice/{name}.csv.gz");
}
