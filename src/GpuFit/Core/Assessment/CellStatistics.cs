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
    private readonly List<double> below = [];
    private readonly double n;
    private readonly bool isGrouped;

    public CellStatistics(Likelihood likelihood)
    {
        (n, isGrouped) = (likelihood.Count, likelihood.Method == Method.Interval);
        Ecdf readings = likelihood.Sample.Ecdf;
        List<double> edges = [];
        double censored = n - readings.Count;
        if (likelihood.CalmEdge is { } calmEdge)
        {
            edges.Add(calmEdge);
            below.Add(censored);
        }

        // Thousands of bins would leave Pearson's test no power, so many cells are first pooled into 2 n^0.4 of like count.
        double pool = isGrouped || readings.Length <= MostChiSquareCells ? 0 : n / (2 * Math.Pow(n, 0.4));
        int Next(int start) => 1 + (pool == 0 ? start : readings.IndexOfRank(Math.BitDecrement(readings.Below[start] + pool)));
        for (int start = Next(0); start < readings.Length; start = Next(start))
        {
            edges.Add(readings.Edge(start - 1));
            below.Add(censored + readings.Below[start]);
        }
        tails = likelihood.TailsAt([.. edges]);
    }

    public void Compute(Family family, double[] parameters, int freeParameters, FitStatistics statistics)
    {
        tails.Compute(family, parameters);
        double[] cdf = new double[below.Count + 2];
        for (int edge = 0; edge < below.Count; edge++)
            cdf[edge + 1] = tails.Cdf(edge);
        cdf[^1] = 1;
        if (isGrouped)
            AddGrouped(cdf, statistics);
        AddChiSquare(cdf, freeParameters, statistics);
    }

    // Each edge's squared gap is weighted by the mean probability of the two cells beside it.
    private void AddGrouped(double[] cdf, FitStatistics statistics)
    {
        double ks = 0, cvm = 0, ad = 0;
        for (int edge = 0; edge < below.Count; edge++)
        {
            double here = cdf[edge + 1], survival = tails.Survival(edge);
            double cells = here < 0.5 ? cdf[edge + 2] - cdf[edge]
                : (edge > 0 ? tails.Survival(edge - 1) : 1) - (edge + 1 < below.Count ? tails.Survival(edge + 1) : 0);
            (Scalar gap, Scalar square, Scalar weighted) = Edf.OfEdge<Scalar>(below[edge], n, here, survival);
            (ks, cvm, ad) = (Math.Max(ks, gap.Value), cvm + square.Value * cells / 2, ad + weighted.Value * cells / 2);
        }
        (statistics[Statistic.Ks], statistics[Statistic.Cvm], statistics[Statistic.Ad]) = (ks, cvm, ad);
    }

    // A bin is closed as soon as both it and all that is left expect enough.
    private void AddChiSquare(double[] cdf, int freeParameters, FitStatistics statistics)
    {
        double sum = 0;
        int bins = 0;
        for (int from = 0, to = 1; to < cdf.Length; to++)
        {
            double expected = n * (cdf[to] - cdf[from]);
            if (to < cdf.Length - 1 && (expected < LeastExpected || n * (1 - cdf[to]) < LeastExpected))
                continue;
            double seen = (to <= below.Count ? below[to - 1] : n) - (from > 0 ? below[from - 1] : 0);
            (sum, bins, from) = (sum + (seen - expected) * (seen - expected) / expected, bins + 1, to);
        }
        int freedom = bins - 1 - freeParameters;
        statistics.Chi2Freedom = freedom;
        statistics[Statistic.Chi2] = bins > 1 ? sum : null;
        statistics[Statistic.Chi2P] = freedom > 0 ? MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(freedom / 2.0, sum / 2) : null;
    }
}
