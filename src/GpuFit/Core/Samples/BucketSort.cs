using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>
/// Sorts speeds by dealing them into equal-width buckets. Their density is smooth, so a bucket holds a reading or two, and hardly a
/// branch depends on them. This takes a fraction of the time of a comparison sort.
/// </summary>
internal static class BucketSort
{
    private const int MostToInsert = 32, Probes = 256, MostDeals = 5, MostBuckets = 1 << 22;

    public static void Sort(ReadOnlySpan<double> speeds, Span<double> sorted)
    {
        Deal(speeds, sorted, deals: 0);
        Settle(sorted);
    }

    // The first deal spans only a few probes, so that an outlier seldom crowds the rest. A crowded bucket is dealt again.
    private static void Deal(ReadOnlySpan<double> speeds, Span<double> dealt, int deals)
    {
        int stride = deals == 0 ? speeds.Length / Probes + 1 : 1;
        double least = double.MaxValue, most = double.MinValue;
        for (int i = 0; i < speeds.Length; i += stride)
            (least, most) = (double.MinNative(least, speeds[i]), double.MaxNative(most, speeds[i]));
        if (deals == MostDeals || (least == most && stride == 1))
        {
            speeds.CopyTo(dealt);
            if (least < most)
                dealt.Sort();
            return;
        }

        int count = Math.Min(speeds.Length, MostBuckets);
        int[] rented = ArrayPool<int>.Shared.Rent(speeds.Length + count);
        Span<int> keys = rented.AsSpan(0, speeds.Length), ends = rented.AsSpan(speeds.Length, count);
        var buckets = new Buckets(least, most, count);
        FindBuckets(speeds, buckets, keys);
        using (var order = new CountingSort(keys, ends))
            order.Deal(speeds, dealt);

        // These steps are too short to miss a crowded bucket.
        for (int place = 0; place < dealt.Length; place += MostToInsert)
        {
            int bucket = buckets.Of(dealt[place]), start = bucket > 0 ? ends[bucket - 1] : 0;
            if (ends[bucket] - start <= MostToInsert)
                continue;
            Span<double> members = dealt[start..ends[bucket]];
            double[] copy = ArrayPool<double>.Shared.Rent(members.Length);
            members.CopyTo(copy);
            Deal(copy.AsSpan(0, members.Length), members, deals + 1);
            ArrayPool<double>.Shared.Return(copy);
            place = ends[bucket] - 1;
        }
        ArrayPool<int>.Shared.Return(rented);
    }

    private static unsafe void FindBuckets(ReadOnlySpan<double> speeds, Buckets buckets, Span<int> keys)
    {
        fixed (double* speed = speeds)
        fixed (int* key = keys)
        {
            nint i = 0;
            for (; i + 4 <= speeds.Length; i += 4)
                buckets.Of(Vector128.Load(speed + i), Vector128.Load(speed + i + 2)).Store(key + i);
            for (; i < speeds.Length; i++)
                key[i] = buckets.Of(speed[i]);
        }
    }

    // An insertion sort that holds the four largest so far in registers, a to d. Few readings have to go back further than that.
    private static unsafe void Settle(Span<double> sorted)
    {
        const int Held = 4;
        fixed (double* values = sorted)
        {
            for (int i = 1; i < Math.Min(sorted.Length, Held); i++)
                Insert(values, i);
            if (sorted.Length <= Held)
                return;
            double a = values[0], b = values[1], c = values[2], d = values[3], settled = double.NegativeInfinity;
            nint place = 0;
            for (; place < sorted.Length - Held; place++)
            {
                double value = values[place + Held], least = double.MinNative(a, value);
                a = double.MinNative(b, double.MaxNative(a, value));
                b = double.MinNative(c, double.MaxNative(b, value));
                c = double.MinNative(d, double.MaxNative(c, value));
                d = double.MaxNative(d, value);
                values[place] = least;
                if (least < settled)
                    Insert(values, place);
                else
                    settled = least;
            }
            (values[place], values[place + 1], values[place + 2], values[place + 3]) = (a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Insert(double* values, nint place)
    {
        double value = values[place];
        for (; place > 0 && values[place - 1] > value; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }

    /// <summary>Equal buckets between two speeds. The outer two take all beyond.</summary>
    private readonly struct Buckets(double least, double most, int count)
    {
        // Added to a float, this leaves the nearest whole number in the low bits.
        private const float Rounder = 1 << 23;

        // A struct with vectors for fields would keep its callers from being compiled ahead of time.
        private readonly double scale = count / Math.Max(most - least, 1e-200);
        private readonly float last = Rounder + count - 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<int> Of(Vector128<double> lower, Vector128<double> upper)
        {
            Vector128<double> origin = Vector128.Create(least);
            Vector128<float> first = Vector128.Create(Rounder);
            Vector128<float> places = Vector128.Narrow((lower - origin) * scale, (upper - origin) * scale);
            Vector128<int> bits = Vector128.Max((places + first).AsInt32(), first.AsInt32());
            return Vector128.Min(bits, Vector128.Create(last).AsInt32()) - first.AsInt32();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Of(double speed) => Of(Vector128.Create(speed), Vector128<double>.Zero).ToScalar();
    }
}
