namespace GpuFit.Readers;

/// <summary>
/// Cuts the points of a grid into tiles: boxes that no chunk reaches out of, so that reading one tile after another through all of
/// time unpacks each chunk once. They depend on the files alone.
/// </summary>
internal static class Tiling
{
    /// <summary>Small chunks are taken together up to this many bytes through all of time.</summary>
    private const long UsualBytes = 64 << 20;

    /// <summary>Where nothing is packed, a tile is wide enough to read about this much at each place in the file.</summary>
    private const int LeastRun = 8 << 10;

    /// <summary>The wanted points of each tile that has any, in rising order.</summary>
    public static List<int[]> Divide(Grid grid, List<int> wanted)
    {
        int[] shape = grid.Points.Shape, tile = TileShape(grid);
        var tiles = new SortedDictionary<int, List<int>>();
        foreach (int point in wanted.Distinct().Order())
        {
            int[] index = grid.Points.IndexOf(point);
            int number = 0;
            for (int axis = 0; axis < shape.Length; axis++)
                number = number * ((shape[axis] - 1) / tile[axis] + 1) + index[axis] / tile[axis];
            if (!tiles.TryGetValue(number, out var points))
                tiles[number] = points = [];
            points.Add(point);
        }
        return [.. tiles.Values.Select(points => points.ToArray())];
    }

    private static int[] TileShape(Grid grid)
    {
        int[] shape = grid.Points.Shape, tile = [.. shape.Select(_ => 1)];
        long bytesAPoint = 0, leastPoints = 1;
        foreach (var segment in grid.Segments)
        {
            foreach (var field in segment.Slices.Select(slice => slice.Field))
            {
                bytesAPoint += (long)segment.Steps * field.Axes.Versions * field.Variable.ValueBytes;
                if (field.Variable.Chunk is null && field.Axes.TimeAxis < field.Variable.Shape.Length - 1)
                    leastPoints = Math.Max(leastPoints, LeastRun / field.Variable.ValueBytes);
                for (int axis = 0; axis < tile.Length && field.Variable.Chunk is { } chunk; axis++)
                {
                    int length = Math.Max(1, chunk.ElementAtOrDefault(field.Axes.PointAxes[axis]));
                    tile[axis] = (int)Math.Min(shape[axis], CommonMultiple(tile[axis], length));
                }
            }
        }

        long most = Math.Max(leastPoints, UsualBytes / bytesAPoint);
        for (int axis = tile.Length - 1; axis >= 0; axis--)
        {
            long times = Math.Max(1, most / tile.Aggregate(1L, (product, length) => product * length));
            tile[axis] = (int)Math.Min(shape[axis], tile[axis] * times);
        }
        return tile;
    }

    private static long CommonMultiple(long one, long other)
    {
        long divisor = one;
        for (long rest = other; rest > 0;)
            (divisor, rest) = (rest, divisor % rest);
        return one / divisor * other;
    }
}
