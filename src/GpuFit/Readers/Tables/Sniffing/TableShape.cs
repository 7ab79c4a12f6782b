namespace GpuFit.Readers;

/// <summary>What kind of cell each column of a table holds, going by some rows that are known to be readings.</summary>
internal sealed class TableShape
{
    private readonly CellKind[] kinds;
    private readonly int values;
    private readonly List<int> dateColumns = [];
    private readonly Row example;

    public TableShape(List<Row> readings)
    {
        example = readings[readings.Count / 2];
        var byWidth = new List<Row>(readings);
        byWidth.Sort((one, other) => one.Width - other.Width);
        Width = Math.Max(1, byWidth[readings.Count / 2].Width);
        kinds = new CellKind[Width];
        for (int column = 0; column < Width; column++)
        {
            kinds[column] = KindOf(readings, 0, readings.Count, column);
            values += kinds[column] >= CellKind.Number ? 1 : 0;
            if (kinds[column] == CellKind.Date)
                dateColumns.Add(column);
        }
    }

    /// <summary>The number of columns that the median row fills.</summary>
    public int Width { get; }

    public CellKind this[int column] => column < Width ? kinds[column] : CellKind.Missing;

    /// <summary>The commonest kind other than missing. A tie goes to the value.</summary>
    public static CellKind KindOf(List<Row> rows, int start, int end, int column)
    {
        Span<int> counts = stackalloc int[(int)CellKind.Clock + 1];
        for (int i = start; i < end; i++)
            counts[(int)rows[i][column].Kind]++;
        var best = CellKind.Missing;
        counts[(int)best] = 1;
        for (var kind = CellKind.Text; kind <= CellKind.Clock; kind++)
            best = counts[(int)kind] >= counts[(int)best] ? kind : best;
        return best;
    }

    public bool IsReading(Row row)
    {
        if (row == example)
            return true;
        if (dateColumns.Count > 0)
            return dateColumns.Exists(column => row[column].Kind == CellKind.Date);
        int agreeing = 0, texts = 0;
        for (int column = 0; column < Width; column++)
        {
            agreeing += kinds[column] >= CellKind.Number && row[column].IsValue ? 1 : 0;
            texts += kinds[column] >= CellKind.Number && row[column].Kind == CellKind.Text ? 1 : 0;
        }
        // A header may name its columns by numbers, but hardly its first.
        bool named = kinds[0] >= CellKind.Number && row[0].Kind == CellKind.Text;
        return agreeing > texts && !named;
    }

    /// <summary>Whether a row has something above most columns of values, as a header has and a title has not.</summary>
    public bool IsSpanned(Row row)
    {
        int spanned = 0;
        for (int column = 0; column < Width; column++)
            spanned += kinds[column] >= CellKind.Number && !row[column].IsEmpty ? 1 : 0;
        return spanned * 2 > values || (spanned * 2 == values && row[0].IsEmpty && spanned > 0);
    }
}
