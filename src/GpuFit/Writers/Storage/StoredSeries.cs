namespace GpuFit.Writers.Storage;

/// <summary>A series in a <see cref="SeriesStore"/>. Its properties are the little that is always in memory.</summary>
internal abstract class StoredSeries(SeriesResult series)
{
    public string Name { get; } = series.Name;

    public string Group { get; } = series.Group;

    /// <summary>Null for a group.</summary>
    public SeriesOrigin? Origin { get; } = series.Origin;

    /// <summary>Of the readings, in metres, where the file states it.</summary>
    public double? Height => Origin?.Height > 0 ? Origin.Height : null;

    /// <summary>Null for a group, and where the file gives none.</summary>
    public Place? Place => Origin is { Latitude: { } north, Longitude: { } east } ? new(north, east, Origin.Height) : null;

    public bool IsUnitAssumed => Origin?.IsUnitAssumed == true;

    public string? Best { get; } = series.Best;

    /// <summary>The model to use.</summary>
    public string? Recommended { get; } = series.Recommended;

    public IReadOnlyList<string> WarningCodes { get; } = series.WarningCodes;

    /// <summary>All of it, which may take parsing.</summary>
    public abstract SeriesResult Read();

    /// <summary>As in results.json, on one line.</summary>
    public abstract byte[] ReadJson();

    /// <summary>The value of each of <see cref="SeriesStore.Figures"/>, or NaN.</summary>
    public abstract double[] ReadFigures();
}

/// <summary>In degrees north, degrees east, and metres above ground.</summary>
internal sealed record Place(double Latitude, double Longitude, double? Height);

/// <summary>A whole series and its groups.</summary>
internal sealed record StoredStation(StoredSeries Whole, List<StoredSeries> Groups)
{
    public StationResult Read() => new(Whole.Read(), Groups.ConvertAll(group => group.Read()));
}
