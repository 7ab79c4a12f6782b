namespace GpuFit.Kernels;

/// <summary>The gamma function's log, and the two halves of the incomplete gamma function with their slopes in the shape.</summary>
internal static class GammaFunction
{
    private const double Tolerance = 1e-16;

    // Both expansions need about 9 sqrt(a) terms at worst: 200 within the range that a fit searches, and this many at a = 1e8.
    private const int MostTerms = 100_000;

    /// <summary>log Gamma(a): ten steps of Gamma(a + 1) = a Gamma(a), then Stirling's series.</summary>
    public static T LogGamma<T>(T a)
        where T : struct, IReal<T>
    {
        T shape = a, product = 1, reciprocals = 0;
        for (int step = 0; step < 10; step++)
        {
            product *= a;
            reciprocals += 1 / a;
            a += 1;
        }
        T r = 1 / a, r2 = r * r, log = Log(a);
        T series = Polynomial.Septic(
            r2, 1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156, -3617.0 / 122400);
        T slope = Polynomial.Septic(r2, 1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760, 1.0 / 12, -3617.0 / 8160);
        T value = (a - 0.5) * log - a + StandardNormal.LogRoot2Pi + r * series - Log(product);
        return Slope.Given(value, shape, log - 0.5 * r - r2 * slope - reciprocals);
    }

    /// <summary>Where the series for the lower tail gives way to the continued fraction for the upper.</summary>
    public static T Divide<T>(T a)
        where T : struct, IReal<T> =>
        a + 2;

    /// <summary>log(tail Gamma(a) e^z / z^a), the tail being P(a, z) below the divide and Q(a, z) from it.</summary>
    public static T LogTailFactor<T>(T a, Logged<T> z)
        where T : struct, IReal<T>
    {
        T factor = T.EachLane<FactorValue>(a, z.Value);
        if (!T.IsRecorded)
            return Log(factor);

        // In log z, the tail's log has the slope 1 / factor below the divide, and minus that above.
        T slopeInLogZ = T.IfLess(z.Value, Divide(a), 1, -1) / factor + (z.Value - a);
        return Slope.Given(Log(factor), a, T.EachLane<FactorSlope>(a, z.Value), z.Log, slopeInLogZ);
    }

    /// <summary>The hazard of the standard gamma distribution at z, but with its rate in log z: z f / S.</summary>
    public static Hazard<T> HazardInLog<T>(T a, Logged<T> z)
        where T : struct, IReal<T>
    {
        // Each tail is z f times a factor. The series gives the lower, and the continued fraction the upper.
        T logDensity = LogDensityInLog(a, z);
        var tail = Logged<T>.Of(-(logDensity + LogTailFactor(a, z)));
        Logged<T> cumulative = Logged<T>.IfLess(z.Value, Divide(a), tail.Flip(), tail);
        return new(logDensity + cumulative.Value, cumulative);
    }

    /// <summary>log(z f) = log(z^a e^-z / Gamma(a)).</summary>
    public static T LogDensityInLog<T>(T a, Logged<T> z)
        where T : struct, IReal<T> =>
        a * z.Log - z.Value - LogGamma(a);

    // The factor, and the slope of its log.
    private static Sloped Factor(double a, double z) => z < Divide<Scalar>(a).Value ? Series(a, z) : Fraction(a, z);

    // The sum of z^n / (a (a + 1) ... (a + n))
    private static Sloped Series(double a, double z)
    {
        double term = 1 / a, harmonic = term, sum = term, slope = term * term;
        for (int n = 1; n < MostTerms && term > sum * Tolerance; n++)
        {
            double reciprocal = 1 / (a + n);
            term *= z * reciprocal;
            harmonic += reciprocal;
            sum += term;
            slope += term * harmonic;
        }
        return new(sum, -slope / sum);
    }

    // Legendre's continued fraction in Lentz's form. c and d are the ratios of successive numerators and of successive
    // denominators; dc and dd are the slopes of their logs.
    private static Sloped Fraction(double a, double z)
    {
        double b = z + 1 - a, c = b, dc = -1 / b, d = 0, dd = 0, fraction = c, slope = dc, change = 1;
        for (int n = 1; n < MostTerms && change > 4 * Tolerance; n++)
        {
            double numerator = n * (a - n), nextC = b + 2 * n + numerator / c, nextD = 1 / (b + 2 * n + numerator * d);
            dc = ((n - numerator * dc) / c - 1) / nextC;
            dd = (1 - (n + numerator * dd) * d) * nextD;
            c = nextC;
            d = nextD;
            fraction *= c * d;
            slope += dc + dd;
            change = Math.Abs(c * d - 1) + Math.Abs(dc + dd);
        }
        return new(1 / fraction, -slope);
    }

    private readonly struct FactorValue : ILaneFunction
    {
        public double Apply(double a, double b) => Factor(a, b).Value;
    }

    private readonly struct FactorSlope : ILaneFunction
    {
        public double Apply(double a, double b) => Factor(a, b).Slope;
    }

    /// <summary>A value and its derivative in the shape.</summary>
    private readonly struct Sloped(double value, double slope)
    {
        public readonly double Value = value, Slope = slope;
    }
}
