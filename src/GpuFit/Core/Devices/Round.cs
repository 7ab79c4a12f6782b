using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>One batch of evaluations of one family, on tables of one kind: parameters in, sums out. Its memory is reused.</summary>
/// <param name="family">The family.</param>
/// <param name="noteCount">Room in each row for the caller's own numbers, which the device never sees.</param>
internal sealed class Round(Family family, int noteCount = 0)
{
    private readonly int width = family.Parameters.Count;
    private Table[] tables = [];
    private double[] parameters = [], sums = [], notes = [];

    public Family Family => family;

    public int Count { get; private set; }

    /// <summary>Sums to a row: the value, and then the gradient.</summary>
    public int SumCount => width + 1;

    /// <summary>The sums of every row, one row after another.</summary>
    public Span<double> AllSums => sums.AsSpan(0, Count * SumCount);

    public void Clear() => Count = 0;

    /// <summary>Adds a row and returns its index. Its parameters are still to be written.</summary>
    public int Add(Table table)
    {
        if (Count == tables.Length)
        {
            int rows = Math.Max(2 * Count, 16);
            Array.Resize(ref tables, rows);
            Array.Resize(ref parameters, rows * width);
            Array.Resize(ref sums, rows * SumCount);
            Array.Resize(ref notes, rows * noteCount);
        }
        tables[Count] = table;
        return Count++;
    }

    public Table Table(int row) => tables[row];

    public Span<double> Parameters(int row) => parameters.AsSpan(row * width, width);

    public Span<double> Sums(int row) => sums.AsSpan(row * SumCount, SumCount);

    public Span<double> Notes(int row) => notes.AsSpan(row * noteCount, noteCount);
}
