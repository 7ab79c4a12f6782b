namespace GpuFit.Readers;

/// <summary>The start of a GRIB section. Its octets count from 1, as in the WMO's Manual on Codes (No. 306, volume I.2).</summary>
internal readonly ref struct Octets(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Length => bytes.Length;

    public int this[int octet] => (int)Unsigned(octet, 1);

    public long Unsigned(int first, int count)
    {
        if (first - 1 + count > bytes.Length)
            throw new InvalidDataException("a section is too short");
        long value = 0;
        foreach (byte octet in bytes.Slice(first - 1, count))
            value = value << 8 | octet;
        return value;
    }

    /// <summary>GRIB writes a sign and a magnitude, not two's complement.</summary>
    public long Signed(int first, int count)
    {
        long value = Unsigned(first, count), sign = 1L << (8 * count - 1);
        return value < sign ? value : sign - value;
    }

    /// <summary>All ones stand for a value that is not given.</summary>
    public bool IsMissing(int first, int count) => Unsigned(first, count) == (1L << (8 * count)) - 1;

    public double IeeeSingle(int first) => BitConverter.UInt32BitsToSingle((uint)Unsigned(first, 4));

    /// <summary>A sign, a power of 16 in excess of 64, and a fraction of 24 bits.</summary>
    public double IbmSingle(int first)
    {
        double magnitude = Math.ScaleB(Unsigned(first + 1, 3), 4 * ((this[first] & 0x7F) - 64) - 24);
        return this[first] < 0x80 ? magnitude : -magnitude;
    }
}
