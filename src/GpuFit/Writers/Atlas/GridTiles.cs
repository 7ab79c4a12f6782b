using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Atlas;

/// <summary>Finds the grids of a job, whose files may repeat one grid or be tiles of a larger one.</summary>
internal static class GridTiles
{
    /// <summary>Of a step. Coordinates in single precision stray by far less.</summary>
    private const double Unevenness = 0.02;

    /// <summary>A coordinate in the steps of ten metres to which a series' origin gives it.</summary>
    public static long Key(double degrees) => (long)Math.Round(Math.Round(degrees, 4) * 10_000);

    /// <summary>The distinct grids, with tiles joined. Lone points are stations, unless there is nothing else.</summary>
    public static List<GridCoordinates> Join(IEnumerable<GridCoordinates> ofFiles)
    {
        List<GridCoordinates> all = [.. ofFiles], joined = [];
        bool isOnePoint = all.TrueForAll(grid => AreSame(grid, all[0]));
        foreach (GridCoordinates grid in all.Where(grid => isOnePoint || grid.Rows * grid.Columns > 1))
            Add(joined, grid);
        return joined.ConvertAll(WithoutSeam);
    }

    /// <summary>For results that were stored without their grids: the one that these places fill for the most part, if they do.</summary>
    public static List<GridCoordinates> Infer(List<Place> places)
    {
        double[] latitudes = [.. places.Select(place => place.Latitude).Distinct().Order()];
        double[] longitudes = [.. places.Select(place => place.Longitude).Distinct().Order()];
        int filled = places.DistinctBy(place => (place.Latitude, place.Longitude)).Count();
        bool isGrid = filled > 1 && 2.0 * filled > (double)latitudes.Length * longitudes.Length;
        return isGrid && Rectilinear(latitudes, longitudes) is { } grid ? [grid] : [];
    }

    // A tile may be the bridge between two earlier ones, so what it has joined is offered again.
    private static void Add(List<GridCoordinates> joined, GridCoordinates grid)
    {
        for (int i = 0; i < joined.Count; i++)
        {
            if (AreSame(joined[i], grid))
                return;
            if (Union(joined[i], grid) is { } union)
            {
                joined.RemoveAt(i);
                Add(joined, union);
                return;
            }
        }
        joined.Add(grid);
    }

    private static bool AreSame(GridCoordinates a, GridCoordinates b) =>
        a.Rows == b.Rows && a.Latitudes.SequenceEqual(b.Latitudes) && a.Longitudes.SequenceEqual(b.Longitudes);

    private static GridCoordinates? Union(GridCoordinates a, GridCoordinates b) =>
        a.IsRectilinear && b.IsRectilinear
        && Union(a.Latitudes, b.Latitudes) is { } rows && Union(a.Longitudes, b.Longitudes) is { } columns
            ? Rectilinear(rows, columns)
            : null;

    // Null unless one holds the other, or they go on at one even step.
    private static double[]? Union(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        IReadOnlyList<double> longer = a.Count >= b.Count ? a : b;
        double[] union = [.. a.Concat(b).DistinctBy(Key).Order()];
        if (union.Length <= longer.Count)
            return [.. longer];
        if (longer.Count == 1)
            return union;
        if (longer[1] < longer[0])
            Array.Reverse(union);
        return IsEven(union, longer[1] - longer[0]) ? union : null;
    }

    // A region across the meridian where its file's longitudes start again comes in two pieces, which a GIS cannot place.
    private static GridCoordinates WithoutSeam(GridCoordinates grid)
    {
        if (!grid.IsRectilinear || grid.Columns < 3 || IsEven(grid.Longitudes, grid.Longitudes[1] - grid.Longitudes[0]))
            return grid;
        foreach (double west in (double[])[-180, 0])
        {
            double[] longitudes = [.. grid.Longitudes.Select(east => east - 360 * Math.Floor((east - west) / 360)).Order()];
            if (IsEven(longitudes, longitudes[1] - longitudes[0]))
                return Rectilinear([.. grid.Latitudes], longitudes)!;
        }
        return grid;
    }

    private static bool IsEven(IReadOnlyList<double> degrees, double step) =>
        degrees.Zip(degrees.Skip(1)).All(pair => Math.Abs((pair.Second - pair.First) / step - 1) < Unevenness);

    private static GridCoordinates? Rectilinear(double[] latitudes, double[] longitudes) =>
        GridCoordinates.Of(latitudes.Length, longitudes.Length, latitudes, longitudes);
}
