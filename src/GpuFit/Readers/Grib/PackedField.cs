using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>Where a field's values lie, in simple packing: each is (reference + X 2^E) / 10^D, for an integer X of so many bits.</summary>
/// <param name="Data">The position of the first X.</param>
/// <param name="Bitmap">The position of a bit for each point, which is set where the point has an X. 0 if all have.</param>
/// <param name="Reference">The least value, scaled.</param>
/// <param name="BinaryScale">E.</param>
/// <param name="DecimalScale">D.</param>
/// <param name="Bits">0 for a field that is the same everywhere.</param>
/// <param name="Scanning">The order of the points.</param>
internal readonly record struct PackedField(
    long Data, long Bitmap, double Reference, short BinaryScale, short DecimalScale, byte Bits, GribScanning Scanning)
{
    // An X is read as part of 8 bytes, of which 7 bits may belong to the one before.
    private const int MostBits = 57;

    /// <summary>Checks that the data section holds a value for every point that should have one, as many as a header claims.</summary>
    public void Check(GribBytes file, int points, long dataBits, long? claimed)
    {
        if (Bits > MostBits || !double.IsFinite(Reference) || Math.Abs(BinaryScale) > 200 || Math.Abs(DecimalScale) > 30)
            throw new InvalidDataException("its packing is impossible");
        long values = Bitmap == 0 ? points : CountPresent(file.Read(Bitmap, WordBytes(points)), points);
        if (values != (claimed ?? values) || values * Bits > dataBits)
            throw new InvalidDataException("its number of values does not agree with its grid");
    }

    /// <summary>The values at some places, in the order of storage, or NaN where the bitmap has none.</summary>
    public void Unpack(GribBytes file, Places places, Span<double> values)
    {
        if (Bitmap == 0)
        {
            Unpack(file, places, places.First, places.Last, values);
            return;
        }
        (int first, int last) = Rank(file.Read(Bitmap, WordBytes(places.Last + 1)), places);
        if (last < 0)
            values.Fill(double.NaN);
        else
            Unpack(file, places, first, last, values);
    }

    private static int WordBytes(int bits) => (bits + 63) / 64 * sizeof(ulong);

    private static ulong Word(ReadOnlySpan<byte> bitmap, int index) => BinaryPrimitives.ReadUInt64BigEndian(bitmap[(8 * index)..]);

    // The set bits among the first so many of a word.
    private static int CountLeading(ulong word, int bits) => BitOperations.PopCount(word & ~(ulong.MaxValue >> bits));

    private static int CountPresent(ReadOnlySpan<byte> bitmap, int points)
    {
        int count = points % 64 == 0 ? 0 : CountLeading(Word(bitmap, points / 64), points % 64);
        for (int word = 0; word < points / 64; word++)
            count += BitOperations.PopCount(Word(bitmap, word));
        return count;
    }

    // Gives each place the number of its X, or -1, and returns the least and the greatest of those numbers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int First, int Last) Rank(ReadOnlySpan<byte> bitmap, Places places)
    {
        int[] before = places.PresentBeforeWord, ranks = places.Ranks;
        for (int word = 1; word < before.Length; word++)
            before[word] = before[word - 1] + BitOperations.PopCount(Word(bitmap, word - 1));
        (int first, int last) = (int.MaxValue, -1);
        for (int i = 0; i < ranks.Length; i++)
        {
            (int index, int bit) = Math.DivRem(places.All[i], 64);
            ulong word = Word(bitmap, index);
            ranks[i] = (long)(word << bit) < 0 ? before[index] + CountLeading(word, bit) : -1;
            if (ranks[i] >= 0)
                (first, last) = (Math.Min(first, ranks[i]), Math.Max(last, ranks[i]));
        }
        return (first, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack(GribBytes file, Places places, int first, int last, Span<double> values)
    {
        int[] ranks = Bitmap == 0 ? places.All : places.Ranks;

        // ecCodes and NCEP's library both leave a constant field unscaled.
        (double reference, double step, double scale) = Bits == 0
            ? (Reference, 0, 1)
            : (Reference, Math.ScaleB(1, BinaryScale), Math.Pow(10, -DecimalScale));
        int bits = Bits;
        long firstByte = (long)first * bits / 8, lastByte = (long)last * bits / 8;
        ReadOnlySpan<byte> data = file.Read(Data + firstByte, (int)(lastByte - firstByte) + sizeof(ulong));
        bool isOneRun = Bitmap == 0 && places.AreInARow;
        int done = isOneRun && bits == 16 ? UnpackShorts(data, reference, step, scale, values) : 0;
        for (int i = done; i < ranks.Length; i++)
        {
            if (ranks[i] < 0)
            {
                values[i] = double.NaN;
                continue;
            }
            long bit = (long)ranks[i] * bits;
            ulong word = BinaryPrimitives.ReadUInt64BigEndian(data[(int)((bit >> 3) - firstByte)..]);
            long x = (long)(word << (int)(bit & 7) >> (64 - bits));
            values[i] = (reference + x * step) * scale;
        }
    }

    // ERA5's width. It does whole vectors only, and returns how many values those were.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int UnpackShorts(ReadOnlySpan<byte> data, double reference, double step, double scale, Span<double> values)
    {
        Span<Vector<double>> results = MemoryMarshal.Cast<double, Vector<double>>(values);
        ReadOnlySpan<Vector<ushort>> packed = MemoryMarshal.Cast<byte, Vector<ushort>>(data)[..(results.Length / 4)];
        Vector<double> references = new(reference), steps = new(step), scales = new(scale);
        for (int i = 0; i < packed.Length; i++)
        {
            Vector.Widen(packed[i] << 8 | packed[i] >>> 8, out Vector<uint> low, out Vector<uint> high);
            Vector.Widen(Vector.ConvertToSingle(Vector.AsVectorInt32(low)), out Vector<double> first, out Vector<double> second);
            Vector.Widen(Vector.ConvertToSingle(Vector.AsVectorInt32(high)), out Vector<double> third, out Vector<double> fourth);
            results[4 * i] = (references + first * steps) * scales;
            results[4 * i + 1] = (references + second * steps) * scales;
            results[4 * i + 2] = (references + third * steps) * scales;
            results[4 * i + 3] = (references + fourth * steps) * scales;
        }
        return packed.Length * Vector<ushort>.Count;
    }

    /// <summary>The places of a box's points in one order of scanning, with room for looking them up in a bitmap.</summary>
    internal sealed class Places(int[] all)
    {
        public int[] All => all;

        public int First { get; } = all.Min();

        public int Last { get; } = all.Max();

        public bool AreInARow { get; } = all.SequenceEqual(Enumerable.Range(all[0], all.Length));

        public int[] Ranks => field ??= new int[all.Length];

        public int[] PresentBeforeWord => field ??= new int[Last / 64 + 1];
    }
}
