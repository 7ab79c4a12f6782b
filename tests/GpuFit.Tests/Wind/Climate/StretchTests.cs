using static GpuFit.Tests.Wind.Climate.Records;

namespace GpuFit.Tests.Wind.Climate;

/// <summary>Flat runs, steps in level and small samples.</summary>
public sealed class StretchTests
{
    private const int ThreeHours = 180;

    private static readonly string[] Codes = ["flat-runs", "level-step", "small-sample"];

    [Theory]
    [InlineData(10, 0.01, 7, 0.35, false)]
    [InlineData(10, 0.01, 7, 6.2, true)]
    [InlineData(10, 0.01, 36, 0.35, true)]
    [InlineData(10, 0.1, 36, 0, true)]
    [InlineData(60, 0.1, 8, 3, false)]
    [InlineData(60, 0.1, 24, 3, true)]
    [InlineData(60, 2, 24, 4, false)]
    public void A_flat_run_is_judged_by_the_interval_and_the_resolution(int minutes, double step, int hours, double speed, bool isFlat)
    {
        double[] speeds = SyntheticWind.Hours(12_000, 0.95, seed: 5, step);
        int length = hours * 60 / minutes;
        int[] starts = [0, 5001, speeds.Length - length];
        Array.ForEach(starts, start => speeds.AsSpan(start, length).Fill(speed));
        SeriesResult series = Describe(speeds, minutes);

        Assert.Equal(
            isFlat ? starts.Select(start => new Stretch("flat-runs", TimeOf(start, minutes), TimeOf(start + length - 1, minutes))) : [],
            series.Stretches);
        Assert.Equal(isFlat, series.Warnings.Any(text => text.Contains("3 such runs") && text.Contains($" {hours} leaves them out")));
    }

    [Fact]
    public void Long_calms_and_coarse_periods_are_not_flat_runs()
    {
        double[] speeds = SyntheticWind.Hours(40_000, 0.95, seed: 6, step: 0.1);
        Assert.DoesNotContain("flat-runs", Describe(speeds.Select(speed => speed < 2 ? 0 : speed)).WarningCodes);
        Assert.Empty(Describe(speeds.Select((speed, hour) => hour < 6000 ? 2 * Math.Round(speed / 2) : speed)).Stretches);
        Assert.DoesNotContain("flat-runs", Describe(speeds[..2000].SelectMany(speed => Enumerable.Repeat(speed, 24))).WarningCodes);
    }

    [Theory]
    [InlineData(0.7, "2018-01", "2020-12", "drop")]
    [InlineData(1.94, "2015-09", "2020-12", "rise")]
    [InlineData(0.6, "2020-05", "2020-12", "drop")]
    [InlineData(0.7, "2017-03", "2018-10", "drop")]
    public void A_lasting_step_is_found_with_its_months_and_size(double factor, string first, string last, string verb)
    {
        (DateTime start, DateTime end) = (Month(first), Month(last).AddMonths(1).AddMinutes(-ThreeHours));
        double FactorAt(DateTime time) => time >= start && time <= end ? factor : 1;
        SeriesResult series = Describe(Seasonal(6, seed: 2, 0).Select((speed, i) => speed * FactorAt(TimeOf(i, ThreeHours))), ThreeHours);

        Assert.Equal(new("level-step", start, end), Assert.Single(series.Stretches));
        string[] words = series.WarningOf("level-step").Split(' ', '%');
        Assert.Equal(verb, words[1]);
        Assert.Equal(100 * Math.Abs(factor - 1), double.Parse(words[3], null), tolerance: 5 * factor);
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(2)]
    [InlineData(5)]
    public void Seasons_and_weather_are_no_step(double years) =>
        Assert.All(Enumerable.Range(0, 25), seed => Assert.Empty(Describe(Seasonal(years, seed, 0.93), ThreeHours).Stretches));

    [Theory]
    [InlineData(20, "weibull", "to fix any model well")]
    [InlineData(45, "weibull,weibull-mix", "for weibull-mix.")]
    [InlineData(45, "weibull", null)]
    [InlineData(50, "weibull,weibull-mix", null)]
    public void A_sample_too_small_for_its_models_is_warned_of(int readings, string models, string? text)
    {
        FitOptions options = new() { Models = [.. models.Split(',').Select(Model.Get)] };
        SeriesResult series = WindFit.Run(SyntheticWind.Hours(readings, 0, seed: 1), options);
        if (text is null)
            Assert.DoesNotContain("small-sample", series.WarningCodes);
        else
            Assert.Contains(text, series.WarningOf("small-sample"));
    }

    [Fact]
    public void The_shared_cases_get_their_warnings()
    {
        string icing = Repository.Shared("cases/answers/icing.csv.gz");
        SeriesResult iced = WindFit.Inspect([icing]).Series[0];
        Assert.Equal(Enumerable.Repeat(36 * 60 - 10.0, 8), iced.Stretches.Select(run => (run.End - run.Start).TotalMinutes));
        Assert.Contains("--drop-stuck 36", iced.WarningOf("flat-runs"));
        FitOptions thawed = new() { Models = [Model.Get("weibull")], Input = new() { DropStuckHours = 36 } };
        Assert.Equal(1.90, WindFit.Run([icing], thawed).Series[0].Fits[0].Parameters["shape"]!.Value, tolerance: 0.005);

        SeriesResult stepped = WindFit.Inspect([Repository.Shared("cases/answers/step-change.csv.gz")]).Series[0];
        Assert.Matches("drop by (29|30|31)% from about 2014-01 on", stepped.WarningOf("level-step"));

        FitOptions wide = new() { Input = new() { AllColumns = true } };
        FitResults tiny = WindFit.Run([Repository.Shared("cases/answers/tiny-samples.csv.gz")], wide);
        Assert.Equal(200, tiny.Series.Count(series => series.WarningCodes.Contains("small-sample")));
    }

    [Theory]
    [InlineData("knmi_uurgeg")]
    [InlineData("ndbc_stdmet")]
    [InlineData("era5_netcdf")]
    [InlineData("isd_lite")]
    [InlineData("noaa_global_hourly")]
    [InlineData("tmy3")]
    [InlineData("epw")]
    public void Sound_archives_stay_quiet(string folder)
    {
        FitResults results = WindFit.Inspect([Repository.Shared("data/" + folder)]);
        Assert.NotEmpty(results.Series);
        Assert.All(results.Series, series => Assert.Empty(series.WarningCodes.Intersect(Codes)));
    }

    private static DateTime Month(string month) => DateTime.Parse(month + "-01", System.Globalization.CultureInfo.InvariantCulture);

    // Every three hours, with winters twice as windy as summers.
    private static IEnumerable<double> Seasonal(double years, int seed, double correlation) =>
        SyntheticWind.Hours((int)Math.Ceiling(years * 365.25) * 8, correlation, seed, step: 0.01)
            .Select((speed, i) => speed * (1 + Math.Cos(2 * Math.PI * i / (8 * 365.25)) / 3));
}
