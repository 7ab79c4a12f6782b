using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Coverage, and the warnings about readings that would mislead.</summary>
public class QualityTests
{
    private const string NewYear = "2021-01-01T00:00";

    [Fact]
    public void A_sound_year_is_fully_covered_and_has_no_warnings()
    {
        var station = OfText(Table(NewYear, Breeze(8760))).Only;
        var coverage = station.Coverage!;

        Assert.Empty(station.Warnings);
        Assert.Equal((new(2021, 1, 1), new(2021, 12, 31, 23, 0, 0), 3600, 1),
            (coverage.Start, coverage.End, coverage.IntervalSeconds, coverage.Share));
        Assert.Equal(Enumerable.Repeat(1.0, 12), coverage.Months);
    }

    [Fact]
    public void Missing_rows_and_absent_rows_both_lower_the_coverage()
    {
        double[] february = [.. Breeze(7 * 24), .. Enumerable.Repeat(double.NaN, 21 * 24)];
        var station = OfText(Table(NewYear, [.. Breeze(31 * 24), .. february]) + Rows("2021-04-01T00:00", Breeze(30 * 24))).Only;

        Assert.Equal([1, 0.25, 0, 1], station.Coverage!.Months);
        Assert.Equal((31 + 7 + 30) / 120.0, station.Coverage.Share, tolerance: 1e-12);
        Assert.Contains("2 of 4 months are mostly missing (2021-02, 2021-03)", Assert.Single(station.Warnings).Text);
    }

    [Fact]
    public void A_change_of_interval_is_warned_of_and_leaves_the_coverage_whole()
    {
        var station = OfText(Table(NewYear, Breeze(31 * 24)) + Rows("2021-02-01T00:00", Breeze(28 * 144), minutes: 10)).Only;
        Assert.Equal((600, 1), (station.Coverage!.IntervalSeconds, station.Coverage.Share));
        Assert.Contains("from 1 hour to 10 minutes in 2021-02", Assert.Single(station.Warnings).Text);
    }

    [Theory]
    [InlineData(47, 60, false)]
    [InlineData(48, 60, true)]
    [InlineData(287, 10, false)]
    [InlineData(288, 10, true)]
    [InlineData(3, 1440, false)]
    public void One_value_for_48_hours_is_a_stuck_sensor(int readings, int minutes, bool stuck)
    {
        foreach (int before in new[] { 0, 1, 23, 100 })
        {
            string text = Table(NewYear, [.. Breeze(before), .. Enumerable.Repeat(0.0, readings), .. Breeze(100 - before)], minutes);
            Assert.Equal(stuck, OfText(text).Only.Warnings.Any(warning => warning.Text.Contains($"stuck or dead: {readings} readings")));

            var cleaned = OfText(text, new() { DropStuckHours = 48 }).Only;
            Assert.Equal(stuck ? (100, readings) : (100 + readings, 0), (cleaned.Speeds.Length, (int)cleaned.Rejected));
        }
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(40, true)]
    public void A_lone_reading_far_above_the_rest_is_kept_and_warned_of(double speed, bool lone)
    {
        var station = OfText(Table(NewYear, [.. Breeze(30), speed, .. Breeze(30)])).Only;
        Assert.Equal(61, station.Speeds.Length);
        Assert.Equal(lone, station.Warnings.Any(warning => warning.Text.Contains("lone reading of 40 m/s at 2021-01-02 06:00")));
    }

    [Theory]
    [InlineData("speed\n11\n12.5\n", false)]
    [InlineData("speed\n12\n12.5\n", true)]
    [InlineData("speed (m/s)\n12\n12.5\n", false)]
    [InlineData("speed,count\n2,100\n30,1\n31,1\n32,1\n33,1\n", false)]
    public void A_high_mean_in_an_assumed_unit_is_warned_of(string text, bool doubtful) =>
        Assert.Equal(doubtful, OfText(text).Only.Warnings.Any(warning => warning.Text.Contains("--unit")));

    [Fact]
    public void Rows_outside_the_period_are_not_counted()
    {
        string text = Table(NewYear, [double.NaN, 999, 1, double.NaN, 2, 3]);
        var station = OfText(text, new() { From = new(2021, 1, 1, 2, 0, 0), To = new(2021, 1, 1, 4, 0, 0) }).Only;

        Assert.Equal([1, 2], station.Speeds.ToArray());
        Assert.Equal((1, 0), (station.Missing, station.Rejected));
        Assert.Contains("--from", OfText(text, new() { From = new(2022, 1, 1) }).Refusal);
    }
}
