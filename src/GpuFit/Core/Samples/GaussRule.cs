using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Core.Samples;

/// <summary>
/// Three weighted points that share their first five moments with a run of values, and the quadratic in the speed that best gives
/// the readings' ranks. Both come from the run's orthogonal polynomials: 1, u and u^2 - a1 u - b1, with u measured from its mean.
/// </summary>
internal readonly struct GaussRule
{
    public const int Points = 3;

    // Of the polynomials on a run scaled to [-1, 1]. Even spacing gives 0.09, and two tight clusters 0.
    private const double LeastNorm = 1e-3;

    private readonly double origin, unit, count, middleRank;
    private readonly double a1, b1, a2, norm, slope, bend;

    /// <param name="values">Sorted, and more than one.</param>
    /// <param name="below">The readings below each, and then those up to the last.</param>
    public GaussRule(ReadOnlySpan<double> values, ReadOnlySpan<double> below)
    {
        (count, middleRank) = (below[^1] - below[0], (below[0] + below[^1]) / 2);
        unit = (values[^1] - values[0]) / 2;
        Sums sums = Sums.Of(values, below, values[0] + unit, 1 / unit);

        double share = 1 / count;
        double m = share * Vector128.Sum(sums.T1), m2 = share * Vector128.Sum(sums.T2), m3 = share * Vector128.Sum(sums.T3);
        double m4 = share * Vector128.Sum(sums.T4), m5 = share * Vector128.Sum(sums.T5);
        double rankT1 = share / 2 * Vector128.Sum(sums.R1), rankT2 = share / 2 * Vector128.Sum(sums.R2);
        double third = m3 - m * (3 * m2 - 2 * m * m);
        double fourth = m4 - m * (4 * m3 - m * (6 * m2 - 3 * m * m));
        double fifth = m5 - m * (5 * m4 - m * (10 * m3 - m * (10 * m2 - 4 * m * m)));
        origin = values[0] + unit + m * unit;
        b1 = m2 - m * m;
        a1 = third / b1;
        norm = fourth - a1 * third - b1 * b1;
        a2 = (fifth - 2 * a1 * fourth + a1 * a1 * third) / norm;
        slope = rankT1 / b1;
        bend = (rankT2 - (2 * m + a1) * rankT1) / norm;
    }

    /// <summary>Whether the values are spread well enough to place three points.</summary>
    public bool IsSound => b1 > LeastNorm && norm > LeastNorm;

    /// <summary>The mean square of the readings' ranks about <see cref="Rank"/>.</summary>
    public double RankVariance => Math.Max((count * count - 1) / 12 - slope * slope * b1 - bend * bend * norm, 0);

    /// <summary>The fitted rank at a speed, where the least of all readings has 1/2.</summary>
    public double Rank(double speed)
    {
        double u = (speed - origin) / unit;
        return middleRank + slope * u + bend * Quadratic(u);
    }

    /// <summary>The points are the roots of the next polynomial, (u - a2)(u^2 - a1 u - b1) - b2 u, by Viète's formula.</summary>
    public void Place(Span<double> speeds, Span<double> counts)
    {
        double centre = (a1 + a2) / 3, linear = a1 * a2 - b1 - norm / b1;
        double radius = Math.Sqrt(centre * centre - linear / 3), height = centre * (linear - 2 * centre * centre) + a2 * b1;
        (double sin, double cos) = Math.SinCos(Math.Acos(Math.Clamp(-height / (2 * radius * radius * radius), -1, 1)) / 3);
        ReadOnlySpan<double> roots = [-cos - Math.Sqrt(3) * sin, -cos + Math.Sqrt(3) * sin, 2 * cos];
        for (int i = 0; i < Points; i++)
        {
            double u = centre + radius * roots[i], quadratic = Quadratic(u);
            speeds[i] = origin + unit * u;
            counts[i] = count / (1 + u * u / b1 + quadratic * quadratic / norm);
        }
    }

    private double Quadratic(double u) => (u - a1) * u - b1;

    /// <summary>The readings' sums of t to t^5, r t and r t^2: t runs from -1 to 1, and r is twice the rank from the middle.</summary>
    private struct Sums
    {
        public Vector128<double> T1, T2, T3, T4, T5, R1, R2;

        public static unsafe Sums Of(ReadOnlySpan<double> speeds, ReadOnlySpan<double> ranks, double centre, double scale)
        {
            Sums sums = default;
            Vector128<double> centres = Vector128.Create(centre), scales = Vector128.Create(scale);
            Vector128<double> ends = Vector128.Create(ranks[0] + ranks[speeds.Length]);
            fixed (double* values = speeds, below = ranks)
            {
                nint i = 0;
                for (; i + 2 <= speeds.Length; i += 2)
                {
                    Vector128<double> t = (Vector128.Load(values + i) - centres) * scales;
                    sums.Add(t, Vector128.Load(below + i), Vector128.Load(below + i + 1), ends);
                }

                // An odd last value is paired with one that has no readings.
                if (i < speeds.Length)
                    sums.Add((values[i] - centre) * scales, Vector128.Load(below + i), Vector128.Create(below[i + 1]), ends);
            }
            return sums;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(Vector128<double> t, Vector128<double> before, Vector128<double> upTo, Vector128<double> ends)
        {
            Vector128<double> rank = before + upTo - ends, first = (upTo - before) * t, second = first * t;
            (T1, T2, R1, R2) = (T1 + first, T2 + second, R1 + rank * first, R2 + rank * second);
            Vector128<double> third = second * t, fourth = third * t;
            (T3, T4, T5) = (T3 + third, T4 + fourth, T5 + fourth * t);
        }
    }
}
