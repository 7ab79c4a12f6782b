using System.Text;
using CsvHelper;

namespace GpuFit.Readers;

/// <summary>The rows of a table that are read: those in which each of some columns holds one of its wanted values.</summary>
internal sealed class RowFilter
{
    private const int SampleRows = 32;

    private readonly List<Condition> conditions = [];

    /// <summary>Null if every row is wanted.</summary>
    public static RowFilter? Of(TableHead head, IReadOnlyList<string> where)
    {
        RowFilter? filter = null;
        foreach (string condition in where)
        {
            string[] sides = condition.Split('=', 2);
            filter ??= new();
            filter.Allow(head.Require(sides[0], Flag.Where), sides[1]);
        }
        return filter;
    }

    /// <summary>The option that keeps the rows with this value, as a shell needs it.</summary>
    public static string Advice(string column, string value) => $"{Flag.Where} {Argument($"{column}={value}")}";

    public static string Argument(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || "=_-.,/:".Contains(letter)) ? text : $"'{text.Replace("'", "'\\''")}'";

    /// <summary>Makes this the one value that is wanted of a column.</summary>
    public void Demand(int column, string value)
    {
        conditions.RemoveAll(condition => condition.Column == column);
        Allow(column, value);
    }

    public bool Uses(int column) => conditions.Exists(condition => condition.Column == column);

    public bool Keeps(CsvReader row)
    {
        foreach (var condition in conditions)
        {
            if (!condition.Holds(Cells.Trim(row.GetSpan(condition.Column))))
                return false;
        }
        return true;
    }

    /// <summary>The head with the first rows that are kept, so that units, times and stations are judged by those.</summary>
    public TableHead Narrow(TableHead head, Source source, CancellationToken cancellation)
    {
        List<Row> kept = [];
        using var rows = TableRows.Open(source, head, this);
        while (kept.Count < SampleRows && rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            kept.Add(new((int)rows.Line, 0, [.. Enumerable.Range(0, rows.Csv.FieldCount).Select(i => new Cell(rows.Csv.GetSpan(i)))]));
        }
        if (kept.Count > 0)
            return head.WithSample(kept);
        int column = conditions[0].Column;
        string examples = Words.List(head.Data.Select(row => Words.Quote(row[column].Text)).Distinct());
        throw new InputException($"No row is as {Flag.Where} asks. Column {head.ColumnList([column])} begins with {examples}.");
    }

    private void Allow(int column, string value)
    {
        if (!Uses(column))
            conditions.Add(new(column, []));
        conditions.Find(condition => condition.Column == column)!.Values.Add(new(Encoding.UTF8.GetBytes(value)));
    }

    private sealed record Condition(int Column, List<Cell> Values)
    {
        /// <summary>In any letter case, and 10 is 10.0.</summary>
        public bool Holds(ReadOnlySpan<byte> cell)
        {
            foreach (var value in Values)
            {
                bool isSame = value.Number is not null ? Cells.TryNumber(cell, out double number) && number == value.Number
                    : Ascii.IsValid(value.Bytes) ? Ascii.EqualsIgnoreCase(cell, value.Bytes)
                    : Cells.Text(cell).Equals(value.Text, StringComparison.OrdinalIgnoreCase);
                if (isSame)
                    return true;
            }
            return false;
        }
    }
}
