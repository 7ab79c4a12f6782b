using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace GpuFit.Core.Samples;

/// <summary>
/// Three weighted points that share their first five moments with a run of values, and the quadratic in the speed that best gives
/// the readings' ranks. Both come from the run's orthogonal polynomials: 1, u and u^2 - a1 u - b1, with u measured from its mean.
/// The rules of two runs, and of both together, are worked out at once in the lanes of a vector.
/// </summary>
internal readonly struct GaussRules
{
    public const int Points = 3;

    // The lanes.
    public const int First = 0, Second = 1, Both = 2;

    // Of the polynomials on a run scaled to [-1, 1]. Even spacing gives 0.09, and two tight clusters 0.
    private const double LeastNorm = 1e-3;

    private const double Third = 1.0 / 3, RootOf3 = 1.7320508075688772;

    private readonly Lanes mean, a1, b1, norm;
    private readonly Lanes lowSpeed, middleSpeed, highSpeed, lowCount, middleCount, highCount;

    /// <summary>Of runs whose sums have one centre and unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GaussRules(in RunSums first, in RunSums second)
    {
        Lanes count = Join(first.Count, second.Count), share = Lanes.One / count;
        Lanes m = share * Join(first.T1, second.T1), m2 = share * Join(first.T2, second.T2), m3 = share * Join(first.T3, second.T3);
        Lanes m4 = share * Join(first.T4, second.T4), m5 = share * Join(first.T5, second.T5);
        Lanes third = m3 - m * (3 * m2 - 2 * m * m);
        Lanes fourth = m4 - m * (4 * m3 - m * (6 * m2 - 3 * m * m));
        Lanes fifth = m5 - m * (5 * m4 - m * (10 * m3 - m * (10 * m2 - 4 * m * m)));
        mean = m;
        b1 = m2 - m * m;
        a1 = third / b1;
        norm = fourth - a1 * third - b1 * b1;
        Lanes a2 = (fifth - 2 * a1 * fourth + a1 * a1 * third) / norm, b2 = norm / b1;

        // The points are the roots of the next polynomial, (u - a2)(u^2 - a1 u - b1) - b2 u, by Viète's formula.
        Lanes centre = Third * (a1 + a2), linear = a1 * a2 - b1 - b2;
        Lanes radius = Vector256.Sqrt(centre * centre - Third * linear), height = centre * (linear - 2 * centre * centre) + a2 * b1;
        Lanes cos = CosineOfThird(height / (-2 * radius * radius * radius));
        Lanes apart = RootOf3 * Vector256.Sqrt(Vector256.Abs(Lanes.One - cos * cos));
        Lanes low = centre - radius * (cos + apart), middle = centre - radius * (cos - apart), high = centre + 2 * radius * cos;

        Lanes origin = Vector256.Create(first.Centre) + first.Unit * m;
        lowSpeed = origin + first.Unit * low;
        middleSpeed = origin + first.Unit * middle;
        highSpeed = origin + first.Unit * high;
        lowCount = count * ShareAt(low, b2);
        middleCount = count * ShareAt(middle, b2);
        highCount = count * ShareAt(high, b2);
    }

    /// <summary>Whether a run's values are spread well enough to place three points.</summary>
    /// <param name="lane">Which run.</param>
    /// <param name="reach">Half of its range, in the unit of the sums.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSound(int lane, double reach) =>
        b1[lane] > LeastNorm * reach * reach && norm[lane] > LeastNorm * reach * reach * reach * reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int lane, Span<double> speeds, Span<double> counts)
    {
        speeds[0] = lowSpeed[lane];
        speeds[1] = middleSpeed[lane];
        speeds[2] = highSpeed[lane];
        counts[0] = lowCount[lane];
        counts[1] = middleCount[lane];
        counts[2] = highCount[lane];
    }

    /// <summary>Gives the fitted rank at some speeds of the first run, where the least of all readings has 1/2.</summary>
    /// <param name="sums">The first run's.</param>
    /// <param name="below">The readings below it.</param>
    /// <param name="speeds">Within it.</param>
    /// <param name="ranks">Room for as many.</param>
    /// <returns>The mean square of the readings' ranks about the fit.</returns>
    public double FitRanks(in RunSums sums, double below, ReadOnlySpan<double> speeds, Span<double> ranks)
    {
        double count = sums.Count, middle = below + count / 2;
        double rankT1 = (sums.R1 / 2 - middle * sums.T1) / count, rankT2 = (sums.R2 / 2 - middle * sums.T2) / count;
        double slope = rankT1 / b1[First], bend = (rankT2 - (2 * mean[First] + a1[First]) * rankT1) / norm[First];
        for (int i = 0; i < speeds.Length; i++)
        {
            double u = (speeds[i] - sums.Centre) / sums.Unit - mean[First];
            ranks[i] = middle + slope * u + bend * Quadratic(Vector256.Create(u))[First];
        }
        return Math.Max((count * count - 1) / 12 - slope * slope * b1[First] - bend * bend * norm[First], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Join(double first, double second) => Vector256.Create(first, second, first + second, first + second);

    // cos(acos(x) / 3) solves 4 c^3 - 3 c = x. A polynomial in the cosine of half the angle is within 3e-8, and Newton's step squares that.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes CosineOfThird(Lanes x)
    {
        Lanes square = Vector256.Abs(0.5 * (Lanes.One + x)), s = Vector256.Sqrt(square);
        Lanes lower = Line(0.500000026, 0.5773469174, s) + square * Line(-0.1110385112, 0.0528414091, s);
        Lanes upper = Line(-0.0302353976, 0.0160472804, s) + square * Line(-0.0060893457, 0.0011276362, s);
        Lanes c = lower + square * square * upper;
        return c - (c * Line(-3, 4, c * c) - x) / Line(-3, 12, c * c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Line(double height, double slope, Lanes x) => Vector256.Create(height) + slope * x;

    // Christoffel's number, 1 / (1 + u^2 / b1 + quadratic^2 / norm), with b2 = norm / b1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes ShareAt(Lanes u, Lanes b2)
    {
        Lanes quadratic = Quadratic(u);
        return norm / (norm + b2 * u * u + quadratic * quadratic);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Quadratic(Lanes u) => (u - a1) * u - b1;
}
