using GpuFit.Readers;
using static System.FormattableString;

namespace GpuFit.Tests.Readers;

/// <summary>Tables and grids know downwind directions and components by the same words.</summary>
public sealed class BearingTests : IDisposable
{
    private static readonly double[] Speeds = [5, 10, 15, 20, 25, 30];
    private static readonly double[] Degrees = [10, 99, 200, 250, 300, 340];

    private readonly CdlFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("wind_to_direction", "", 190)]
    [InlineData("WindToDirection", "", 190)]
    [InlineData("wd_to_direction", "", 190)]
    [InlineData("wind_to_dir", "", 190)]
    [InlineData("wind_dir_towards", "", 190)]
    [InlineData("winddirtoward", "", 190)]
    [InlineData("wind_dir_blowing_to", "", 190)]
    [InlineData("wind_dir_oceanographic", "", 190)]
    [InlineData("wind_dir", "where the wind blows to", 190)]
    [InlineData("wind_dir", "where the winds blow to", 190)]
    [InlineData("wind_dir", "wind direction (going to)", 190)]
    [InlineData("wind_dir", "wind direction (towards)", 190)]
    [InlineData("wind_dir", "direction to which the wind moves", 190)]
    [InlineData("wind_dir", "wind direction in the oceanographic convention", 190)]
    [InlineData("wind_dir", "0 is a wind blowing towards the north", 190)]
    [InlineData("wind_dir", "", 10)]
    [InlineData("viento_direction", "", 10)]
    [InlineData("wind_dir_from_north_towards_east", "", 10)]
    [InlineData("wind_dir", "wind direction from north towards the east", 10)]
    [InlineData("wind_dir", "wind direction on the boom towards SW", 10)]
    [InlineData("wind_dir", "wind direction by the Oceanographic Institute", 10)]
    [InlineData("wind_dir", "where the wind comes from", 10)]
    public void A_direction_is_turned_only_if_it_points_downwind(string name, string description, float from)
    {
        foreach (ReadBack read in ReadBoth(new("ws", "", Speeds), new(name, description, Degrees)))
            Assert.Equal(from, read.Only.Directions.Span[0]);
    }

    [Theory]
    [InlineData("coming from")]
    [InlineData("blowing from")]
    [InlineData("from which it blows")]
    [InlineData("meteorological convention")]
    public void A_direction_that_is_described_both_ways_is_not_turned(string upwind)
    {
        ReadBack[] both = ReadBoth(new("ws", "", Speeds), new("wind_dir", $"wind direction ({upwind} and not going to)", Degrees));
        Assert.Equal(10, both[0].Only.Directions.Span[0]);
        Assert.True(both[1].Only.Directions.IsEmpty);
    }

    [Theory]
    [InlineData("wind_east", "", "wind_north", "")]
    [InlineData("WS_E", "", "WS_N", "")]
    [InlineData("wind_speed_x", "", "wind_speed_y", "")]
    [InlineData("ws1", "eastward wind", "ws2", "northward wind")]
    [InlineData("ws1", "zonal wind speed", "ws2", "meridional wind speed")]
    [InlineData("ws1", "u wind", "ws2", "v wind")]
    [InlineData("ws1", "wind u-comp", "ws2", "wind v-comp")]
    [InlineData("ws1", "wind in x direction", "ws2", "wind in y direction")]
    [InlineData("ws1", "east-west component of wind", "ws2", "north-south component of wind")]
    [InlineData("ws1", "west-east component of wind", "ws2", "south-north component of wind")]
    public void Two_signed_speeds_along_the_axes_are_one_wind(string east, string ofEast, string north, string ofNorth)
    {
        Column eastward = new(east, ofEast, [-3, -6, -9, -12, -15, -18]);
        Column northward = new(north, ofNorth, [4, 8, 12, 16, 20, 24]);
        foreach (ReadBack read in ReadBoth(northward, eastward))
        {
            Assert.Equal(Speeds, read.Only.Speeds.ToArray());
            // It blows to the north-west, and so comes from 180° - atan(3/4).
            Assert.Equal(143.13, read.Only.Directions.Span[0], 0.01);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("zonal mean of the wind speed")]
    public void Booms_with_codes_for_no_reading_stay_two_speeds(string description)
    {
        double[] coded = [5, -999, 7, -9, 8, 6];
        foreach (ReadBack read in ReadBoth(new("ws_east_10m", description, coded), new("ws_north_10m", "", Speeds)))
            Assert.Equal(2, read.Stations.Count);
    }

    /// <summary>The same two columns as a table with a legend, and then as NetCDF with long names.</summary>
    private ReadBack[] ReadBoth(Column one, Column other)
    {
        Column[] columns = [one, other];
        string legend = string.Concat(
            columns.Where(column => column.Description is not "").Select(column => $"# {column.Name} : {column.Description}\n"));
        string rows = string.Concat(one.Values.Select((value, i) => Invariant($"2020-01-01T0{i}:00,{value},{other.Values[i]}\n")));
        ReadBack table = ReadBack.OfText($"{legend}time,{one.Name},{other.Name}\n{rows}", needs: ReadNeeds.Directions);

        string variables = string.Concat(
            columns.Select(column => $"""float {column.Name}(time); {column.Name}:long_name = "{column.Description}"; """));
        string data = string.Concat(columns.Select(column => $"{column.Name} = {CdlFolder.List(column.Values)}; "));
        folder.Write("wind.nc", $"""
            dimensions: time = 6;
            variables: double time(time); time:units = "hours since 2020-01-01"; {variables}
            data: time = 0, 1, 2, 3, 4, 5; {data}
            """);
        return [table, folder.Read(needs: ReadNeeds.Directions)];
    }

    private sealed record Column(string Name, string Description, double[] Values);
}
