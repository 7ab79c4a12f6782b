namespace GpuFit.Readers;

/// <summary>Chooses the columns of a table that is not of wind, where a name such as "time" or "hours" may head the values.</summary>
internal static class ValueChoice
{
    private static readonly string[] RowNumbers = ["index", "id", "record", "recno", "no", "nr", "row", "obs", "unnamed0", "indexlevel0"];

    /// <summary>The columns that were asked for, or else the only one of numbers. It never guesses between two.</summary>
    public static List<SpeedColumn> Choose(TableHead head, ReadOptions options, List<int> free, Element? element)
    {
        SpeedColumn At(int column) => new(head.ColumnName(column), column) { Unit = Unit.None };

        if (options.Columns.Count > 0)
            return KeepApart([.. options.Columns.Select(name => head.Require(name, Flag.Column)).Distinct().Select(At)]);
        if (element is not null)
            return [new(element.Name, element.ValueColumn) { Unit = Unit.None }];

        List<int> numeric = free.FindAll(column => head.KindOf(column) == CellKind.Number);
        if (head.Labels.Length > 1)
            numeric.RemoveAll(column => NumbersRows(head, column));
        if (numeric.Count == 0)
            throw new InputException($"It has no column of values: its columns are {head.ColumnList()}. Name one with {Flag.Column}.");
        if (numeric.Count > 1 && !options.AllColumns)
        {
            throw new InputException(
                $"It has several columns of numbers: {head.ColumnList(numeric)}. Choose with {Flag.Column}, or fit each with " +
                $"{Flag.AllColumns}. If one counts the values of another, name it with {Flag.CountColumn}.");
        }
        return KeepApart(numeric.ConvertAll(At));
    }

    /// <summary>Times are read only where they are asked for or needed, and a bare number is then a time only if it is named so.</summary>
    public static TimeLayout? FindTime(TableHead head, ReadJob job)
    {
        string? asked = job.Options.TimeColumn;
        if (asked is null && !job.NeedsTimes)
            return null;
        TimeLayout? time = TimeChoice.Of(head, Formats.AnyTable, asked);
        return asked is null && time is { Stamp: >= 0 } && head.KindOf(time.Stamp) != CellKind.Date ? null : time;
    }

    /// <summary>The column of counts, or -1. One that is asked for as values, such as a frequency in hertz, is none.</summary>
    public static int FindCounts(TableHead head, ReadOptions options)
    {
        int column = FrequencyTable.PlainlyCounts(head);
        bool isAsked = options.AllColumns || options.Columns.Any(name => head.Require(name, Flag.Column) == column);
        return column < 0 || isAsked ? -1 : FrequencyTable.CountColumn(head);
    }

    public static bool NamesRowNumbers(Label label) => RowNumbers.Contains(label.Key);

    /// <summary>Whether the first column rises by 1 from row to row.</summary>
    public static bool CountsRows(TableHead head) =>
        head.Data is { Count: > 4 } data && data.Select((row, i) => row[0].Number - i).Distinct().Count() == 1;

    private static bool NumbersRows(TableHead head, int column) =>
        NamesRowNumbers(head.Labels[column])
        || (column == 0 && head.Labels[0].Text is "" && head.HeaderRow >= 0)
        || (column == 0 && head.Data[0][0].Number is 0 or 1 && CountsRows(head));

    // "life (h)" and "life (cycles)" must not both be called "life".
    private static List<SpeedColumn> KeepApart(List<SpeedColumn> all)
    {
        var namesakes = all.ToLookup(one => one.ShortName);
        return all.ConvertAll(one => namesakes[one.ShortName].Count() > 1 ? one with { ShortName = one.Name } : one);
    }
}
