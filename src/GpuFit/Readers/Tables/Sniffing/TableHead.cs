using System.Text;

namespace GpuFit.Readers;

/// <summary>The top of a table, divided into preamble, header, rows of units, and the first rows of readings.</summary>
internal sealed record TableHead(Dialect Dialect, List<Row> Rows)
{
    private static readonly string[] SubheaderKeys =
        ["deg", "degrees", "degt", "degc", "hpa", "smp", "utc", "yyyymmdd", "yyyymmddhhmm", "hhmm", "bft", "beaufort"];

    private static readonly string[] Statistics = ["avg", "mean", "std", "sd", "min", "max", "tot", "smp", "wvc", "tmx", "tmn"];

    private List<Row>? data;
    private List<Row>? sample;

    /// <summary>The index in <see cref="Rows"/> of the header, or -1.</summary>
    public int HeaderRow { get; init; }

    /// <summary>The index in <see cref="Rows"/> of the first row of readings.</summary>
    public int DataRow { get; init; }

    /// <summary>The index in <see cref="Rows"/> past the last row that is known to be readings.</summary>
    public int EndRow { get; init; }

    /// <summary>A name for each column: empty where the table has none.</summary>
    public Label[] Labels { get; init; } = [];

    public double BytesARow { get; init; }

    public List<Row> Preamble => Rows[..(HeaderRow < 0 ? DataRow : HeaderRow)];

    public List<Row> Subheaders => HeaderRow < 0 ? [] : Rows[(HeaderRow + 1)..DataRow];

    public List<Row> Data => sample ?? (data ??= Rows[DataRow..EndRow].FindAll(row => row.HasValue && !row.IsComment));

    public static TableHead Of(TextSample sample)
    {
        var dialect = Dialect.Of(sample);
        var rows = dialect.Split(sample.Bytes);
        int start = Math.Max(0, rows.FindLastIndex(row => row.Line <= sample.FirstLine));
        int end = rows.FindLastIndex(row => row.Line <= sample.LastLine) + 1;
        var body = rows[start..end].FindAll(row => row.HasValue);
        if (body.Count == 0)
            throw new InputException("It has no columns of numbers.") { IsNotData = true };
        var shape = new TableShape(body[Math.Max(body.Count / 2, body.Count - sample.Readings.Count)..]);
        int first = rows.FindIndex(start, shape.IsReading);
        int header = TopOfStack(rows, shape, FindHeader(rows, shape, dialect, ref first));
        int data = header < 0 ? first : rows.FindIndex(header + 1, row => shape.IsReading(row) || IsSpoiltReading(row, shape));
        var head = new TableHead(dialect, rows)
        {
            HeaderRow = header,
            DataRow = data,
            EndRow = end,
            BytesARow = sample.BytesALine,
        };
        return head with { Labels = head.ReadLabels(shape, sample) };
    }

    /// <summary>The column of one of these names, the earliest name first, or -1.</summary>
    public int Find(params string[] keys)
    {
        foreach (string key in keys)
        {
            for (int column = 0; column < Labels.Length; column++)
            {
                if (Labels[column].Key == key || Labels[column].Name == key)
                    return column;
            }
        }
        return -1;
    }

    public bool Has(params string[] keys)
    {
        foreach (string key in keys)
        {
            if (Find(key) < 0)
                return false;
        }
        return true;
    }

    /// <summary>The column that the user named with an option, by its name or its number.</summary>
    public int Require(string name, Flag option)
    {
        var wanted = new Label(name.Trim());
        int column = Array.FindIndex(Labels, label => label.Text == wanted.Text);
        if (column < 0)
            column = Array.FindIndex(Labels, label => label.Text.Equals(wanted.Text, StringComparison.OrdinalIgnoreCase));
        if (column < 0 && wanted.Key is not "")
            column = Find(wanted.Key);
        if (column < 0 && int.TryParse(name, out int number) && number <= Labels.Length)
            column = Math.Max(number, 0) - 1;
        return column >= 0
            ? column
            : throw new InputException($"It has no column {Words.Quote(name)} ({option}). Its columns are {ColumnList()}.");
    }

    public string ColumnName(int column) => Labels[column].Text is "" ? $"column {column + 1}" : Labels[column].Text;

    public string[] ColumnNames() => [.. Labels.Select((_, column) => ColumnName(column))];

    public string ColumnList(IEnumerable<int>? columns = null) =>
        Words.List((columns ?? Enumerable.Range(0, Labels.Length)).Select(column => Words.Quote(ColumnName(column))));

    /// <summary>The kind of most cells of a column that are not missing.</summary>
    public CellKind KindOf(int column) =>
        sample is null ? TableShape.KindOf(Rows, DataRow, EndRow, column) : TableShape.KindOf(sample, 0, sample.Count, column);

    /// <summary>Whether the first rows have at most half as many values in a column as they are rows.</summary>
    public bool Repeats(int column) => Data.DistinctBy(row => row[column].Text).Count() * 2 <= Data.Count;

    /// <summary>The same table, to be judged by these of its rows.</summary>
    public TableHead WithSample(List<Row> rows) => this with { sample = rows };

    /// <summary>The first row that begins with a key.</summary>
    public Row? RowOf(string key) => Rows.Find(row => row[0].Kind == CellKind.Text && row[0].Label.Key == key);

    /// <summary>What follows a key in the preamble: in the same cell after ':' or '=', in the next cell, or in the cell below.</summary>
    public string? Setting(string key)
    {
        var preamble = Preamble;
        for (int i = 0; i < preamble.Count; i++)
        {
            var cells = preamble[i].Cells;
            for (int column = 0; column < cells.Length; column++)
            {
                if (cells[column].Kind != CellKind.Text)
                    continue;
                string[] sides = cells[column].Text.Split([':', '='], 2, StringSplitOptions.TrimEntries);
                if (Label.KeyOf(sides[0]) != key)
                    continue;
                bool below = sides.Length == 1 && !preamble[i].HasValue && i + 1 < preamble.Count && preamble[i + 1][column].IsValue;
                string value = sides is [_, not ""] ? sides[1] : (below ? preamble[i + 1][column] : preamble[i][column + 1]).Text;
                return value is "" ? null : value;
            }
        }
        return null;
    }

    public double? NumericSetting(string key) =>
        Setting(key) is { } text && Cells.TryNumber(Encoding.UTF8.GetBytes(text), out double number) ? number : null;

    /// <summary>The same rows, with the names and the start that a format lays down.</summary>
    public TableHead Named(IEnumerable<string> names, int dataRow) =>
        this with { data = null, HeaderRow = -1, DataRow = Math.Min(dataRow, EndRow), Labels = [.. names.Select(name => new Label(name))] };

    /// <summary>
    /// Climbs from the first reading, past rows of units and any spoilt readings. Without a header, finds the true first row.
    /// </summary>
    private static int FindHeader(List<Row> rows, TableShape shape, Dialect dialect, ref int first)
    {
        int header = -1;
        for (int i = first - 1; i >= 0; i--)
        {
            var row = rows[i];
            bool adjacent = header < 0 || i == header - 1;
            if (header >= 0 && row.IsBlank && IsSubheader(rows[header]))
                continue;
            if (shape.IsReading(row) && adjacent && (header < 0 || !Names(rows[header])))
            {
                (first, header) = (i, -1);
            }
            else if (header < 0)
            {
                if (shape.Width == 1 && !row.IsBlank && row[0].Kind == CellKind.Missing)
                    first = i;
                else if (shape.IsSpanned(row) || Names(row))
                    header = i;
                else if (first - i > 4 && !row.IsBlank && !row.IsComment)
                    break;
            }
            else if (dialect.IsSpaced && !adjacent && !Names(row))
            {
                // Between spaces, any title spans the columns.
                break;
            }
            else if (shape.IsSpanned(row) && (IsSubheader(rows[header]) || (adjacent && !Names(rows[header]) && LeadsToName(i))))
            {
                header = i;
            }
            else
            {
                break;
            }
        }
        return header;

        // In a single column, words among the first readings look like a header too.
        bool LeadsToName(int i) => NamesSpeed(rows[i]) || (shape.Width == 1 && rows.FindLastIndex(i, NamesSpeed) >= 0);
    }

    /// <summary>Where a header names nothing, the names may stand a few rows above it.</summary>
    private static int TopOfStack(List<Row> rows, TableShape shape, int header)
    {
        for (int i = header; i >= Math.Max(0, header - 4) && !rows[i].HasValue; i--)
        {
            if (!rows[i].IsBlank && rows[i].Cells.Length < shape.Width)
                break;
            if (Names(rows[i]))
                return i == header || (shape.Width > 2 && shape.IsSpanned(rows[i])) ? i : header;
        }
        return header;
    }

    private static bool NamesSpeed(Row row) =>
        !row.IsComment && Array.Exists(row.Cells, cell => cell.Kind == CellKind.Text && cell.Bytes.Length < 60 && cell.Label.IsSpeed);

    private static bool Names(Row row) =>
        NamesSpeed(row) || Array.Exists(row.Cells, cell => cell.Kind == CellKind.Text && TimeChoice.IsTimeName(cell.Label));

    /// <summary>A row of units, statistics or heights under the names.</summary>
    private static bool IsSubheader(Row row) =>
        !NamesSpeed(row) && !row.IsBlank && !Array.Exists(row.Cells, cell => cell.Kind == CellKind.Text && IsNameWithUnit(cell))
        && (Array.Exists(row.Cells, cell => cell.Kind == CellKind.Text && IsSubheading(cell.Label)) || HoldsHeights(row)
            || Array.TrueForAll(row.Cells, cell => cell.IsEmpty || Statistics.Contains(cell.Label.Key)));

    private static bool IsNameWithUnit(Cell cell) =>
        cell.Label is { Unit: not null } label && label.Name.Length < label.Key.Length && Unit.Spelled(label.Name) is null
        && !Statistics.Contains(label.Name) && !char.IsAsciiDigit(label.Text[0]);

    /// <summary>As pandas writes a second level of names.</summary>
    private static bool HoldsHeights(Row row) => row[0] is { Kind: CellKind.Text, Label.Name: "height" or "heights" } && row.HasValue;

    private static bool IsSubheading(Label label) =>
        Unit.Spelled(label.Key) is not null || SubheaderKeys.Contains(label.Key) || label.Key is "" || IsHeight(label)
        || (label.Key.Length <= 5 && Unit.OfRatio(label.Text) is not null);

    private static bool IsHeight(Label label) => label.Height is not null && char.IsAsciiDigit(label.Text[0]) && label.Key.EndsWith('m');

    /// <summary>A row below the header that is no row of units, although it holds no usable value.</summary>
    private static bool IsSpoiltReading(Row row, TableShape shape) =>
        !row.IsBlank && !row.IsComment && !IsSubheader(row) && (shape.Width == 1 || row.HasValue);

    private Label[] ReadLabels(TableShape shape, TextSample text)
    {
        var names = HeaderRow < 0 ? [] : Rows[HeaderRow].Cells.Select(cell => cell.Text).ToList();
        if (names is [['#', ..], ..])
            names[0] = names[0].TrimStart('#', ' ');
        if (HeaderRow > 0 && StackedNames.Repeat(names))
            StackedNames.JoinAbove(names, Rows[HeaderRow - 1], Rows[HeaderRow], text, Dialect);
        if (Dialect.IsSpaced && HeaderRow >= 0)
            SpacedNames.Align(names, shape, numbered: Rows[DataRow][0].Number == 1);
        while (names.Count < shape.Width)
            names.Add("");
        foreach (var row in Subheaders)
        {
            if (HoldsHeights(row))
                StackedNames.JoinBelow(names, row, "m");
            else if (Array.Exists(row.Cells, cell => cell.Kind == CellKind.Text && IsHeight(cell.Label))
                || (!IsSubheader(row) && !row.IsComment && StackedNames.Repeat(names)))
                StackedNames.JoinBelow(names, row, "");
        }
        return [.. names.ConvertAll(Label.Of)];
    }
}
