using GpuFit.Tests.Jobs.Batches;
using GpuFit.Wind.Energy;
using static GpuFit.Tests.Wind.Energy.Cases;

namespace GpuFit.Tests.Wind.Energy;

public sealed class YearRoundTests : IDisposable
{
    private static readonly FitOptions Weighted = Turbine with { Weight = Weighting.YearRound };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The first three are also within 0.1% of brightwind 2.7.0's seasonally adjusted mean of monthly means.
    [Theory]
    [InlineData("two-winters", 6560, 6156, "energy 6.6% higher")]
    [InlineData("winter-gaps", 5381, 5802, "energy 7.3% lower")]
    [InlineData("repeated-rows", 5609, 5422, "energy 3.4% higher")]
    [InlineData("interval-change", 4478, 5284, "energy 15.3% lower")]
    [InlineData("extra-reports", 4975, 3605, "energy 38.0% higher")]
    public void An_uneven_record_gives_the_energy_of_a_mean_year(string name, double plain, double yearRound, string size)
    {
        SeriesResult series = Fit(name, Turbine)[0];

        Assert.Equal(plain, series.Energy!.AnnualEnergyMwh!.Value, 0.5);
        Assert.Equal(1, series.YearRound!.AnnualEnergyMwh!.Value / yearRound, 0.001);
        Assert.Contains(size, series.Warning("uneven-record"), StringComparison.Ordinal);
    }

    [Fact]
    public void Months_weigh_as_their_days_and_calms_are_no_wind()
    {
        // Two years of 4 m/s, but for 10 m/s in both Februaries, of 28 and 29 days, and 0.4 m/s, a calm, in both Julys.
        IEnumerable<double> speeds = Enumerable.Range(0, 731 * 24)
            .Select(hour => SyntheticWind.Start.AddHours(hour).Month switch { 2 => 10, 7 => 0.4, _ => 4 });
        EnergyFigures year =
            WindFit.Run([folder.Write("a.csv", SyntheticWind.Csv(speeds))], Turbine with { Calm = 0.5 }).Series[0].YearRound!;

        Assert.Equal((28.25 * 10 + 306 * 4) / 365.25, year.MeanSpeed!.Value, 1e-12);
        Assert.Equal(0.6125 * (28.25 * 1000 + 306 * 64) / 365.25, year.PowerDensity!.Value, 1e-10);
        Assert.Equal((28.25 * (1180 + 820.0 / 3) + 306 * 320.0 / 3) / 365.25 / 2000, year.CapacityFactor!.Value, 1e-12);
    }

    [Theory]
    [InlineData(new long[] { 0, 3600, 4200, 7200, 10800 }, new[] { 3600.0, 600, 3000, 3600, 3600 })]
    [InlineData(new long[] { 0, 0, 0, 3600, 90000, 93600 }, new[] { 1200.0, 1200, 1200, 3600, 3600, 3600 })]
    [InlineData(new long[] { 0, 10800, 21600, 32400, 43200, 200000 }, new[] { 10800.0, 10800, 10800, 10800, 10800, 10800 })]
    [InlineData(new long[] { 0, 7200, 14400, 21600, 28800, 32400, 39600 }, new[] { 7200.0, 7200, 7200, 7200, 3600, 3600, 3600 })]
    public void A_reading_stands_for_its_time_until_the_next_but_not_for_an_outage(long[] times, double[] seconds) => Assert.Equal(
        seconds, new TimeWeights(times, interval: 3600).Runs.ToArray().SelectMany(run => Enumerable.Repeat(run.Seconds, run.Length)));

    [Fact]
    public void The_table_of_powers_is_the_curve_at_its_points_its_ends_and_between()
    {
        var curve = new PowerCurve([2.71, 3, 3.01, 3.02, 11.4, 20], [15, 40, 90, 91, 900, 850]);
        double[] speeds =
            [.. curve.Speeds, Math.BitDecrement(2.71), Math.BitIncrement(20), 120, .. Enumerable.Range(1, 2500).Select(i => i / 100.0)];

        Assert.All(speeds, speed => Assert.Equal(2 * curve.At(speed), PowerTable.Of(curve).Sum([speed / 2, speed / 2], 2, 0), 1e-9));
        Assert.Equal(speeds.Where(speed => speed > 4).Sum(curve.At), PowerTable.Of(curve).Sum(speeds, 1, calm: 4), 1e-6);
    }

    [Fact]
    public void Half_a_year_has_no_annual_figure_and_says_why()
    {
        string curve = folder.Write("curve.csv", "speed,kW\n3,0\n12,2000\n25,2000\n");
        Tool.Outcome half =
            Tool.Run("fit", Cases.Path("half-year"), "--models", "weibull", "--power-curve", curve, "--out", folder["half"]);
        SeriesResult series = FitResults.Load(folder["half/results.json"]).Series[0];

        Assert.Null(series.YearRound);
        Assert.Contains("Apr, May, Jun, Jul, Aug, Sep,", series.Warning("part-year"), StringComparison.Ordinal);
        Assert.DoesNotContain("annual", half.Output + File.ReadAllText(folder["half/report.html"]), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_few_hours_do_not_stand_for_a_month()
    {
        SeriesResult Of(int days) =>
            WindFit.Run([folder.Write("a.csv", SyntheticWind.Csv(SyntheticWind.Hours(24 * days, 0, seed: 1)))], Plain).Series[0];

        Assert.Null(Of(335).YearRound);
        Assert.NotNull(Of(350).YearRound);
    }

    [Fact]
    public void Year_round_figures_lead_the_table_the_report_and_the_csv()
    {
        string curve = folder.Write("curve.csv", "speed,kW\n3,0\n6,320\n9,1180\n12,2000\n25,2000\n");
        Tool.Outcome run =
            Tool.Run("fit", Cases.Path("two-winters"), "--models", "weibull", "--power-curve", curve, "--out", folder["out"]);
        string[][] csv = [.. File.ReadLines(folder["out/fits.csv"]).Select(line => line.Split(','))];

        Assert.Matches(@"\n  year-round: .*6,156 MWh a year", run.Output);
        Assert.Contains("<dt>Annual energy</dt><dd><b>6,155.6</b>", File.ReadAllText(folder["out/report.html"]), StringComparison.Ordinal);
        Assert.StartsWith("6155.5", csv[1][Array.IndexOf(csv[0], "year_round_annual_energy_mwh")], StringComparison.Ordinal);
    }

    [Fact]
    public void Weights_undo_readings_that_were_taken_twice()
    {
        // With weights, a year whose windy first quarter is written twice must give the fit of the year written once.
        double[] speeds = [.. SyntheticWind.Hours(8760, 0, seed: 2, step: 0.1).Select((speed, hour) => hour < 2160 ? 2 * speed : speed)];
        string once = SyntheticWind.Csv(speeds), twice = once + SyntheticWind.Csv(speeds.Take(2160)).Split('\n', 2)[1];
        SeriesResult expected = WindFit.Run([folder.Write("once.csv", once)], Turbine).Series[0];
        SeriesResult weighted = WindFit.Run([folder.Write("twice.csv", twice)], Weighted).Series[0];

        Assert.All(
            expected.BestFit!.Parameters,
            pair => Assert.Equal(1, weighted.BestFit!.Parameters[pair.Key]!.Value / pair.Value!.Value, 0.001));
        Assert.Equal(1, weighted.Wasp!.A / expected.Wasp!.A, 0.001);
        Assert.Equal(weighted.Data.N, weighted.Histogram!.Counts.Sum(), 1e-6);
        Assert.True(weighted.Energy!.PowerDensity > 1.2 * expected.Energy!.PowerDensity);
        Assert.DoesNotContain("uneven-record", weighted.WarningCodes);
    }

    [Fact]
    public void A_weighted_tab_file_holds_the_year_round_wind()
    {
        double[] speeds =
            [.. SyntheticWind.Hours(8760 + 2160, 0, seed: 3, step: 0.1).Select((v, hour) => hour % 8760 < 2160 ? 1.5 * v : v)];
        FitResults results = WindFit.Run([folder.Write("mast.csv", SyntheticWind.Csv(speeds))], Weighted with { By = Grouping.Sector });
        results.Save(folder["out"]);
        SeriesResult whole = results.Series[0], tab = WindFit.Run([folder["out/mast.tab"]], Plain).Series[0];

        Assert.Equal(1, tab.Energy!.MeanSpeed!.Value / whole.YearRound!.MeanSpeed!.Value, 0.004);
        Assert.True(whole.Energy!.MeanSpeed > 1.05 * whole.YearRound.MeanSpeed);
        Assert.Equal(results.Json(), FitResults.Load(folder["out/results.json"]).Json());
    }

    [Fact]
    public void Only_a_whole_year_among_the_years_is_year_round()
    {
        IReadOnlyList<SeriesResult> all = Fit("two-winters", Weighted with { By = Grouping.Year });

        Assert.Equal(["all", "2021"], all.Where(series => series.YearRound is not null).Select(series => series.Group));
        Assert.Equal(1, all[2].YearRound!.PowerDensity!.Value / all[2].Energy!.PowerDensity!.Value, 0.001);
    }

    [Fact]
    public void What_cannot_be_weighted_is_refused_or_says_so()
    {
        Assert.Throws<ArgumentException>(() => Fit("two-winters", Weighted with { Bootstrap = 100 }));
        Assert.Throws<ArgumentException>(() => Fit("two-winters", Weighted with { Method = Method.Msp }));
        Assert.Contains("not applied", Fit("site", Weighted)[0].Warning("not-weighted"), StringComparison.Ordinal);
        Assert.Contains("not applied", Fit("half-year", Weighted)[0].Warning("part-year"), StringComparison.Ordinal);
    }

    [Fact]
    public void Missing_hours_are_named() => Assert.Contains(
        "from 20:00 to 06:00.", Fit("daytime-only", Plain)[0].Warning("hours-missing"), StringComparison.Ordinal);

    [Theory]
    [InlineData(1, null)]
    [InlineData(3, null)]
    [InlineData(6, null)]
    [InlineData(24, "daily-means")]
    public void An_even_record_is_quiet_unless_it_is_daily(int hours, string? code)
    {
        IEnumerable<string> rows =
            SyntheticWind.Csv(SyntheticWind.Hours(8760, 0, seed: 4)).Split('\n').Where((_, i) => i == 0 || i % hours == 0);
        SeriesResult series = WindFit.Run([folder.Write("a.csv", string.Join('\n', rows))], Turbine).Series[0];

        Assert.Equal(code is null ? [] : [code], series.WarningCodes);
        Assert.NotNull(series.YearRound);
    }

    [Fact]
    public void A_vane_that_was_out_all_winter_is_warned_of_with_both_figures() => Assert.Matches(
        @"23\.\d% lower than the 409", Fit("vane-out", Plain with { By = Grouping.Sector })[0].Warning("directions-uneven"));

    [Fact]
    public void Real_daily_means_and_a_buoy_whose_rate_changes_are_warned_of()
    {
        SeriesResult daily = WindFit.Run([Repository.Shared("cases/answers/daily-means.csv.gz")], Turbine).Series[0];
        SeriesResult buoy = WindFit.Run([Repository.Shared("data/ndbc_stdmet/42040")], Turbine).Series[0];

        Assert.Contains("daily-means", daily.WarningCodes);
        Assert.Contains("uneven-record", buoy.WarningCodes);
        Assert.InRange(buoy.Energy!.AnnualEnergyMwh!.Value / buoy.YearRound!.AnnualEnergyMwh!.Value, 0.93, 0.95);
    }
}
