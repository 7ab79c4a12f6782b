using System.Buffers;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>
/// Puts rows in the order of small whole keys, keeping the order of those that share one. Each step is a loop of its own, which reads a
/// few keys before it writes: a core may hold a read back until it knows where every earlier write goes.
/// </summary>
internal static unsafe class CountingSort
{
    /// <summary>Turns each key into its row's place, and gives the end of each key's places. A key must be an index of the ends.</summary>
    public static void TurnToPlaces(Span<int> keys, Span<int> ends)
    {
        int[] numbers = ArrayPool<int>.Shared.Rent(keys.Length);
        ends.Clear();
        Number(keys, ends, numbers);
        AddUp(ends);
        fixed (int* key = keys, number = numbers)
        {
            for (nint i = 0; i < keys.Length; i++)
                key[i] = ends[key[i]] - number[i];
        }
        ArrayPool<int>.Shared.Return(numbers);
    }

    /// <summary>A column in its new order, in an array that is rented from the shared pool.</summary>
    public static T[] Deal<T>(ReadOnlySpan<T> column, ReadOnlySpan<int> places)
        where T : unmanaged
    {
        T[] dealt = ArrayPool<T>.Shared.Rent(column.Length);
        Deal(column, places, dealt);
        return dealt;
    }

    public static void Deal<T>(ReadOnlySpan<T> column, ReadOnlySpan<int> places, Span<T> dealt)
        where T : unmanaged
    {
        fixed (T* rows = column)
        fixed (int* place = places[..column.Length])
        {
            nint i = 0;
            for (; i + 4 <= column.Length; i += 4)
            {
                (int a, int b, int c, int d) = (place[i], place[i + 1], place[i + 2], place[i + 3]);
                (dealt[a], dealt[b], dealt[c], dealt[d]) = (rows[i], rows[i + 1], rows[i + 2], rows[i + 3]);
            }
            for (; i < column.Length; i++)
                dealt[place[i]] = rows[i];
        }
    }

    // Counts each key's rows, and numbers them from 1, starting at the last.
    private static void Number(ReadOnlySpan<int> keys, Span<int> sizes, Span<int> numbers)
    {
        fixed (int* key = keys, number = numbers[..keys.Length])
        {
            nint i = keys.Length;
            for (; i >= 4; i -= 4)
            {
                (int a, int b, int c, int d) = (key[i - 1], key[i - 2], key[i - 3], key[i - 4]);
                (number[i - 1], number[i - 2], number[i - 3], number[i - 4]) = (++sizes[a], ++sizes[b], ++sizes[c], ++sizes[d]);
            }
            for (; i > 0; i--)
                number[i - 1] = ++sizes[key[i - 1]];
        }
    }

    // Leaves running totals. An index of 4 shuffles in a zero.
    private static void AddUp(Span<int> sizes)
    {
        int at = 0;
        Vector128<int> before = default;
        fixed (int* size = sizes)
        {
            for (; at + 4 <= sizes.Length; at += 4)
            {
                Vector128<int> totals = Vector128.Load(size + at);
                totals += Vector128.Shuffle(totals, Vector128.Create(4, 0, 1, 2));
                totals += Vector128.Shuffle(totals, Vector128.Create(4, 4, 0, 1));
                (totals + before).Store(size + at);
                before += Vector128.Shuffle(totals, Vector128.Create(3));
            }
        }
        for (int total = before.ToScalar(); at < sizes.Length; at++)
        {
            total += sizes[at];
            sizes[at] = total;
        }
    }
}
