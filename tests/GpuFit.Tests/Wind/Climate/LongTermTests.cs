using GpuFit.Wind.Climate;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using static GpuFit.Tests.Wind.Climate.Records;

namespace GpuFit.Tests.Wind.Climate;

/// <summary>Variability, P90 and the 50-year wind.</summary>
public sealed class LongTermTests
{
    private static readonly double[] Levels = [1, 1.06, 0.93, 1.02, 0.97, 1.04];

    private static readonly double[] SixYears =
        [.. SyntheticWind.Hours(HoursIn(6), 0.8, seed: 3, step: 0.01).Select((speed, hour) => speed * Levels[TimeOf(hour).Year - 2015])];

    [Theory]
    [InlineData(10, 2.41, 8.17)]
    [InlineData(20, 2.74, 6.27)]
    public void The_interval_is_that_of_an_outside_simulation(int years, double low, double high)
    {
        // Three standard errors of its 200,000 records.
        Assert.Equal(low, ExtremeWind.ReducedInterval(years).Low, tolerance: 0.015);
        Assert.Equal(high, ExtremeWind.ReducedInterval(years).High, tolerance: 0.06);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(9)]
    [InlineData(24)]
    [InlineData(150)]
    public void The_interval_misses_the_true_speed_once_in_40_on_either_side(int years)
    {
        const int Trials = 10_000;
        var random = new MersenneTwister(years);
        static double Quantile(double p) => 22 - 2.5 * Math.Log(-Math.Log(p));
        List<ExtremeWind> winds =
            [.. Enumerable.Range(0, Trials).Select(_ => ExtremeWind.Of([.. random.NextDoubles(years).Select(Quantile)])!)];

        Assert.Equal(0.025, winds.Count(wind => wind.Low > Quantile(0.98)) / (double)Trials, tolerance: 0.005);
        Assert.Equal(0.025, winds.Count(wind => wind.High < Quantile(0.98)) / (double)Trials, tolerance: 0.005);
    }

    [Fact]
    public void The_50_year_wind_is_SciPys()
    {
        // gumbel_r.ppf(0.98, *gumbel_r.fit(maxima))
        Assert.Equal(27.263649, ExtremeWind.Of([21, 19, 23, 18, 20, 20, 26.5])!.Speed, tolerance: 1e-6);
        Assert.Null(ExtremeWind.Of([20, 20, 20, 20, 20]));
    }

    [Theory]
    [InlineData(225, 29.63, 0.0378)]
    [InlineData(240, 24.15, 0.0380)]
    [InlineData(260, 16.01, 0.0370)]
    public void Ten_years_of_KNMI_give_SciPys_figures(int station, double speed, double variability)
    {
        LongTerm longTerm = WindFit.Inspect([Repository.Shared($"data/knmi_uurgeg/uurgeg_{station}_2011-2020.zip")]).Series[0].LongTerm!;

        Assert.Equal(10, longTerm.Years);
        Assert.Equal(speed, longTerm.Speed50Year!.Value, tolerance: 0.005);
        Assert.Equal(variability, longTerm.Variability!.Value, tolerance: 0.00005);
    }

    [Fact]
    public void Variability_and_P90_are_those_of_the_calendar_years()
    {
        var curve = new PowerCurve([3, 12, 25], [0, 2000, 2000]);
        SeriesResult series = Describe(SixYears, options: new() { PowerCurve = curve, Height = 10, HubHeight = 80, Shear = 0.1 });
        double[] energies = Yearly(SixYears, year => 8.76 * year.Average(speed => curve.At(speed * Math.Pow(8, 0.1))));

        Assert.Equal(6, series.LongTerm!.Years);
        Assert.Equal(Variability(SixYears), series.LongTerm.Variability!.Value, tolerance: 1e-12);
        Assert.Equal(energies.Mean() - 1.2816 * energies.StandardDeviation(), series.LongTerm.EnergyP90Mwh!.Value, tolerance: 3);
        Assert.Equal(ExtremeWind.Of(Yearly(SixYears, year => year.Max()))!.Speed, series.LongTerm.Speed50Year);
    }

    [Fact]
    public void P90_rests_on_the_year_round_energy()
    {
        FitOptions options = new() { PowerCurve = new([3, 12, 25], [0, 2000, 2000]) };
        SeriesResult even = Describe(SixYears, options: options);
        SeriesResult uneven = Describe([.. SixYears, .. SixYears[..2000].Select(speed => 1.5 * speed)], options: options);

        Assert.True(uneven.Energy!.AnnualEnergyMwh > 1.002 * uneven.YearRound!.AnnualEnergyMwh);
        Assert.Equal(
            (even.LongTerm!.EnergyP90Mwh / even.YearRound!.AnnualEnergyMwh)!.Value,
            (uneven.LongTerm!.EnergyP90Mwh / uneven.YearRound.AnnualEnergyMwh)!.Value,
            tolerance: 1e-12);
    }

    [Fact]
    public void A_few_hours_of_another_year_change_nothing() =>
        Assert.Equal(Describe(SixYears).LongTerm, Describe([.. SixYears, 2, 3, 1]).LongTerm);

    [Theory]
    [InlineData(double.NaN, 10, 6)]
    [InlineData(double.NaN, 20, 5)]
    [InlineData(0, 20, 5)]
    public void A_year_with_most_of_a_month_missing_or_dead_is_left_out(double reading, int days, int years)
    {
        double[] speeds = [.. SixYears];
        speeds.AsSpan(HoursIn(5), 24 * days).Fill(reading);
        LongTerm longTerm = Describe(speeds).LongTerm!;

        Assert.Equal(years, longTerm.Years);
        Assert.Equal(Variability(SixYears[..HoursIn(years)]), longTerm.Variability!.Value, tolerance: years == 5 ? 1e-12 : 0.002);
    }

    [Fact]
    public void A_year_that_lacks_a_fifth_of_every_month_or_begins_late_is_left_out()
    {
        static int YearsWithout(Predicate<int> isMissing) =>
            Describe(SixYears.Select((speed, hour) => isMissing(hour) ? double.NaN : speed)).LongTerm!.Years;

        Assert.Equal(5, YearsWithout(hour => hour > HoursIn(5) && hour % 120 < 24));
        Assert.Equal(5, YearsWithout(hour => hour < 24 * 25));
    }

    [Fact]
    public void A_reading_that_stuck_high_is_no_storm()
    {
        double[] speeds = [.. SixYears];
        speeds.AsSpan(5000, 60).Fill(45);
        Assert.Equal(Describe(SixYears).LongTerm!.Speed50Year, Describe(speeds).LongTerm!.Speed50Year);
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(40, true)]
    public void A_storm_in_a_year_that_is_left_out_is_warned_of(double peak, bool isStorm)
    {
        SeriesResult series = Describe([.. SixYears, 9, peak, 12]);
        Assert.Equal(isStorm, series.WarningCodes.Contains("storm-left-out"));
        Assert.Equal(isStorm, series.Warnings.Any(text => text.Contains("40 m/s at 2021-01-01 01:00")));
        Assert.DoesNotContain("storm-left-out", Describe([.. SixYears[..^1], peak]).WarningCodes);
    }

    [Theory]
    [InlineData(-5)]
    [InlineData(0)]
    [InlineData(4)]
    public void A_storm_across_New_Year_counts_once(int hoursLate)
    {
        int peak = HoursIn(3) + hoursLate;
        double[] speeds = [.. SixYears.Select((speed, hour) => Math.Max(speed, 30 * Math.Exp(-Math.Pow((hour - peak) / 20.0, 2))))];
        double[] maxima = Yearly(SixYears, year => year.Max());
        maxima[TimeOf(peak).Year - 2015] = 30;

        Assert.Equal(ExtremeWind.Of(maxima)!.Speed, Describe(speeds).LongTerm!.Speed50Year);
    }

    [Fact]
    public void Daily_means_give_no_50_year_wind()
    {
        SeriesResult series = Describe(SixYears.Chunk(24).Select(day => day.Average()), minutes: 1440);

        Assert.True(series.LongTerm is { Years: 6, Variability: > 0, Speed50Year: null });
        Assert.Contains("no 50-year wind", series.WarningOf("daily-means"), StringComparison.Ordinal);
        Assert.NotNull(Describe(SixYears.Chunk(6).Select(hours => hours[0]), minutes: 360).LongTerm!.Speed50Year);
    }

    [Fact]
    public void Storms_far_above_those_of_the_other_years_are_warned_of()
    {
        double[] speeds = [.. SixYears];
        Assert.DoesNotContain("lone-storm", Describe(speeds).WarningCodes);

        speeds[24] = 62.9;
        string warning = Describe(speeds).WarningOf("lone-storm");
        double ofOthers = ExtremeWind.Of(Yearly(SixYears, year => year.Max())[1..])!.Speed;
        Assert.Contains("62.9 m/s at 2015-01-02", warning, StringComparison.Ordinal);
        Assert.Contains(FormattableString.Invariant($"give {ofOthers:F1} m/s"), warning, StringComparison.Ordinal);

        speeds[HoursIn(2) + 999] = 60;
        Assert.StartsWith("2 storms", Describe(speeds).WarningOf("lone-storm"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(186, 10, "31 hours")]
    [InlineData(744, 60, "31 days")]
    [InlineData(2160, 60, null)]
    public void A_record_of_less_than_a_season_is_short_however_many_readings_it_has(int readings, int minutes, string? length)
    {
        SeriesResult series = Describe(SixYears[..readings], minutes);
        if (length is null)
            Assert.DoesNotContain("short-record", series.WarningCodes);
        else
            Assert.Contains(length, series.WarningOf("short-record"), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_figure_is_null_with_too_few_years()
    {
        Assert.Equal(new() { Years = 0 }, Describe(SixYears[..4000]).LongTerm);
        Assert.Equal(new() { Years = 2 }, Describe(SixYears[..HoursIn(2)]).LongTerm);
        Assert.True(Describe(SixYears[..HoursIn(4)]).LongTerm is { Years: 4, Variability: > 0, Speed50Year: null, EnergyP90Mwh: null });
        Assert.True(Describe(SixYears[..400], minutes: 7 * 1440).LongTerm is { Years: 7, Variability: > 0, Speed50Year: null });
        Assert.Null(WindFit.Run(SixYears.AsSpan(0, 100)).LongTerm);
    }

    private static double[] Yearly(double[] speeds, Func<IEnumerable<double>, double> figure) =>
        [.. speeds.Index().GroupBy(reading => TimeOf(reading.Index).Year, reading => reading.Item).Select(figure)];

    private static double Variability(double[] speeds)
    {
        double[] means = Yearly(speeds, year => year.Average());
        return means.StandardDeviation() / means.Mean();
    }
}
