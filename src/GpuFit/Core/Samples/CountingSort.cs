using System.Buffers;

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
        ends.Clear();
        Number(keys, ends, keepsKeys: true);
        TurnToStarts(ends);
        Number(keys, ends, keepsKeys: false);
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

    // Numbers each row on from the last with its key.
    private static void Number(Span<int> keys, Span<int> next, bool keepsKeys)
    {
        fixed (int* key = keys)
        {
            nint i = 0;
            for (; i + 4 <= keys.Length; i += 4)
            {
                (int a, int b, int c, int d) = (key[i], key[i + 1], key[i + 2], key[i + 3]);
                (a, b, c, d) = (next[a]++, next[b]++, next[c]++, next[d]++);
                if (!keepsKeys)
                    (key[i], key[i + 1], key[i + 2], key[i + 3]) = (a, b, c, d);
            }
            for (; i < keys.Length; i++)
            {
                int number = next[key[i]]++;
                key[i] = keepsKeys ? key[i] : number;
            }
        }
    }

    private static void TurnToStarts(Span<int> sizes)
    {
        int start = 0;
        foreach (ref int entry in sizes)
        {
            int size = entry;
            entry = start;
            start += size;
        }
    }
}
