using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>The empirical cdf: sorted distinct values, and how many readings lie below each. Counts and quantiles are searches.</summary>
internal sealed class Ecdf
{
    private readonly bool isRented;
    private readonly double[]? edges;
    private double[] values, below;

    public Ecdf(double[] values, double[] counts, double[]? edges = null)
    {
        (this.values, this.edges, below, Length) = (values, edges, new double[values.Length + 1], values.Length);
        for (int i = 0; i < counts.Length; i++)
            below[i + 1] = below[i] + counts[i];
    }

    /// <summary>Of the readings above a calm threshold, in memory that <see cref="Recycle"/> hands on.</summary>
    public Ecdf(ReadOnlySpan<double> speeds, double calm)
    {
        (values, below, isRented) = (ArrayPool<double>.Shared.Rent(speeds.Length), ArrayPool<double>.Shared.Rent(speeds.Length + 1), true);
        Span<double> sorted = values.AsSpan(0, speeds.Length);
        BucketSort.Sort(speeds, sorted);
        int calms = 0;
        while (calms < sorted.Length && Sample.IsCalm(sorted[calms], calm))
            calms++;
        Length = MergeTies(sorted[calms..], values, below);
    }

    /// <summary>How many values there are.</summary>
    public int Length { get; }

    public ReadOnlySpan<double> Values => values.AsSpan(0, Length);

    /// <summary>The readings below each value, and then all of them.</summary>
    public ReadOnlySpan<double> Below => below.AsSpan(0, Length + 1);

    public double Count => below[Length];

    public double CountOf(int i) => below[i + 1] - below[i];

    /// <summary>The cut between the cells of values i and i + 1.</summary>
    public double Edge(int i) => edges?[i + 1] ?? (values[i] + values[i + 1]) / 2;

    /// <summary>The index of the first value above a speed, or the length.</summary>
    public int IndexAbove(double speed) => FirstAbove(Values, speed);

    /// <summary>The same, where it is known to lie in a range.</summary>
    public int IndexAbove(double speed, Range range) => range.Start.Value + FirstAbove(Values[range], speed);

    /// <summary>The index of the value that the reading of a rank has, counting from 0. Past the last reading it is the length.</summary>
    public int IndexOfRank(double rank)
    {
        // Where every value has a reading, the index lags the rank by no more than the ties.
        int most = isRented ? (int)Math.Min(rank, Length) : Length;
        int least = isRented ? (int)Math.Clamp(rank - (Count - Length), 0, most) : 0;
        return least + FirstAbove(Below[least..(most + 1)], rank) - 1;
    }

    /// <summary>Interpolated between order statistics, as R and NumPy do by default.</summary>
    public double Quantile(double p)
    {
        double rank = p * (Count - 1), whole = Math.Floor(rank), lower = values[IndexOfRank(whole)];
        return rank == whole ? lower : lower + (rank - whole) * (values[IndexOfRank(whole + 1)] - lower);
    }

    public double[] Counts()
    {
        double[] counts = new double[Length];
        for (int i = 0; i < counts.Length; i++)
            counts[i] = CountOf(i);
        return counts;
    }

    /// <summary>Fresh memory would cost a long series more than its sorting. A second call does nothing, and reading throws.</summary>
    public void Recycle()
    {
        if (!isRented)
            return;
        ArrayPool<double>.Shared.Return(values);
        ArrayPool<double>.Shared.Return(below);
        (values, below) = ([], []);
    }

    // Each step chooses by arithmetic, since a branch would be mispredicted half of the time.
    // The comparison is added in, since a branch on it would be mispredicted half of the time.
    private static int FirstAbove(ReadOnlySpan<double> sorted, double bound)
    {
        int low = 0, left = sorted.Length;
        while (left > 1)
        {
            int half = left >> 1;
            low += half & -Unsafe.BitCast<bool, byte>(sorted[low + half - 1] <= bound);
            left -= half;
        }
        return left == 1 && sorted[low] <= bound ? low + 1 : low;
    }

    private static unsafe int MergeTies(ReadOnlySpan<double> sorted, double[] distinct, double[] ranks)
    {
        fixed (double* speeds = sorted, values = distinct, below = ranks)
        {
            nint length = 0;
            double previous = double.NegativeInfinity;
            for (nint i = 0; i < sorted.Length;)
            {
                // Four at a time while there is no tie.
                for (; i + 4 <= sorted.Length; i += 4, length += 4)
                {
                    Vector128<double> lower = Vector128.Load(speeds + i), upper = Vector128.Load(speeds + i + 2);
                    Vector128<double> differ = Tally.Differ(Vector128.Create(previous, speeds[i]), lower)
                        & Tally.Differ(Vector128.Load(speeds + i + 1), upper);
                    if (differ.ExtractMostSignificantBits() != 0b11)
                        break;
                    Vector128<double> rank = Vector128.Create((double)i);
                    previous = speeds[i + 3];
                    lower.Store(values + length);
                    upper.Store(values + length + 2);
                    (rank + Vector128.Create(0.0, 1)).Store(below + length);
                    (rank + Vector128.Create(2.0, 3)).Store(below + length + 2);
                }

                // Each is written as if it were a new value, and kept only if it is, so that no branch depends on the ties.
                for (nint end = Math.Min(i + 8, sorted.Length); i < end; i++)
                {
                    double speed = speeds[i];
                    (values[length], below[length]) = (speed, i);
                    length += Tally.Differ(previous, speed) ? 1 : 0;
                    previous = speed;
                }
            }
            below[length] = sorted.Length;
            return (int)length;
        }
    }
}
