namespace GpuFit.Core.Models;

/// <summary>Roberts' sequence, which fills a cube evenly: multiples of the powers of 1/g, where g^(d + 1) = g + 1.</summary>
internal sealed class EvenPoints
{
    private readonly double[] strides;

    public EvenPoints(int dimensions)
    {
        double g = 1.3;
        for (int step = 0; step < 20; step++)
            g = Math.Pow(1 + g, 1.0 / (dimensions + 1));
        strides = new double[dimensions];
        for (int i = 0; i < dimensions; i++)
            strides[i] = Math.Pow(g, -(i + 1));
    }

    /// <summary>A coordinate of a point, from 0 to 1. Point 0 is the middle of the cube.</summary>
    public double Share(int point, int dimension) => (0.5 + point * strides[dimension]) % 1;
}
