namespace GpuFit;

/// <summary>What a series was read from.</summary>
/// <param name="Format">The file format, as it was recognised.</param>
/// <param name="Column">The column or variables taken as the speed.</param>
/// <param name="Unit">The unit in the file, followed by "(assumed)" where nothing stated it. Results are always in m/s.</param>
/// <param name="Height">Metres above ground, where the file says.</param>
/// <param name="Latitude">Degrees north, where the file says.</param>
/// <param name="Longitude">Degrees east, where the file says.</param>
public sealed record SeriesOrigin(
    string Format, string Column, string Unit, double? Height = null, double? Latitude = null, double? Longitude = null)
{
    /// <summary>What its place is called, where the file says so beside the station's id.</summary>
    public string? PlaceName { get; init; }

    /// <summary>The columns of a table that gave the times, with commas between them.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The columns of a table that named the station, with commas between them.</summary>
    public string? StationColumn { get; init; }

    /// <summary>The column of a table that holds this speed's directions.</summary>
    public string? DirectionColumn { get; init; }

    /// <summary>How many sectors a file of bins has. They are its groups by sector, whatever the settings say.</summary>
    public int? Sectors { get; init; }

    /// <summary>The centre of the first of those, in degrees clockwise from north.</summary>
    public double? SectorOffset { get; init; }

    /// <summary>Whether its height held against the one in the settings, because its file or its mast has several.</summary>
    public bool HeightIsKept { get; init; }

    /// <summary>Nothing stated the unit, so m/s was taken.</summary>
    internal bool IsUnitAssumed => Unit.EndsWith("(assumed)", StringComparison.Ordinal);

    /// <summary>The height that the readings are taken to have in a run that was given this one, if it is known.</summary>
    internal double? ChooseHeight(double? given)
    {
        double? stated = Height > 0 ? Height : null;
        return HeightIsKept ? stated : given ?? stated;
    }
}
