namespace GpuFit.Core.Optimizers;

/// <summary>A point with the objective's value and gradient there. Where the objective does not exist, its value is infinite.</summary>
internal sealed class Trial(int size)
{
    public readonly double[] Point = new double[size], Gradient = new double[size];

    public double Value = double.PositiveInfinity;

    public bool IsFinite => Value < double.PositiveInfinity;

    public void CopyFrom(Trial other)
    {
        for (int i = 0; i < Point.Length; i++)
            (Point[i], Gradient[i]) = (other.Point[i], other.Gradient[i]);
        Value = other.Value;
    }
}
