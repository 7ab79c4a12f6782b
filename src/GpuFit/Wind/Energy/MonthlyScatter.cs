namespace GpuFit.Wind.Energy;

/// <summary>
/// How sure a year-round mean is, from how the record's months scatter about their season. A month outlasts the weather's memory, so
/// months are nearly independent, however persistent the readings are.
/// </summary>
/// <remarks>
/// The mean is Σ aᵢ xᵢ, where month i has the mean xᵢ and the share aᵢ of the mean year. Its variance is estimated by Σ eᵢ², with
/// eᵢ = aᵢ (xᵢ - seasonᵢ) / √(1 - hᵢ). The leverage hᵢ is the weight of xᵢ in seasonᵢ, which draws the season toward it. Each month
/// brings its own square, so stormy winters and months with gaps count for what they are.
/// </remarks>
internal sealed class MonthlyScatter
{
    // A month that is more than this share of its calendar month has too little of other years to be compared with.
    private const double MostOfCalendarMonth = 0.75;

    // Whole years are compared from this many months on.
    private const int FewestMonthsForYears = 48;

    private const double LeastFreedom = 3;

    private readonly int[] months;
    private readonly double[] shares;
    private readonly double[] calendarShares = new double[12];

    /// <param name="months">Those that have readings, in order, counted from a January. Every calendar month is among them.</param>
    /// <param name="shares">Their shares of the mean year.</param>
    public MonthlyScatter(int[] months, double[] shares)
    {
        this.months = months;
        this.shares = shares;
        for (int i = 0; i < months.Length; i++)
            calendarShares[months[i] % 12] += shares[i];
    }

    // A least-squares fit of a level and two harmonics to twelve means gives the one that lies d months away the weight
    // (1 + 2 cos(π d / 6) + 2 cos(π d / 3)) / 12. These are twelve times that, for d from 0 to 11.
    private static ReadOnlySpan<double> Harmonics => [5, 3.7320508, 1, -1, -1, 0.2679492, 1, 0.2679492, -1, -1, 1, 3.7320508];

    /// <summary>The 95% interval of a mean that cannot be negative. It is even in logs, as the errors of power are skewed.</summary>
    /// <param name="parts">Each month's part of the mean: aᵢ xᵢ.</param>
    public Interval FindInterval(ReadOnlySpan<double> parts)
    {
        double mean = VectorScans.Sum(parts);
        if (!(mean > 0))
            return new(0, 0);
        double[] expected = FindSeasonalParts(parts);
        double[] errors = new double[months.Length];
        for (int i = 0; i < errors.Length; i++)
            errors[i] = (parts[i] - expected[i]) / Math.Sqrt(1 - Leverage(i));

        // Windy seasons and years make months lean the same way. Their errors then add up to more than they do one by one.
        double variance = Math.Max(SumSquares(errors, monthsTogether: 1), SumSquares(errors, monthsTogether: 3));
        if (months.Length >= FewestMonthsForYears)
            variance = Math.Max(variance, SumSquares(errors, monthsTogether: 12));
        double factor = Math.Exp(StudentQuantile(CountFreedom(expected)) * Math.Sqrt(variance) / mean);
        return new(mean / factor, mean * factor);
    }

    // The 97.5% point, by its series in 1 / freedom. It is within 1% from 3 degrees on, and far quicker than a search for the root.
    private static double StudentQuantile(double freedom) => 1.959964 + (2.372272 + (2.822499 + 2.555850 / freedom) / freedom) / freedom;

    private double ShareOfCalendarMonth(int i) => shares[i] / calendarShares[months[i] % 12];

    private bool HasOtherYears(int i) => ShareOfCalendarMonth(i) <= MostOfCalendarMonth;

    private double Leverage(int i) => ShareOfCalendarMonth(i) * (HasOtherYears(i) ? 1 : Harmonics[0] / 12);

    // Satterthwaite's degrees of freedom, for errors in proportion to the season's level. Without seasons they are 7 for one year, and
    // 12 (n - 1) for n. They are fewer where a few winter months hold most of the power.
    private double CountFreedom(double[] expected)
    {
        double sum = 0;
        double sumOfSquares = 0;
        for (int i = 0; i < months.Length; i++)
        {
            double weight = expected[i] * expected[i];
            double free = 1 - Leverage(i);
            sum += free * weight;
            sumOfSquares += free * weight * weight;
        }
        return Math.Max(sum * sum / sumOfSquares, LeastFreedom);
    }

    // Each month's aᵢ seasonᵢ. Its season is its calendar month in all years, or else a smooth curve through the year.
    private double[] FindSeasonalParts(ReadOnlySpan<double> parts)
    {
        Span<double> calendarMeans = stackalloc double[12];
        for (int i = 0; i < months.Length; i++)
            calendarMeans[months[i] % 12] += parts[i] / calendarShares[months[i] % 12];
        double[] expected = new double[months.Length];
        for (int i = 0; i < months.Length; i++)
        {
            int month = months[i] % 12;
            double season = HasOtherYears(i) ? calendarMeans[month] : Smooth(calendarMeans, month);
            expected[i] = shares[i] * season;
        }
        return expected;
    }

    private static double Smooth(ReadOnlySpan<double> calendarMeans, int month)
    {
        double sum = 0;
        for (int away = 0; away < 12; away++)
            sum += Harmonics[away] * calendarMeans[(month + away) % 12];
        return sum / 12;
    }

    private double SumSquares(double[] errors, int monthsTogether)
    {
        double squares = 0;
        for (int i = 0; i < months.Length;)
        {
            int end = months[i] + monthsTogether;
            double sum = 0;
            for (; i < months.Length && months[i] < end; i++)
                sum += errors[i];
            squares += sum * sum;
        }
        return squares;
    }
}
