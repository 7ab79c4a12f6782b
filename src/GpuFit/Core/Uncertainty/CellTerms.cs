using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// A model's log-likelihood and scores for the mean reading of each cell of speed. A cell is one vector of rows for the loop that
/// fitted the model, so nothing more has to be compiled.
/// </summary>
internal sealed class CellTerms : IDisposable
{
    private const int RowsInCell = VectorLoop.Block;

    private readonly Table table;

    public CellTerms(Likelihood likelihood, SpeedCells cells)
    {
        Ecdf readings = likelihood.Sample.Ecdf;
        Counts = new double[cells.Count];
        var rows = new Rows(likelihood, RowsInCell * cells.Count);
        if (likelihood.CalmEdge is { } calmEdge)
        {
            Counts[0] = likelihood.Sample.Calms;
            rows.SetCalms(calmEdge);
        }
        for (int cell = 1, from = 0, to; cell < cells.Count; cell++, from = to)
        {
            to = readings.IndexAbove(cells.UpperEdge(cell), from..readings.Length);
            Counts[cell] = readings.Below[to] - readings.Below[from];
            if (Counts[cell] > 0)
                rows.Set(cell, from, to, Counts[cell]);
        }
        table = rows.ToTable();
    }

    /// <summary>The readings of each cell that the likelihood sums.</summary>
    public double[] Counts { get; }

    /// <summary>
    /// The log-likelihood in each cell, and then each score in each cell. All are centred, so a term that every reading shares drops
    /// out. A cell that the likelihood does not sum has 0.
    /// </summary>
    public double[] Of(Family family, double[] parameters)
    {
        VectorLoop loop = family.Compiled.Objective(table.Kind);
        Span<double> sums = stackalloc double[parameters.Length + 1];
        double[] inputs = [.. parameters, table.Edge], terms = new double[sums.Length * Counts.Length];
        for (int cell = 0; cell < Counts.Length; cell++)
        {
            if (Counts[cell] == 0)
                continue;
            loop.Run(inputs, table.Cells[(cell * RowsInCell)..], RowsInCell, table.Stride, sums);
            for (int i = 0; i < sums.Length; i++)
                terms[i * Counts.Length + cell] = sums[i];
        }
        for (int i = 0; i < sums.Length; i++)
            Centre(terms.AsSpan(i * Counts.Length, Counts.Length));
        return terms;
    }

    public void Dispose() => table.Recycle();

    private void Centre(Span<double> terms)
    {
        double mean = VectorScans.Dot(Counts, terms) / VectorScans.Sum(Counts);
        for (int cell = 0; cell < terms.Length; cell++)
            terms[cell] -= Counts[cell] > 0 ? mean : 0;
    }

    // A row is a value, or under a method of cells its cell, with its share of the readings that it stands among.
    private readonly struct Rows(Likelihood likelihood, int count)
    {
        private readonly Ecdf readings = likelihood.Sample.Ecdf;
        private readonly bool arePoints = !likelihood.Exact.Kind.HasCells();
        private readonly double[] shares = new double[count], lowers = new double[count], uppers = new double[count];

        public void SetCalms(double edge)
        {
            for (int row = 0; row < RowsInCell; row++)
                (shares[row], lowers[row], uppers[row]) = (1.0 / RowsInCell, double.NegativeInfinity, edge);
        }

        // Every value of a cell that has few, and else evenly spaced quantiles.
        public void Set(int cell, int from, int to, double total)
        {
            for (int i = 0, row = cell * RowsInCell; i < RowsInCell; i++, row++)
            {
                if (to - from > RowsInCell)
                    Set(row, FindQuantile(from, to, (i + 0.5) / RowsInCell), 1.0 / RowsInCell);
                else
                    Set(row, Math.Min(from + i, to - 1), from + i < to ? readings.CountOf(from + i) / total : 0);
            }
        }

        public Table ToTable() =>
            arePoints ? likelihood.TableOf(shares, lowers) : Table.OfCells(shares, lowers, uppers, likelihood.TruncatedAt);

        // Among values with even counts, the quantile lies at its share of the way.
        private int FindQuantile(int from, int to, double share)
        {
            ReadOnlySpan<double> below = readings.Below;
            double rank = below[from] + share * (below[to] - below[from]);
            int value = from + (int)(share * (to - from));
            while (below[value] > rank)
                value--;
            while (value + 1 < to && below[value + 1] <= rank)
                value++;
            return value;
        }

        private void Set(int row, int value, double share)
        {
            shares[row] = share;
            if (arePoints)
            {
                lowers[row] = readings.Values[value];
                return;
            }
            lowers[row] = value > 0 ? readings.Edge(value - 1) : likelihood.Edge ?? double.NegativeInfinity;
            uppers[row] = value + 1 < readings.Length ? readings.Edge(value) : double.PositiveInfinity;
        }
    }
}
