using GpuFit.Writers.Atlas;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers.Report.Maps;

/// <summary>The series that share a frame: the cells of one grid, or the dots of all the stations that are on none.</summary>
internal sealed record MapSet(MapFrame Frame, GridCoordinates? Grid, List<GridLayer> Layers)
{
    /// <summary>One place alone gets no map.</summary>
    public static List<MapSet> Of(List<StoredStation> stations, List<GridAtlas> atlases, double? givenHeight = null)
    {
        List<MapSet> sets = [.. atlases.Where(atlas => atlas.Grid.Rows * atlas.Grid.Columns > 1).Select(OfGrid)];
        HashSet<StoredSeries> onGrids = [.. atlases.SelectMany(atlas => atlas.Points).Select(point => point.Station.Whole)];
        List<StoredStation> others = stations.FindAll(station => IsOnEarth(station.Whole.Place) && !onGrids.Contains(station.Whole));
        if (others.Exists(station => Position(station) != Position(others[0])))
            sets.Add(OfStations(others, givenHeight));
        return sets;
    }

    // The margin holds the outer halves of the outer cells.
    private static MapSet OfGrid(GridAtlas atlas)
    {
        GridCoordinates grid = atlas.Grid;
        double margin = 0.02 + 0.6 / (Math.Max(grid.Rows, grid.Columns) - 1);
        return new(new(grid.Latitudes, grid.Longitudes, margin), grid, atlas.Layers);
    }

    // The heights of a mast would hide each other. So the first layer has each place's top, and then each height has its own.
    private static MapSet OfStations(List<StoredStation> stations, double? givenHeight)
    {
        double? Height(StoredStation station) => station.Whole.Origin!.ChooseHeight(givenHeight);
        static GridLayer Layer(string name, IEnumerable<StoredStation> members) =>
            new(name, Height: null, [.. members.Select(station => new GridPoint(station, Cell: -1))]);

        List<GridLayer> layers = [Layer("Each at its greatest height", stations.OrderByDescending(Height).DistinctBy(Position))];
        List<Place> places = stations.ConvertAll(station => station.Whole.Place!);
        if (places.Distinct().Count() > layers[0].Points.Count)
        {
            layers.AddRange(stations.GroupBy(Height).OrderBy(level => level.Key)
                .Select(level => Layer(level.Key is { } metres ? Words.Measure(metres) + "m" : "Unknown height", level)));
        }
        var frame = new MapFrame(places.ConvertAll(place => place.Latitude), places.ConvertAll(place => place.Longitude), margin: 0.15);
        return new(frame, Grid: null, layers);
    }

    private static bool IsOnEarth(Place? place) => place is { Latitude: >= -90 and <= 90, Longitude: >= -360 and <= 360 };

    private static (double, double) Position(StoredStation station) => (station.Whole.Place!.Latitude, station.Whole.Place.Longitude);
}
