using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>A sample under one method: the tables that the kernels sum, and where a model's support may lie.</summary>
internal sealed class Likelihood
{
    // Below this many values, binning cannot halve the work.
    private const int FewestToBin = 400;

    private Table? points, sketched;
    private bool hasTriedSketch;
    private Bins? bins;

    /// <param name="sample">It needs two distinct values.</param>
    /// <param name="method">Any but <see cref="Method.Auto"/>.</param>
    /// <param name="calms">What becomes of the calms. Only the interval likelihood can censor them.</param>
    /// <param name="searchesBins">Whether a long sample gets a binned table for its search.</param>
    public Likelihood(Sample sample, Method method, CalmTreatment? calms = null, bool searchesBins = true)
    {
        (Sample, Method, Calms) = (sample, method, calms);
        CalmEdge = method == Method.Interval && sample.Calms > 0 ? calms?.CensoredAt : null;
        Extent = ExtentOf(sample);
        Exact = method == Method.Mle ? Points : method == Method.Interval ? CellTable(null) : SpacingTable();
        Search = Exact;
        if (searchesBins && sample.Values.Length >= FewestToBin && 4 * Bins.Ends.Count < sample.Values.Length)
        {
            (double[] values, double[] counts) = method == Method.Mle ? Bins.GaussPoints() : ([], []);
            Search = method == Method.Mle ? TableOf(counts, values) : CellTable(Bins.Ends);
        }
    }

    public Sample Sample { get; }

    public Method Method { get; }

    public CalmTreatment? Calms { get; }

    /// <summary>Where it is truncated, the speed above which a model describes the readings, as S(x) / S(edge).</summary>
    public double? TruncatedAt => Calms?.TruncatedAt;

    /// <summary>The top of the calms' cell, where calms are censored.</summary>
    public double? CalmEdge { get; }

    /// <summary>Where the lowest value's cell starts, if calms are censored or truncated.</summary>
    public double? Edge => CalmEdge ?? TruncatedAt;

    /// <summary>The readings in the likelihood, censored calms among them.</summary>
    public double Count => Sample.Count + (CalmEdge is null ? 0 : Sample.Calms);

    /// <summary>The share of all readings that a fitted model describes.</summary>
    public double ShareDescribed => CalmEdge is null ? 1 - Sample.CalmShare : 1;

    public Extent Extent { get; }

    /// <summary>The objective is its sum plus <see cref="Offset"/>.</summary>
    public Table Exact { get; }

    public double Offset { get; private set; }

    /// <summary>What starts are explored on: a few hundred bins of a long sample, or else the exact table.</summary>
    public Table Search { get; }

    /// <summary>Its <see cref="Sketch"/>, if it is worth one.</summary>
    public Table? Sketched
    {
        get
        {
            if (!hasTriedSketch)
                sketched = Sketch.TryDraw(this);
            hasTriedSketch = true;
            return sketched;
        }
    }

    /// <summary>Whether it is always fitted beside others like it, as the groups of a series are.</summary>
    public bool IsOneOfMany { get; init; }

    /// <summary>The values with their counts and logs.</summary>
    public Table Points => points ??= TableOf(Sample.Counts, Sample.Values);

    public Bins Bins => bins ??= new(Sample);

    // Where the lowest cell starts.
    private double Start => TruncatedAt ?? double.NegativeInfinity;

    /// <summary>The method that <see cref="Method.Auto"/> stands for on a sample.</summary>
    public static Method Resolve(Method method, Sample sample) =>
        method != Method.Auto ? method : sample.IsCoarse ? Method.Interval : Method.Mle;

    public static ObjectiveKind KindOf(Method method, bool isTruncated = false) =>
        ObjectiveKinds.Of(hasCells: method is Method.Interval or Method.Msp, isTruncated);

    /// <summary>A sum of log densities over weighted points, truncated as this is.</summary>
    public Table TableOf(ReadOnlySpan<double> counts, ReadOnlySpan<double> speeds) => Table.OfPoints(counts, speeds, TruncatedAt);

    /// <summary>A model's cdf at some speeds, as it is to be set beside the readings'.</summary>
    public Tails TailsAt(ReadOnlySpan<double> speeds, double[]? memory = null) => new(speeds, memory, TruncatedAt);

    /// <summary>The extent of a replicate, given its two least and its two greatest values.</summary>
    public Extent ExtentWith(double[] ends) => ExtentOf(new(ends, new double[ends.Length]));

    /// <summary>Gives up its tables, once nothing will be fitted or assessed on it again.</summary>
    public void Recycle()
    {
        Exact.Recycle();
        Search.Recycle();
        points?.Recycle();
        sketched?.Recycle();
    }

    // A spacing vanishes as an end of the support meets a reading, so under msp the ends need no margin.
    private Extent ExtentOf(Sample sample)
    {
        const double Margin = 1e-6;
        double least = sample.Values[0], most = sample.Values[^1];
        return new(
            Sample.Values[0] > 0 ? Sample.Mean : Math.Max(Math.Abs(Sample.Mean), Sample.Sd),
            Sample.Sd,
            least,
            most,
            LatestStart: Method == Method.Msp ? least - Math.Max(Margin * (least - sample.Floor), 1e-13 * Math.Abs(least)) : sample.Floor,
            EarliestEnd: Method == Method.Msp ? most + Math.Max(Margin * (sample.Ceiling - most), 1e-13 * Math.Abs(most)) : sample.Ceiling,
            LowerCut: Method == Method.Mle ? least : CalmEdge is null ? Math.Max(sample.Floor, 0) : 0,
            UpperCut: Method == Method.Mle ? most : sample.Ceiling);
    }

    // One cell for each value, or for each run of values that ends at the given indices.
    private Table CellTable(List<int>? ends)
    {
        var cells = new CellList(Sample, ends);
        CellRows.Intervals<Scalar, CellList>(ref cells, Start, CalmEdge is null ? 0 : Sample.Calms, CalmEdge ?? 0);

        // Without the two outer spacings, a search on bins ends with the support against a reading, and the finish cannot leave it.
        if (Method == Method.Msp)
        {
            cells.Add(1, Start, Sample.Values[0]);
            cells.Add(1, Sample.Values[^1], double.PositiveInfinity);
        }
        return cells.ToTable(TruncatedAt);
    }

    private Table SpacingTable()
    {
        var cells = new CellList(Sample, ends: null);
        CellRows.Spacings<Scalar, CellList>(ref cells, Start);
        foreach (double count in Sample.Counts)
            Offset -= count > 1 ? (count - 1) * Math.Log(count - 1) : 0;
        return cells.ToTable(TruncatedAt);
    }

    private readonly struct CellList(Sample sample, List<int>? ends) : ICellTable<Scalar>
    {
        private readonly List<double> counts = [], lowers = [], uppers = [];

        public int Values => ends?.Count ?? sample.Values.Length;

        public Scalar Value(int i) => sample.Values[End(i) - 1];

        public Scalar Count(int i) => ends is null ? sample.Counts[i] : VectorScans.Sum(sample.Counts.AsSpan(End(i - 1)..End(i)));

        public Scalar Edge(int i) => sample.Edge(End(i) - 1);

        public void Add(Scalar count, Scalar lower, Scalar upper)
        {
            counts.Add(count.Value);
            lowers.Add(lower.Value);
            uppers.Add(upper.Value);
        }

        public Table ToTable(double? above) => Table.OfCells([.. counts], [.. lowers], [.. uppers], above);

        private int End(int i) => ends is null || i < 0 ? i + 1 : ends[i];
    }
}
