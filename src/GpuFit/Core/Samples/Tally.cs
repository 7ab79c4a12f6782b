using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>Turns a frequency table, or readings with many ties, into sorted distinct values with counts.</summary>
internal static class Tally
{
    // A station's record has a few hundred distinct speeds, which a small hash table counts in one pass.
    private const int SlotBits = 12, MostHashed = 1500;

    // Fewer readings are sooner sorted. So are those whose first few have hardly a tie.
    private const int FewestToHash = 600, FirstFew = 128, MostInFirstFew = 124;

    private const double Rounding = 1e-13;

    /// <summary>Null if the readings have too few ties to be counted this way.</summary>
    public static (double[] Values, double[] Counts)? Of(ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts) =>
        !counts.IsEmpty ? Sorted(speeds.ToArray(), counts.ToArray()) : speeds.Length >= FewestToHash ? Hashed(speeds) : null;

    /// <summary>Values that differ only by the rounding of a conversion, such as 0.1 + 0.2 and 0.3, are one value.</summary>
    public static bool Differ(double below, double above) => above - below > Rounding * Math.Abs(above);

    public static Vector128<double> Differ(Vector128<double> below, Vector128<double> above) =>
        Vector128.GreaterThan(above - below, Rounding * Vector128.Abs(above));

    private static unsafe (double[], double[])? Hashed(ReadOnlySpan<double> speeds)
    {
        long* keys = stackalloc long[1 << SlotBits];
        int* tallies = stackalloc int[1 << SlotBits];
        Span<double> found = stackalloc double[MostHashed];
        int distinct = 0;
        for (int i = 0; i < speeds.Length; i++)
        {
            i = CountKnown(MemoryMarshal.Cast<double, long>(speeds), i, keys, tallies);
            if (i == speeds.Length)
                break;
            long key = KeyOf(speeds[i]);
            nint slot = Find(keys, key);
            if (keys[slot] == 0)
            {
                if (distinct >= (i < FirstFew ? MostInFirstFew : MostHashed))
                    return null;
                (keys[slot], found[distinct++]) = (key, speeds[i]);
            }
            tallies[slot]++;
        }

        double[] values = new double[distinct], counts = new double[distinct];
        BucketSort.Sort(found[..distinct], values);
        for (int i = 0; i < distinct; i++)
            counts[i] = tallies[Find(keys, KeyOf(values[i]))];
        return Merged(values, counts);
    }

    // A speed's bits inverted, so that 0 can mark a free slot. Adding 0 turns -0 into 0, which a sort does not tell apart.
    private static long KeyOf(double speed) => ~BitConverter.DoubleToInt64Bits(speed + 0);

    // The slot that holds a key, or else the free one that it would take.
    private static unsafe nint Find(long* keys, long key)
    {
        nint slot = Slot(key);
        while (keys[slot] != key && keys[slot] != 0)
            slot = (slot + 1) & ((1 << SlotBits) - 1);
        return slot;
    }

    private static nint Slot(long key) => (nint)((ulong)(key ^ (key >> 29)) * 0x9E3779B97F4A7C15 >> (64 - SlotBits));

    // Counts readings four at a time while each is in its own slot, and returns where that stopped.
    private static unsafe int CountKnown(ReadOnlySpan<long> speeds, int from, long* keys, int* tallies)
    {
        fixed (long* bits = speeds)
        {
            nint i = from;
            for (; i + 4 <= speeds.Length; i += 4)
            {
                long a = ~bits[i], b = ~bits[i + 1], c = ~bits[i + 2], d = ~bits[i + 3];
                nint first = Slot(a), second = Slot(b), third = Slot(c), fourth = Slot(d);
                if (((keys[first] ^ a) | (keys[second] ^ b) | (keys[third] ^ c) | (keys[fourth] ^ d)) != 0)
                    break;
                tallies[first]++;
                tallies[second]++;
                tallies[third]++;
                tallies[fourth]++;
            }
            return (int)i;
        }
    }

    private static (double[], double[]) Sorted(double[] values, double[] counts)
    {
        Array.Sort(values, counts);
        return Merged(values, counts);
    }

    private static (double[], double[]) Merged(double[] values, double[] counts)
    {
        int distinct = 0;
        double previous = double.NegativeInfinity;
        for (int i = 0; i < values.Length; previous = values[i++])
        {
            if (Differ(previous, values[i]))
                (values[distinct], counts[distinct++]) = (values[i], counts[i]);
            else
                counts[distinct - 1] += counts[i];
        }
        return distinct == values.Length ? (values, counts) : (values[..distinct], counts[..distinct]);
    }
}
