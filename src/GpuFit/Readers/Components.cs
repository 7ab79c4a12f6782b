using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>A wind given as its eastward and northward components.</summary>
internal static class Components
{
    public static double Speed(double eastward, double northward) => Math.Sqrt(eastward * eastward + northward * northward);

    /// <summary>The same digits as <see cref="Speed"/> gives one at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Speeds(ReadOnlySpan<double> eastward, ReadOnlySpan<double> northward, Span<double> speeds)
    {
        var east = MemoryMarshal.Cast<double, Vector<double>>(eastward);
        var north = MemoryMarshal.Cast<double, Vector<double>>(northward);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(speeds);
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] = Vector.SquareRoot(east[i] * east[i] + north[i] * north[i]);
        for (int i = vectors.Length * Vector<double>.Count; i < speeds.Length; i++)
            speeds[i] = Speed(eastward[i], northward[i]);
    }

    /// <summary>Degrees from north that the wind comes from, which is opposite to where the components point.</summary>
    public static double Direction(double eastward, double northward) =>
        eastward == 0 && northward == 0 ? double.NaN : 180 + Math.Atan2(eastward, northward) * (180 / Math.PI);

    /// <summary>
    /// Each <see cref="Direction"/>, less the angle by which a grid is turned. It is within 1e-10 degrees before it is rounded to single
    /// precision, so one that is a whole or half degree, as on an axis, a diagonal or a sector's border, is exact.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Directions(ReadOnlySpan<double> eastward, ReadOnlySpan<double> northward, double rotation, Span<float> directions)
    {
        var east = MemoryMarshal.Cast<double, Vector<double>>(eastward);
        var north = MemoryMarshal.Cast<double, Vector<double>>(northward);
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(directions);
        for (int i = 0; i < vectors.Length; i++)
        {
            Vector<double> lower = FindDirections(east[2 * i], north[2 * i]), upper = FindDirections(east[2 * i + 1], north[2 * i + 1]);
            vectors[i] = rotation == 0 ? Vector.Narrow(lower, upper) : Vector.Narrow(Turn(lower, rotation), Turn(upper, rotation));
        }
        for (int i = vectors.Length * Vector<float>.Count; i < directions.Length; i++)
        {
            Vector<double> direction = FindDirections(new(eastward[i]), new(northward[i]));
            directions[i] = (float)(rotation == 0 ? direction : Turn(direction, rotation))[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Turn(Vector<double> directions, double rotation)
    {
        Vector<double> turned = directions - new Vector<double>(rotation);
        return turned - 360 * Vector.Floor(turned / 360);
    }

    // The angle from the nearest axis or diagonal is at most 22.5 degrees. No wind gives 0 / 0, and so NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> FindDirections(Vector<double> east, Vector<double> north)
    {
        const double TanOfSixteenth = 0.41421356237309503;
        Vector<double> across = Vector.Abs(east), along = Vector.Abs(north);
        Vector<double> isSteep = Vector.GreaterThan<double>(across, along);
        Vector<double> less = Vector.ConditionalSelect(isSteep, along, across), more = Vector.ConditionalSelect(isSteep, across, along);
        Vector<double> isDiagonal = Vector.GreaterThan<double>(less, TanOfSixteenth * more);
        Vector<double> tangent = (less - (more & isDiagonal)) / (more + (less & isDiagonal));

        Vector<double> angle = ArcTangent(tangent) + (new Vector<double>(45) & isDiagonal);
        angle = Vector.ConditionalSelect(isSteep, new Vector<double>(90) - angle, angle);
        angle = Vector.ConditionalSelect(Vector.LessThan<double>(north, Vector<double>.Zero), new Vector<double>(180) - angle, angle);
        return new Vector<double>(180) + (angle ^ (east & new Vector<double>(-0.0)));
    }

    // In degrees, up to 22.5: t times the polynomial in t^2 that meets atan(t) / t at eight Chebyshev points.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ArcTangent(Vector<double> t)
    {
        Vector<double> square = t * t, fourth = square * square;
        Vector<double> first = Line(57.29577951303902, -19.09859313869478, square);
        Vector<double> second = Line(11.459151921741913, -8.184923558085538, square);
        Vector<double> third = Line(6.361811854407519, -5.1523509074580485, square);
        Vector<double> last = Line(3.9959125016453942, -2.1574668888520687, square);
        Vector<double> lower = Vector.MultiplyAddEstimate(fourth, second, first), upper = Vector.MultiplyAddEstimate(fourth, last, third);
        return t * Vector.MultiplyAddEstimate(fourth * fourth, upper, lower);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(double height, double slope, Vector<double> x) =>
        Vector.MultiplyAddEstimate(new Vector<double>(slope), x, new Vector<double>(height));
}
