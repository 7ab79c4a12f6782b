using GpuFit.Readers;
using GpuFit.Wind.Groups;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>--time-zone, and the name of each series' clock, on synthetic records.</summary>
public sealed class TimeZoneTests
{
    [Theory]
    [InlineData("time", "", null, null, "12:00")]
    [InlineData("time", "Z", null, "UTC", "12:00")]
    [InlineData("time", "-03:00", null, "UTC", "15:00")]
    [InlineData("time", "-03:00", "-03:00", "UTC-03:00", "12:00")]
    [InlineData("time", "", "America/Recife", "America/Recife", "09:00")]
    [InlineData("time", "", "+0530", "UTC+05:30", "17:30")]
    [InlineData("time", " CET", "+01:00", "local", "12:00")]
    [InlineData("Time (UTC)", "", null, "UTC", "12:00")]
    [InlineData("Time (UTC+01:00)", "", "UTC", "UTC", "11:00")]
    [InlineData("Time (LST)", "", "-03:00", "local", "12:00")]
    public void A_table_is_on_the_clock_that_it_is_said_to_be_on(string heading, string suffix, string? zone, string? name, string first)
    {
        string text = $"{heading},speed\n2021-01-01 12:00{suffix},3\n2021-01-01 13:00{suffix},4\n2021-01-01 14:00{suffix},5\n";

        Station station = OfText(text, new() { TimeZone = zone }).Only;

        Assert.Equal(Seconds("2021-01-01T" + first), station.Times.Span[0]);
        Assert.Equal(name, station.Coverage!.TimeZone);
        Assert.Equal(name == "local", station.Warnings.Any(warning => warning.Code == WarningCode.TimeZoneUnused));
    }

    [Fact]
    public void Daylight_saving_moves_the_hours_and_leaves_the_record_whole()
    {
        Station station = OfText(Table("2020-12-31T23:00", Breeze(8760)), new() { TimeZone = "Europe/Berlin" }).Only;

        Assert.Equal(8760, VectorScans.EvenlySpaced(station.Times.Span));
        Assert.Equal(1, station.Coverage!.Share);
        Assert.Empty(station.Warnings);
        long[] wall = WallClock.ShowTimes(station).ToArray();
        Assert.DoesNotContain(Seconds("2021-03-28T02:00"), wall);
        Assert.Equal(2, wall.Count(time => time == Seconds("2021-10-31T02:00")));
        Assert.Equal(Seconds("2021-12-31T23:00"), wall[^1]);
    }

    [Theory]
    [InlineData("2021-03-01T00:00", "2021-03-31T23:59", 743)]
    [InlineData("2021-07-01T00:00", "2021-07-31T23:59", 744)]
    [InlineData("2021-10-31T02:00", "2021-10-31T03:00", 3)]
    [InlineData("2021-03-28T02:30", "2021-03-28T05:00", 3)]
    [InlineData("2021-03-28T00:00", "2021-03-28T02:30", 2)]
    public void The_period_is_on_the_wall_clock(string from, string to, int hours)
    {
        var options = new ReadOptions
        {
            TimeZone = "Europe/Berlin",
            From = Timestamps.ToDateTime(Seconds(from)),
            To = Timestamps.ToDateTime(Seconds(to)),
        };

        Station station = OfText(Table("2021-01-01T00:00", Breeze(8760)), options).Only;

        Assert.Equal(hours, station.Speeds.Length);
        Coverage shown = WallClock.ShowCoverage(station)!;
        Assert.InRange(shown.Start, options.From.Value, options.From.Value.AddMinutes(30));
        Assert.Equal([1], shown.Months);
    }

    [Fact]
    public void Days_keep_their_dates()
    {
        Station station = OfText("date,speed\n2021-01-01,3\n2021-01-02,4\n2021-01-03,5\n", new() { TimeZone = "-03:00" }).Only;

        Assert.Equal(Seconds("2021-01-01T00:00"), station.Times.Span[0]);
        Assert.Contains(station.Warnings, warning => warning.Code == WarningCode.TimeZoneUnused);
    }

    [Theory]
    [InlineData("America/New_York", "00:00")]
    [InlineData("UTC", "05:00")]
    public void A_typical_year_is_moved_from_its_own_standard_time(string zone, string first)
    {
        const string Text = "999999,\"SYNTHETIC\",NC,-5.0,36.1,-79.9,273\nDate (MM/DD/YYYY),Time (HH:MM),Wdir (degrees),Wspd (m/s)\n" +
            "01/13/1988,01:00,200,6.2\n01/13/1988,02:00,230,5.2\n01/13/1988,03:00,220,5.7\n";

        Assert.Equal(Seconds("1988-01-13T" + first), OfText(Text, new() { TimeZone = zone }).Only.Times.Span[0]);
    }

    [Fact]
    public void A_grid_is_moved_from_UTC_before_its_period_is_taken()
    {
        var options = new ReadOptions { TimeZone = "-03:00", To = new(2020, 2, 28, 22, 0, 0) };

        Station point = Of(Repository.Path("tests/GpuFit.Tests/Fixtures/Grib/era5.grib"), options).Stations[0];

        Assert.Equal([Seconds("2020-02-28T21:00"), Seconds("2020-02-28T22:00")], point.Times.ToArray());
        Assert.Equal("UTC-03:00", point.Coverage!.TimeZone);
    }

    [Fact]
    public void The_tool_takes_a_negative_offset_and_names_the_clock_of_its_groups()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("wind.csv", Table("2021-01-01T00:00", Breeze(100)));

        Tool.Outcome run = Tool.Run("fit", path, "--models", "weibull", "--by", "month", "--time-zone", "-03:00");
        Assert.Contains("UTC-03:00", run.Output);
        Assert.Contains("2020-12-31", run.Output);
        Assert.Contains("--time-zone takes", Tool.Run("inspect", path, "--time-zone", "Mars/Olympus").Errors);
    }
}
