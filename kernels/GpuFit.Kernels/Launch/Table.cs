using System.Buffers;

namespace GpuFit.Kernels;

/// <summary>The rows of an objective, stored by column, each padded with zero counts to a whole number of vectors.</summary>
internal sealed class Table
{
    private static readonly VectorLoop TakeLogs = VectorLoop.Compile(tape => tape.Write(1, Logged<Symbol>.Of(tape[0]).Log));

    private double[] memory;

    private Table(bool hasCells, ReadOnlySpan<double> counts, double? above)
    {
        Kind = ObjectiveKinds.Of(hasCells, isTruncated: above is not null);
        Edge = above ?? 0;
        Rows = counts.Length;
        Stride = VectorLoop.Padded(Rows);
        memory = ArrayPool<double>.Shared.Rent(Length);
        counts.CopyTo(Cells);
        Cells[Rows..Stride].Clear();
    }

    public ObjectiveKind Kind { get; }

    /// <summary>The speed that its readings are known to exceed, if its kind is truncated.</summary>
    public double Edge { get; }

    public int Rows { get; }

    /// <summary>The distance from one column to the next.</summary>
    public int Stride { get; }

    public Span<double> Cells => memory.AsSpan(0, Length);

    private int Length => Stride * Columns(Kind);

    public static int Columns(ObjectiveKind kind) => kind.HasCells() ? 5 : 3;

    public static Table OfPoints(ReadOnlySpan<double> counts, ReadOnlySpan<double> x, double? above = null)
    {
        var table = new Table(hasCells: false, counts, above);
        FillLogged(table.From(1), table.Stride, x);
        return table;
    }

    public static Table OfCells(ReadOnlySpan<double> counts, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, double? above = null)
    {
        var table = new Table(hasCells: true, counts, above);
        FillLogged(table.From(1), table.Stride, lower);
        FillLogged(table.From(3), table.Stride, upper);
        return table;
    }

    /// <summary>Fills the first column of a table with values and the next with their logs, padding with the last value.</summary>
    public static void FillLogged(Span<double> columns, int stride, ReadOnlySpan<double> values)
    {
        values.CopyTo(columns);
        columns[values.Length..stride].Fill(values[^1]);
        TakeLogs.Run([], columns, stride, stride, []);
    }

    /// <summary>Writes it row by row, as lanes read it, and returns how many numbers that took.</summary>
    public int CopyByRow(Span<double> rows)
    {
        int columns = Columns(Kind);
        for (int column = 0; column < columns; column++)
        {
            int at = column;
            foreach (double cell in memory.AsSpan(column * Stride, Rows))
            {
                rows[at] = cell;
                at += columns;
            }
        }
        return Rows * columns;
    }

    /// <summary>Hands its memory on to the next table, which saves page faults. A second call does nothing, and reading throws.</summary>
    public void Recycle()
    {
        ArrayPool<double>.Shared.Return(memory);
        memory = [];
    }

    private Span<double> From(int column) => Cells[(column * Stride)..];
}
