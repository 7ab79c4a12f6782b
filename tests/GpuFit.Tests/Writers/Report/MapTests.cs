using System.Text.RegularExpressions;
using GpuFit.Writers.Report.Maps;
using GpuFit.Writers.Storage;

namespace GpuFit.Tests.Writers.Report;

public sealed class MapTests
{
    // Each frame is centred on its first place, and reaches as many degrees to each side.
    [Theory]
    [InlineData(52.52, 13.40, 5, true)] // Berlin
    [InlineData(56, 4, 5, false)] // The North Sea
    [InlineData(39.74, 255.01, 20, true)] // Denver, counted to 360 degrees
    [InlineData(42, 51, 5, false)] // The Caspian, a hole in the land
    [InlineData(67, -178, 5, true)] // Chukotka, past the 180th meridian
    [InlineData(-80, 90, 5, true)] // Antarctica
    public void The_coasts_put_a_place_on_land_or_at_sea(double north, double east, double reach, bool isLand)
    {
        var frame = new MapFrame([north, north - reach, north + reach], [east, east - reach, east, east + reach], margin: 0.1);
        (double x, double y) = (frame.X(frame.Unwrapped(east)), frame.Y(north) + 0.25);

        int crossings = Rings(Coastlines.PathIn(frame)).SelectMany(ring => ring.Zip([.. ring.Skip(1), ring[0]], (a, b) => (a, b)))
            .Count(side => side.a.Y > y != side.b.Y > y && x < side.a.X + (y - side.a.Y) * (side.b.X - side.a.X) / (side.b.Y - side.a.Y));

        Assert.Equal(MapFrame.Width / 2, x, 1e-6);
        Assert.Equal(isLand, crossings % 2 == 1);
    }

    [Fact]
    public void A_mast_is_one_dot_at_its_top_and_each_height_has_a_layer()
    {
        FitResults results = Stations.Named(["mast:40", "mast:80", "buoy", "nowhere"]);
        (double? North, double Height)[] places = [(52, 40), (52, 80), (53, 4), (null, 10)];
        SeriesResult Placed(SeriesResult series, int i) =>
            series with { Origin = series.Origin! with { Latitude = places[i].North, Longitude = 4, Height = places[i].Height } };

        MapSet set = Assert.Single(MapSet.Of(SeriesList.Of(results with { Series = [.. results.Series.Select(Placed)] }).Stations, []));

        Assert.Equal(
            ["mast:80 buoy", "buoy", "mast:40", "mast:80"],
            set.Layers.Select(layer => string.Join(' ', layer.Points.Select(point => point.Station.Whole.Name))));
    }

    private static IEnumerable<List<(double X, double Y)>> Rings(string path) => path.Split('z')[..^1].Select(ring =>
    {
        List<(double X, double Y)> points = [(0, 0)];
        foreach (double[] step in Regex.Matches(ring, @"-?\d+").Select(number => Examples.Number(number.Value)).Chunk(2))
            points.Add((points[^1].X + step[0], points[^1].Y + step[1]));
        return points[1..];
    });
}
