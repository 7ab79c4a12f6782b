namespace GpuFit.Core.Samples;

/// <summary>
/// Readings above the calm threshold, as sorted distinct values with counts. A count may be 0: an empty bin. In a binned sample they are
/// weighted points that stand for the readings in any smooth sum, with the outermost two at each end exact.
/// </summary>
internal sealed class Sample
{
    private const int MostUnbinned = 5000, MostUnbinnedIfWide = 200;

    // NaN until first asked for. Threads share a sample, and a nullable double is not written in one piece.
    private double step = double.NaN;
    private Ecdf? ecdf;
    private double[]? binnedEdges;

    public Sample(double[] values, double[] counts, double calms = 0)
    {
        (Values, Counts, Calms) = (values, counts, calms);
        double count = 0, sum = 0, squares = 0;
        int distinct = 0;
        for (int i = 0; i < values.Length; i++)
        {
            count += counts[i];
            sum += counts[i] * values[i];
            distinct += counts[i] > 0 ? 1 : 0;
        }
        double mean = sum / count;
        for (int i = 0; i < values.Length; i++)
            squares += counts[i] * (values[i] - mean) * (values[i] - mean);
        (Count, Distinct, Mean, Sd) = (count, distinct, mean, Math.Sqrt(squares / count));
    }

    private Sample(FineBins bins, double calms)
        : this(bins.CoarseSpeeds.ToArray(), bins.CoarseCounts.ToArray(), calms)
    {
        (FineBins, ecdf) = (bins, bins.Readings);
        (Count, Distinct) = (ecdf.Count, ecdf.Length);
    }

    public double[] Values { get; }

    public double[] Counts { get; }

    /// <summary>Where a file states them, the edges of the cell around each value. See <see cref="StatedBins"/>.</summary>
    public double[]? Edges { get; init; }

    /// <summary>The readings themselves, binned or not.</summary>
    public Ecdf Ecdf => ecdf ??= new(Values, Counts, Edges);

    /// <summary>Null unless the sample is binned.</summary>
    public FineBins? FineBins { get; }

    /// <summary>Null unless the sample is binned, and too long for its statistics to visit every value.</summary>
    public RankedBins? RankedBins => FineBins is null || Distinct <= MostUnbinned ? null : field ??= new(Ecdf, FineBins.Fineness);

    /// <summary>n: the readings that are fitted.</summary>
    public double Count { get; }

    public double Calms { get; }

    public double CalmShare => Calms / (Calms + Count);

    public int Distinct { get; }

    public double Mean { get; }

    /// <summary>With n in the denominator.</summary>
    public double Sd { get; }

    /// <summary>The recording step: the median gap to the next value, each gap weighted by the count below it.</summary>
    public double Step => double.IsNaN(step) ? step = Values.Length < 2 ? 0 : MedianGap.Of(Ecdf) : step;

    /// <summary>The lowest stated edge, or else half a gap below the least value.</summary>
    public double Floor => Edges?[0] ?? Values[0] - (Values[1] - Values[0]) / 2;

    public double Ceiling => Edges?[^1] ?? Values[^1] + (Values[^1] - Values[^2]) / 2;

    /// <summary>The least width of a mixture's part. Anything narrower describes a few readings, not the wind.</summary>
    public double NarrowestPart => LeastWidth(Sd, HasFineStep ? 0 : Step);

    /// <summary>Whether rounding is coarse enough, and ties many enough, to mislead the usual likelihood.</summary>
    public bool IsCoarse => HaveManyTies(Count, Distinct) && AreCoarse(Count, Distinct, Step, Sd);

    // Whether the step is surely too fine to bear on a part's width. Half of the readings lie below a gap of a step or more. Less the
    // ties, that is how many such gaps there are at least, and they all fit into the range.
    private bool HasFineStep => FineBins is not null && (Values[^1] - Values[0]) < 0.1 * Sd * (Distinct - Count / 2 - 1);

    public static double LeastWidth(double sd, double step) => Math.Max(0.05 * sd, step / 2);

    public static bool AreCoarse(double count, double distinct, double step, double sd) => HaveManyTies(count, distinct) && step > 0.2 * sd;

    /// <summary>Counts the readings, setting aside as calm those at or below a threshold.</summary>
    /// <param name="speeds">The readings, in any order.</param>
    /// <param name="counts">How often each occurred, or empty for once each.</param>
    /// <param name="calm">The threshold.</param>
    /// <param name="mayBin">Whether a sample of very many values is to be binned. Only a sum of densities can then be fitted to it.</param>
    public static Sample Of(ReadOnlySpan<double> speeds, ReadOnlySpan<double> counts = default, double calm = 0, bool mayBin = false)
    {
        if (Tally.Of(speeds, counts) is not var (values, tallies))
            return Sort(speeds, calm, mayBin ? MostUnbinned : int.MaxValue, isWide: false);

        int first = 0;
        double calms = 0;
        for (; first < values.Length && IsCalm(values[first], calm); first++)
            calms += tallies[first];
        return first == 0 ? new(values, tallies) : new(values[first..], tallies[first..], calms);
    }

    /// <summary>Counts a part of some readings that were binned, and so are known to have few ties.</summary>
    /// <param name="speeds">The part's readings, in any order.</param>
    /// <param name="calm">The threshold.</param>
    /// <param name="isWide">Whether every model has one peak. Wide bins then serve, and are worth making for a short sample too.</param>
    public static Sample CountUnrounded(ReadOnlySpan<double> speeds, double calm, bool isWide) =>
        Sort(speeds, calm, isWide ? MostUnbinnedIfWide : MostUnbinned, isWide);

    /// <summary>A reading converted from another unit may miss the threshold that it equals by rounding.</summary>
    public static bool IsCalm(double speed, double threshold) => speed <= HighestCalm(threshold);

    public static double HighestCalm(double threshold) => threshold * (1 + 1e-12);

    /// <summary>The same values, and so the same cells and step, with other counts.</summary>
    public Sample WithCounts(double[] counts, double calms) => new(Values, counts, calms) { step = Step, Edges = Edges };

    /// <summary>With every value of the readings.</summary>
    public Sample InFull() => FineBins is null ? this : InFull(Ecdf, Calms);

    /// <summary>A binned sample on narrower bins, or in full once bins would save little.</summary>
    public Sample Refined() => 12 * Values.Length < Distinct ? new(new FineBins(Ecdf, 3 * FineBins!.Fineness), Calms) : InFull();

    /// <summary>Hands on the memory of a binned sample's readings, once nothing will be fitted to it again.</summary>
    public void Recycle() => ecdf?.Recycle();

    /// <summary>The cut between the cells of values i and i + 1. If they are binned, as many readings lie below it as they count.</summary>
    public double Edge(int i)
    {
        if (FineBins is null)
            return Edges?[i + 1] ?? (Values[i] + Values[i + 1]) / 2;
        binnedEdges ??= FindBinnedEdges();
        return binnedEdges[i];
    }

    private double[] FindBinnedEdges()
    {
        double[] edges = new double[Values.Length - 1];
        double below = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            below += Counts[i];
            int cell = Ecdf.IndexOfRank(below);
            cell -= below - Ecdf.Below[cell] < Ecdf.CountOf(cell) / 2 ? 1 : 0;
            edges[i] = Math.Clamp(Ecdf.Edge(cell), Values[i], Values[i + 1]);
        }
        return edges;
    }

    private static bool HaveManyTies(double count, double distinct) => count >= 10 * distinct;

    private static Sample Sort(ReadOnlySpan<double> speeds, double calm, int mostUnbinned, bool isWide)
    {
        var readings = new Ecdf(speeds, calm);
        double calms = speeds.Length - readings.Count;
        if (readings.Length > mostUnbinned)
            return new(new FineBins(readings, fineness: 1, isWide), calms);
        Sample whole = InFull(readings, calms);
        readings.Recycle();
        return whole;
    }

    private static Sample InFull(Ecdf readings, double calms) => new(readings.Values.ToArray(), readings.Counts(), calms);
}
