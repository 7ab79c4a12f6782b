namespace GpuFit.Readers;

/// <summary>Tells which variables of a file say when and where a wind blew (CF chapters 4, 5 and 9).</summary>
internal sealed class CoordinateFinder
{
    private readonly INetCdf file;
    private readonly NetCdfVariable wind;
    private readonly string[] dimensions;
    private readonly int[] shape;
    private readonly string[] listed;

    /// <summary>Those that vary along nothing but the wind's dimensions: first those that it lists, then those of nearer groups.</summary>
    private readonly List<NetCdfVariable> candidates;

    /// <param name="file">The open file.</param>
    /// <param name="wind">One variable of a wind.</param>
    /// <param name="dimensions">Its dimensions, after that of the stations if it is a ragged array.</param>
    /// <param name="shape">Their lengths.</param>
    public CoordinateFinder(INetCdf file, NetCdfVariable wind, string[] dimensions, int[] shape)
    {
        (this.file, this.wind, this.dimensions, this.shape) = (file, wind, dimensions, shape);
        listed = Array.ConvertAll(wind.Text("coordinates").Split(' '), path => path[(path.LastIndexOf('/') + 1)..]);
        candidates =
            [.. file.Variables.Where(LiesOnGrid).OrderBy(variable => !IsListed(variable)).ThenBy(variable => -variable.Group.Length)];
    }

    /// <summary>
    /// A time for each step, else one for each station and step, else one for the whole file. The start of a forecast of several
    /// steps yields to any of them.
    /// </summary>
    public NetCdfVariable? Time => candidates.Where(GridTimes.IsTime)
        .OrderBy(variable => variable.Shape.Length == 0 ? 2 : GridTimes.Rank(variable) / 3)
        .ThenBy(variable => GridTimes.IsForecastStart(variable) && Lead is not { Length: 1 })
        .ThenBy(variable => variable.Shape.Length).ThenBy(GridTimes.Rank).FirstOrDefault()
        ?? file.Variables.Find(
            variable => variable.Length == 1 && IsInScope(variable) && GridTimes.IsTime(variable) && GridTimes.Rank(variable) < 2);

    /// <summary>How long after its forecast's start a wind blew.</summary>
    public NetCdfVariable? Lead => candidates.Find(variable => !variable.IsText
        && (variable.Text("standard_name") == "forecast_period" || variable.ShortName is "step" or "leadtime" or "lead_time"));

    /// <summary>The dimensions of place, height and pressure.</summary>
    public string[] SpatialDimensions =>
    [
        .. Latitudes.Take(1).Concat(Longitudes.Take(1))
            .Concat(candidates.Where(variable => dimensions.Contains(variable.Name) && (IsHeight(variable) || Hectopascals(variable) > 0)))
            .SelectMany(variable => variable.Dimensions).Distinct(),
    ];

    /// <summary>The height of all the wind's points, where it lists one.</summary>
    public double? OneHeight => candidates.Find(variable => variable.Shape.Length == 0 && IsHeight(variable)) is { } height
        && Packing.ReadCoordinate(file, height)[0] is var metres && double.IsFinite(metres) ? Math.Round(metres, 4) : null;

    private List<NetCdfVariable> Latitudes => Places("latitude", 'n', "lat", "xlat", "nav_lat");

    private List<NetCdfVariable> Longitudes => Places("longitude", 'e', "lon", "xlon", "xlong", "nav_lon");

    /// <param name="axes">The dimensions that are neither time nor version.</param>
    /// <param name="timeAxis">That of time, or -1.</param>
    public GridPoints Points(int[] axes, int timeAxis)
    {
        var steady = candidates.FindAll(variable => Array.TrueForAll(variable.Dimensions, name => axes.Contains(AxisOf(name))));
        Coordinate? latitude = Place(Latitudes, "latitude", axes, timeAxis), longitude = Place(Longitudes, "longitude", axes, timeAxis);
        var height = Read(steady.Find(variable => variable.Shape.Length > 0 && IsHeight(variable)), axes);
        var station = Read(steady.Find(variable => variable.Text("cf_role") is "timeseries_id" or "trajectory_id"), axes);
        bool isLocated = latitude is not null && longitude is not null;
        int[] placed = [.. isLocated ? latitude!.Axes.Concat(longitude!.Axes) : [], .. height?.Axes ?? [], .. station?.Axes ?? []];

        List<Coordinate> others = [];
        foreach (int axis in Enumerable.Range(0, axes.Length).Except(placed))
        {
            string name = dimensions[axes[axis]];
            if (Read(steady.Find(variable => variable.Name == name && variable.Shape.Length == 1), axes) is { } values)
                others.Add(values);
            else if (shape[axes[axis]] > 1)
                others.Add(new(name, [axis], null));
        }
        // Files of one pressure level each must stay apart.
        var pressure = steady.Find(variable => variable.Shape.Length == 0 && IsListed(variable) && Hectopascals(variable) is not null);
        if (Read(pressure, axes) is { } level)
            others.Add(level);
        return new(Array.ConvertAll(axes, axis => shape[axis]))
        {
            Latitude = latitude,
            Longitude = longitude,
            Height = height is null ? null : height with { Name = "height" },
            Station = station is null ? null : station with { Name = "station" },
            Others = [.. others],
            XAxis = isLocated && latitude!.Axes is [int first, int second] ? (IsX(dimensions[axes[first]]) ? first : second) : -1,
        };
    }

    private static bool IsX(string dimension) => dimension is "x" or "rlon" or "west_east";

    private static double? Hectopascals(NetCdfVariable variable) => variable.Text("units").ToLowerInvariant() switch
    {
        _ when variable.IsText => null,
        "hpa" or "mb" or "mbar" or "millibar" or "millibars" => 1,
        "pa" => 0.01,
        _ => null,
    };

    private int AxisOf(string dimension) => Array.IndexOf(dimensions, dimension);

    private bool IsListed(NetCdfVariable variable) => listed.Contains(variable.ShortName);

    private bool IsInScope(NetCdfVariable variable) => wind.Name.StartsWith(variable.Group, StringComparison.Ordinal);

    private bool LiesOnGrid(NetCdfVariable variable)
    {
        for (int i = 0; i < variable.Shape.Length; i++)
        {
            if (AxisOf(variable.Dimensions[i]) is not (>= 0 and int axis) || shape[axis] != variable.Shape[i])
                return false;
        }
        return variable.Name != wind.Name && (IsInScope(variable) || wind.Text("coordinates").Split(' ').Contains("/" + variable.Name));
    }

    /// <summary>Known by name, or else by a unit such as "degrees_north" or "degreeN". Those of a rotated pole are no place.</summary>
    private List<NetCdfVariable> Places(string standardName, char compass, params string[] names)
    {
        var numbers = candidates.FindAll(variable => !variable.IsText && variable.Text("standard_name") != "grid_" + standardName);
        return [.. numbers.Where(IsNamed).Concat(numbers.Where(HasUnit)).Distinct()];

        bool IsNamed(NetCdfVariable variable) =>
            variable.Text("standard_name") == standardName || names.Append(standardName).Contains(variable.ShortName.ToLowerInvariant());

        bool HasUnit(NetCdfVariable variable) => Label.KeyOf(variable.Text("units")).Replace("degrees", "degree") is var key
            && (key == "degree" + compass || key == (compass == 'n' ? "degreenorth" : "degreeeast"));
    }

    private bool IsHeight(NetCdfVariable variable)
    {
        string name = variable.ShortName.ToLowerInvariant(), standardName = variable.Text("standard_name");
        bool isDimension = dimensions.Contains(variable.Name), isCalledHeight = name.StartsWith("height", StringComparison.Ordinal);
        bool inMetres = variable.Text("units") is "m" or "meter" or "meters" or "metre" or "metres"
            || (variable.Text("units") is "" && name == "height" && !CountsLevels(variable));
        bool isVertical = isDimension && (name is "z" or "level" or "lev" || variable.Text("axis") == "Z");
        return !variable.IsText && inMetres && (isDimension || IsListed(variable)) && standardName is "" or "height" or "unknown"
            && variable.Text("positive") != "down" && (standardName == "height" || isCalledHeight || isVertical);
    }

    /// <summary>ICON numbers its model levels along an axis that it calls "height".</summary>
    private bool CountsLevels(NetCdfVariable variable) =>
        variable.IsText || new Label(variable.Text("long_name")).HasWord(["generalized", "index", "number", "model"])
        || Packing.ReadCoordinate(file, variable) switch
        {
            [var only] => only <= 1,
            var all => all.Zip(all.Skip(1)).All(pair => Math.Abs(pair.First - pair.Second) == 1),
        };

    /// <summary>WRF repeats its places at every time. They count if they do not move.</summary>
    private Coordinate? Place(List<NetCdfVariable> variables, string name, int[] axes, int timeAxis)
    {
        foreach (var variable in variables)
        {
            int[] own = Array.ConvertAll(variable.Dimensions, dimension => Array.IndexOf(axes, AxisOf(dimension)));
            int time = timeAxis < 0 ? -1 : Array.IndexOf(variable.Dimensions, dimensions[timeAxis]);
            int[] start = new int[own.Length], count = [.. variable.Shape.Select((length, axis) => axis == time ? 1 : length)];
            if (own.Count(axis => axis < 0) > (time < 0 ? 0 : 1) || (time >= 0 && (own.Length < 3 || variable.Shape[time] == 0)))
                continue;
            double[] values = Packing.ReadCoordinate(file, variable, start, count);
            if (time >= 0 && variable.Shape[time] > 1)
            {
                start[time] = variable.Shape[time] - 1;
                if (!values.AsSpan().SequenceEqual(Packing.ReadCoordinate(file, variable, start, count)))
                    continue;
            }
            bool inRadians = variable.Text("units").StartsWith("rad", StringComparison.Ordinal);
            return new(name, Array.FindAll(own, axis => axis >= 0), inRadians ? Array.ConvertAll(values, double.RadiansToDegrees) : values);
        }
        return null;
    }

    private Coordinate? Read(NetCdfVariable? variable, int[] axes) => variable is null ? null
        : new(
            variable.ShortName,
            Array.ConvertAll(variable.Dimensions, dimension => Array.IndexOf(axes, AxisOf(dimension))),
            variable.IsText ? null : Packing.ReadCoordinate(file, variable))
        {
            Texts = variable.IsText ? file.ReadTexts(variable) : null,
            Hectopascals = Hectopascals(variable),
        };
}
