namespace GpuFit.Readers;

/// <summary>
/// The winds of a GRIB file, described as the variables of a NetCDF file: (time, [member], [level], latitude, longitude). It is made
/// in one pass over the messages' heads, and every reader of the file shares it.
/// </summary>
internal sealed class GribIndex
{
    // Winds higher up are of no use to a turbine, and a variable's name cannot carry such a height.
    private const double MostHeight = 2000;

    private const int MostGrids = 26;

    private readonly List<GribGrid> grids = [];

    public GribIndex(Source source, CancellationToken cancellation)
    {
        foreach (GribWind wind in Scan(source, cancellation))
            AddWind(wind);
    }

    public List<NetCdfVariable> Variables { get; } = [];

    public Dictionary<string, double[]> Coordinates { get; } = [];

    /// <summary>Each variable's fields, in the order of its leading dimensions.</summary>
    public Dictionary<string, (GribGrid Grid, PackedField[] Fields)> Fields { get; } = [];

    private static List<GribWind> Scan(Source source, CancellationToken cancellation)
    {
        OrderedDictionary<GribWind.Key, GribWind> winds = [];
        bool hasHighWinds = false;
        using var stream = source.Open();
        var scanner = new GribScanner(stream, field =>
        {
            var key = GribWind.Key.Of(field);
            hasHighWinds |= key.Height >= MostHeight;
            if (key.Height >= MostHeight)
                return;
            if (!winds.TryGetValue(key, out GribWind? wind))
            {
                wind = new(key);
                winds.Add(key, wind);
            }
            wind.Add(field.Product, field.Values);
        });
        scanner.Run(cancellation);
        if (winds.Count > 0)
            return [.. winds.Values];
        IEnumerable<string> others = hasHighWinds ? scanner.Others.Prepend("wind from 2,000 m up") : scanner.Others;
        throw new InputException(
            $"It has no wind speed, nor its components: its GRIB fields are {Words.List(others)}. Download the u and v components.")
        {
            HasNoWind = true,
        };
    }

    private void AddWind(GribWind wind)
    {
        (double[] times, double[] members, double[] levels) = (wind.Times(), wind.Members(), wind.Levels());
        List<string> dimensions = [Coordinate("valid_time", times, "time", "seconds since 1970-01-01")];
        if (members is not [0])
            dimensions.Add(Coordinate("number", members, "realization", "1"));
        if (wind.LevelName is { } level)
            dimensions.Add(Coordinate(level, levels, "", level == "pressure_level" ? "hPa" : "1"));
        dimensions.Add(Coordinate("latitude", wind.Grid.Latitudes(), "latitude", "degrees_north"));
        dimensions.Add(Coordinate("longitude", wind.Grid.Longitudes(), "longitude", "degrees_east"));
        int[] shape = [.. dimensions.Select(name => Coordinates[name].Length)];

        foreach (GribQuantity quantity in wind.Quantities)
        {
            string name = wind.NameOf(quantity) + GridSuffix(wind.Grid);
            List<Warning> warnings = [];
            Fields.Add(name, (wind.Grid, wind.Arrange(quantity, times, members, levels, warnings)));
            if (wind.IsMean)
                warnings.Add(WarningCode.MeanFields, MeanWarning(quantity));
            Variables.Add(new(name, [.. dimensions], shape, TypeCode.Double, Attributes(quantity))
            {
                Warnings = warnings,
                ProvisionalTimes = wind.FindProvisionalTimes(quantity),
            });
        }
    }

    private static string MeanWarning(GribQuantity quantity) =>
        "Its GRIB fields are means, over a period or an ensemble, so they vary less than the wind does" +
        (quantity == GribQuantity.Speed ? "." : ", and the speed of mean components is less than the mean speed.");

    private static Dictionary<string, object> Attributes(GribQuantity quantity) => new()
    {
        ["units"] = quantity == GribQuantity.Direction ? "degree" : "m s-1",
        ["standard_name"] = quantity switch
        {
            GribQuantity.Eastward => "eastward_wind",
            GribQuantity.Northward => "northward_wind",
            GribQuantity.Speed => "wind_speed",
            _ => "wind_from_direction",
        },
    };

    // The second grid's variables end in _gridb, and so on: a digit would be taken for a height.
    private string GridSuffix(GribGrid grid)
    {
        if (!grids.Contains(grid))
            grids.Add(grid);
        int index = grids.IndexOf(grid);
        return index == 0 ? "" : index < MostGrids ? $"_grid{(char)('a' + index)}" : throw new InputException(
            $"It has more than the limit of {MostGrids} grids. Split it: grib_copy in.grib '[md5GridSection].grib'");
    }

    // Winds share a dimension where its values are the same.
    private string Coordinate(string stem, double[] values, string standardName, string units)
    {
        string name = stem;
        for (int number = 2; Coordinates.TryGetValue(name, out double[]? taken) && !taken.AsSpan().SequenceEqual(values); number++)
            name = $"{stem}_{number}";
        Dictionary<string, object> attributes = new() { ["standard_name"] = standardName, ["units"] = units };
        if (Coordinates.TryAdd(name, values))
            Variables.Add(new(name, [name], [values.Length], TypeCode.Double, attributes));
        return name;
    }
}
