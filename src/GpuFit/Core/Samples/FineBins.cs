using System.Runtime.InteropServices;

namespace GpuFit.Core.Samples;

/// <summary>
/// A long sample as two short tables of weighted points, three to a bin. The likelihood is summed over the coarser. The other, on
/// bins at most half as wide, has ranks for the statistics, and shows whether the coarser was fine enough for a fit.
/// </summary>
internal sealed class FineBins
{
    // A bin's rule errs by about 6e-5 count (width / distance)^6, at a distance from the nearest point where the log density is singular.
    // That may be either end of the readings, and for a mixture lies off the real line, at a share of the standard deviation.
    private const double MostError = 0.03, SingularShareOfSd = 0.9;

    // Wider bins could hide a narrow part from the search, unless they hold too few readings for one.
    private const double WidestShareOfSd = 0.1, FewForPart = 0.002, MostOfReadings = 0.06;

    // A sample's floor and ceiling follow from its outermost two values. A statistic that divides by F hangs on the lowest few.
    private const int Outermost = 2, Lowest = 16;

    // Chance leaves the ranks in a bin a variance of about 0.04 count. Far more means a heap of ties or an edge.
    private const double MostRankVariance = 0.5;

    // That variance is taken to be even over a bin, so a sum of gap^2 / F errs by about a tenth of variance (count / rank)^2 / n.
    private const double MostUnevenness = 2e-5;

    private readonly double sd, floor, ceiling;
    private readonly List<double> speeds = [], counts = [], below = [0], ranks = [], rankVariances = [];
    private readonly List<double> coarseSpeeds = [], coarseCounts = [];

    /// <param name="readings">With more than a few values.</param>
    /// <param name="fineness">How many times narrower than usual the bins are.</param>
    public FineBins(Ecdf readings, int fineness)
    {
        (Readings, Fineness) = (readings, fineness);
        ReadOnlySpan<double> values = readings.Values;
        sd = RoughSd(readings);
        floor = values[0] - (values[1] - values[0]) / 2;
        floor = values[0] > 0 ? Math.Max(floor, 0) : floor;
        ceiling = values[^1] + (values[^1] - values[^2]) / 2;
        for (int from = 0, to; from < values.Length; from = to)
        {
            to = from < Outermost || from >= values.Length - Outermost ? from + 1 : EndOfBin(from);
            int firstRow = speeds.Count;
            AddHalves(from, to);
            AddCoarse(firstRow);
        }
    }

    public Ecdf Readings { get; }

    public int Fineness { get; }

    /// <summary>The bins of the finer table.</summary>
    public List<Bin> Bins { get; } = [];

    public ReadOnlySpan<double> Speeds => CollectionsMarshal.AsSpan(speeds);

    public ReadOnlySpan<double> Counts => CollectionsMarshal.AsSpan(counts);

    /// <summary>At each point, the rank that fits its bin's readings best, where the least of all readings has 1/2.</summary>
    public ReadOnlySpan<double> Ranks => CollectionsMarshal.AsSpan(ranks);

    /// <summary>The mean square of the bin's ranks about that fit.</summary>
    public ReadOnlySpan<double> RankVariances => CollectionsMarshal.AsSpan(rankVariances);

    public ReadOnlySpan<double> CoarseSpeeds => CollectionsMarshal.AsSpan(coarseSpeeds);

    public ReadOnlySpan<double> CoarseCounts => CollectionsMarshal.AsSpan(coarseCounts);

    // Of evenly spaced quantiles: enough to size the bins, and deaf to outliers.
    private static double RoughSd(Ecdf readings)
    {
        const int Quantiles = 32;
        double sum = 0, squares = 0, median = readings.Quantile(0.5);
        for (int i = 0; i < Quantiles; i++)
        {
            double deviation = readings.Quantile((i + 0.5) / Quantiles) - median;
            (sum, squares) = (sum + deviation, squares + deviation * deviation);
        }
        return Math.Sqrt(Math.Max(squares - sum * sum / Quantiles, 0) / Quantiles);
    }

    // The longest bin that is narrow enough, to within a sixteenth.
    private int EndOfBin(int from)
    {
        int most = Readings.Length - Outermost - from, good = 1;
        while (good < most && IsNarrow(from, from + Math.Min(4 * good, most)))
            good = Math.Min(4 * good, most);
        for (int bad = Math.Min(4 * good, most); bad - good > 1 + good / 16;)
        {
            int length = (good + bad) / 2;
            (good, bad) = IsNarrow(from, from + length) ? (length, bad) : (good, length);
        }
        return from + good;
    }

    private bool IsNarrow(int from, int to)
    {
        double least = Readings.Values[from], most = Readings.Values[to - 1], middle = (least + most) / 2;
        double width = (most - least) * Fineness, count = Readings.Below[to] - Readings.Below[from];
        double ratio = width / double.MinNative(SingularShareOfSd * sd, double.MinNative(middle - floor, ceiling - middle));
        double cube = ratio * ratio * ratio;
        return count * cube * cube <= MostError && count * Fineness <= MostOfReadings * Readings.Count
            && (width <= WidestShareOfSd * sd || count <= FewForPart * Readings.Count);
    }

    private void AddHalves(int from, int to)
    {
        if (to - from <= GaussRule.Points)
        {
            for (int i = from; i < to; i++)
                AddValue(i);
            return;
        }
        int middle = Readings.IndexAbove((Readings.Values[from] + Readings.Values[to - 1]) / 2, from..to);
        Add(from, middle);
        Add(middle, to);
    }

    private void Add(int from, int to)
    {
        if (to - from <= GaussRule.Points || from < Lowest || !TryAddRule(from, to))
            AddHalves(from, to);
    }

    private void AddValue(int i)
    {
        double count = Readings.CountOf(i);
        Bins.Add(new(i, i + 1, speeds.Count));
        AddRow(Readings.Values[i], count, Readings.Below[i] + count / 2, (count * count - 1) / 12);
    }

    private bool TryAddRule(int from, int to)
    {
        ReadOnlySpan<double> values = Readings.Values[from..to], before = Readings.Below[from..(to + 1)];
        var rule = new GaussRule(values, before);
        double count = before[^1] - before[0], variance = rule.RankVariance;
        double unevenness = variance * count * count / (before[0] * before[0] * Readings.Count);
        if (!rule.IsSound || variance > MostRankVariance * count || unevenness > MostUnevenness)
            return false;

        Bins.Add(new(from, to, speeds.Count));
        Span<double> points = stackalloc double[GaussRule.Points], weights = stackalloc double[GaussRule.Points];
        rule.Place(points, weights);
        for (int i = 0; i < points.Length; i++)
            AddRow(points[i], weights[i], rule.Rank(points[i]), variance);
        return true;
    }

    private void AddRow(double speed, double count, double rank, double rankVariance)
    {
        speeds.Add(speed);
        counts.Add(count);
        below.Add(below[^1] + count);
        ranks.Add(rank);
        rankVariances.Add(rankVariance);
    }

    // The finer rows have the readings' moments, and so give the same rule.
    private void AddCoarse(int firstRow)
    {
        ReadOnlySpan<double> rows = Speeds[firstRow..];
        GaussRule rule = rows.Length > GaussRule.Points ? new(rows, CollectionsMarshal.AsSpan(below)[firstRow..]) : default;
        Span<double> points = stackalloc double[GaussRule.Points], weights = stackalloc double[GaussRule.Points];
        if (rule.IsSound)
            rule.Place(points, weights);
        coarseSpeeds.AddRange(rule.IsSound ? points : rows);
        coarseCounts.AddRange(rule.IsSound ? weights : Counts[firstRow..]);
    }

    /// <summary>One value with one row, or a run of values with three.</summary>
    /// <param name="From">The index of its first value among the readings.</param>
    /// <param name="To">The index after its last.</param>
    /// <param name="Row">Its first row.</param>
    internal sealed record Bin(int From, int To, int Row);
}
