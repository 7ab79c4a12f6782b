namespace GpuFit.Readers;

/// <summary>
/// What the dimensions of a wind's variable mean: at most one is time, and each combination of the others is a point with a series
/// of its own.
/// </summary>
internal sealed class GridAxes
{
    private readonly int rank;

    public GridAxes(INetCdf file, NetCdfVariable wind, ReadJob job)
    {
        rank = wind.Shape.Length;
        Ragged = RaggedArray.Of(file, wind);
        string[] dimensions = Ragged is null ? wind.Dimensions : [Ragged.StationDimension, .. wind.Dimensions];
        int[] shape = Ragged is null ? wind.Shape : [Ragged.Stations, .. wind.Shape];
        var finder = new CoordinateFinder(file, wind, dimensions, shape);
        Time = finder.Time;
        int time = Ragged is null ? FindTimeAxis(wind, finder) : Array.IndexOf(dimensions, Ragged.SampleDimension);
        int version = Array.IndexOf(dimensions, Era5Versions.Name) is var found && found != time && Ragged is null ? found : -1;
        int[] axes = [.. Enumerable.Range(0, shape.Length).Where(axis => axis != time && axis != version)];
        if (axes.Aggregate(1.0, (product, axis) => product * shape[axis]) > Limits.PointsInGrid)
            throw new InputException($"It has more than the limit of {Words.Number(Limits.PointsInGrid)} grid points. Cut out a region.");

        int added = shape.Length - rank;
        (TimeAxis, VersionAxis, PointAxes) = (time - added, version, Array.ConvertAll(axes, axis => axis - added));
        Steps = time < 0 ? 1 : shape[time];
        Versions = version < 0 ? 1 : shape[version];
        VersionOrder = Versions > 1 ? Era5Versions.Order(file, wind, Versions) : [0];
        Points = job.Share(finder.Points(axes, time));
        Height = finder.OneHeight;
        HasSharedTimes = Ragged is null && Time is not { Shape.Length: > 1 };
        // One time for a whole file says nothing of the steps in it.
        bool fits = Time is not null && (time < 0 || Time.Dimensions.Contains(dimensions[time]) || Steps == 1);
        Time = fits ? Time : null;
        Times = HasSharedTimes ? GridTimes.Read(file, Time) : new(null, null);
        if (Time is not null && GridTimes.IsForecastStart(Time) && finder.Lead is { } lead)
            Times = Times.After(file, Time, lead);
    }

    public GridPoints Points { get; }

    /// <summary>The variable's dimension for each axis of the points. The stations of a ragged array have none, and get -1.</summary>
    public int[] PointAxes { get; }

    /// <summary>It is -1 in a file of one time.</summary>
    public int TimeAxis { get; }

    public int Steps { get; }

    /// <summary>Older ERA5 downloads split one series between final and provisional versions along this axis. Else -1.</summary>
    public int VersionAxis { get; }

    public int Versions { get; }

    /// <summary>The places along that axis, with the final version first.</summary>
    public int[] VersionOrder { get; }

    /// <summary>Of all the points, where a coordinate states one.</summary>
    public double? Height { get; }

    public NetCdfVariable? Time { get; }

    /// <summary>Otherwise each station has its own, and <see cref="Times"/> is empty.</summary>
    public bool HasSharedTimes { get; }

    public GridTimes Times { get; }

    public RaggedArray? Ragged { get; }

    /// <summary>Turns one number for each axis of the points into one for each dimension of the variable.</summary>
    public int[] Dimensions(int[] ofPoints, int ofTime, int ofVersion)
    {
        int[] all = new int[rank];
        for (int axis = 0; axis < PointAxes.Length; axis++)
        {
            if (PointAxes[axis] >= 0)
                all[PointAxes[axis]] = ofPoints[axis];
        }
        if (TimeAxis >= 0)
            all[TimeAxis] = ofTime;
        if (VersionAxis >= 0)
            all[VersionAxis] = ofVersion;
        return all;
    }

    private int FindTimeAxis(NetCdfVariable wind, CoordinateFinder finder)
    {
        string[] placed = finder.SpatialDimensions;
        if (Time?.Dimensions is [.., var last] && wind.Dimensions.Contains(last))
        {
            string dimension = Array.Find(Time.Dimensions, IsCalledTime) ?? Time.Dimensions.Except(placed).LastOrDefault(last);
            return Array.IndexOf(wind.Dimensions, dimension);
        }
        if (Array.FindIndex(wind.Dimensions, IsCalledTime) is >= 0 and int named)
            return named;
        if (Time is not null && placed.Length > 0)
            return -1;
        int free = Array.FindIndex(wind.Dimensions, name => !placed.Contains(name));
        return free >= 0 || placed.Length > 1 ? free : 0;

        static bool IsCalledTime(string dimension) => dimension.Contains("time", StringComparison.OrdinalIgnoreCase);
    }
}
