using System.Runtime.InteropServices;

namespace GpuFit.Core.Samples;

/// <summary>A long sample as a short table of weighted points that have ranks, for the statistics that are sums over its order.</summary>
internal sealed class RankedBins
{
    // A statistic that divides by F hangs on the lowest few values.
    private const int Lowest = 16;

    // Chance leaves the ranks in a bin a variance of about 0.04 count. Far more means a heap of ties or an edge.
    private const double MostRankVariance = 0.5;

    // That variance is taken to be even over a bin, so a sum of gap^2 / F errs by about a tenth of variance (count / rank)^2 / n.
    private const double MostUnevenness = 2e-5;

    private readonly List<double> speeds = [], counts = [], ranks = [], rankVariances = [];

    /// <param name="readings">With more than a few values.</param>
    /// <param name="fineness">How many times narrower than usual the bins are.</param>
    public RankedBins(Ecdf readings, int fineness)
    {
        Readings = readings;
        var cutter = new BinCutter(readings, fineness, isWide: false);
        for (int from = 0, to; from < readings.Length; from = to)
        {
            to = cutter.FindEnd(from);
            AddHalves(from, to);
        }
    }

    public Ecdf Readings { get; }

    public List<Bin> Bins { get; } = [];

    public ReadOnlySpan<double> Speeds => CollectionsMarshal.AsSpan(speeds);

    public ReadOnlySpan<double> Counts => CollectionsMarshal.AsSpan(counts);

    /// <summary>At each point, the rank that fits its bin's readings best, where the least of all readings has 1/2.</summary>
    public ReadOnlySpan<double> Ranks => CollectionsMarshal.AsSpan(ranks);

    /// <summary>The mean square of the bin's ranks about that fit.</summary>
    public ReadOnlySpan<double> RankVariances => CollectionsMarshal.AsSpan(rankVariances);

    private void AddHalves(int from, int to)
    {
        if (to - from <= GaussRules.Points)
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
        if (to - from <= GaussRules.Points || from < Lowest || !TryAddRule(from, to))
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
        double least = Readings.Values[from], unit = (Readings.Values[to - 1] - least) / 2, below = Readings.Below[from];
        var sums = new RunSums(Readings, from, to, least + unit, unit);
        var rule = new GaussRules(sums, sums);
        if (!rule.IsSound(GaussRules.First, reach: 1))
            return false;

        Span<double> points = stackalloc double[GaussRules.Points], weights = stackalloc double[GaussRules.Points];
        Span<double> fitted = stackalloc double[GaussRules.Points];
        rule.Place(GaussRules.First, points, weights);
        double variance = rule.FitRanks(sums, below, points, fitted);
        double unevenness = variance * sums.Count * sums.Count / (below * below * Readings.Count);
        if (variance > MostRankVariance * sums.Count || unevenness > MostUnevenness)
            return false;

        Bins.Add(new(from, to, speeds.Count));
        for (int i = 0; i < points.Length; i++)
            AddRow(points[i], weights[i], fitted[i], variance);
        return true;
    }

    private void AddRow(double speed, double count, double rank, double rankVariance)
    {
        speeds.Add(speed);
        counts.Add(count);
        ranks.Add(rank);
        rankVariances.Add(rankVariance);
    }

    /// <summary>One value with one row, or a run of values with three.</summary>
    /// <param name="From">The index of its first value among the readings.</param>
    /// <param name="To">The index after its last.</param>
    /// <param name="Row">Its first row.</param>
    internal sealed record Bin(int From, int To, int Row);
}
