namespace GpuFit.Readers;

/// <summary>One wind at the points of a grid, or at the stations of a NetCDF file. It has a track for each point.</summary>
internal abstract class PointFile : WindFile
{
    private readonly GridField main;
    private readonly string column;

    /// <summary>Its file has other winds.</summary>
    private readonly bool hasSiblings;

    /// <summary>One of them has its height, which then does not tell them apart.</summary>
    private readonly bool sharesHeight;

    private readonly Vane vane;

    protected PointFile(GridWind wind, List<GridWind> ofItsFile, ReadJob job)
        : base(wind.Main.File.Source)
    {
        (main, column, Job) = (wind.Main, wind.Name, job);
        var siblings = ofItsFile.FindAll(other => other.Main != main);
        vane = wind.Direction?.Field.Variable.Text("units").Trim() switch
        {
            null => Vane.Understood,
            "" => Vane.InUnstatedUnit,
            _ => Vane.InDegrees,
        };
        hasSiblings = siblings.Count > 0;
        StatesSeveralHeights = HasSeveralHeights(ofItsFile);
        sharesHeight = siblings.Exists(other => other.Main.Height == main.Height && other.Main.Axes.Points.Height == Points.Height);
    }

    public GridPoints Points => main.Axes.Points;

    public ReadJob Job { get; }

    public override string Network => "NetCDF";

    public override bool HasPoints => Points.IsLocated || Points.Station is not null;

    public override bool StatesSeveralHeights { get; }

    public override IEnumerable<Track> Tracks => TracksFor(new());

    /// <summary>Makes series of what the files hold. Files with the same wind at the same points are read as one grid.</summary>
    public static List<WindFile> Of(List<GridFile> files, ReadJob job, List<SourceError> errors)
    {
        var winds = new WindPairing(job).Pair(files, errors);
        if (!job.NeedsAir && winds.Sum(wind => wind.Temperature?.Field.Variable.Length ?? 0) > AirVariables.MostUnasked)
            winds = winds.ConvertAll(wind => wind with { Temperature = null, Pressure = null });
        var byFile = winds.ToLookup(wind => wind.Main.File);
        List<WindFile> all = [];
        var grids = winds.GroupBy(wind => (wind.Main.Axes.Points, wind.Main.Height, wind.Name, wind.Main.Unit, JoinedWithin(wind, job)));
        foreach (var alike in grids)
        {
            var first = alike.First();
            PointFile file = first.Main.Axes.HasSharedTimes
                ? new Grid([.. alike], [.. byFile[first.Main.File]], job)
                : new StationFile(first, [.. byFile[first.Main.File]], job);
            if (file.WhyNotRead() is { } why)
                errors.AddRange(file.Sources.Select(source => new SourceError(source.Name, why)));
            else
                all.Add(file);
        }
        return all;
    }

    public override IEnumerable<Track> TracksFor(ReadOptions options) => PointsFor(options).Select(TrackOf);

    public override Vane VaneOf(int track) => vane;

    public override SeriesOrigin Origin(int track)
    {
        int[] index = Points.IndexOf(track);
        (double? latitude, double? longitude) = (Points.At(Points.Latitude, index), Points.At(Points.Longitude, index));
        return new(main.File.Format, column, main.Unit.Description, HeightAt(index), latitude, longitude);
    }

    /// <summary>About how many rows a point has.</summary>
    protected abstract long RowsOf(int[] index);

    protected virtual string? WhyNotRead() =>
        Points.Count > Limits.SeriesInFile && PointsFor(Job.Options).Skip(Limits.SeriesInFile).Any()
            ? $"It has more than the limit of {Words.Number(Limits.SeriesInFile)} grid points. Take fewer with {Flag.Bbox} or {Flag.Level}."
            : null;

    /// <summary>What the files of one grid must share beside their points, as <see cref="StationPlan"/> would join them.</summary>
    private static object JoinedWithin(GridWind wind, ReadJob job) => job.Options.StationBy switch
    {
        _ when !wind.Main.Axes.HasSharedTimes => wind.Main,
        StationBy.Folder => Path.GetDirectoryName(wind.Main.File.Source.FullName) ?? "",
        StationBy.Auto when wind.Main.Axes.Points is { IsLocated: true } or { Station: not null } => wind.Main.File.Format,
        _ => wind.Main.File,
    };

    private static bool HasSeveralHeights(List<GridWind> winds)
    {
        double? first = null;
        foreach (GridWind wind in winds)
        {
            foreach (double height in wind.Main.Axes.Points.Height?.Values ?? [wind.Main.Height ?? 0])
            {
                if (height > 0 && height != (first ??= height))
                    return true;
            }
        }
        return false;
    }

    private double? HeightAt(int[] index) => Points.At(Points.Height, index) ?? main.Height;

    private IEnumerable<int> PointsFor(ReadOptions options) => Enumerable.Range(0, Points.Count).Where(point =>
    {
        int[] index = Points.IndexOf(point);
        return Selection.Takes(
            options, Points.At(Points.Latitude, index), Points.At(Points.Longitude, index), HeightAt(index) ?? Points.Pressure(index));
    });

    /// <summary>
    /// Called by its station's name, or like "100m@55.5,8". Different variables at one place and height are different kinds, and
    /// stay apart.
    /// </summary>
    private Track TrackOf(int point)
    {
        int[] index = Points.IndexOf(point);
        string variable = main.Variable.Name, others = Points.OthersAt(index);
        double? above = HeightAt(index);
        string? height = above is { } metres ? Words.Measure(metres) + "m" : null;
        bool alone = !hasSiblings && Points.Count == 1;
        if (Points is { IsLocated: true, Station: null })
        {
            string place = StationIds.OfPoint(Points.At(Points.Latitude, index), Points.At(Points.Longitude, index)) ?? Words.Number(point);
            return new(point, $"{height ?? variable}@{place}{others}", variable, RowsOf(index), alone) { Kind = variable, Height = above };
        }

        string level = (height is null ? variable : sharesHeight ? $"{variable} {height}" : height) + others;
        int stations = Points.Station?.Axes.Aggregate(1, (count, axis) => count * Points.Shape[axis]) ?? 1;
        bool hasLevels = hasSiblings || Points.Count > stations;
        string? station = Points.Station?.Text(Points.Shape, index) is { } name ? (name is "" ? Words.Number(point) : name) : null;
        if (station is not null && hasLevels && Job.Options.StationBy != StationBy.Auto)
            station = $"{station}:{level}";
        return new(point, station, level, RowsOf(index), alone)
        {
            OneOfSeveral = hasLevels,
            Kind = $"{variable} {height}".Trim(),
            Height = above,
        };
    }
}
