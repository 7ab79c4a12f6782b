using System.Text;
using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>Spells the outline of an SVG path briefly, since a page holds the curves of every model.</summary>
internal static class PathData
{
    /// <summary>In pixels, how far a line may stray from a point that it leaves out.</summary>
    private const double Tolerance = 0.08;

    public static void Append(StringBuilder svg, IList<ScreenPoint> points)
    {
        (int x, int y) = (Tenths(points[0].X), Tenths(points[0].Y));
        Append(svg, 'M', x, y);
        char before = 'l';
        Simplify(0, points.Count - 1);

        // Douglas and Peucker's method. Steps are between rounded points, so their errors do not add up.
        void Simplify(int first, int last)
        {
            if (Farthest(points, first, last) is > 0 and int corner)
            {
                Simplify(first, corner);
                Simplify(corner, last);
                return;
            }
            (int nextX, int nextY) = (Tenths(points[last].X), Tenths(points[last].Y));
            Append(svg, before, nextX - x, nextY - y);
            (x, y, before) = (nextX, nextY, ' ');
        }
    }

    /// <summary>A line too short to see, whose round ends make a dot that stays round when its chart is stretched.</summary>
    public static void AppendDot(StringBuilder svg, ScreenPoint centre)
    {
        Append(svg, 'M', Tenths(centre.X), Tenths(centre.Y));
        svg.Append("h.01");
    }

    // From the chord between two points, or 0 if all those between them lie on it.
    private static int Farthest(IList<ScreenPoint> points, int first, int last)
    {
        (ScreenPoint start, ScreenVector chord) = (points[first], points[last] - points[first]);
        (int farthest, double most) = (0, Tolerance * Tolerance);
        for (int i = first + 1; i < last; i++)
        {
            ScreenVector offset = points[i] - start;
            double along = Math.Clamp((offset.X * chord.X + offset.Y * chord.Y) / Math.Max(chord.LengthSquared, 1e-12), 0, 1);
            double square = (offset - chord * along).LengthSquared;
            if (square > most)
                (farthest, most) = (i, square);
        }
        return farthest;
    }

    // Formatting doubles would be most of a page's cost.
    private static int Tenths(double coordinate) => (int)Math.Round(10 * Math.Clamp(coordinate, -1e6, 1e6));

    private static void Append(StringBuilder svg, char before, int x, int y)
    {
        foreach (int tenths in (ReadOnlySpan<int>)[x, y])
        {
            (int whole, int tenth) = Math.DivRem(Math.Abs(tenths), 10);
            svg.Append(before).Append(tenths < 0 ? "-" : "").Append(whole);
            if (tenth > 0)
                svg.Append('.').Append((char)('0' + tenth));
            before = ' ';
        }
    }
}
