using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Assessment;

/// <summary>The statistics that compare the model and the readings at the edges of cells.</summary>
internal sealed class CellStatistics
{
    private const double LeastExpected = 5;
    private const int MostChiSquareCells = 256;

    private readonly Tails tails;
    private readonly double n;
    private readonly bool isGrouped;

    // The readings below each edge. Here and in a model's cdf, edge 0 is the open lower end, and the last is the open upper end.
    private readonly List<double> below = [0];

    public CellStatistics(Likelihood likelihood)
    {
        n = likelihood.Count;
        isGrouped = likelihood.Method == Method.Interval;
        Ecdf readings = likelihood.Sample.Ecdf;
        List<double> innerEdges = [];
        double censored = n - readings.Count;
        if (likelihood.CalmEdge is { } calmEdge)
        {
            innerEdges.Add(calmEdge);
            below.Add(censored);
        }

        // Thousands of bins would leave Pearson's test no power, so many cells are first pooled into 2 n^0.4 of like count.
        bool isPooled = !isGrouped && readings.Length > MostChiSquareCells;
        double pool = n / (2 * Math.Pow(n, 0.4));
        int StartOfNextCell(int start) => 1 + (isPooled ? readings.IndexOfRank(Math.BitDecrement(readings.Below[start] + pool)) : start);
        for (int start = StartOfNextCell(0); start < readings.Length; start = StartOfNextCell(start))
        {
            innerEdges.Add(readings.Edge(start - 1));
            below.Add(censored + readings.Below[start]);
        }
        below.Add(n);
        tails = likelihood.TailsAt([.. innerEdges]);
    }

    private int LastEdge => below.Count - 1;

    public void Compute(Family family, double[] parameters, int freeParameters, FitStatistics statistics)
    {
        tails.Compute(family, parameters);
        double[] cdf = new double[below.Count];
        for (int edge = 1; edge < LastEdge; edge++)
            cdf[edge] = tails.Cdf(edge - 1);
        cdf[LastEdge] = 1;
        if (isGrouped)
            AddGrouped(cdf, statistics);
        AddChiSquare(cdf, freeParameters, statistics);
    }

    // The statistics of Choulakian, Lockhart and Stephens (1994). With the gap Z between the cdfs at each edge,
    //   W² = n sum of Z² t,   A² = n sum of Z² t / (F (1 - F)),
    // where t is the mean probability of the two cells beside the edge.
    private void AddGrouped(double[] cdf, FitStatistics statistics)
    {
        double ks = 0, cvm = 0, ad = 0;
        for (int edge = 1; edge < LastEdge; edge++)
        {
            // A difference keeps its digits when it is taken in the nearer tail.
            bool isInLowerHalf = cdf[edge] < 0.5;
            double twoCells = isInLowerHalf ? cdf[edge + 1] - cdf[edge - 1] : SurvivalAt(edge - 1) - SurvivalAt(edge + 1);
            (Scalar gap, Scalar square, Scalar weightedSquare) = Edf.OfEdge<Scalar>(below[edge], n, cdf[edge], SurvivalAt(edge));
            ks = Math.Max(ks, gap.Value);
            cvm += square.Value * twoCells / 2;
            ad += weightedSquare.Value * twoCells / 2;
        }
        statistics[Statistic.Ks] = ks;
        statistics[Statistic.Cvm] = cvm;
        statistics[Statistic.Ad] = ad;
    }

    private double SurvivalAt(int edge)
    {
        if (edge == 0)
            return 1;
        return edge == LastEdge ? 0 : tails.Survival(edge - 1);
    }

    // Pearson's sum of (seen - expected)² / expected. Cells join a bin until both it and all that is left expect enough.
    private void AddChiSquare(double[] cdf, int freeParameters, FitStatistics statistics)
    {
        double sum = 0;
        int bins = 0;
        int from = 0;
        for (int to = 1; to <= LastEdge; to++)
        {
            double expected = n * (cdf[to] - cdf[from]);
            double expectedAbove = n * (1 - cdf[to]);
            if (to < LastEdge && (expected < LeastExpected || expectedAbove < LeastExpected))
                continue;
            double excess = below[to] - below[from] - expected;
            sum += excess * excess / expected;
            bins++;
            from = to;
        }
        int freedom = bins - 1 - freeParameters;
        statistics.Chi2Freedom = freedom;
        statistics[Statistic.Chi2] = bins > 1 ? sum : null;
        statistics[Statistic.Chi2P] = freedom > 0 ? MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(freedom / 2.0, sum / 2) : null;
    }
}
