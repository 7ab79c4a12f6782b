using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>
/// The stored values of some points of a grid through all of time, turned so that each point's lie together. Every thread that needs
/// the tile helps to load it, so it is unpacked once and on all cores.
/// </summary>
internal sealed class Tile
{
    /// <summary>A block has enough steps for a point's share of it to be worth a read, within these bounds on its size.</summary>
    private const int UsualSteps = 256, LeastBlock = 2 << 20, MostBlock = 32 << 20;

    /// <summary>Chunks that are larger than this together are unpacked more than once.</summary>
    private const int MostUnpacked = 512 << 20;

    private readonly Grid grid;
    private readonly TileBox box;
    private readonly List<TileBlock> blocks = [];
    private readonly Dictionary<(GridSegment, GridSlice, int Version), Range> blocksOf = [];
    private readonly Dictionary<GridFile, SourceError> failures = [];
    private readonly StoredBytes bytes;
    private ExceptionDispatchInfo? failure;
    private int taken;
    private int loaded;

    public Tile(Grid grid, int[] points)
    {
        (this.grid, box) = (grid, new(grid.Points, points));
        long length = 0;
        foreach (var segment in grid.Segments)
        {
            foreach (var slice in segment.Slices)
            {
                for (int version = 0; version < slice.Field.Axes.Versions; version++)
                {
                    int first = blocks.Count, steps = StepsABlock(slice.Field), end = slice.First + segment.Steps;
                    for (int step = slice.First; step < end; step += blocks[^1].Steps)
                    {
                        blocks.Add(new(slice.Field, version, step, Math.Min(steps - step % steps, end - step), length));
                        length += (long)points.Length * blocks[^1].BytesAPoint;
                    }
                    blocksOf[(segment, slice, version)] = first..blocks.Count;
                }
            }
        }
        bytes = new(grid.Job.Store, MostInMemory);
        bytes.Reserve(length);
    }

    /// <summary>The files that could not be read, once it is loaded.</summary>
    public IReadOnlyDictionary<GridFile, SourceError> Failures => failures;

    /// <summary>What all tiles together may hold in memory. The rest goes to the temporary file.</summary>
    private static long MostInMemory => Math.Min(320 << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);

    /// <summary>Loads blocks while there are any, and waits for those that other threads took.</summary>
    public void Load(CancellationToken cancellation)
    {
        while (Take() is { } block)
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                if (failure is null)
                    block.Load(box, grid.Job.Buffers, bytes);
            }
            catch (Exception exception)
            {
                Fail(block.Field.File, exception);
            }
            lock (blocks)
            {
                loaded++;
                Monitor.PulseAll(blocks);
            }
        }
        lock (blocks)
        {
            while (loaded < blocks.Count)
                Monitor.Wait(blocks);
        }
        failure?.Throw();
    }

    /// <summary>Copies out one version of a field's steps in a segment, point after point.</summary>
    /// <param name="of">Which.</param>
    /// <param name="first">The first point's place among the tile's.</param>
    /// <param name="count">How many points.</param>
    /// <param name="values">Room for just that.</param>
    /// <param name="spare">As much room again.</param>
    public void Read((GridSegment, GridSlice, int Version) of, int first, int count, Span<byte> values, Span<byte> spare)
    {
        int bytesAPoint = values.Length / count, done = 0;
        foreach (var block in CollectionsMarshal.AsSpan(blocks)[blocksOf[of]])
        {
            int length = block.BytesAPoint;
            bytes.Read(block.Position + (long)first * length, length == bytesAPoint ? values : spare[..(count * length)]);
            for (int point = 0; point < count && length < bytesAPoint; point++)
                spare.Slice(point * length, length).CopyTo(values[(point * bytesAPoint + done)..]);
            done += length;
        }
    }

    public void Release() => bytes.Clear();

    /// <summary>Whole chunks, unless they are huge.</summary>
    private int StepsABlock(GridField field)
    {
        long bytesAStep = box.Count * field.Variable.ValueBytes;
        long chunk = Math.Max(1, field.Variable.Chunk?.ElementAtOrDefault(field.Axes.TimeAxis) ?? 1);
        long steps = Math.Clamp(UsualSteps * bytesAStep, LeastBlock, MostBlock) / bytesAStep;
        return (int)Math.Clamp(Math.Max(1, steps / chunk) * chunk, 1, Math.Max(1, MostUnpacked / bytesAStep));
    }

    private TileBlock? Take()
    {
        lock (blocks)
            return taken < blocks.Count ? blocks[taken++] : null;
    }

    /// <summary>A bad file costs its own times. A want of room costs the tile, or its series would lack their later years.</summary>
    private void Fail(GridFile file, Exception exception)
    {
        lock (blocks)
        {
            if (exception is OperationCanceledException or OutOfMemoryException or InputException { IsOutOfRoom: true })
                failure ??= ExceptionDispatchInfo.Capture(exception);
            else
                failures.TryAdd(file, InputException.Describe(file.Source.Name, exception));
        }
    }
}
