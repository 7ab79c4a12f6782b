namespace GpuFit.Readers;

/// <summary>Walks a box that lies in two arrays, in the longest runs of values that are neighbours in both.</summary>
internal sealed class BoxRuns
{
    private readonly int[] count;
    private readonly long[] sourceStrides;
    private readonly long[] targetStrides;

    /// <summary>The position along the dimensions that a run does not span.</summary>
    private readonly int[] index;

    /// <param name="count">The box's length along each dimension.</param>
    /// <param name="sourceStrides">The bytes from one value to the next along each dimension.</param>
    /// <param name="targetStrides">The same in the other array.</param>
    /// <param name="size">The bytes of a value.</param>
    public BoxRuns(int[] count, long[] sourceStrides, long[] targetStrides, int size)
    {
        (this.count, this.sourceStrides, this.targetStrides, Bytes) = (count, sourceStrides, targetStrides, size);
        int outer = count.Length;
        for (; outer > 0 && (count[outer - 1] == 1 || (sourceStrides[outer - 1] == Bytes && targetStrides[outer - 1] == Bytes)); outer--)
            Bytes *= count[outer - 1];
        index = new int[outer];
    }

    /// <summary>The length of every run.</summary>
    public int Bytes { get; }

    /// <summary>Where this run begins, counted from the box's first value.</summary>
    public long Source { get; private set; }

    public long Target { get; private set; }

    /// <summary>The strides of an array whose last dimension varies fastest.</summary>
    public static long[] Strides(int[] shape, int size)
    {
        long[] strides = new long[shape.Length];
        for (int axis = shape.Length - 1; axis >= 0; axis--)
            strides[axis] = axis == shape.Length - 1 ? size : strides[axis + 1] * shape[axis + 1];
        return strides;
    }

    public static long Offset(int[] index, long[] strides)
    {
        long offset = 0;
        for (int axis = 0; axis < index.Length; axis++)
            offset += index[axis] * strides[axis];
        return offset;
    }

    /// <summary>Goes to the next run. After the last it says so, and is back at the first.</summary>
    public bool Advance()
    {
        for (int axis = index.Length - 1; axis >= 0; axis--)
        {
            int step = index[axis] + 1 < count[axis] ? 1 : -index[axis];
            index[axis] += step;
            Source += step * sourceStrides[axis];
            Target += step * targetStrides[axis];
            if (step > 0)
                return true;
        }
        return false;
    }
}
