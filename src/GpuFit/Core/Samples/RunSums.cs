using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>
/// A run of readings as its sums of 1 to t^5, r t and r t^2, where t = (speed - centre) / unit and r is twice a reading's rank.
/// Those of runs with one centre and unit add up.
/// </summary>
internal readonly struct RunSums
{
    public readonly double Centre, Unit;
    public readonly double Count, T1, T2, T3, T4, T5, R1, R2;

    /// <summary>Sums the values from one index up to another. The readings must have four values or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe RunSums(Ecdf readings, int from, int to, double centre, double unit)
    {
        const int Width = 4;
        Vector256<double> t1 = default, t2 = default, t3 = default, t4 = default, t5 = default, r1 = default, r2 = default;
        Vector256<double> centres = Vector256.Create(centre), scales = Vector256.Create(1 / unit);
        fixed (double* values = readings.Values, below = readings.Below)
        {
            Vector256<double> least = Vector256.Create(below[from]), most = Vector256.Create(below[to]);
            for (nint next = from, last = readings.Length - Width; next < to; next += Width)
            {
                // A vector may take in values beyond the run, or summed already. Their ranks are cut off, which leaves them no readings.
                nint at = Math.Min(next, last);
                Vector256<double> before = Vector256.MinNative(Vector256.MaxNative(Vector256.Load(below + at), least), most);
                Vector256<double> upTo = Vector256.MinNative(Vector256.MaxNative(Vector256.Load(below + at + 1), least), most);
                least = Vector256.Create(below[at + Width]);

                Vector256<double> t = (Vector256.Load(values + at) - centres) * scales & Vector256.GreaterThan(upTo, before);
                Vector256<double> square = t * t;
                Vector256<double> first = (upTo - before) * t, second = first * t, third = first * square, rank = before + upTo;
                t1 += first;
                t2 += second;
                t3 += third;
                t4 += second * square;
                t5 += third * square;
                r1 += rank * first;
                r2 += rank * second;
            }
            Count = below[to] - below[from];
        }
        Centre = centre;
        Unit = unit;
        T1 = Vector256.Sum(t1);
        T2 = Vector256.Sum(t2);
        T3 = Vector256.Sum(t3);
        T4 = Vector256.Sum(t4);
        T5 = Vector256.Sum(t5);
        R1 = Vector256.Sum(r1);
        R2 = Vector256.Sum(r2);
    }
}
