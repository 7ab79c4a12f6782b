using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Tables that a careless reader would take for something else.</summary>
public class MisreadTests
{
    private const string NewYear = "2021-01-01T00:00";
    private const string Bins = "\n0.5,4\n1.5,21\n2.5,35\n3.5,24\n4.5,11\n5.5,5\n";

    [Theory]
    [InlineData("Wind speed (m/s),Hours per year")]
    [InlineData("speed,Number of observations")]
    public void Counts_beside_bins_are_recognised(string header) =>
        Assert.Equal([4, 21, 35, 24, 11, 5], OfText(header + Bins).Only.Counts.ToArray());

    [Theory]
    [InlineData("speed,Anzahl", "even steps")]
    [InlineData("speed,Percent", "shares")]
    [InlineData("speed,Frequency (%)", "shares")]
    public void Bins_are_never_taken_for_readings_nor_shares_for_counts(string header, string cause)
    {
        Assert.All([cause, "--count-column"], text => Assert.Contains(text, OfText(header + Bins).Refusal));
        var named = OfText(header + Bins, new() { CountColumn = "2" }).Only;
        Assert.Equal((100, cause == "shares"), (named.Counts.ToArray().Sum(), named.Warnings.Any(one => one.Text.Contains("shares"))));
    }

    [Fact]
    public void Rising_speeds_beside_directions_are_readings() => Assert.Equal(6, OfText("speed,direction" + Bins).Only.Speeds.Length);

    [Theory]
    [InlineData(8)]
    [InlineData(60)]
    public void A_repeated_value_far_above_the_rest_is_warned_of_and_the_unit_is_not_blamed(int copies)
    {
        var station = OfText(Table(NewYear, Breeze(400).Select((speed, i) => i % 5 == 1 && i < 5 * copies ? 99.9 : speed))).Only;
        Assert.All(
            [$"{copies} readings of exactly 99.9 m/s, the first at 2021-01-01 01:00", "reach 8.5", "--missing"],
            text => Assert.Contains(text, Assert.Single(station.Warnings).Text));
    }

    [Fact]
    public void Several_different_spikes_are_warned_of() => Assert.Contains(
        "6 readings, of up to 90", Assert.Single(OfText(Table(NewYear, [.. Breeze(99), 50, 90, 60, 70, 80, 55])).Only.Warnings).Text);

    [Fact]
    public void A_second_mode_is_no_spike() =>
        Assert.Empty(OfText(Table(NewYear, Enumerable.Range(0, 60).Select(i => 2 + i % 2 * 12 + i % 3 / 2.0))).Only.Warnings);

    [Theory]
    [InlineData("speed,unit\n36,knots\n18,kt\n", 18.52)]
    [InlineData("wind speed (m/min)\n120\n60\n", 2)]
    [InlineData("time,speed\n,ft/min\n2021-01-01,1000\n2021-01-02,500\n", 5.08)]
    [InlineData("speed,unit\n7,T1\n5,T2\n", 7)]
    public void A_stated_unit_is_used(string text, double first) => Assert.Equal(first, OfText(text).Only.Speeds.Span[0], 1e-12);

    [Theory]
    [InlineData("speed (m/h)\n3\n2\n", "--unit")]
    [InlineData("speed,unit\n3,knots\n2,m/s\n", "'m/s' on line 3")]
    [InlineData("time,variable,value\n2021-01-01,humidity,3\n2021-01-01,temperature,9\n", "names 'humidity', 'temperature'")]
    [InlineData("speed,dir\n1,2.4,140\n2,4.5,231\n3,8.4,33\n4,1.1,10\n", "line 2 has 3 values")]
    [InlineData("speed,count\n1,3\n2,5000000000000\n", "too large")]
    public void A_refusal_names_the_true_cause(string text, string cause) => Assert.Contains(cause, OfText(text).Refusal);

    [Fact]
    public void A_table_of_speeds_alone_is_not_searched_for_dates() =>
        Assert.DoesNotContain("holds them", OfText("speed\n3\n2\n", needs: ReadNeeds.Times).Refusal);

    [Fact]
    public void The_word_calm_is_a_reading_of_zero_unless_it_is_declared_missing()
    {
        const string Text = "date,speed\n2021-01-01,Calm\n2021-01-02,3\n2021-01-03,CALM\n2021-01-04,2\n";
        Assert.Equal([0, 3, 0, 2], OfText(Text).Only.Speeds.ToArray());
        Assert.Equal(2, OfText(Text, new() { MissingValues = ["calm"] }).Only.Missing);
    }

    [Theory]
    [InlineData(new[] { -180f, -90, -40, -1, 30, -99, -999 }, new[] { 180, 270, 320, 359, 30, float.NaN, float.NaN })]
    [InlineData(new[] { -101f, -100, -99, -98, -97 }, new[] { 259f, 260, 261, 262, 263 })]
    [InlineData(new[] { 350f, -1, -9, -99, 20 }, new[] { 350, float.NaN, float.NaN, float.NaN, 20 })]
    public void Negative_directions_are_western_unless_they_are_codes(float[] written, float[] read)
    {
        string text = "speed,direction\n" + string.Concat(written.Select(degrees => FormattableString.Invariant($"4,{degrees}\n")));
        Assert.Equal(read, OfText(text, needs: ReadNeeds.Directions).Only.Directions.ToArray());
    }

    [Fact]
    public void Stations_that_differ_only_in_case_are_joined_with_a_warning()
    {
        var station = OfText("time,speed,station\n" + Rows(NewYear, [1, 2], suffix: ",A") + Rows(NewYear, [3, 4], suffix: ",a")).Only;
        Assert.Contains(station.Warnings, warning => warning.Text.Contains("'A' and 'a' were read as one"));
        Assert.DoesNotContain(station.Warnings, warning => warning.Text.Contains("--station-column"));
    }
}
