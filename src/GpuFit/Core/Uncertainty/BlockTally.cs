using System.Runtime.Intrinsics;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// How many readings each block of a series has in each cell of speed. Any sum over the readings can then be split by block, and how
/// its parts scatter gives its variance, whatever the autocorrelation within a block.
/// </summary>
internal sealed class BlockTally
{
    // These fix an error to a tenth of itself.
    private const int MostBlocks = 64;

    private const int BlocksAtOnce = 16;

    // t(0.975, f) / 1.96 is 1 / (1 - this / f), to within 0.1% from ten degrees of freedom.
    private const double StudentTerm = 1.21;

    // Cell after cell, each with its blocks.
    private readonly float[] counts;
    private readonly int blocks, stride;
    private readonly YearlyCycle cycle;

    /// <param name="speeds">In order of time.</param>
    /// <param name="times">Theirs, or empty.</param>
    /// <param name="sample">The same readings, counted.</param>
    /// <param name="persistence">Their memory.</param>
    /// <param name="weights">What each counts for, on any scale, or empty for once each.</param>
    public BlockTally(
        ReadOnlySpan<double> speeds, ReadOnlySpan<long> times, Sample sample, Persistence persistence, ReadOnlySpan<double> weights)
    {
        int length = persistence.BlockLength(speeds.Length, MostBlocks);
        Cells = new(sample);
        blocks = speeds.Length / length;
        stride = (blocks + BlocksAtOnce - 1) / BlocksAtOnce * BlocksAtOnce;
        counts = new float[Cells.Count * stride];

        double[] sizes = new double[blocks];
        for (int block = 0; block < blocks; block++)
        {
            int start = block * length, size = block == blocks - 1 ? speeds.Length - start : length;
            sizes[block] = weights.IsEmpty ? size : VectorScans.Sum(weights.Slice(start, size));
            if (weights.IsEmpty)
                Add(block, speeds.Slice(start, size));
            else
                Add(block, speeds.Slice(start, size), weights.Slice(start, size));
        }
        Total = VectorScans.Sum(sizes);
        cycle = new(sizes, times, length);
    }

    public SpeedCells Cells { get; }

    /// <summary>What all the readings count for, calms included.</summary>
    public double Total { get; }

    /// <summary>
    /// Of the sum over the readings of a term that depends on the cell. It is widened for few blocks, as Student's t is.
    /// </summary>
    public double Variance(ReadOnlySpan<double> terms)
    {
        // Terms in the readings' unit may lie outside a float's range. A power of two brings them in, and changes no digit.
        double largest = 0;
        foreach (double term in terms[..Cells.Count])
            largest = Math.Max(largest, Math.Abs(term));
        double unit = double.IsNormal(largest) ? Math.ScaleB(1, Math.ILogB(largest)) : 1;

        Span<double> sums = stackalloc double[stride];
        for (int block = 0; block < stride; block += BlocksAtOnce)
            Sum(terms, 1 / unit, block, sums);
        double freedom = blocks - cycle.Terms, widening = 1 / (1 - StudentTerm / freedom);
        return cycle.SquaresLeft(sums[..blocks]) * blocks / freedom * widening * widening * unit * unit;
    }

    private void Add(int block, ReadOnlySpan<double> speeds)
    {
        Span<int> own = stackalloc int[Cells.Count];
        Cells.Add(speeds, own);
        for (int cell = 0; cell < own.Length; cell++)
            counts[cell * stride + block] = own[cell];
    }

    private void Add(int block, ReadOnlySpan<double> speeds, ReadOnlySpan<double> weights)
    {
        for (int i = 0; i < speeds.Length; i++)
            counts[Cells.Of(speeds[i]) * stride + block] += (float)weights[i];
    }

    // Single precision is plenty for terms that are centred.
    private unsafe void Sum(ReadOnlySpan<double> terms, double scale, int firstBlock, Span<double> sums)
    {
        Vector128<float> a = default, b = default, c = default, d = default;
        fixed (float* first = counts)
        {
            float* row = first + firstBlock;
            foreach (double term in terms[..Cells.Count])
            {
                var factor = Vector128.Create((float)(scale * term));
                a += factor * Vector128.Load(row);
                b += factor * Vector128.Load(row + 4);
                c += factor * Vector128.Load(row + 8);
                d += factor * Vector128.Load(row + 12);
                row += stride;
            }
        }
        fixed (double* into = sums.Slice(firstBlock, BlocksAtOnce))
        {
            Store(a, into);
            Store(b, into + 4);
            Store(c, into + 8);
            Store(d, into + 12);
        }
    }

    private static unsafe void Store(Vector128<float> sums, double* into)
    {
        Vector128.WidenLower(sums).Store(into);
        Vector128.WidenUpper(sums).Store(into + 2);
    }
}
