using System.Buffers;

namespace GpuFit.Readers;

/// <summary>Some steps of one field at the points of a tile. A file holds them time after time, and the store point after point.</summary>
/// <param name="Field">The field.</param>
/// <param name="Version">Which of its versions.</param>
/// <param name="First">The first of the field's steps.</param>
/// <param name="Steps">How many.</param>
/// <param name="Position">Where its first point lies among the tile's bytes.</param>
internal sealed record TileBlock(GridField Field, int Version, int First, int Steps, long Position)
{
    /// <summary>What is turned at once fits in a core's cache.</summary>
    private const int TurnedBytes = 256 << 10;

    /// <summary>Points are turned in multiples of as many as fill a line of the cache.</summary>
    private const int Line = 16;

    public int BytesAPoint => Steps * Field.Variable.ValueBytes;

    /// <summary>Unpacks the box around the tile's points, and stores those points.</summary>
    public void Load(TileBox box, BlockBuffers buffers, StoredBytes store)
    {
        var axes = Field.Axes;
        int[] start = axes.Dimensions(box.Corner, First, Version), count = axes.Dimensions(box.Extent, Steps, 1);
        int bytes = (int)(box.Count * BytesAPoint);
        byte[] values = buffers.Rent(bytes);
        try
        {
            Field.File.Use(file => file.Read(Field.Variable, start, count, values.AsSpan(0, bytes)));
            long[] strides = BoxRuns.Strides(count, 1);
            int stride = axes.TimeAxis < 0 ? 0 : (int)strides[axes.TimeAxis];
            Store(values, box.Offsets(Array.ConvertAll(axes.PointAxes, axis => (int)strides[axis])), stride, store);
        }
        finally
        {
            buffers.Return(values);
        }
    }

    private void Store(byte[] values, int[] offsets, int stride, StoredBytes store)
    {
        int atOnce = Math.Min(offsets.Length, Math.Max(1, TurnedBytes / BytesAPoint / Line) * Line);
        byte[] turned = ArrayPool<byte>.Shared.Rent(atOnce * BytesAPoint);
        for (int first = 0; first < offsets.Length; first += atOnce)
        {
            var points = offsets.AsSpan(first, Math.Min(atOnce, offsets.Length - first));
            Transposition.Turn(values, Field.Variable.ValueBytes, points, stride, Steps, turned);
            store.Write(Position + (long)first * BytesAPoint, turned.AsSpan(0, points.Length * BytesAPoint));
        }
        ArrayPool<byte>.Shared.Return(turned);
    }
}

/// <summary>The smallest box around some points of a grid.</summary>
internal sealed class TileBox
{
    /// <summary>For each axis, how far along it each point lies from the corner.</summary>
    private readonly int[][] indices;
    private readonly int points;

    public TileBox(GridPoints grid, int[] points)
    {
        this.points = points.Length;
        long[] strides = BoxRuns.Strides(grid.Shape, 1);
        indices = [.. grid.Shape.Select((length, axis) => Array.ConvertAll(points, point => (int)(point / strides[axis] % length)))];
        Corner = Array.ConvertAll(indices, along => along.Min());
        indices = [.. indices.Select((along, axis) => Array.ConvertAll(along, index => index - Corner[axis]))];
        Extent = Array.ConvertAll(indices, along => along.Max() + 1);
        Count = Extent.Aggregate(1L, (product, length) => product * length);
    }

    public int[] Corner { get; }

    public int[] Extent { get; }

    /// <summary>The points in the box, wanted or not.</summary>
    public long Count { get; }

    /// <summary>Where each point lies in an array of the box.</summary>
    public int[] Offsets(int[] strides)
    {
        int[] offsets = new int[points];
        for (int axis = 0; axis < strides.Length; axis++)
        {
            for (int point = 0; point < offsets.Length; point++)
                offsets[point] += indices[axis][point] * strides[axis];
        }
        return offsets;
    }
}
