using System.Buffers;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Atlas;

/// <summary>The series that lie on one grid, each in its layer and cell.</summary>
internal sealed class GridAtlas
{
    /// <summary>With many more layers than any cell has, they are no layers: each point has a height of its own.</summary>
    private const int MostLayersForEachFilled = 4;

    private static readonly SearchValues<char> PlaceLetters = SearchValues.Create("0123456789.,-");

    private GridAtlas(GridCoordinates grid, List<GridPoint> points)
    {
        Grid = grid;
        Layers =
        [
            .. points.GroupBy(point => LayerName(point.Station.Whole.Name))
                .Select(layer => new GridLayer(layer.Key, layer.First().Station.Whole.Place!.Height, [.. layer]))
                .OrderBy(layer => layer.Height).ThenBy(layer => layer.Name, StringComparer.Ordinal),
        ];
    }

    public GridCoordinates Grid { get; }

    /// <summary>From the lowest up.</summary>
    public List<GridLayer> Layers { get; }

    public IEnumerable<GridPoint> Points => Layers.SelectMany(layer => layer.Points);

    /// <summary>Whether the layers differ in height, and so need no other name.</summary>
    public bool IsByHeight => Layers.Select(layer => layer.Height).OfType<double>().Distinct().Count() == Layers.Count;

    /// <summary>One for each grid that has any series.</summary>
    public static List<GridAtlas> Of(IReadOnlyList<GridCoordinates> grids, List<StoredStation> stations)
    {
        List<StoredStation> unplaced = stations.FindAll(IsPoint);
        List<GridAtlas> atlases = [];
        if (unplaced.Count == 0)
            return atlases;
        foreach (GridCoordinates grid in grids.Count > 0 ? grids : GridTiles.Infer(unplaced.ConvertAll(station => station.Whole.Place!)))
        {
            Func<Place, int> cellOf = CellFinder(grid);
            List<GridPoint> points = unplaced.ConvertAll(station => new GridPoint(station, cellOf(station.Whole.Place!)));
            unplaced = [.. points.Where(point => point.Cell < 0).Select(point => point.Station)];
            points.RemoveAll(point => point.Cell < 0);
            var atlas = new GridAtlas(grid, points);
            int mostInCell = points.CountBy(point => point.Cell).Select(cell => cell.Value).DefaultIfEmpty().Max();
            if (points.Count > 0 && atlas.Layers.Count <= MostLayersForEachFilled * mostInCell)
                atlases.Add(atlas);
        }
        return atlases;
    }

    /// <summary>Whether it is named by its place, like "100m@55.5,8", as the points of a grid or a mesh are.</summary>
    public static bool IsPoint(StoredStation station) => station.Whole.Place is not null && PlaceIn(station.Whole.Name) is not null;

    private static Range? PlaceIn(string name)
    {
        int start = name.LastIndexOf('@');
        ReadOnlySpan<char> rest = name.AsSpan(start + 1);
        int length = rest.IndexOfAnyExcept(PlaceLetters) is >= 0 and int end ? end : rest.Length;
        return start >= 0 && rest[..length].Count(',') == 1 ? start..(start + 1 + length) : null;
    }

    // All that tells the series of one cell apart: a height, a variable, a pressure level, a member or a file.
    private static string LayerName(string name)
    {
        Range place = PlaceIn(name)!.Value;
        return name[..place.Start] + name[place.End..];
    }

    // Cells count row after row. A place that is on none gives -1.
    private static Func<Place, int> CellFinder(GridCoordinates grid)
    {
        const long Turn = 3_600_000;
        Dictionary<(long, long), int> cells = [];
        for (int cell = 0; cell < grid.Rows * grid.Columns; cell++)
        {
            double latitude = grid.Latitudes[grid.IsRectilinear ? cell / grid.Columns : cell];
            double longitude = grid.Longitudes[grid.IsRectilinear ? cell % grid.Columns : cell];
            cells.TryAdd((GridTiles.Key(latitude), GridTiles.Key(longitude)), cell);
        }
        return place =>
        {
            (long north, long east) = (GridTiles.Key(place.Latitude), GridTiles.Key(place.Longitude));
            long otherWayRound = east < 0 ? east + Turn : east - Turn;
            return cells.GetValueOrDefault((north, east), cells.GetValueOrDefault((north, otherWayRound), -1));
        };
    }
}

internal sealed record GridLayer(string Name, double? Height, List<GridPoint> Points);

internal sealed record GridPoint(StoredStation Station, int Cell);
