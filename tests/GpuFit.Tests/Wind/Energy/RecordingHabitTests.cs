using GpuFit.Tests.Jobs.Batches;
using static System.FormattableString;

namespace GpuFit.Tests.Wind.Energy;

/// <summary>A synthetic Weibull wind of k 1.9, as stations with various habits would record it.</summary>
public sealed class RecordingHabitTests : IDisposable
{
    private const int Hours = 17_520;
    private const double Knot = 1852.0 / 3600;

    private static readonly FitOptions Weibull = new() { Models = [Model.Get("weibull")] };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("km/h", 1.852)]
    [InlineData("mph", 1.15078)]
    public void Knots_that_are_rounded_again_keep_their_edge(string unit, double perKnot)
    {
        SeriesResult series = Fit($"wind speed ({unit})", hour => $"{Math.Round(Knots(hour, least: 3) * perKnot)}")[0];

        Assert.Equal(2.5 * Knot, series.Calms!.Edge!.Value, 0.06);
        Assert.Equal(1.9, Shape(series), 0.05);
    }

    [Fact]
    public void A_threshold_that_changes_is_told_with_a_cure_that_works()
    {
        static string Cells(int hour) => $"{Knots(hour, least: hour < Hours / 2 ? 3 : 1)}";
        SeriesResult cured = Fit("wind speed (kt)", Cells, Weibull with { Calm = 1.29 })[0];

        Assert.Contains(Fit("wind speed (kt)", Cells)[0].Warnings, text => text.Contains("--calm 1.29", StringComparison.Ordinal));
        Assert.Empty(cured.Warnings);
        Assert.Equal(1.9, Shape(cured), 0.02);
    }

    [Fact]
    public void Calms_that_were_left_blank_are_missed()
    {
        static string Cells(int hour) => Knots(hour, least: 3) is > 0 and var knots ? $"{knots}" : "";

        Assert.Contains("calms-missing", Fit("wind speed (kt)", Cells)[0].WarningCodes);
        Assert.Equal(1.9, Shape(Fit("wind speed (kt)", Cells, Weibull with { Calms = CalmRule.Truncate })[0]), 0.02);
    }

    [Fact]
    public void Nights_that_are_missing_for_a_season_are_told() => Assert.Contains(
        "hours-missing", Fit("wind speed (kt)", hour => hour % 24 < 8 && hour % 8760 < 2920 ? "" : $"{Knots(hour, 1)}")[0].WarningCodes);

    [Fact]
    public void Compass_points_on_borders_are_shared_evenly()
    {
        IReadOnlyList<SeriesResult> rose = Fit(
            "wind speed (kt),direction",
            hour => $"{1 + Knots(hour, 1)},{Math.Round(hour % 32 * 11.25)}",
            Weibull with { By = Grouping.Sector, Sectors = 16 });

        Assert.All(rose.Skip(1), sector => Assert.Equal(Hours / 16.0, sector.Data.N, 10.0));
    }

    [Fact]
    public void A_steady_wind_on_three_compass_points_is_spread()
    {
        IReadOnlyList<SeriesResult> rose = Fit(
            "wind speed (kt),direction", hour => $"{1 + Knots(hour, 1)},{45 + hour % 3 * 45}", Weibull with { By = Grouping.Sector });

        // They stand for 22.5° to 157.5°, of which the sector about 120° has 30.
        Assert.Equal(Hours * 30.0 / 135, rose.Single(sector => sector.Group == "120").Data.N, 10.0);
    }

    [Fact]
    public void Extra_reports_take_nothing_from_coverage()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 6 * 24 * 90).Where(step => step % 6 == 0 || step / 6 % 24 < 8)
            .Select(step => Invariant($"{new DateTime(2021, 1, 1).AddMinutes(10 * step):s},{Knots(step, 1)}"));
        string path = folder.Write("extra.csv", "time,wind speed (kt)\n" + string.Join('\n', rows));

        Assert.Equal(1, WindFit.Run([path], Weibull).Series[0].Coverage!.Share);
    }

    private static double Shape(SeriesResult series) => series.Fits[0].Parameters["shape"]!.Value;

    // Evenly spread quantiles, in an order that has no trend.
    private static double Knots(int hour, int least) =>
        Math.Round(4.4 * Math.Pow(-Math.Log((hour + 1) * 0.6180339887498949 % 1), 1 / 1.9) / Knot) is var knots && knots >= least
            ? knots
            : 0;

    private IReadOnlyList<SeriesResult> Fit(string headings, Func<int, string> cells, FitOptions? options = null)
    {
        IEnumerable<string> rows =
            Enumerable.Range(0, Hours).Select(i => Invariant($"{new DateTime(2021, 1, 1).AddHours(i):s},{cells(i)}"));
        return WindFit.Run([folder.Write("wind.csv", $"time,{headings}\n{string.Join('\n', rows)}")], options ?? Weibull).Series;
    }
}
