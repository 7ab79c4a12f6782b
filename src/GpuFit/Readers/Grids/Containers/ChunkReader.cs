using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>Takes the bytes of a chunk in their order as it is unpacked, so that no more of it is held than is wanted.</summary>
internal sealed class ChunkReader(Stream chunk) : IDisposable
{
    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(256 << 10);
    private long position;
    private int next;
    private int filled;

    public void SkipTo(long offset)
    {
        while (position < offset)
            Take((int)Math.Min(offset - position, buffer.Length));
    }

    /// <summary>Gives each value of the target its byte of one plane.</summary>
    public void Spread(Span<byte> target, int plane, int planes)
    {
        while (!target.IsEmpty)
        {
            var bytes = Take(target.Length / planes);
            if (planes == 1)
                bytes.CopyTo(target);
            else
                Interleave(bytes, target, plane, planes);
            target = target[(bytes.Length * planes)..];
        }
    }

    /// <summary>Reads on to the end, where deflate keeps its checksum.</summary>
    public void EndAt(long length)
    {
        SkipTo(length);
        if (next < filled || chunk.Read(buffer) > 0)
            throw FileWindow.Corrupt();
    }

    public void Dispose()
    {
        chunk.Dispose();
        ArrayPool<byte>.Shared.Return(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(ReadOnlySpan<byte> bytes, Span<byte> target, int plane, int planes)
    {
        var narrow = planes <= 4 ? MemoryMarshal.Cast<byte, Vector<byte>>(bytes) : [];
        var wide = MemoryMarshal.Cast<byte, Vector<uint>>(target);
        int shift = 8 * plane;
        var kept = new Vector<uint>(~((planes == 2 ? 0xFF00FFu : 0xFFu) << shift));
        for (int i = 0; i < narrow.Length; i++)
        {
            Vector.Widen(narrow[i], out Vector<ushort> low, out Vector<ushort> high);
            var values = wide.Slice(i * planes, planes);
            if (planes == 2)
            {
                values[0] = (values[0] & kept) | Vector.AsVectorUInt32(low << shift);
                values[1] = (values[1] & kept) | Vector.AsVectorUInt32(high << shift);
                continue;
            }
            values[0] = (values[0] & kept) | (Vector.WidenLower(low) << shift);
            values[1] = (values[1] & kept) | (Vector.WidenUpper(low) << shift);
            values[2] = (values[2] & kept) | (Vector.WidenLower(high) << shift);
            values[3] = (values[3] & kept) | (Vector.WidenUpper(high) << shift);
        }
        for (int i = narrow.Length * Vector<byte>.Count; i < bytes.Length; i++)
            target[i * planes + plane] = bytes[i];
    }

    /// <summary>At least one byte, and at most so many.</summary>
    private ReadOnlySpan<byte> Take(int most)
    {
        if (next == filled)
            (next, filled) = (0, chunk.Read(buffer));
        if (filled == 0)
            throw FileWindow.Corrupt();
        int length = Math.Min(most, filled - next);
        next += length;
        position += length;
        return buffer.AsSpan(next - length, length);
    }
}
