using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>Reads one box of a chunked dataset. The HDF5 File Format Specification, III.A.1, describes the index of chunks.</summary>
internal sealed class Hdf5Chunks(FileWindow file, NetCdfVariable variable, Hdf5Storage storage, int[] start, int[] count)
{
    private const int NodeHeadBytes = 24;

    /// <summary>Shorter runs are cheaper to copy from a whole chunk, if that is small, than to unpack one by one.</summary>
    private const int ShortRun = 1 << 10;
    private const int SmallChunk = 16 << 20;

    private readonly int[] shape = variable.Chunk!;
    private readonly int size = variable.ValueBytes;
    private readonly long[] chunkStrides = BoxRuns.Strides(variable.Chunk!, variable.ValueBytes);
    private readonly long[] boxStrides = BoxRuns.Strides(count, variable.ValueBytes);

    private int ChunkBytes => (int)(chunkStrides[0] * shape[0]);

    /// <summary>The chunks that touch the box. Those that were never written are not among them.</summary>
    public List<Chunk> Find(out bool coversBox)
    {
        long[] first = new long[shape.Length], last = new long[shape.Length];
        long touching = 1;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            first[axis] = start[axis] - start[axis] % shape[axis];
            last[axis] = start[axis] + count[axis] - 1;
            touching *= (last[axis] - first[axis]) / shape[axis] + 1;
        }
        List<Chunk> chunks = [];
        Search(storage.Address, byte.MaxValue + 1, first, last, chunks);
        coversBox = chunks.Count == touching;
        return chunks;
    }

    /// <summary>Unpacks a chunk's share of the box.</summary>
    public void Read(Chunk chunk, Span<byte> box)
    {
        int[] shared = new int[shape.Length];
        long inChunk = 0, inBox = 0;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            long first = Math.Max(start[axis], chunk.Corner[axis]);
            shared[axis] = (int)(Math.Min(start[axis] + count[axis], chunk.Corner[axis] + shape[axis]) - first);
            inChunk += (first - chunk.Corner[axis]) * chunkStrides[axis];
            inBox += (first - start[axis]) * boxStrides[axis];
        }
        var runs = new BoxRuns(shared, chunkStrides, boxStrides, size);
        if (runs.Bytes >= Math.Min(ShortRun, ChunkBytes) || ChunkBytes > SmallChunk)
        {
            Unpack(chunk, inChunk, runs, box[(int)inBox..]);
            return;
        }
        byte[] whole = ArrayPool<byte>.Shared.Rent(ChunkBytes);
        Unpack(chunk, 0, new(shape, chunkStrides, chunkStrides, size), whole);
        do
            whole.AsSpan((int)(inChunk + runs.Source), runs.Bytes).CopyTo(box[(int)(inBox + runs.Target)..]);
        while (runs.Advance());
        ArrayPool<byte>.Shared.Return(whole);
    }

    private void Unpack(Chunk chunk, long inChunk, BoxRuns runs, Span<byte> target)
    {
        var stored = file.Open(chunk.Address, chunk.Bytes);
        using var bytes = new ChunkReader(Applies(Hdf5Storage.Deflate) ? new ZLibStream(stored, CompressionMode.Decompress) : stored);
        // A shuffled chunk holds the first byte of every value, then the second of every value, and so on.
        int planes = Applies(Hdf5Storage.Shuffle) ? size : 1;
        for (int plane = 0; plane < planes; plane++)
        {
            do
            {
                bytes.SkipTo(((long)plane * ChunkBytes + inChunk + runs.Source) / planes);
                bytes.Spread(target.Slice((int)runs.Target, runs.Bytes), plane, planes);
            }
            while (runs.Advance());
        }
        bytes.EndAt(ChunkBytes);

        bool Applies(int filter) =>
            Array.IndexOf(storage.Filters, filter) is >= 0 and int place && (chunk.SkippedFilters >> place & 1) == 0;
    }

    /// <summary>A node holds keys and children in turn, and a key is the corner of the first chunk below the child after it.</summary>
    private void Search(long address, int parentLevel, long[] first, long[] last, List<Chunk> found)
    {
        Span<byte> head = stackalloc byte[NodeHeadBytes];
        file.Read(address, head);
        int level = head[5], children = BinaryPrimitives.ReadUInt16LittleEndian(head[6..]), entryBytes = 8 * (shape.Length + 3);
        if (!head.StartsWith("TREE\x01"u8) || level >= parentLevel)
            throw FileWindow.Corrupt();
        // Each entry is a size and a mask of filters, a corner, a zero, and an address.
        long[] node = new long[children * entryBytes / 8];
        file.Read(address + NodeHeadBytes, MemoryMarshal.AsBytes(node.AsSpan()));
        for (int at = 0, next; at < node.Length; at = next)
        {
            next = at + entryBytes / 8;
            ReadOnlySpan<long> corner = node.AsSpan(at + 1, shape.Length);
            if (level == 0 && Touches(corner, first, last))
            {
                if (found.Count > 0 && corner.SequenceCompareTo(found[^1].Corner) <= 0)
                    throw FileWindow.Corrupt();
                found.Add(new(corner.ToArray(), node[next - 1], (uint)node[at], (int)(node[at] >> 32)));
            }
            else if (level > 0 && corner.SequenceCompareTo(last) <= 0
                && (next == node.Length || node.AsSpan(next + 1, shape.Length).SequenceCompareTo(first) > 0))
            {
                Search(node[next - 1], level, first, last, found);
            }
        }
    }

    private bool Touches(ReadOnlySpan<long> corner, long[] first, long[] last)
    {
        for (int axis = 0; axis < corner.Length; axis++)
        {
            if (corner[axis] < first[axis] || corner[axis] > last[axis])
                return false;
            if (corner[axis] % shape[axis] != 0)
                throw FileWindow.Corrupt();
        }
        return true;
    }

    /// <summary>The index of a chunk's first value, where it is stored, and a bit for each filter that it did not go through.</summary>
    internal sealed record Chunk(long[] Corner, long Address, long Bytes, int SkippedFilters);
}
