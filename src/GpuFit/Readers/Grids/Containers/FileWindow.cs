using System.Buffers;

namespace GpuFit.Readers;

/// <summary>Reads a NetCDF file at any place, with one call to the system for many small reads that lie close together.</summary>
internal sealed class FileWindow(Stream stream) : IDisposable
{
    private const int WindowBytes = 32 << 10;

    private byte[] window = ArrayPool<byte>.Shared.Rent(WindowBytes);
    private long windowStart;
    private int windowLength;

    public long Length { get; } = stream.Length;

    public static InputException Corrupt() => new("The NetCDF file is corrupt or cut short. Download it again.");

    public void Read(long offset, Span<byte> bytes)
    {
        if (offset < 0 || offset > Length - bytes.Length)
            throw Corrupt();
        if (bytes.Length >= WindowBytes / 2)
        {
            stream.Position = offset;
            stream.ReadExactly(bytes);
            return;
        }
        if (offset < windowStart || offset + bytes.Length > windowStart + windowLength)
        {
            (stream.Position, windowStart, windowLength) = (offset, offset, 0);
            windowLength = stream.ReadAtLeast(window, bytes.Length);
        }
        window.AsSpan((int)(offset - windowStart), bytes.Length).CopyTo(bytes);
    }

    /// <summary>Reads a box of an array that begins at an offset.</summary>
    public void ReadBox(long offset, long[] strides, int[] start, int[] count, int size, Span<byte> values)
    {
        offset += BoxRuns.Offset(start, strides);
        var runs = new BoxRuns(count, strides, BoxRuns.Strides(count, size), size);
        do
            Read(offset + runs.Source, values.Slice((int)runs.Target, runs.Bytes));
        while (runs.Advance());
    }

    public Stream Open(long offset, long length) => new Section(this, offset, length);

    public void Dispose()
    {
        if (window.Length > 0)
            ArrayPool<byte>.Shared.Return(window);
        (window, windowLength) = ([], 0);
        stream.Dispose();
    }

    private sealed class Section(FileWindow file, long offset, long length) : ForwardStream(null)
    {
        protected override int Fill(Span<byte> buffer)
        {
            int taken = (int)Math.Min(buffer.Length, length - Position);
            file.Read(offset + Position, buffer[..taken]);
            return taken;
        }
    }
}
