namespace GpuFit.Readers;

/// <summary>Tells a table of speeds and their counts from a table of readings.</summary>
internal static class FrequencyTable
{
    private const int FewestBins = 5;
    private const string NeedsCounts = "A frequency table needs counts: multiply the shares by the number of readings.";

    private static readonly string[] CountStems =
        ["count", "freq", "occur", "hours", "hrs", "observations", "readings", "records", "samples"];

    private static readonly string[] ShareStems =
        ["percent", "pct", "share", "probab", "proportion", "fraction", "relative", "relfreq", "permil", "density"];

    private static readonly string[] NotOwnStems = ["cum", "exceed", "density"];

    /// <summary>The column of counts in a table without times, or -1.</summary>
    public static int CountColumn(TableHead head)
    {
        int column = PlainlyCounts(head);
        // "n" and "hours" may as well number the rows, and "N" may be north.
        if (column < 0 && head.Find("n", "hours") is > 0 and int vague && !Rises(head, vague) && Rises(head, 0) && !head.Has("e", "s", "w"))
            column = vague;
        if (column < 0 && Array.FindIndex(head.Labels, label => label.IsSpeed) is >= 0 and int speed && HoldsBins(head, speed)
            && Beside(head, speed).FindAll(other => NamesCounts(head.Labels[other])) is [int only])
            column = only;
        return column >= 0 && HoldsShares(head, column) ? throw Shares(head, column) : column;
    }

    /// <summary>The column whose name can mean only counts, or -1.</summary>
    public static int PlainlyCounts(TableHead head) => head.Find("count", "counts", "frequency", "freq", "occurrences");

    /// <summary>Bins that were fitted as if each were one reading would give a wrong fit without a word.</summary>
    public static void RefuseUncounted(TableHead head, int speed, Predicate<int> isUsed)
    {
        if (!HoldsBins(head, speed) || Beside(head, speed).FindAll(column => !isUsed(column)) is not { Count: > 0 } others)
            return;
        throw others.TrueForAll(column => HoldsShares(head, column)) ? Shares(head, others[0]) : new InputException(
            $"Column {head.ColumnList([speed])} rises in even steps beside {head.ColumnList(others)}, like the bins of a frequency " +
            $"table. Name the counts with {Flag.CountColumn}. If its values are readings, save them without the other columns.");
    }

    public static bool HoldsShares(TableHead head, int column) =>
        head.Subheaders.Select(row => row[column].Label).Append(head.Labels[column]).Any(NamesShares);

    public static bool NamesShares(Label label) =>
        label.Text.AsSpan().ContainsAny('%', '‰') || Array.Exists(ShareStems, label.Key.Contains);

    /// <summary>Of a bin's own count or share. A density would have to be multiplied by its width.</summary>
    public static bool NamesAmount(Label label) =>
        (NamesCounts(label) || NamesShares(label) || label.Key is "n" or "number") && !Array.Exists(NotOwnStems, label.Key.Contains);

    private static InputException Shares(TableHead head, int column) =>
        new($"Column {head.ColumnList([column])} holds shares. {NeedsCounts} If it does hold counts, name it with {Flag.CountColumn}.");

    private static bool NamesCounts(Label label) =>
        Array.Exists(CountStems, label.Key.Contains) && !label.Key.Contains("cum", StringComparison.Ordinal);

    /// <summary>The columns of numbers that might count the speeds: no directions, and no row numbers.</summary>
    private static List<int> Beside(TableHead head, int speed) =>
    [
        .. Enumerable.Range(0, head.Labels.Length).Where(column =>
            column != speed && head.KindOf(column) == CellKind.Number && !head.Labels[column].IsDirection && !HoldsBins(head, column)),
    ];

    /// <summary>It rises, mostly by one step: the first and last bins may be wider, and empty ones left out.</summary>
    private static bool HoldsBins(TableHead head, int column)
    {
        List<double> gaps = Gaps(head, column);
        if (gaps.Count < FewestBins - 1 || !gaps.TrueForAll(gap => gap > 0))
            return false;
        gaps.Sort();
        double usual = gaps[gaps.Count / 2];
        return gaps.FindAll(gap => Math.Abs(gap - usual) < usual / 4).Count * 3 >= gaps.Count * 2;
    }

    private static bool Rises(TableHead head, int column) =>
        head.Data.Zip(head.Data.Skip(1)).All(pair => pair.Second[column].Number > pair.First[column].Number);

    private static List<double> Gaps(TableHead head, int column)
    {
        List<double> gaps = [];
        double? last = null;
        foreach (Row row in head.Data)
        {
            if (row[column].Number - last is { } gap)
                gaps.Add(gap);
            last = row[column].Number ?? last;
        }
        return gaps;
    }
}
