namespace GpuFit.Readers;

/// <summary>Lends any stretch of a GRIB file. It reads ahead among small messages, and only the head of a large one.</summary>
internal sealed class GribBytes(Stream stream)
{
    private const int NearBytes = 8 << 10, AheadBytes = 64 << 10, LeastBytes = 512;

    private byte[] window = [];
    private long start;
    private int filled;

    public long Length { get; } = stream.Length;

    /// <summary>The bytes last until the next read. Those past the end of the file are arbitrary.</summary>
    public ReadOnlySpan<byte> Read(long position, int count)
    {
        if (position < start || position + count > start + filled)
        {
            bool isClose = position >= start && position <= start + filled + NearBytes && count < NearBytes;
            filled = Math.Max(count, isClose ? AheadBytes : LeastBytes);
            if (window.Length < filled)
                window = new byte[filled];
            start = position;
            stream.Position = position;
            stream.ReadExactly(window, 0, (int)Math.Clamp(Length - position, 0, filled));
        }
        return window.AsSpan((int)(position - start), count);
    }
}
