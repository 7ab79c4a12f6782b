namespace GpuFit.Readers;

/// <summary>Decides whether 01/02/2020 is in January or February, from a date in the same column that can be read only one way.</summary>
internal sealed class DateOrderSearch
{
    private byte[] previous = [];
    private int previousLast = -1;
    private byte[] previousStart = [];

    /// <summary>The last cell in full. <see cref="previous"/> is its date.</summary>
    private readonly byte[] lastStamp = new byte[40];
    private int lastStampLength;

    /// <summary>The order in which the readings run on through a midnight, where the other would leave a gap of a month.</summary>
    public FieldOrder? Continuing { get; private set; }

    /// <summary>Null while undecided.</summary>
    public FieldOrder? Order { get; private set; }

    /// <summary>No later date will change the order.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>A date that reads both ways, and where it is.</summary>
    public string? Ambiguous { get; private set; }

    /// <summary>Whether the order makes any difference to dates spelled like this one.</summary>
    public static bool Matters(Cell cell) =>
        cell.Kind == CellKind.Date && cell.Bytes is [_, _, _, _, ..] && IsDigit(cell.Bytes[0])
        && cell.Bytes.AsSpan().IndexOfAnyExceptInRange((byte)'0', (byte)'9') is (1 or 2) and int separator
        && IsDigit(cell.Bytes[separator + 1]);

    /// <summary>The order that a header such as "Date (MM/DD/YYYY)" states, or that dots imply.</summary>
    public static FieldOrder? Hinted(Label label, Cell example) =>
        label.Key.Contains("ddmmyy", StringComparison.Ordinal) ? FieldOrder.Dmy
        : label.Key.Contains("mmddyy", StringComparison.Ordinal) ? FieldOrder.Mdy
        : example.Bytes is [_, (byte)'.', ..] or [_, _, (byte)'.', ..] ? FieldOrder.Dmy
        : null;

    public void Look(ReadOnlySpan<byte> cell, long line)
    {
        cell = Cells.Trim(cell);
        bool isSameDay =
            previous.Length > 0 && cell.StartsWith(previous) && (cell.Length == previous.Length || !IsDigit(cell[previous.Length]));
        if (!isSameDay && Continuing is null && Follows(cell, FieldOrder.Dmy) != Follows(cell, FieldOrder.Mdy))
            Continuing = Follows(cell, FieldOrder.Dmy) ? FieldOrder.Dmy : FieldOrder.Mdy;
        lastStampLength = cell.TryCopyTo(lastStamp) ? cell.Length : 0;
        if (isSameDay)
            return;
        bool dayFirst = Dates.TryDate(cell, FieldOrder.Dmy, out long asDmy, out int length);
        bool monthFirst = Dates.TryDate(cell, FieldOrder.Mdy, out long asMdy, out _);
        bool shortYear = length >= 3 && !IsDigit(cell[length - 3]);
        if (shortYear && Dates.TryDate(cell, FieldOrder.Ymd, out _, out _) && DecidesOnYearFirst(cell[..length], dayFirst || monthFirst))
            Order = FieldOrder.Ymd;
        else if (dayFirst != monthFirst)
            Order ??= dayFirst ? FieldOrder.Dmy : FieldOrder.Mdy;
        else if (asDmy != asMdy)
            Ambiguous ??= $"{Words.Quote(Cells.Text(cell))} on line {line}";
        // With a short year it takes a second date to rule out that the year comes first.
        IsSettled = Order is not null && (!shortYear || previous.Length > 0);
        if (dayFirst || monthFirst)
            previous = cell[..length].ToArray();
    }

    private static bool IsDigit(byte character) => char.IsAsciiDigit((char)character);

    private bool Follows(ReadOnlySpan<byte> cell, FieldOrder order) =>
        Dates.TryStamp(lastStamp.AsSpan(0, lastStampLength), order, out long before) && Dates.TryStamp(cell, order, out long time)
        && Math.Abs(time - before) <= Timestamps.Hour;

    /// <summary>19/01/01 followed by 19/01/02 is the next day, not the next year.</summary>
    private bool DecidesOnYearFirst(ReadOnlySpan<byte> date, bool readsOtherwise)
    {
        int last = (date[^2] - '0') * 10 + (date[^1] - '0');
        bool nextDay = date[..^2].SequenceEqual(previousStart) && Math.Abs(last - previousLast) == 1;
        (previousLast, previousStart) = (last, date[..^2].ToArray());
        return nextDay || !readsOtherwise;
    }
}
