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

    private const double Third = 1.0 / 3, RootOf3 = 1.7320508075688772;

    private readonly double origin, unit, count, mean;
    private readonly double a1, b1, a2, norm, overB1, overNorm;

    public GaussRule(in RunSums sums)
    {
        count = sums.Count;
        unit = sums.Unit;
        double share = 1 / count;
        double m = share * sums.T1, m2 = share * sums.T2, m3 = share * sums.T3, m4 = share * sums.T4, m5 = share * sums.T5;
        double third = m3 - m * (3 * m2 - 2 * m * m);
        double fourth = m4 - m * (4 * m3 - m * (6 * m2 - 3 * m * m));
        double fifth = m5 - m * (5 * m4 - m * (10 * m3 - m * (10 * m2 - 4 * m * m)));
        mean = m;
        origin = sums.Centre + m * unit;
        b1 = m2 - m * m;
        overB1 = 1 / b1;
        a1 = third * overB1;
        norm = fourth - a1 * third - b1 * b1;
        overNorm = 1 / norm;
        a2 = (fifth - 2 * a1 * fourth + a1 * a1 * third) * overNorm;
    }

    /// <summary>Whether the values are spread well enough to place three points.</summary>
    /// <param name="reach">Half of their range, in the unit of the sums.</param>
    public bool IsSound(double reach) => b1 > LeastNorm * reach * reach && norm > LeastNorm * reach * reach * reach * reach;

    /// <summary>The points are the roots of the next polynomial, (u - a2)(u^2 - a1 u - b1) - b2 u, by Viète's formula.</summary>
    public void Place(Span<double> speeds, Span<double> counts)
    {
        double centre = (a1 + a2) * Third, linear = a1 * a2 - b1 - norm * overB1;
        double radius = Math.Sqrt(centre * centre - linear * Third), height = centre * (linear - 2 * centre * centre) + a2 * b1;
        double cos = CosineOfThird(-height / (2 * radius * radius * radius));
        double apart = RootOf3 * Math.Sqrt(double.MaxNative(1 - cos * cos, 0));
        ReadOnlySpan<double> roots = [-cos - apart, -cos + apart, 2 * cos];
        for (int i = 0; i < Points; i++)
        {
            double u = centre + radius * roots[i], quadratic = Quadratic(u);
            speeds[i] = origin + unit * u;
            counts[i] = count / (1 + u * u * overB1 + quadratic * quadratic * overNorm);
        }
    }

    /// <summary>Gives the fitted rank at each speed, where the least of all readings has 1/2.</summary>
    /// <param name="sums">Those that the rule was made from.</param>
    /// <param name="below">The readings below the run.</param>
    /// <param name="speeds">Within the run.</param>
    /// <param name="ranks">Room for as many.</param>
    /// <returns>The mean square of the readings' ranks about the fit.</returns>
    public double FitRanks(in RunSums sums, double below, ReadOnlySpan<double> speeds, Span<double> ranks)
    {
        double middle = below + count / 2;
        double rankT1 = (sums.R1 / 2 - middle * sums.T1) / count, rankT2 = (sums.R2 / 2 - middle * sums.T2) / count;
        double slope = rankT1 * overB1, bend = (rankT2 - (2 * mean + a1) * rankT1) * overNorm;
        for (int i = 0; i < speeds.Length; i++)
        {
            double u = (speeds[i] - origin) / unit;
            ranks[i] = middle + slope * u + bend * Quadratic(u);
        }
        return Math.Max((count * count - 1) / 12 - slope * slope * b1 - bend * bend * norm, 0);
    }

    // cos(acos(x) / 3) solves 4 c^3 - 3 c = x. A polynomial in the cosine of half the angle is within 3e-8, and Newton's step squares that.
    private static double CosineOfThird(double x)
    {
        double s = Math.Sqrt(double.MaxNative(0.5 + 0.5 * x, 0)), square = s * s;
        double lower = 0.500000026 + 0.5773469174 * s + square * (-0.1110385112 + 0.0528414091 * s);
        double upper = -0.0302353976 + 0.0160472804 * s + square * (-0.0060893457 + 0.0011276362 * s);
        double c = lower + square * square * upper;
        return c - (c * (4 * c * c - 3) - x) / (12 * c * c - 3);
    }

    private double Quadratic(double u) => (u - a1) * u - b1;
}
