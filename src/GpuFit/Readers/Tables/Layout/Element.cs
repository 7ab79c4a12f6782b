namespace GpuFit.Readers;

/// <summary>In a long table, where one column names what each row measures and another holds the value: the rows that are wind.</summary>
/// <param name="Column">The column of names.</param>
/// <param name="Name">The wind's name in it.</param>
/// <param name="ValueColumn">The column of values.</param>
/// <param name="Evidence">What is said of those values.</param>
internal sealed record Element(int Column, string Name, int ValueColumn, Evidence Evidence)
{
    private const int MostElements = 1000;

    private static readonly string[] ValueNames = ["value", "val", "datavalue", "valor", "valeur", "wert", "result", "reading"];

    /// <summary>Null unless the table is long. It is searched to its end, since the wind may come last.</summary>
    public static Element? Of(TableHead head, Source source, RowFilter? filter, ReadJob job)
    {
        int column = head.Find(Vocabulary.Variables);
        if (column < 0 || head.KindOf(column) != CellKind.Text || job.Options.AllColumns)
            return null;
        int value = job.Options.Columns is [var named] ? head.Require(named, Flag.Column) : head.Find(ValueNames);
        if (value < 0 || head.Labels[value].IsSpeed
            || (job.Options.Columns.Count == 0 && Array.Exists(head.Labels, label => label.IsSpeed)))
            return null;

        string unit = head.Labels[value].Text[NameLength(head.Labels[value])..];
        var all = Names(head, source, filter, column, value, job.Cancellation)
            .ConvertAll(name => new Element(column, name, value, new(new($"{name} {unit}"), new())));
        if (job.Options.NotWind)
            return TakeOnly(all, head);

        var winds = all.FindAll(element => element.Evidence is { Role: WindRole.Speed, IsWind: true });
        bool isChosen = filter?.Uses(column) == true || job.Options.Columns.Count > 0;
        if (winds.Count == 1 || (all.Count == 1 && isChosen))
            return winds.Count == 1 ? winds[0] : all[0];
        string names = Words.List((winds.Count > 0 ? winds : all).Select(element => Words.Quote(element.Name)));
        throw new InputException(winds.Count > 0
            ? $"Several of its variables might be the wind speed: {names}. Choose as with " +
                $"{RowFilter.Advice(head.ColumnName(column), winds[0].Name)}."
            : $"It has no wind speed: column {head.ColumnList([column])} names {names}. If one is the mean wind speed, choose it with " +
                $"{RowFilter.Advice(head.ColumnName(column), "NAME")}.")
        { HasNoWind = winds.Count == 0, MayBeOtherData = winds.Count == 0 };
    }

    private static Element? TakeOnly(List<Element> all, TableHead head)
    {
        if (all.Count <= 1)
            return all.FirstOrDefault();
        throw new InputException(
            $"It holds several variables: {Words.List(all.Select(element => Words.Quote(element.Name)))}. Choose as with " +
            $"{RowFilter.Advice(head.ColumnName(all[0].Column), all[0].Name)}.");
    }

    /// <summary>Up to a unit in brackets.</summary>
    private static int NameLength(Label label) => label.Text.IndexOfAny(['(', '[']) is >= 0 and int bracket ? bracket : label.Text.Length;

    private static List<string> Names(
        TableHead head, Source source, RowFilter? filter, int column, int value, CancellationToken cancellation)
    {
        List<byte[]> spellings = [];
        using var rows = TableRows.Open(source, head, filter);
        while (spellings.Count < MostElements && rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var name = Cells.Trim(rows.Csv.GetSpan(column));
            int known = 0;
            while (known < spellings.Count && !name.SequenceEqual(spellings[known]))
                known++;
            if (known == spellings.Count && Cells.TryNumber(rows.Csv.GetSpan(value), out _))
                spellings.Add(name.ToArray());
        }
        return [.. spellings.Select(spelling => Cells.Text(spelling)).Distinct(StringComparer.OrdinalIgnoreCase)];
    }
}
