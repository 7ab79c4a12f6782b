namespace GpuFit;

/// <summary>Where the points of a grid lie, as its file gives them. It includes the points that have no readings.</summary>
public sealed class GridCoordinates
{
    /// <summary>The number of rows.</summary>
    public required int Rows { get; init; }

    /// <summary>The number of columns.</summary>
    public required int Columns { get; init; }

    /// <summary>Degrees north of each row or, where rows do not follow parallels, of each point, row after row.</summary>
    public required IReadOnlyList<double> Latitudes { get; init; }

    /// <summary>Degrees east of each column or, where columns do not follow meridians, of each point, row after row.</summary>
    public required IReadOnlyList<double> Longitudes { get; init; }

    /// <summary>Whether rows follow parallels and columns meridians, so that the coordinates have one dimension each.</summary>
    internal bool IsRectilinear => Latitudes.Count == Rows && Longitudes.Count == Columns;

    /// <summary>Null unless every coordinate is a place on Earth.</summary>
    internal static GridCoordinates? Of(int rows, int columns, double[] latitudes, double[] longitudes) =>
        Array.TrueForAll(latitudes, north => Math.Abs(north) <= 90) && Array.TrueForAll(longitudes, east => Math.Abs(east) <= 720)
            ? new() { Rows = rows, Columns = columns, Latitudes = latitudes, Longitudes = longitudes }
            : null;
}
