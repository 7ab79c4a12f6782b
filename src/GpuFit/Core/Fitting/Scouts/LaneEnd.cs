using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>What a lane left in its slots, by the coordinates of its space.</summary>
internal readonly ref struct LaneEnd
{
    private readonly SearchSpace space;
    private readonly ScoutSlots slots;
    private readonly ReadOnlySpan<double> read;

    /// <param name="space">The lane's.</param>
    /// <param name="slots">Their layout.</param>
    /// <param name="read">Those from the trial on, as far as they were read.</param>
    public LaneEnd(SearchSpace space, ScoutSlots slots, ReadOnlySpan<double> read)
    {
        this.space = space;
        this.slots = slots;
        this.read = read;
    }

    public double Value => At(slots.Value);

    public double Promise => At(slots.Promise);

    public bool HasSettled => At(slots.Progress) > 0;

    public int Passes => (int)Math.Abs(At(slots.Progress));

    /// <summary>The sum of its rows' weights.</summary>
    public double Weight => At(slots.Readings);

    public double Point(int i) => At(slots.Point + space.Slots[i]);

    /// <summary>Where its next step would have led.</summary>
    public double Trial(int i) => At(slots.Trial + space.Slots[i]);

    public double Gradient(int i) => At(slots.Gradient + space.Slots[i]);

    /// <summary>Its matrix times a factor, row by row.</summary>
    public double[] CopyMatrix(double factor)
    {
        int size = space.Slots.Length;
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                matrix[i * size + j] = factor * At(slots.Matrix + Algebra.Place(space.Slots[i], space.Slots[j]));
        }
        return matrix;
    }

    private double At(int slot) => read[slot - slots.Trial];
}
