using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>NetCDF files that say what they hold in other ways than the CF conventions ask.</summary>
public sealed class LooseNetCdfTests : IDisposable
{
    private const string Starts = """
        double time(time); time:units = "hours since 2020-01-01"; time:standard_name = "forecast_reference_time";
        """;

    private readonly CdlFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("""ws:scale_factor = "0.5"; ws:add_offset = "1";""", "8, 18, _")]
    [InlineData("""ws:missing_value = "99";""", "5, 10, 99")]
    [InlineData("ws:Scale_Factor = 0.5; ws:Fill_Value = 99s;", "10, 20, 99")]
    [InlineData("ws:scale_factor = 0.5; ws:SCALE_FACTOR = 2.;", "10, 20, _")]
    [InlineData("""ws:UNITS = "km/h";""", "18, 36, _")]
    [InlineData("""ws:unit = "km/h";""", "18, 36, _")]
    [InlineData("ws:scale = 0.5;", "10, 20, _")]
    [InlineData("ws:Slope = 0.5; ws:Intercept = 0.;", "10, 20, _")]
    public void Attributes_count_however_they_are_written(string attributes, string stored)
    {
        foreach (string kind in (string[])["nc4", "classic"])
            Assert.Equal([5, 10], Read($"short ws(time); {attributes}", $"ws = {stored};", kind).Only.Speeds.ToArray());
    }

    [Theory]
    [InlineData("short", "ws:scale = 2.;", "scale_factor", 0.5, "2, 4, 6")]
    [InlineData("float", "ws:slope = 0.5;", "scale_factor", 1, "1, 2, 3")]
    [InlineData("short", """ws:Scale_Factor = "1/2";""", "scale_factor", 0.5, "2, 4, 6")]
    [InlineData("short", "ws:scale = 0.5; ws:offset = 2.;", "add_offset", -1, "4, 6, 8")]
    public void Doubtful_packing_is_refused_until_it_is_stated(string type, string attributes, string cure, double number, string stored)
    {
        Assert.Contains($"ncatted -a {cure},ws,o,d,", Read($"{type} ws(time); {attributes}", $"ws = {stored};").Refusal);
        var cured = Read(FormattableString.Invariant($"{type} ws(time); {attributes} ws:{cure} = {number};"), $"ws = {stored};");
        Assert.Equal([1, 2, 3], cured.Only.Speeds.ToArray());
    }

    [Theory]
    [InlineData("Near surface eastward wind", "Near surface northward wind")]
    [InlineData("10-meter above ground Zonal wind speed", "10-meter above ground Meridional wind speed")]
    public void A_description_tells_a_component_from_a_speed(string east, string north)
    {
        var read = Read(
            $"""float Wind_E(time), Wind_N(time); Wind_E:long_name = "{east}"; Wind_N:long_name = "{north}";""",
            "Wind_E = 3, -3, 0; Wind_N = 4, 4, -2;");
        Assert.Equal([5, 5, 2], read.Only.Speeds.ToArray());
        Assert.Equal([5, 5, 2], folder.Read(new() { Columns = ["Wind_N"] }).Only.Speeds.ToArray());
    }

    [Fact]
    public void A_lone_u_is_a_speed_only_if_it_is_described_as_one()
    {
        const string Speed = """float U10(time); U10:long_name = "10m wind speed";""", Data = "U10 = 3, 6, 9;";
        Assert.Equal([3, 6, 9], Read(Speed, Data).Only.Speeds.ToArray());
        Assert.Equal([3, 6, 9], folder.Read(new() { Columns = ["U10"] }).Only.Speeds.ToArray());
        Assert.Equal([5, 10, 15], Read(Speed + "float V10(time);", Data + "V10 = 4, 8, 12;").Only.Speeds.ToArray());
        Assert.Contains("one component", Read(Speed.Replace("10m", "zonal"), Data).Refusal);
    }

    [Theory]
    [InlineData("""float u(time), v(time); :title = "An ocean reanalysis";""", "nc4")]
    [InlineData("""float u(time), v(time); :type = "ROMS/TOMS history file";""", "classic")]
    [InlineData("""float u(time, height), v(time, height), height(height); height:units = "m"; height:positive = "down";""", "nc4")]
    public void A_current_is_no_wind_unless_it_is_said_to_be(string variables, string kind)
    {
        const string Data = "u = 3, 6, 9; v = 4, 8, 12;";
        Assert.Contains("--column", Read(variables, Data, kind).Refusal);
        Assert.Equal([5, 10, 15], folder.Read(new() { Columns = ["u"] }).Only.Speeds.ToArray());
        var said = Read(variables + """u:long_name = "zonal wind"; v:long_name = "meridional wind";""", Data, kind);
        Assert.Equal([5, 10, 15], said.Only.Speeds.ToArray());
    }

    [Fact]
    public void A_forecast_is_timed_by_its_start_plus_its_step()
    {
        folder.Write("wind.nc", $"""
            dimensions: time = 2; variables: {Starts} double step; step:units = "hours"; float ws(time);
            data: time = 0, 12; step = 6; ws = 1, 2;
            """);
        Assert.Equal([Seconds("2020-01-01T06:00"), Seconds("2020-01-01T18:00")], folder.Read(needs: ReadNeeds.Times).Only.Times.ToArray());
    }

    [Fact]
    public void Forecasts_of_several_steps_need_their_valid_times()
    {
        const string Head = $"""
            dimensions: time = 2; step = 2; lat = 1; lon = 1;
            variables: {Starts} double step(step); step:units = "hours"; float lat(lat), lon(lon), ws(time, step, lat, lon);
            """;
        const string Data = "data: time = 0, 12; step = 3, 6; lat = 55; lon = 8; ws = 1, 2, 3, 4;";
        folder.Write("wind.nc", Head + Data);
        Assert.Contains("add a 'valid_time'", folder.Read(needs: ReadNeeds.Times).Refusal);

        folder.Write("wind.nc", $"""
            {Head} double valid_time(time, step); valid_time:units = "hours since 2020-01-01"; {Data} valid_time = 3, 6, 15, 18;
            """);
        var station = folder.Read(needs: ReadNeeds.Times)["ws@55,8 step=6"];
        Assert.Equal([2, 4], station.Speeds.ToArray());
        Assert.Equal([Seconds("2020-01-01T06:00"), Seconds("2020-01-01T18:00")], station.Times.ToArray());
    }

    [Theory]
    [InlineData("""float ws200(time), plev; plev:units = "Pa"; ws200:coordinates = "plev";""", "plev = 20000; ws200", null)]
    [InlineData("float ws(time, height), height(height);", "height = 1; ws", null)]
    [InlineData("""float ws(time, height), height(height); height:long_name = "generalized_height";""", "height = 90; ws", null)]
    [InlineData("float ws(time, height), height(height);", "height = 90; ws", 90.0)]
    public void Pressures_and_numbers_of_levels_are_no_heights(string variables, string data, double? height) =>
        Assert.Equal(height, Read(variables, data + " = 1, 2, 3;").Only.Origin.Height);

    [Theory]
    [InlineData("wind direction (oceanographic convention, blowing towards)", 190)]
    [InlineData("direction the wind blows to, in degrees from north", 190)]
    [InlineData("wind direction, from north towards east", 10)]
    [InlineData("wind direction relative to true north", 10)]
    public void A_description_tells_which_way_a_direction_points(string description, double from)
    {
        var read = Read(
            $"""float ws(time), wind_dir(time); wind_dir:long_name = "{description}";""", "ws = 1, 2, 3; wind_dir = 10, 99, 200;");
        Assert.Equal(from, read.Only.Directions.Span[0]);
    }

    private ReadBack Read(string variables, string data, string kind = "nc4")
    {
        folder.Write("wind.nc", $"dimensions: time = 3; height = 1; variables: {Starts} {variables} data: time = 0, 1, 2; {data}", kind);
        return folder.Read(needs: ReadNeeds.Directions);
    }
}
