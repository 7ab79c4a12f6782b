using CsvHelper;

namespace GpuFit.Readers;

/// <summary>A column that gives each row's unit. All the rows of a series must agree.</summary>
/// <param name="Column">Where it lies.</param>
/// <param name="Name">Its heading.</param>
/// <param name="First">What it first says.</param>
internal sealed record UnitColumn(int Column, string Name, Cell First)
{
    /// <summary>A column headed "unit" may as well name a turbine, as "T1" or "A" would.</summary>
    public static UnitColumn? Of(TableHead head, List<int> free)
    {
        foreach (int column in free)
        {
            if (NamesUnit(head.Labels[column]) && head.Data.Find(row => IsUnit(row[column])) is { } first)
                return new(column, head.ColumnName(column), first[column]);
        }
        return null;
    }

    public void Check(CsvReader row, long line)
    {
        var cell = Cells.Trim(row.GetSpan(Column));
        if (cell.SequenceEqual(First.Bytes) || Cells.IsMissing(cell))
            return;
        var label = new Label(Cells.Text(cell));
        if (label.Key == First.Label.Key || (label.Unit is { } unit && unit == First.Label.Unit))
            return;
        throw new InputException(
            $"Column {Words.Quote(Name)} says {Words.Quote(First.Text)}, but {Words.Quote(label.Text)} on line {line}, so the rows are " +
            $"not one series. Read those of one unit, as with {RowFilter.Advice(Name, First.Text)}.");
    }

    private static bool NamesUnit(Label label) =>
        label.Key is "unit" or "units" or "uom" or "unitofmeasure" or "unitsofmeasure" or "unitname"
            or "einheit" or "unidad" or "unidade" or "unite"
        || ((label.Key.Contains("unit", StringComparison.Ordinal) || label.HasWord(["uom"]))
            && (label.SaysWind || label.Key.StartsWith("speed", StringComparison.Ordinal))
            && !label.Key.Contains("dir", StringComparison.Ordinal));

    private static bool IsUnit(Cell cell) =>
        cell.Kind == CellKind.Text && (cell.Label is { Unit: not null } or { HasUnknownUnit: true } or { IsBeaufort: true }
            || cell.Text.AsSpan().IndexOfAny("/%°") >= 0 || cell.Label.Key is "k" or "degc" or "hpa" or "mm");
}
