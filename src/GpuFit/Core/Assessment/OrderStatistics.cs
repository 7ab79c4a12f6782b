using System.Buffers;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Assessment;

/// <summary>
/// The statistics that are sums over the order statistics. Over a run of c ties with mean rank r + 1/2, each sum has a closed form,
/// so the cost follows the distinct values. Censored calms are one run, in the middle of their cell. A row of a binned sample is
/// like a run, with the rank and the variance of ranks that its bin gives it.
/// </summary>
internal sealed class OrderStatistics : IDisposable
{
    private const int Count = Tails.Spare, Rank = Tails.Spare + 1, RankVariance = Tails.Spare + 2, Score = Tails.Spare + 3;
    private const int Cdf = Tails.Spare + 4, Columns = Tails.Spare + 5;
    private const int Cvm = 0, Ad = 1, Ks = 2, Squares = 3, PpMax = 4, OverCdf = 5, Scores = 6, ScoreSquares = 7, Results = 8;

    private static readonly VectorLoop OfModel = VectorLoop.Compile(RecordModel), OfScores = VectorLoop.Compile(RecordScores);

    private readonly Likelihood likelihood;
    private readonly Tails tails;
    private readonly RankedBins? bins;

    // The sum of the squares of the readings' ranks about those of their rows.
    private readonly double n, rankSquares;

    public OrderStatistics(Likelihood likelihood)
    {
        (this.likelihood, n, bins) = (likelihood, likelihood.Count, likelihood.Sample.RankedBins);
        if (bins is null)
        {
            Sample full = likelihood.Sample.InFull();
            (double[] values, double[] counts) = (full.Values, full.Counts);
            if (likelihood.CalmEdge is { } edge)
                (values, counts) = ([edge / 2, .. values], [likelihood.Sample.Calms, .. counts]);
            tails = Rows(values);
            double below = 0;
            for (int i = 0; i < counts.Length; below += counts[i++])
                SetRun(tails, i, below, counts[i]);
        }
        else
        {
            tails = Rows(bins.Speeds);
            bins.Counts.CopyTo(tails.Column(Count));
            bins.Ranks.CopyTo(tails.Column(Rank));
            bins.RankVariances.CopyTo(tails.Column(RankVariance));
        }
        Span<double> tallies = tails.Column(Count), variances = tails.Column(RankVariance);
        for (int i = 0; i < tallies.Length; i++)
            rankSquares += tallies[i] * variances[i];
    }

    public void Compute(Family family, double[] parameters, FitStatistics statistics)
    {
        Span<double> sums = stackalloc double[Results];
        tails.Compute(family, parameters);
        tails.Run(OfModel, [n], sums);
        if (bins is not null)
            (sums[Ks], sums[PpMax]) = LargestGaps(bins, family, parameters);
        bool isPossible = sums[Ad] < Saturation.Unreachable;
        statistics[Statistic.Ks] = sums[Ks];
        (statistics[Statistic.Cvm], statistics[Statistic.Ad]) = (CramerVonMises(sums), isPossible ? sums[Ad] : null);

        double spread = 12 * (n + 0.2) * (n + 0.2), residual = sums[Squares] + 12 * rankSquares / spread;
        statistics[Statistic.Rmse] = Math.Sqrt(residual / n);
        statistics[Statistic.R2] = 1 - residual / (n * (n * n - 1) / spread);
        statistics[Statistic.PpMax] = sums[PpMax];
        statistics[Statistic.Chi2Cdf] = sums[OverCdf] < 1e290 ? sums[OverCdf] : null;

        double mean = sums[Scores] / n, sd = Math.Sqrt((sums[ScoreSquares] - n * mean * mean) / (n - 1));
        tails.Run(OfScores, [n, mean, sd], sums);
        statistics[Statistic.CvmStar] = isPossible ? CramerVonMises(sums) * (1 + 0.5 / n) : null;
        statistics[Statistic.AdStar] = isPossible ? sums[Ad] * (1 + 0.75 / n + 2.25 / (n * n)) : null;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(tails.Cells);

    // Fresh memory for each long series would cost more in page faults than these sums do.
    private Tails Rows(ReadOnlySpan<double> speeds)
    {
        Tails rows = likelihood.TailsAt(speeds, ArrayPool<double>.Shared.Rent(Columns * VectorLoop.Padded(speeds.Length)));
        rows.Cells.AsSpan((Count * rows.Stride)..(Score * rows.Stride)).Clear();
        return rows;
    }

    private static void SetRun(Tails rows, int row, double below, double count)
    {
        rows.Column(Count)[row] = count;
        rows.Column(Rank)[row] = below + count / 2;
        rows.Column(RankVariance)[row] = (count * count - 1) / 12;
    }

    private static void RecordModel(Tape tape)
    {
        Symbol n = tape.Parameter(0), count = tape[Count], logCdf = tape[Tails.LogCdf], logSurvival = tape[Tails.LogSurvival];
        Symbol isLower = logCdf - logSurvival, logTail = Symbol.AtMost(logCdf, logSurvival), tail = Elementary.Exp(logTail);
        Symbol cdf = Symbol.IfLess(isLower, 0, tail, 1 - tail);
        tape.Write(Cdf, cdf);
        tape.Largest(Ks, RecordEdf(tape, cdf, logCdf, logSurvival));

        // The plotting position of rank i is (i - 0.4) / (n + 0.2).
        Symbol spacing = 1 / (n + 0.2), offset = cdf - (tape[Rank] + 0.1) * spacing, squares = count * offset * offset;
        tape.Sum(Squares, squares);
        tape.Largest(PpMax, Symbol.IfLess(0, count, Symbol.Abs(offset) + (count - 1) * (0.5 * spacing), 0));
        tape.Sum(OverCdf, (squares + count * tape[RankVariance] * (spacing * spacing)) / Symbol.AtLeast(cdf, 1e-305));

        Symbol size = StandardNormal.TailQuantile(tail, logTail), score = Symbol.IfLess(isLower, 0, -size, size);
        tape.Write(Score, score);
        tape.Sum(Scores, count * score);
        tape.Sum(ScoreSquares, count * score * score);
    }

    // Chen and Balakrishnan: the same two statistics, of the normal scores once they are standardised.
    private static void RecordScores(Tape tape)
    {
        Symbol z = (tape[Score] - tape.Parameter(1)) * (1 / tape.Parameter(2));
        Symbol logTail = StandardNormal.LogScaledTails(Symbol.Abs(z)) - (0.5 * z * z + Elementary.Ln2), tail = Elementary.Exp(logTail);
        Symbol logBody = Elementary.LogOfMantissa<Symbol>(1 - 2 * tail, -1);
        RecordEdf(tape, Symbol.IfLess(z, 0, tail, 1 - tail), Symbol.IfLess(z, 0, logTail, logBody), Symbol.IfLess(z, 0, logBody, logTail));
    }

    // Returns the term of the largest gap.
    private static Symbol RecordEdf(Tape tape, Symbol cdf, Symbol logCdf, Symbol logSurvival)
    {
        Symbol n = tape.Parameter(0);
        (Symbol ks, Symbol cvm, Symbol ad) = Edf.OfRun(tape[Count], tape[Rank] * (1 / n), n, cdf, logCdf, logSurvival);
        tape.Sum(Cvm, cvm);
        tape.Sum(Ad, ad);
        return ks;
    }

    // A largest gap is no smooth sum, so it is taken at the readings that may hold it.
    private (double Ks, double PpMax) LargestGaps(RankedBins fine, Family family, double[] parameters)
    {
        Ecdf readings = fine.Readings;
        List<int> candidates = LargestGap.Candidates(fine, tails.Column(Cdf));
        if (candidates.Count == 0)
            return (double.NaN, double.NaN);
        double[] speeds = new double[candidates.Count];
        for (int i = 0; i < speeds.Length; i++)
            speeds[i] = readings.Values[candidates[i]];
        Tails rows = Rows(speeds);
        for (int i = 0; i < speeds.Length; i++)
            SetRun(rows, i, readings.Below[candidates[i]], readings.CountOf(candidates[i]));

        Span<double> sums = stackalloc double[Results];
        rows.Compute(family, parameters);
        rows.Run(OfModel, [n], sums);
        ArrayPool<double>.Shared.Return(rows.Cells);
        return (sums[Ks], sums[PpMax]);
    }

    private double CramerVonMises(Span<double> sums) => sums[Cvm] + (rankSquares + n / 12) / (n * n);
}
