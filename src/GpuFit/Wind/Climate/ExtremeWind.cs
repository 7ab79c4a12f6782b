namespace GpuFit.Wind.Climate;

/// <summary>The 50-year wind and its 95% interval, in m/s, from Gumbel's likelihood of the highest reading of each year.</summary>
internal sealed record ExtremeWind(double Speed, double Low, double High)
{
    public const int FewestYears = 5;

    /// <summary>-ln(-ln(1 - 1/50)): how many scales the 50-year wind lies above the location.</summary>
    private const double Reduced = 3.901938657935834;

    /// <summary>Null if the maxima are too few, or all the same.</summary>
    public static ExtremeWind? Of(double[] maxima)
    {
        if (maxima.Length < FewestYears || Fit(maxima) is not var (location, scale))
            return null;
        (double low, double high) = ReducedInterval(maxima.Length);
        return new(location + Reduced * scale, location + low * scale, location + high * scale);
    }

    /// <summary>The speed alone, however few the maxima are. Null if they are all the same.</summary>
    public static double? FitSpeed(double[] maxima) => Fit(maxima) is var (location, scale) ? location + Reduced * scale : null;

    /// <summary>
    /// The 2.5% and 97.5% points of (true speed - fitted location) / fitted scale, whose law depends only on the number of years.
    /// The tests' Reference/gumbel_interval.py simulates them, and gives these coefficients.
    /// </summary>
    public static (double Low, double High) ReducedInterval(int years)
    {
        double x = 1 / Math.Sqrt(years);
        double below = x * (-6.795 + x * (8.992 + x * (-9.401 + x * 4.907)));
        double above = x * (4.735 + x * (44.52 + x * (-149.693 + x * 304.614)));
        return (Reduced + below, Reduced + above);
    }

    private static Gumbel? Fit(double[] maxima)
    {
        double[] once = new double[maxima.Length];
        once.AsSpan().Fill(1);
        return Gumbel.Fit(maxima, once);
    }
}
