using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuFit.Readers;

/// <summary>Turns values that lie time after time into values that lie point after point.</summary>
internal static unsafe class Transposition
{
    /// <summary>So many steps are done for every point before the next are, so that each line of the cache is fetched once.</summary>
    private const int Band = 32;

    /// <param name="box">The values.</param>
    /// <param name="size">The bytes of a value.</param>
    /// <param name="points">Where in the box each point's first value lies.</param>
    /// <param name="stride">How far apart a point's values lie.</param>
    /// <param name="steps">How many each has.</param>
    /// <param name="turned">Room for them all.</param>
    public static void Turn(byte[] box, int size, ReadOnlySpan<int> points, int stride, int steps, byte[] turned)
    {
        fixed (byte* from = box, to = turned)
        {
            switch (size)
            {
                case 1: Turn(from, points, stride, steps, to); break;
                case 2: Turn((short*)from, points, stride, steps, (short*)to); break;
                case 4: Turn((int*)from, points, stride, steps, (int*)to); break;
                default: Turn((long*)from, points, stride, steps, (long*)to); break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Turn<T>(T* box, ReadOnlySpan<int> points, nint stride, nint steps, T* turned)
        where T : unmanaged
    {
        int side = Vector128<T>.Count;
        for (nint first = 0; first < steps; first += Band)
        {
            nint end = Math.Min(first + Band, steps);
            for (int point = 0, width; point < points.Length; point += width)
            {
                T* from = box + points[point], to = turned + point * steps;
                bool bySquares = Sse2.IsSupported && sizeof(T) is 2 or 4 && end - first == Band && AreNeighbours(points[point..], side);
                width = bySquares ? side : 1;
                for (nint step = first; step < end; step += width)
                {
                    if (!bySquares)
                        to[step] = from[step * stride];
                    else if (sizeof(T) == 4)
                        TurnSquare((int*)from + step * stride, stride, (int*)to + step, steps);
                    else
                        TurnSquare((short*)from + step * stride, stride, (short*)to + step, steps);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreNeighbours(ReadOnlySpan<int> points, int count) => points.Length >= count
        && Vector128.Create(points) == Vector128.CreateSequence(points[0], 1)
        && Vector128.Create(points[(count - 4)..]) == Vector128.CreateSequence(points[0] + count - 4, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnSquare(int* from, nint stride, int* to, nint steps) => StoreColumns(
        Vector128.Load(from), Vector128.Load(from + stride), Vector128.Load(from + 2 * stride),
            Vector128.Load(from + 3 * stride), to, steps);

    /// <summary>Two steps of a point make one value of four bytes, which leaves two squares of those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnSquare(short* from, nint stride, short* to, nint steps)
    {
        var (firstLow, firstHigh) = Pair(from, stride);
        var (secondLow, secondHigh) = Pair(from + 2 * stride, stride);
        var (thirdLow, thirdHigh) = Pair(from + 4 * stride, stride);
        var (fourthLow, fourthHigh) = Pair(from + 6 * stride, stride);
        StoreColumns(firstLow, secondLow, thirdLow, fourthLow, to, steps);
        StoreColumns(firstHigh, secondHigh, thirdHigh, fourthHigh, to + 4 * steps, steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<int> Low, Vector128<int> High) Pair(short* from, nint stride)
    {
        Vector128<short> earlier = Vector128.Load(from), later = Vector128.Load(from + stride);
        return (Sse2.UnpackLow(earlier, later).AsInt32(), Sse2.UnpackHigh(earlier, later).AsInt32());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreColumns<T>(Vector128<int> a, Vector128<int> b, Vector128<int> c, Vector128<int> d, T* to, nint steps)
        where T : unmanaged
    {
        Vector128<int> acLow = Sse2.UnpackLow(a, c), acHigh = Sse2.UnpackHigh(a, c);
        Vector128<int> bdLow = Sse2.UnpackLow(b, d), bdHigh = Sse2.UnpackHigh(b, d);
        Sse2.UnpackLow(acLow, bdLow).Store((int*)to);
        Sse2.UnpackHigh(acLow, bdLow).Store((int*)(to + steps));
        Sse2.UnpackLow(acHigh, bdHigh).Store((int*)(to + 2 * steps));
        Sse2.UnpackHigh(acHigh, bdHigh).Store((int*)(to + 3 * steps));
    }
}
