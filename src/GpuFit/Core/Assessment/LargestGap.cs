using System.Runtime.CompilerServices;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Assessment;

/// <summary>
/// Finds the few readings of a binned sample at which a model's cdf may lie farthest from theirs. Within a bin the model's is close to the
/// parabola through three rows. Both cdfs rise, so the ends of a run of readings bound its gaps, and most runs are passed over whole.
/// </summary>
internal static class LargestGap
{
    // In readings, as the gaps are: room for plotting positions, which are within one of the empirical cdf, and for the parabola's error.
    private const double Margin = 1, MarginShare = 2e-6;

    /// <summary>Indices among the readings' values, given the model's cdf at the rows of the bins.</summary>
    public static List<int> Candidates(RankedBins bins, ReadOnlySpan<double> cdf)
    {
        ReadOnlySpan<double> values = bins.Readings.Values, below = bins.Readings.Below, speeds = bins.Speeds;
        double n = bins.Readings.Count, margin = Margin + MarginShare * n, largest = 0;
        Span<Parabola> due = new Parabola[bins.Bins.Count];
        for (int i = 0; i < due.Length; i++)
        {
            (int from, int to, int row) = bins.Bins[i];
            due[i] = to - from == 1 ? new(0, n * cdf[row], 0, 0) : Parabola.Through(speeds[row..], cdf[row..], n);
            largest = Math.Max(largest, due[i].Gap(values, below, from, from));
        }

        List<int> candidates = [];
        for (int i = 0; i < due.Length; i++)
        {
            (int at, int to, _) = bins.Bins[i];
            for (; ; at++)
            {
                at = due[i].Seek(values[..to], below, at, largest - margin);
                if (at == to)
                    break;
                double gap = due[i].Gap(values, below, at, at);
                if (gap > largest + margin)
                    candidates.Clear();
                largest = Math.Max(largest, gap);
                candidates.Add(at);
            }
        }
        return candidates;
    }

    /// <summary>The readings that a model expects below each speed of a bin.</summary>
    private readonly record struct Parabola(double Origin, double Height, double Slope, double Bend)
    {
        public static Parabola Through(ReadOnlySpan<double> x, ReadOnlySpan<double> cdf, double n)
        {
            double left = (cdf[1] - cdf[0]) / (x[1] - x[0]), right = (cdf[2] - cdf[1]) / (x[2] - x[1]);
            double bend = (right - left) / (x[2] - x[0]);
            return new(x[1], n * cdf[1], n * (left + bend * (x[1] - x[0])), n * bend);
        }

        /// <summary>The gap at one value, or a bound on those of a run.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Gap(ReadOnlySpan<double> values, ReadOnlySpan<double> below, int first, int last) =>
            double.MaxNative(At(values[last]) - below[first], below[last + 1] - At(values[first]));

        /// <summary>The first value from an index on whose gap is enough, or else the length.</summary>
        public int Seek(ReadOnlySpan<double> values, ReadOnlySpan<double> below, int from, double enough)
        {
            for (int run = 1; from < values.Length;)
            {
                run = Math.Min(run, values.Length - from);
                double room = enough - Gap(values, below, from, from + run - 1);
                if (room > 0)
                    (from, run) = (from + run, run + double.ConvertToIntegerNative<int>(double.MinNative(0.7 * room, values.Length)));
                else if (run > 1)
                    run /= 2;
                else
                    break;
            }
            return from;
        }

        private double At(double x) => Height + (x - Origin) * (Slope + (x - Origin) * Bend);
    }
}
