using System.Runtime.Intrinsics;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// Some fifty cells over a sample's speeds, which widen toward the storms. Cell 0 holds the calms. The leading 16 bits of a shifted
/// speed are its cell, sixteen to an octave, so finding one takes no search, no logarithm and no branch.
/// </summary>
internal sealed class SpeedCells
{
    private const int DroppedBits = 48;

    private readonly double shift;
    private readonly short first, last;

    public SpeedCells(Sample sample)
    {
        // The least value is shifted to just above a power of two that is near the standard deviation.
        double origin = Math.ScaleB(1, Math.ILogB(Math.Sqrt(2) * sample.Sd));
        shift = origin - sample.Values[0] * (1 - 1e-9);
        (first, last) = (Lead(Math.BitDecrement(origin)), Lead(sample.Values[^1] + shift));
    }

    public int Count => last - first + 1;

    public int Of(double speed) => Math.Clamp(Lead(speed + shift), first, last) - first;

    public double UpperEdge(int cell) => BitConverter.Int64BitsToDouble((long)(first + cell + 1) << DroppedBits) - shift;

    /// <summary>Adds readings to the counts of their cells, four at a time.</summary>
    public unsafe void Add(ReadOnlySpan<double> speeds, Span<int> counts)
    {
        var by = Vector128.Create(shift);
        Vector128<short> least = Vector128.Create(first), most = Vector128.Create(last);
        int i = 0;
        fixed (double* x = speeds)
        fixed (int* cells = counts[..Count])
        {
            for (; i + 4 <= speeds.Length; i += 4)
            {
                Vector128<short> one = (Vector128.Load(x + i) + by).AsInt16(), two = (Vector128.Load(x + i + 2) + by).AsInt16();
                Vector128<ushort> lower = (Vector128.Min(Vector128.Max(one, least), most) - least).AsUInt16();
                Vector128<ushort> upper = (Vector128.Min(Vector128.Max(two, least), most) - least).AsUInt16();
                cells[lower.GetElement(3)]++;
                cells[lower.GetElement(7)]++;
                cells[upper.GetElement(3)]++;
                cells[upper.GetElement(7)]++;
            }
        }
        for (; i < speeds.Length; i++)
            counts[Of(speeds[i])]++;
    }

    private static short Lead(double shifted) => (short)(BitConverter.DoubleToInt64Bits(shifted) >> DroppedBits);
}
