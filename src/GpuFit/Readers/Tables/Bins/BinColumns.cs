namespace GpuFit.Readers;

/// <summary>Where a frequency table states its bins: in a column of ranges, or in columns of lower or upper limits.</summary>
/// <param name="Header">The row of names.</param>
/// <param name="Ranges">The column of ranges, or -1.</param>
/// <param name="Lower">The column of lower limits, or -1.</param>
/// <param name="Upper">The column of upper limits, or -1.</param>
internal sealed record BinColumns(Row Header, int Ranges, int Lower, int Upper)
{
    private const int FewestBins = 3;

    private static readonly string[] LowerWords = ["lower", "low", "lo", "from", "left", "start", "min", "von"];
    private static readonly string[] UpperWords = ["upper", "high", "hi", "to", "right", "end", "max", "bis"];

    /// <summary>Alone, these say that a speed is the limit of a bin, where "max" would be a gust.</summary>
    private static readonly string[] LimitWords = ["upper", "lower", "from", "to", "limit", "edge", "bound", "bin", "class"];

    /// <summary>Names for a bin that do not say of what.</summary>
    private static readonly string[] BinWords =
        ["bins", "range", "interval", "category", "up", "variable", .. LimitWords, .. LowerWords, .. UpperWords];

    public List<int> All => [.. new[] { Ranges, Lower, Upper }.Where(column => column >= 0)];

    /// <summary>Null for any other table. Most are told at once, by a date.</summary>
    /// <param name="head">The table's.</param>
    /// <param name="named">The columns that the user says are speeds.</param>
    public static BinColumns? Of(TableHead head, IReadOnlyList<string> named)
    {
        if (head.Data.Count < FewestBins || head.Labels.Length < 2 || !MayBeBins(head.Data[1]))
            return null;
        BinColumns? found = OfRanges(head, 0) ?? OfRanges(head, 1) ?? OfLimits(head);
        if (found is null || named.Count == 0)
            return found?.AreSpeeds() == true ? found : null;
        return found.All.Exists(column => named.Contains($"{column + 1}") || named.Contains(found.Header[column].Text)) ? found : null;
    }

    /// <summary>What a row states. An end that it leaves to its neighbour is NaN.</summary>
    public BinRange? In(Row row) => Ranges >= 0 ? BinRange.Of(row[Ranges])
        : Lower < 0 ? (row[Upper].Number is { } upper ? new(double.NaN, upper) : BinRange.Of(row[Upper]))
        : row[Lower].Number is not { } lower ? BinRange.Of(row[Lower])
        : Upper < 0 ? new(lower, double.NaN)
        : row[Upper].Number is { } end ? new(lower, end)
        : row[Upper].Kind == CellKind.Missing || row[Upper].Label.Key is "inf" or "" ? new(lower, double.PositiveInfinity)
        : null;

    private static bool MayBeBins(Row row) => !Array.Exists(row.Cells, cell => cell.Kind > CellKind.Number && cell.Bytes.Length > 7);

    private static BinColumns? OfRanges(TableHead head, int column)
    {
        if (head.Data[1][column] is not { Number: null, Bytes: [<= (byte)'9' or (byte)'[' or (byte)']' or (byte)'<', ..] })
            return null;
        int first = head.Rows.FindIndex(row => IsBin(row[column]));
        List<Row> bins = first < 0 ? [] : head.Rows[first..].FindAll(row => row[column].Number is null && IsBin(row[column]));
        if (bins.DistinctBy(row => row[column].Text).Count() < FewestBins)
            return null;
        if (head.Rows[..first].FindLast(row => row.Width > 1 && !IsUnits(row, column)) is { } header)
            return new(header, column, -1, -1);
        return bins[0].Width == 2 && BinRange.Of(bins[0][column])!.Upper < Limits.Speed
            ? throw new InputException("It has ranges and no header. If they are bins of speed, start it with the line 'speed,count'.")
            : null;

        // A sector's name is a range too, and the first sector's may be a mere 0.
        bool IsBin(Cell cell) => (column == 0 || cell.Number is null) && BinRange.Of(cell) is { } bin && bin.Lower <= bin.Upper;
    }

    private static bool IsUnits(Row row, int column) => Unit.Spelled(row[column].Label.Key) is not null && row.Width <= 3 && row.Line > 1;

    private static BinColumns? OfLimits(TableHead head)
    {
        int lower = Array.FindIndex(head.Labels, label => Names(label, LowerWords));
        int upper = Array.FindIndex(head.Labels, label => Names(label, UpperWords) || IsBounded(label));
        if (head.HeaderRow < 0 || lower == upper || Overlap(head.Data, lower, upper))
            return null;
        var found = new BinColumns(head.Rows[head.HeaderRow], -1, lower, upper);
        bool isPlain = found.All is not [int only] || Names(head.Labels[only], LimitWords) || IsBounded(head.Labels[only]);
        return isPlain && found.All.TrueForAll(column => Rises(head, column)) ? found : null;
    }

    private static bool IsBounded(Label label) => label.Text.AsSpan().ContainsAny('<', '≤');

    /// <summary>Readings too may rise for a few rows, so that is enough only beside counts.</summary>
    private static bool Rises(TableHead head, int column)
    {
        List<double> limits = [.. head.Data.Select(row => row[column].Number).OfType<double>()];
        int rising = 1 + limits.Zip(limits.Skip(1)).TakeWhile(pair => pair.Second > pair.First).Count();
        return rising >= FewestBins && (rising == limits.Count || FrequencyTable.NamesAmount(head.Labels[^1]));
    }

    /// <summary>The least and greatest speeds of periods overlap, as bins do not.</summary>
    private static bool Overlap(List<Row> rows, int lower, int upper) =>
        rows.Zip(rows.Skip(1)).Take(FewestBins - 1).Any(pair => pair.First[upper].Number > pair.Second[lower].Number);

    private static string[] WordsOf(Label label) => Label.Runs(Label.Fold(label.Text), char.IsLetter);

    private static bool Names(Label label, IEnumerable<string> words) => WordsOf(label).Any(words.Contains);

    /// <summary>Hours, heights and directions come in bins too, with the speed in a column beside them.</summary>
    private bool AreSpeeds()
    {
        List<Label> names = All.ConvertAll(column => Header[column].Label);
        if (names.Exists(name => name.IsDirection || Names(name, ["gust", "gusts"])))
            return false;
        Label[] rests = [.. names.Select(name => new Label(string.Join(' ', WordsOf(name).Except(BinWords))))];
        bool isSpeedElsewhere = Header.Cells.Where((_, column) => !All.Contains(column))
            .Any(cell => cell.Label.IsSpeed && !FrequencyTable.NamesAmount(cell.Label));
        return Array.Exists(rests, rest => rest.IsSpeed || rest.Key is "v" or "u")
            || (!isSpeedElsewhere && Array.TrueForAll(rests, rest => rest.Key is "" || Unit.Spelled(rest.Key) is not null));
    }
}
