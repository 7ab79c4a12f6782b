using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Tables in no publisher's format: which column is taken, and what is refused.</summary>
public class AnyTableTests
{
    [Theory]
    [InlineData("4.5\n3\n")]
    [InlineData("4,5\n3\n")]
    [InlineData("speed\n4,5\n3,0\n")]
    [InlineData("Readings of 2020\n\nvelocidade\nm/s\n4.5\n3\n")]
    [InlineData(",speed\n0,4.5\n1,3\n")]
    [InlineData("id,anything\n7,4.5\n8,3\n")]
    [InlineData("2020-01-31 00:00,4.5\n2020-01-31 01:00,3\n")]
    [InlineData("2020-01-31 00:00 4,5\n2020-01-31 01:00 3\n")]
    [InlineData("# time wind speed (m/s)\n2020-01-31 00:00 4.5\n2020-01-31 01:00 3\n")]
    [InlineData("sep=;\ntemp;WS_avg;WS_max;WS_std;wind_gust\n20;4.5;9;1;9\n21;3;9;1;9\n")]
    [InlineData("time|wind|pressure\n2020-01-31|4.5|1000\n2020-02-01|3|1000\n")]
    [InlineData("u10,v10\n-4.5,0\n0,3\n")]
    [InlineData("speed,note\n45e-1,\"two\nlines\"\n+3,\n\n,\n# the end\n")]
    [InlineData("speed,note\n4.5,a\nspeed,note\n3,b\n")]
    [InlineData("time,speed,count\n2020-01-31,4.5,600\n2020-02-01,3,600\n")]
    public void The_speed_is_found(string text)
    {
        var station = OfText(text).Only;
        Assert.Equal([4.5, 3], station.Speeds.ToArray());
        Assert.Equal((0, 0, true), (station.Missing, station.Rejected, station.Counts.IsEmpty));
    }

    [Fact]
    public void Each_speed_of_a_wide_table_gets_the_vane_of_its_own_site_and_height()
    {
        var sensors = (from site in Enumerable.Range(100, 150) from height in (int[])[40, 80] select $"{height}m_site{site}").ToList();
        string header = string.Concat(sensors.Select(name => $",ws_{name}")) + string.Concat(sensors.Select(name => $",wd_{name}"));
        string cells = string.Concat(sensors.Select(_ => ",4.5")) + string.Concat(sensors.Select((_, i) => $",{i + 1}"));

        var read = OfText($"time{header}\n2020-01-31{cells}\n2020-02-01{cells}\n", new() { AllColumns = true }, ReadNeeds.Directions);

        Assert.Empty(read.Errors);
        Assert.All(sensors.Index(), sensor => Assert.Equal(sensor.Index + 1, read[$"ws_{sensor.Item}"].Directions.Span[0]));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\uFEFF\n\n", "empty")]
    [InlineData("time,speed\n", "no rows")]
    [InlineData("<html><body>Not found</body></html>", "web page")]
    [InlineData("time,temperature\n2020-01-31,4.5\n2020-02-01,3\n", "no wind speed")]
    [InlineData("time,speed,wind_speed\n2020-01-31,4.5,1\n2020-02-01,3,2\n", "'speed', 'wind_speed'. Choose with --column")]
    [InlineData("time,a,b\n2020-01-31,4.5,1\n2020-02-01,3,2\n", "--all-columns")]
    [InlineData("time,speed\n2020-01-30,light\n2020-01-31,fresh\n2020-02-01,3\n", "'light' on line 2")]
    [InlineData("time,speed\n2020-01-31,4,5\n2020-02-01,3,5\n", "decimal commas")]
    [InlineData("air temp speed\n20 4.5\n21 3\n", "3 names")]
    [InlineData("wind speed (Bft)\n4\n3\n", "Beaufort")]
    [InlineData("speed,frequency\n1,0.25\n2,0.75\n", "whole number")]
    [InlineData("speed,count\n1,\"12,000\"\n2,750\n", "thousands")]
    [InlineData("time,speed\n2020-01-31,NA\n2020-02-01,\n", "is missing (2 rows)")]
    public void What_cannot_be_read_is_refused_with_its_cause(string text, string cause) => Assert.Contains(cause, OfText(text).Refusal);

    [Theory]
    [InlineData("speed (km/h)", 10)]
    [InlineData("WindSpeedKmph", 10)]
    [InlineData("wind_speed_kt", 18.52)]
    [InlineData("Wind [miles per hour]", 16.09344)]
    [InlineData("FF (0.1 m/s)", 3.6)]
    [InlineData("ws_01_ms", 36)]
    [InlineData("Wind speeds in knots\nspeed", 18.52)]
    public void A_stated_unit_is_used(string header, double expected) =>
        Assert.Equal(expected, OfText(header + "\n36\n1\n").Only.Speeds.Span[0], tolerance: 1e-12);

    [Fact]
    public void The_users_unit_wins_and_a_contradiction_is_told()
    {
        var station = OfText("speed (m/s)\n36\n", new() { Unit = SpeedUnit.KilometresPerHour }).Only;
        Assert.Equal([10], station.Speeds.ToArray());
        Assert.Contains("--unit", Assert.Single(station.Warnings).Text);
    }

    [Theory]
    [InlineData("2020-01-31T13:30:00Z")]
    [InlineData("2020-01-31 19:00+05:30")]
    [InlineData("2020-01-31 13:29:59.999")]
    [InlineData("2020/1/31 13h30")]
    [InlineData("202001311330")]
    [InlineData("20200131:1330")]
    [InlineData("31/01/2020 13:30")]
    [InlineData("1/31/20 1:30 PM")]
    [InlineData("31-JAN-2020 13:30 UTC")]
    [InlineData("\"January 31, 2020 1:30:00 p.m.\"")]
    [InlineData("43861.5625")]
    [InlineData("1580477400")]
    [InlineData("1580477400000")]
    public void A_time_is_read_in_any_usual_spelling(string time) =>
        Assert.Equal([Seconds("2020-01-31T13:30")], OfText($"time,speed\n{time},4.5\n").Only.Times.ToArray());

    [Fact]
    public void Dates_that_read_both_ways_are_never_guessed()
    {
        const string Text = "time,speed\n01/02/2020,1\n02/02/2020,2\n";

        Assert.True(OfText(Text).Only.Times.IsEmpty);
        Assert.Contains("--date-order", Assert.Single(OfText(Text).Only.Warnings).Text);
        Assert.Contains("'01/02/2020' on line 2. Set --date-order", OfText(Text, needs: ReadNeeds.Times).Refusal);
        Assert.Equal(Seconds("2020-01-02T00:00"), OfText(Text, new() { DateOrder = DateOrder.Mdy }).Only.Times.Span[0]);
        Assert.Equal(Seconds("2020-02-01T00:00"), OfText(Text + "13/02/2020,3\n").Only.Times.Span[0]);
        Assert.Equal(Seconds("2019-01-01T00:00"), OfText("time,speed\n19/01/01,1\n19/01/02,2\n").Only.Times.Span[0]);
    }

    [Fact]
    public void A_job_that_needs_dates_refuses_a_table_without() =>
        Assert.Contains("--time-column", OfText("speed\n1\n2\n", needs: ReadNeeds.Times).Refusal);

    [Fact]
    public void Faulty_rows_are_counted_and_the_first_of_each_kind_is_named()
    {
        string text = Table("2020-01-01T00:00", Breeze(40)) + """
            2020-01-03T00:00,469
            2020-01-03T01:00,-9998
            2020-01-03T02:00,oops
            2020-01-03T03:00,gone
            2020-01-03T04:00,99.9
            2020-02-30T00:00,5
            2020-01-03T05:00,4,5
            2020-01-03T06:00,120
            Total,117
            """;
        var station = OfText(text, new() { MissingValues = ["GONE", "99.90"] }).Only;

        Assert.Equal([.. Breeze(40), 120], station.Speeds.ToArray());
        Assert.Equal((2, 6), (station.Missing, station.Rejected));
        Assert.Contains(station.Warnings, warning => warning.Text.Contains("2 readings") && warning.Text.Contains("469 on line 42"));
        Assert.Contains(station.Warnings, warning => warning.Text.Contains("'oops' on line 44"));
        Assert.Contains(station.Warnings,
            warning => warning.Text.Contains("3 rows") && warning.Text.Contains("'2020-02-30T00:00' on line 47"));
    }

    [Fact]
    public void Words_among_the_first_readings_of_one_column_are_no_header()
    {
        var station = OfText("speed\niced\niced\n1\niced\n" + string.Concat(Enumerable.Repeat("2\n3\n", 30))).Only;
        Assert.Equal(("speed", 61, 3), (station.Origin.Column, station.Speeds.Length, station.Rejected));
    }

    [Fact]
    public void A_last_row_that_was_cut_off_is_rejected()
    {
        var station = OfText("time,speed,direction\n" + Rows("2020-01-01T00:00", Breeze(5), suffix: ",90") + "2020-01-02T00:00,1").Only;
        Assert.Equal(Breeze(5), station.Speeds.ToArray());
        Assert.Contains("cut short", Assert.Single(station.Warnings).Text);
    }

    [Fact]
    public void An_open_quote_does_not_swallow_the_rows_after_it()
    {
        string rows = Rows("2020-01-01T00:00", Breeze(50), suffix: ",");
        Assert.Contains("line 52", OfText($"time,speed,note\n{rows}2021-01-01T00:00,1,\"left open\n{rows}").Refusal);
    }

    [Fact]
    public void A_second_table_with_other_columns_is_not_read_as_the_first()
    {
        var station = OfText(Table("2020-01-01T00:00", Breeze(40)) + "\ntime,temperature\n" + Rows("2021-01-01T00:00", [20, 21])).Only;
        Assert.Equal(Breeze(40), station.Speeds.ToArray());
        Assert.Contains("line 43", Assert.Single(station.Warnings).Text);
    }

    [Fact]
    public void Short_files_joined_end_to_end_lose_nothing()
    {
        var days = Enumerable.Range(1, 9).Select(day => "\uFEFFMast 7\n" + Table($"2020-01-0{day}T00:00", Breeze(24)));
        Assert.Equal(9 * 24, OfText(string.Concat(days)).Only.Speeds.Length);
    }

    [Fact]
    public void A_short_table_above_the_one_that_is_read_is_pointed_out()
    {
        var station = OfText(Table("2019-01-01T00:00", Breeze(5)) + "date,wind\n" + Rows("2020-01-01T00:00", Breeze(40))).Only;
        Assert.Contains("begins on line 8, and 5 rows", Assert.Single(station.Warnings).Text);
    }

    [Fact]
    public void Columns_can_be_named_by_the_user()
    {
        const string Text = "when,installed,Who,a (kt),b,vane\n2020-01-31,2010-05-05,X,1,2,45\n2020-02-01,2010-05-06,Y,3,4,135\n";
        var options = new ReadOptions { Columns = ["B"], TimeColumn = "installed", StationColumn = "who", DirectionColumn = "6" };
        var station = OfText(Text, options, ReadNeeds.Directions)["Y"];

        Assert.Equal((4, Seconds("2010-05-06T00:00"), 135), (station.Speeds.Span[0], station.Times.Span[0], station.Directions.Span[0]));
        Assert.Equal(["wind:a", "wind:b"], OfText(Text, new() { Columns = ["a", "b"] }).Names);
        Assert.Contains("no column 'c' (--column). Its columns are 'when'", OfText(Text, new() { Columns = ["c"] }).Refusal);
    }

    [Fact]
    public void A_wide_table_gives_a_station_for_each_column()
    {
        var read = OfText("date,101,102,late\n2020-01-31,1,2,\n2020-02-01,3,4,\n" + Rows("2021-01-01T00:00", Breeze(50), suffix: ",1,") +
            "2022-01-01,1,1,7\n",
            new() { AllColumns = true });
        Assert.Equal(["101", "102", "late"], read.Names);
        Assert.Equal([7], read["late"].Speeds.ToArray());
    }

    [Fact]
    public void The_stations_of_a_wide_table_may_have_any_name()
    {
        var read = OfText("date,Agadir,KT,direction\n2020-01-31,1,2,90\n2020-02-01,3,4,90\n", new() { AllColumns = true });
        Assert.Equal(["Agadir", "KT"], read.Names);
        Assert.Equal([2, 4], read["KT"].Speeds.ToArray());
        Assert.Contains("left out 'direction'", Assert.Single(read["KT"].Warnings).Text);
    }

    [Fact]
    public void A_frequency_table_counts_its_rows_by_their_counts()
    {
        var station = OfText("speed,count\n0,4\n1.5,10\n2,0\n2.5,3\nNA,7\n999,2\n").Only;
        Assert.Equal([0, 1.5, 2.5], station.Speeds.ToArray());
        Assert.Equal([4, 10, 3], station.Counts.ToArray());
        Assert.Equal((7, 2), (station.Missing, station.Rejected));
    }

    [Fact]
    public void Components_give_the_direction_that_the_wind_comes_from() =>
        Assert.Equal([270, 180, 90, 0, float.NaN],
            OfText("u,v\n1,0\n0,1\n-1,0\n0,-1\n0,0\n", needs: ReadNeeds.Directions).Only.Directions.ToArray());

    [Fact]
    public void A_grid_saved_as_a_table_gives_a_series_for_each_point()
    {
        var rows = Enumerable.Range(0, 12).Select(i => $"2020-01-31 0{i / 2}:00,55.5,{7 + i % 2},{i},0\n");
        var read = OfText("valid_time,latitude,longitude,u100,v100\n" + string.Concat(rows));
        Assert.Equal([1, 3, 5, 7, 9, 11], read["55.5,8"].Speeds.ToArray());
    }
}
