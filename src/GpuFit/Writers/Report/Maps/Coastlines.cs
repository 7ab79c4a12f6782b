using System.Globalization;
using System.Text;

namespace GpuFit.Writers.Report.Maps;

/// <summary>The land of Natural Earth at 1:10 million, which is in the public domain. make_land.py describes its file.</summary>
internal static class Coastlines
{
    private const double StepsInDegree = 250;

    /// <summary>In the map's units: how far apart points are kept, and how far outside the frame the shore is cut.</summary>
    private const int Detail = 2, Overhang = 10;

    /// <summary>The data of an SVG path around the land in a frame, with no more detail than shows.</summary>
    public static string PathIn(MapFrame frame)
    {
        using var land = new BinaryReader(typeof(Coastlines).Assembly.GetManifestResourceStream(typeof(Coastlines), "land.bin")!);
        var path = new StringBuilder();
        while (land.BaseStream.Position < land.BaseStream.Length)
        {
            (double west, double south, double east, double north) = (Degrees(land), Degrees(land), Degrees(land), Degrees(land));
            int bytes = Number(land);
            long start = land.BaseStream.Position;
            bool shows = north > frame.South && south < frame.North
                && frame.X(east) - frame.X(west) + frame.Y(south) - frame.Y(north) > 2 * Detail;
            for (int turn = -360; shows && turn <= 360; turn += 360)
            {
                land.BaseStream.Position = start;
                if (east + turn > frame.West && west + turn < frame.East)
                    AddRing(path, frame, Points(land, west + turn, south, start + bytes));
            }
            land.BaseStream.Position = start + bytes;
        }
        return path.ToString();
    }

    private static IEnumerable<(double Longitude, double Latitude)> Points(BinaryReader land, double longitude, double latitude, long end)
    {
        while (land.BaseStream.Position < end)
        {
            longitude += Degrees(land);
            latitude += Degrees(land);
            yield return (longitude, latitude);
        }
    }

    // Points outside the frame are moved onto a border just beyond it, which keeps the land inside as it is.
    private static void AddRing(StringBuilder path, MapFrame frame, IEnumerable<(double Longitude, double Latitude)> ring)
    {
        List<(int X, int Y)> points = [];
        foreach ((double longitude, double latitude) in ring)
        {
            int x = (int)Math.Round(Math.Clamp(frame.X(longitude), -Overhang, MapFrame.Width + Overhang));
            int y = (int)Math.Round(Math.Clamp(frame.Y(latitude), -Overhang, frame.Height + Overhang));
            if (points is [.., var last] && Math.Max(Math.Abs(x - last.X), Math.Abs(y - last.Y)) < Detail)
                continue;
            if (points is [.., var a, var b] && ((a.X == b.X && b.X == x) || (a.Y == b.Y && b.Y == y)))
                points.RemoveAt(points.Count - 1);
            points.Add((x, y));
        }
        if (points.Count < 3)
            return;
        path.Append(CultureInfo.InvariantCulture, $"M{points[0].X} {points[0].Y}l");
        for (int i = 1; i < points.Count; i++)
            path.Append(CultureInfo.InvariantCulture, $"{points[i].X - points[i - 1].X} {points[i].Y - points[i - 1].Y} ");
        path.Append('z');
    }

    private static double Degrees(BinaryReader land) => Number(land) / StepsInDegree;

    private static int Number(BinaryReader land)
    {
        int zigzag = land.Read7BitEncodedInt();
        return (zigzag >> 1) ^ -(zigzag & 1);
    }
}
