using System.Buffers;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>
/// Puts rows in the order of small whole keys, keeping the order of those that share one. Each step is a loop of its own, which reads a
/// few keys before it writes: a core may hold a read back until it knows where every earlier write goes.
/// </summary>
internal readonly unsafe ref struct CountingSort
{
    private readonly ReadOnlySpan<int> keys, ends;
    private readonly int[] numbers;

    /// <param name="keys">Each row's, which is an index of the ends. They must not change while it is in use.</param>
    /// <param name="ends">Takes the end of each key's places.</param>
    public CountingSort(ReadOnlySpan<int> keys, Span<int> ends)
    {
        this.keys = keys;
        this.ends = ends;
        numbers = ArrayPool<int>.Shared.Rent(keys.Length);
        ends.Clear();
        Number(keys, ends, numbers);
        AddUp(ends);
    }

    /// <summary>A column in its new order, in an array that is rented from the shared pool.</summary>
    public T[] Deal<T>(ReadOnlySpan<T> column)
        where T : unmanaged
    {
        T[] dealt = ArrayPool<T>.Shared.Rent(column.Length);
        Deal(column, dealt);
        return dealt;
    }

    /// <summary>The column has a value for every row, or is empty.</summary>
    public void Deal<T>(ReadOnlySpan<T> column, Span<T> dealt)
        where T : unmanaged
    {
        const int Batch = 256;
        int* place = stackalloc int[Batch];
        fixed (T* rows = column, into = dealt[..column.Length])
        fixed (int* key = keys[..column.Length], number = numbers, end = ends)
        {
            for (nint first = 0; first < column.Length; first += Batch)
            {
                nint count = Math.Min(Batch, column.Length - first), i;
                for (i = 0; i < count; i++)
                    place[i] = end[key[first + i]] - number[first + i];

                T* row = rows + first;
                for (i = 0; i + 4 <= count; i += 4)
                {
                    (nint a, nint b, nint c, nint d) = (place[i], place[i + 1], place[i + 2], place[i + 3]);
                    (into[a], into[b], into[c], into[d]) = (row[i], row[i + 1], row[i + 2], row[i + 3]);
                }
                for (; i < count; i++)
                    into[place[i]] = row[i];
            }
        }
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(numbers);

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
