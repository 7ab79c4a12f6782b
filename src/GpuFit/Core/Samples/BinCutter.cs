namespace GpuFit.Core.Samples;

/// <summary>Cuts sorted readings into bins, each narrow enough for its Gauss rule to stand for it in a log-likelihood.</summary>
internal sealed class BinCutter
{
    // A bin's rule errs by about 6e-5 count (width / distance)^6, at a distance from the nearest point where the log density is singular.
    // That may be either end of the readings, and for a mixture lies off the real line, at a share of the standard deviation.
    private const double MostError = 0.03, MostErrorIfWide = 0.2, SingularShareOfSd = 0.9;

    // Wider bins could hide a narrow part from the search, unless they hold too few readings for one.
    private const double WidestShareOfSd = 0.1, FewForPart = 0.002, MostOfReadings = 0.06;

    // A sample's floor and ceiling follow from its outermost two values.
    private const int Outermost = 2;

    private readonly Ecdf readings;
    private readonly int fineness;
    private readonly bool isWide;
    private readonly double sd, floor, ceiling;

    // Of the last bin, in values.
    private int length = 1;

    /// <param name="readings">With more than a few values.</param>
    /// <param name="fineness">How many times narrower than usual the bins are.</param>
    /// <param name="isWide">Whether no narrow part will be sought.</param>
    public BinCutter(Ecdf readings, int fineness, bool isWide)
    {
        this.readings = readings;
        this.fineness = fineness;
        this.isWide = isWide;
        ReadOnlySpan<double> values = readings.Values;
        sd = RoughSd(readings);
        floor = values[0] - (values[1] - values[0]) / 2;
        floor = values[0] > 0 ? Math.Max(floor, 0) : floor;
        ceiling = values[^1] + (values[^1] - values[^2]) / 2;
    }

    /// <summary>The index after a bin that could be little longer. The search starts from the length of the bin before.</summary>
    public int FindEnd(int from)
    {
        int most = readings.Length - Outermost - from;
        if (from < Outermost || most <= 1)
            return from + 1;
        length = Math.Min(length, most);
        if (IsNarrow(from, length))
        {
            while (length < most && Math.Min(length + length / 6 + 1, most) is var longer && IsNarrow(from, longer))
                length = longer;
        }
        else
        {
            do
                length -= length / 7 + 1;
            while (length > 1 && !IsNarrow(from, length));
        }
        length = Math.Max(length, 1);
        return from + length;
    }

    // Of evenly spaced quantiles: enough to size the bins, and deaf to outliers.
    private static double RoughSd(Ecdf readings)
    {
        const int Quantiles = 32;
        double At(double share) => readings.Values[readings.IndexOfRank(share * readings.Count)];
        double sum = 0, squares = 0, median = At(0.5);
        for (int i = 0; i < Quantiles; i++)
        {
            double deviation = At((i + 0.5) / Quantiles) - median;
            sum += deviation;
            squares += deviation * deviation;
        }
        return Math.Sqrt(Math.Max(squares - sum * sum / Quantiles, 0) / Quantiles);
    }

    private bool IsNarrow(int from, int values)
    {
        ReadOnlySpan<double> run = readings.Values.Slice(from, values), below = readings.Below;
        double middle = (run[0] + run[^1]) / 2, width = (run[^1] - run[0]) * fineness, count = below[from + values] - below[from];
        double ratio = width / double.MinNative(SingularShareOfSd * sd, double.MinNative(middle - floor, ceiling - middle));
        double cube = ratio * ratio * ratio, error = count * cube * cube;
        if (isWide)
            return error <= MostErrorIfWide;
        return error <= MostError && count * fineness <= MostOfReadings * readings.Count
            && (width <= WidestShareOfSd * sd || count <= FewForPart * readings.Count);
    }
}
