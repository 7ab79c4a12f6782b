using System.Text.RegularExpressions;
using static System.FormattableString;

namespace GpuFit.Tests.Cli;

/// <summary>Lifetimes and other positive numbers. The lognormal's estimates have a closed form, at any scale.</summary>
public sealed class NotWindTests : IDisposable
{
    private static readonly double[] Lives = [.. Enumerable.Range(0, 40).Select(i => Math.Exp(Math.Sin(i * i + 1)))];
    private static readonly FitOptions Options = new() { Models = [Model.Get("lognormal")], Input = new() { NotWind = true } };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("lifetime\n", 1e-6)]
    [InlineData("time\n", 1e9)]
    [InlineData("strength (GPa)\n", 3)]
    [InlineData("speed (kt)\n", 500)]
    [InlineData("", 2e4)]
    public void Values_of_any_size_under_any_heading_are_fitted_as_they_stand(string heading, double size)
    {
        double[] values = Array.ConvertAll(Lives, life => size * life);
        string file = folder.Write("a.csv", heading + Lines(values));

        Assert.All([Assert.Single(WindFit.Run([file], Options).Series), WindFit.Run(values, Options)], series =>
        {
            Assert.Equal(values.Max(), series.Data.Max);
            Assert.Equal(values.Average(Math.Log), series.Fits[0].Parameters["mu"]!.Value, 1e-5);
            Assert.All<object?>([series.Energy, series.Wasp, series.Data.PowerDensity, series.Fits[0].Energy], Assert.Null);
            Assert.Empty(series.Warnings);
        });
    }

    [Theory]
    [InlineData(-170)]
    [InlineData(170)]
    public void A_robust_error_follows_the_unit_beyond_the_range_of_a_float(int octaves)
    {
        FitOptions weibull = Options with { Models = [Model.Get("weibull")] };
        double Error(double size) =>
            WindFit.Run(Array.ConvertAll(Lives, life => size * life), weibull).Fits[0].RobustErrors!["scale"]!.Value;
        double unit = Math.ScaleB(1, octaves);

        Assert.Equal(Error(1), Error(unit) / unit, 1e-4);
    }

    [Fact]
    public void Hours_beside_row_numbers_are_the_values_and_not_counts()
    {
        string rows = string.Concat(Lives.Select((life, i) => Invariant($"{i + 1},{Math.Round(100 * life)}\n")));
        SeriesResult series = Assert.Single(WindFit.Run([folder.Write("a.csv", "specimen,hours\n" + rows)], Options).Series);

        Assert.Equal(("hours", 40), (series.Origin!.Column, series.Data.N));
    }

    [Fact]
    public void A_value_of_zero_or_less_is_reported_and_a_row_of_nines_is_kept()
    {
        SeriesResult series = WindFit.Run([folder.Write("a.csv", "life\n" + Lines([9999, 0, -1, 1e200, .. Lives]))], Options).Series[0];

        Assert.Equal((41, 3, 0, 9999), (series.Data.N, series.Data.Rejected, series.Data.Calms, series.Data.Max));
        Assert.Contains(series.Warnings, text => text.Contains("3 readings of 0 or less") && text.Contains("the first 0 on line 3"));
        Assert.Throws<ArgumentException>(() => WindFit.Run([0, .. Lives], Options));
    }

    [Fact]
    public void Options_that_need_wind_are_refused() => Assert.All(
        [
            Options with { HubHeight = 80 }, Options with { Calm = 1 }, Options with { By = Grouping.Sector },
            Options with { RankBy = "power_density" }, Options with { Input = Options.Input with { Unit = SpeedUnit.Knots } },
        ],
        options => Assert.Contains("only for wind", Assert.Throws<ArgumentException>(() => WindFit.Run(Lives, options)).Message));

    [Theory]
    [InlineData("strength_gpa")]
    [InlineData("speed")]
    public void Without_the_option_its_name_is_given(string heading)
    {
        FitResults results = WindFit.Inspect([folder.Write("a.csv", heading + "\n" + Lines([.. Lives.Select(life => 150 * life)]))]);

        string[] messages = [.. results.Errors.Select(error => error.Message), .. results.Series.SelectMany(series => series.Warnings)];
        Assert.Contains(messages, text => text.Contains("--not-wind"));
    }

    [Fact]
    public void Nothing_that_is_printed_or_drawn_speaks_of_wind()
    {
        string file = folder.Write("a.csv", "life\n" + Lines([0, .. Lives]));
        Tool.Outcome[] runs =
        [
            Tool.Run("fit", file, "--not-wind", "--models", "normal,weibull", "--bootstrap", "20", "--out", folder["out"]),
            Tool.Run("inspect", file, "--not-wind"),
        ];
        FitResults.Load(folder["out/results.json"]).SaveReport(folder["again"]);
        string report = File.ReadAllText(folder["again/report.html"]);

        Assert.All(runs, run => Assert.Equal(0, run.Status));
        Assert.Contains("<b>P-P", report);
        Assert.All(
            [.. runs.Select(run => run.Output + run.Errors), report, File.ReadAllText(folder["out/fits.csv"])],
            text => Assert.DoesNotMatch(new Regex("m/s|speed|wind|calm|power.density|wasp", RegexOptions.IgnoreCase), text));
    }

    private static string Lines(double[] values) => string.Concat(values.Select(value => Invariant($"{value}\n")));
}
