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
}
