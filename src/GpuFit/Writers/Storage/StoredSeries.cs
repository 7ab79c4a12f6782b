namespace GpuFit.Writers.Storage;

/// <summary>A whole series in a <see cref="SeriesStore"/>. Its properties are the little that is always in memory.</summary>
internal sealed class StoredSeries(StoredStation station, StationOutline outline)
{
    private readonly double latitude = outline.Place?.Latitude ?? double.NaN, longitude = outline.Place?.Longitude ?? double.NaN;

    public string Name { get; } = outline.Name;

    /// <summary>Without its coordinates, so that the points of a grid share one. <see cref="Place"/> has those.</summary>
    public SeriesOrigin? Origin { get; } = outline.Origin;

    /// <summary>Of the readings, in metres, where the file states it.</summary>
    public double? Height => Origin?.Height > 0 ? Origin.Height : null;

    /// <summary>Null where the file gives none.</summary>
    public Place? Place => double.IsNaN(latitude) ? null : new(latitude, longitude, Origin!.Height);

    public bool IsUnitAssumed => Origin?.IsUnitAssumed == true;

    public string? Best { get; } = outline.Best;

    /// <summary>The model to use.</summary>
    public string? Recommended { get; } = outline.Recommended;

    public IReadOnlyList<string> WarningCodes { get; } = outline.WarningCodes;

    /// <summary>All of it, which may take parsing.</summary>
    public SeriesResult Read() => station.ReadSeries(0);

    /// <summary>The value of each of <see cref="SeriesStore.Figures"/>, or NaN.</summary>
    public double[] ReadFigures() => station.Summarise().First().Figures;
}

/// <summary>In degrees north, degrees east, and metres above ground.</summary>
internal sealed record Place(double Latitude, double Longitude, double? Height);
