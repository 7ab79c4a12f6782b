using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>What the attributes and layouts of the CF conventions mean for one NetCDF file.</summary>
public sealed class CfConventionTests : IDisposable
{
    private const string Hours = """double time(time); time:units = "hours since 2020-01-01";""";

    private readonly CdlFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("m s-1", 1.0)]
    [InlineData("m s**-1", 1.0)]
    [InlineData("m.s^-1", 1.0)]
    [InlineData("meter/s", 1.0)]
    [InlineData("Metres per second", 1.0)]
    [InlineData("international_knot", 1852.0 / 3600)]
    [InlineData("nautical_mile/hour", 1852.0 / 3600)]
    [InlineData("km hr-1", 1 / 3.6)]
    [InlineData("kilometer hour-1", 1 / 3.6)]
    [InlineData("mile/h", 0.44704)]
    [InlineData("cm s-1", 0.01)]
    [InlineData("0.01 m s-1", 0.01)]
    [InlineData("ft min-1", 0.00508)]
    [InlineData("Beaufort", null)]
    [InlineData("K", null)]
    [InlineData("meters", null)]
    [InlineData("m2 s-2", null)]
    [InlineData("m s-2", null)]
    [InlineData("m/h", null)]
    [InlineData("1", null)]
    public void Units_are_spelled_as_in_udunits(string text, double? metresPerSecond)
    {
        var unit = Unit.Read(text);
        Assert.Equal(metresPerSecond ?? -1, unit?.Metres / unit?.Seconds ?? -1, tolerance: 1e-15);
    }

    [Theory]
    [InlineData("hours since 1-1-1 00:00:0.0", "standard", 17522904, "2000-01-01T00:00")]
    [InlineData("days since 1850-01-01", "noleap", 54809.5, "2000-03-01T12:00")]
    [InlineData("days since 2000-01-01", "julian", 0, "2000-01-14T00:00")]
    [InlineData("minutes since 2020-01-01T00:30:00Z", "", 60, "2020-01-01T01:30")]
    [InlineData("Seconds since 1992-10-8 15:15:42 -6:00", "gregorian", 18, "1992-10-08T21:16")]
    [InlineData("seconds since 2019-06-01 00:00:00 0:00", "", 60, "2019-06-01T00:01")]
    [InlineData("s since 2019-06-01 12:00+0530", "", 0, "2019-06-01T06:30")]
    [InlineData("ms since 2020-01-01 UTC", "", 3.6e6, "2020-01-01T01:00")]
    [InlineData("h after 20200101T0630", "", 1, "2020-01-01T07:30")]
    [InlineData("weeks since 2020-2", "", 1, "2020-02-08T00:00")]
    [InlineData("hours since 2020-01-01 06", "", 1, "2020-01-01T07:00")]
    [InlineData("months since 1960-01-01", "", 14, "1961-03-01T00:00")]
    [InlineData("day as %Y%m%d.%f", "", 20200131.75, "2020-01-31T18:00")]
    [InlineData("days since 2000-01-01", "360_day", 1, null)]
    [InlineData("days since 2000-01-01 noon", "", 1, null)]
    public void Times_are_spelled_as_in_udunits(string units, string calendar, double value, string? expected)
    {
        var variable = new NetCdfVariable("time", ["time"], [1], TypeCode.Double, new() { ["units"] = units, ["calendar"] = calendar });
        Assert.True(CfTime.Describes(variable));
        Assert.Equal(expected is null ? null : Seconds(expected), CfTime.Convert(variable, [value])?[0]);
    }

    [Theory]
    [InlineData("float", "ws:valid_range = 0.f, 75.f;", "1, 80, 3", new[] { 1.0, 3 })]
    [InlineData("float", "ws:valid_max = 75.f; ws:missing_value = 1.f, 2.f;", "1, 80, 3", new[] { 3.0 })]
    [InlineData("short", "ws:valid_range = 0s, 100s; ws:scale_factor = 0.5;", "2, 101, 100", new[] { 1.0, 50 })]
    [InlineData("short", "ws:valid_range = 0.f, 50.f; ws:scale_factor = 0.5f; ws:add_offset = 10.f;", "-18, 81, 80", new[] { 1.0, 50 })]
    [InlineData("byte", """ws:_Unsigned = "true"; ws:_FillValue = -1b; ws:scale_factor = 0.25;""", "4, -1, -56", new[] { 1.0, 50 })]
    [InlineData("float", """ws:units = "km hr-1";""", "18, _, 36", new[] { 5.0, 10 })]
    [InlineData("float", """ws:_Endianness = "big"; ws:valid_max = 75.f;""", "1, 80, 3", new[] { 1.0, 3 })]
    [InlineData("short", """ws:_Endianness = "big"; ws:_Fletcher32 = "true"; ws:_DeflateLevel = 1;""", "1, _, 3", new[] { 1.0, 3 })]
    public void Stored_values_become_true_ones(string type, string attributes, string stored, double[] speeds)
    {
        var station = OneSeries($"{type} ws(time); {attributes}", $"ws = {stored};").Only;
        Assert.Equal(speeds, station.Speeds.ToArray());
        Assert.Equal((3 - speeds.Length, 0), (station.Missing, station.Rejected));
    }

    [Theory]
    [InlineData("""ws:units = "Beaufort";""", "'Beaufort', is no known unit")]
    [InlineData("""ws:cell_methods = "time: maximum within days time: mean over days";""", "no wind speed")]
    [InlineData("""ws:standard_name = "sea_water_speed";""", "no wind speed")]
    [InlineData("""ws:long_name = "Friction velocity";""", "no wind speed")]
    [InlineData("""ws:standard_name = "wind_speed"; ws:long_name = "Gust";""", "no wind speed")]
    public void What_is_no_mean_wind_is_refused(string attributes, string refusal) =>
        Assert.Contains(refusal, OneSeries($"float ws(time); {attributes}", "ws = 1, 2, 3;").Refusal);

    [Fact]
    public void A_deviation_is_no_wind_and_sunlight_no_direction()
    {
        var station = OneSeries(
            """float ws(time), ws_sd(time), fdir(time); ws_sd:standard_name = "wind_speed"; fdir:units = "J m**-2";""",
            "ws = 5, 6, 7; ws_sd = 1, 1, 2; fdir = 0, 90, 0;").Only;
        Assert.Equal(("ws", 0), (station.Origin.Column, station.Directions.Length));
    }

    [Fact]
    public void Heights_are_not_taken_for_times()
    {
        folder.Write("wind.nc", """
            dimensions: height = 2; lat = 1; lon = 1; variables: float height(height), lat(lat), lon(lon), ws(height, lat, lon);
            data: height = 50, 100; lat = 55; lon = 8; ws = 6, 7;
            """);
        Assert.Equal(["100m@55,8", "50m@55,8"], folder.Read().Names);
    }

    [Fact]
    public void A_speed_outranks_its_components_which_give_the_direction()
    {
        var station = OneSeries("float si10(time), u10(time), v10(time);", "si10 = 5, 6, 7; u10 = 1, 1, 1; v10 = 0, 0, 0;").Only;
        Assert.Equal([5, 6, 7], station.Speeds.ToArray());
        Assert.Equal([270, 270, 270], station.Directions.ToArray());
    }

    [Fact]
    public void Naming_one_component_takes_both()
    {
        OneSeries("float U50M(time), V50M(time), WS2M(time);", "U50M = 3, -3, 3; V50M = 4, 4, -4; WS2M = 1, 2, 3;");
        Assert.Equal([5, 5, 5], folder.Read(new() { Columns = ["U50M"] }).Only.Speeds.ToArray());
    }

    [Theory]
    [InlineData("wind_from_direction", "radians", "1.5707964, 3.1415927, 6.2831855")]
    [InlineData("wind_to_direction", "degree", "270, 0, 180")]
    public void Directions_are_degrees_that_the_wind_comes_from(string name, string unit, string stored)
    {
        var read = OneSeries(
            $"""float ws(time), d(time); d:standard_name = "{name}"; d:units = "{unit}";""", $"ws = 1, 2, 3; d = {stored};");
        Assert.Equal([90, 180, 0], read.Only.Directions.ToArray());
    }

    [Fact]
    public void A_step_without_a_time_is_rejected_and_the_others_keep_theirs()
    {
        folder.Write("wind.nc", $"dimensions: time = 3; variables: {Hours} float ws(time); data: time = 0, _, 2; ws = 1, 2, 3;");
        var station = folder.Read().Only;
        Assert.Equal([1, 3], station.Speeds.ToArray());
        Assert.Equal((Seconds("2020-01-01T02:00"), 1), (station.Times.Span[1], station.Rejected));
    }

    [Fact]
    public void A_wind_in_a_group_takes_the_coordinates_of_its_parents()
    {
        folder.Write("wind.nc", $$"""
            dimensions: time = 2; Y = 1; X = 1;
            variables: {{Hours}} float Y(Y), X(X); Y:units = "degrees_north"; X:units = "degreeE";
            data: time = 0, 1; Y = 55; X = 8;
            group: mast { variables: float ws(time, Y, X); data: ws = 4, 5; }
            """);
        var station = folder.Read(needs: ReadNeeds.Times).Only;
        Assert.Equal(("mast/ws@55,8", 5), (station.Name, station.Speeds.Span[1]));
    }

    [Theory]
    [InlineData("obs = 3;", "double time(obs); float ws(station, obs);", "time = 0, 1, 2; ws = 1, 2, 3, _, 5, 6;")]
    [InlineData("obs = 3;", "double time(station, obs); float ws(station, obs);", "time = 0, 1, 2, 1, 2, _; ws = 1, 2, 3, 5, 6, _;")]
    [InlineData("obs = 3;", "double time(obs, station); float ws(obs, station);", "time = 0, 1, 1, 2, 2, _; ws = 1, 5, 2, 6, 3, _;")]
    [InlineData("obs = 5;", """double time(obs); float ws(obs); int n(station); n:sample_dimension = "obs";""",
        "time = 0, 1, 2, 1, 2; ws = 1, 2, 3, 5, 6; n = 3, 2;")]
    [InlineData("obs = 5;", """double time(obs); float ws(obs); int i(obs); i:instance_dimension = "station";""",
        "time = 0, 1, 1, 2, 2; ws = 1, 5, 2, 3, 6; i = 0, 1, 0, 0, 1;")]
    public void Stations_are_read_by_name_in_every_layout(string dimension, string variables, string data)
    {
        foreach (string kind in (string[])["classic", "nc4"])
        {
            folder.Write("wind.nc", $"""
                dimensions: station = 2; letters = 8; {dimension}
                variables: {variables} time:units = "hours since 2020-01-01";
                    char id(station, letters); id:cf_role = "timeseries_id"; float lat(station), lon(station);
                data: {data} id = "Hill", "Coast"; lat = 50, 51; lon = 7, 8;
                """, kind);
            var read = folder.Read(needs: ReadNeeds.Times);

            Assert.Equal(["Coast", "Hill"], read.Names);
            Assert.Equal([1, 2, 3], read["Hill"].Speeds.ToArray());
            Assert.Equal([5, 6], read["Coast"].Speeds.ToArray());
            Assert.Equal([Seconds("2020-01-01T01:00"), Seconds("2020-01-01T02:00")], read["Coast"].Times.ToArray());
            Assert.Equal((51, 0), (read["Coast"].Origin.Latitude, read["Coast"].Rejected));
            Assert.Equal([5, 6], folder.Read(new() { Bbox = new(7.5, 0, 9, 90) }).Only.Speeds.ToArray());
        }
    }

    [Fact]
    public void Wrf_gives_its_written_times_and_turns_its_components_to_north()
    {
        // The grid's x points north, so a wind along it comes from the south.
        folder.Write("wrfout_d01", """
            dimensions: Time = UNLIMITED; letters = 19; south_north = 1; west_east = 2; west_east_stag = 3;
            variables: char Times(Time, letters); float XLAT(Time, south_north, west_east), XLONG(Time, south_north, west_east);
                float U10(Time, south_north, west_east), V10(Time, south_north, west_east), U(Time, south_north, west_east_stag);
                U10:stagger = ""; U:stagger = "X";
            data: Times = "2014-10-01_00:00:00", "2014-10-01_01:00:00"; XLAT = 50, 51, 50, 51; XLONG = 8, 8, 8, 8;
                U10 = 1, 2, 3, 4; V10 = 0, 0, 0, 0;
            """);
        var station = folder.Read(needs: ReadNeeds.Times | ReadNeeds.Directions)["10m@51,8"];

        Assert.Equal([2, 4], station.Speeds.ToArray());
        Assert.Equal(Seconds("2014-10-01T01:00"), station.Times.Span[1]);
        Assert.Equal([180, 180], station.Directions.ToArray());
    }

    [Fact]
    public void A_padded_list_of_references_is_hidden_wherever_a_read_begins()
    {
        byte[] attribute = [.. "REFERENCE_LIST\0"u8, 0x36, 2, 0, 0, 16, 0, 0, 0, .. "dataset\0"u8], type = new byte[12];
        for (int at = 8100; at < 8200; at++)
        {
            using var stream = new Hdf5Stream(new(new MemoryStream([.. new byte[at], .. attribute, .. new byte[9000]])));
            for (int before = 0; before < at + 15; before++)
                stream.ReadByte();
            stream.ReadExactly(type);
            Assert.Equal([0x13, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 2], type);
        }
    }

    [Theory]
    [InlineData("stations-contiguous", 2)]
    [InlineData("stations-indexed", 2)]
    [InlineData("stations-own-times", 2)]
    [InlineData("stations-named", 2)]
    [InlineData("knots", 1)]
    [InlineData("km-hr", 1)]
    [InlineData("beaufort", 0)]
    [InlineData("kelvin", 0)]
    [InlineData("valid-range", 1)]
    [InlineData("maximum", 1)]
    [InlineData("radians", 1)]
    [InlineData("milliseconds", 1)]
    [InlineData("one-missing-time", 1)]
    [InlineData("latitude-by-unit", 1)]
    [InlineData("in-a-group", 1)]
    public void The_shared_cases_give_their_wind(string name, int series)
    {
        var read = Of(Repository.Shared($"cases/netcdf/{name}.nc"), needs: ReadNeeds.Times | ReadNeeds.Directions);

        Assert.Equal((series, series == 0 ? 1 : 0), (read.Stations.Count, read.Errors.Count));
        foreach (var (index, station) in read.Stations.Index())
        {
            // Two cases lose some of the readings that the stated mean is of.
            double tolerance = station.Missing + station.Rejected > 0 ? 0.1 : 0.001;
            Assert.Equal(5.373 * (index + 1), station.Speeds.ToArray().Average(), tolerance);
            Assert.Equal(3600, station.Coverage!.IntervalSeconds);
            Assert.Equal(name == "latitude-by-unit" || series == 2, station.Origin.Latitude is not null);
            Assert.Equal(name == "radians", station.Directions.ToArray().Any(direction => direction > 300));
        }
    }

    private ReadBack OneSeries(string variables, string data)
    {
        folder.Write("wind.nc", $"dimensions: time = 3; variables: {Hours} {variables} data: time = 0, 1, 2; {data}");
        return folder.Read(needs: ReadNeeds.Directions);
    }
}
