using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace GpuFit.Readers;

/// <summary>One pass over a table, which hands each row of readings to the series that want it.</summary>
internal sealed class TableScan
{
    private const int RowsAStep = 1 << 12;

    private static readonly string[] SummaryWords = ["total", "totals", "sum", "mean", "average"];

    private readonly TableRows rows;
    private readonly TableLayout layout;
    private readonly StationIndex? stations;
    private readonly RowClock? clock;
    private readonly long from;
    private readonly long to;

    /// <summary>The readers of each station that is wanted, by its number.</summary>
    private readonly ColumnReader[]?[] readersOf = [];
    private readonly ColumnReader[] wanted;
    private readonly byte[] scratch = new byte[StationIndex.ScratchBytes];
    private ColumnReader[] readers;
    private byte[]? spelling;

    private long shortLine;
    private long badTimes;
    private long goodTimes;
    private bool stopped;

    public TableScan(TableRows rows, TableLayout layout, StationIndex? stations, RowClock? clock, ColumnReader[] wanted)
    {
        (this.rows, this.layout, this.stations, this.clock) = (rows, layout, stations, clock);
        (from, to) = (layout.Timing.From, layout.Timing.To);
        (this.wanted, readers) = (wanted, stations is null ? wanted : []);
        if (stations is null)
            return;
        readersOf = new ColumnReader[stations.Entries.Count][];
        foreach (var reader in wanted)
        {
            int station = reader.Into.Current.Track / layout.Speeds.Count;
            readersOf[station] = [.. readersOf[station] ?? [], reader];
        }
    }

    /// <summary>So many readings lack a time that the column, not those rows, must be at fault.</summary>
    public bool HasManyBadTimes => badTimes > 2 && badTimes * 20 > goodTimes;

    public string? FirstBadTime { get; private set; }

    /// <summary>A row of totals, such as people put below a table.</summary>
    public static bool IsSummary(CsvReader row)
    {
        var first = Cells.Trim(row.GetSpan(0)).TrimEnd((byte)':');
        if (first.IsEmpty || first[0] < 'A')
            return false;
        foreach (string word in SummaryWords)
        {
            if (Ascii.EqualsIgnoreCase(first, word))
                return true;
        }
        return false;
    }

    public void Run(long lastLine, long rowsBefore, CancellationToken cancellation)
    {
        goodTimes = rowsBefore;
        while (rows.Line < lastLine && Step((int)Math.Min(RowsAStep, lastLine - rows.Line)))
            cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Reads some rows, and says whether there are more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int count)
    {
        var csv = rows.Csv;
        int usualFields = layout.UsualFields;
        for (int i = 0; i < count; i++)
        {
            if (stopped || !rows.Read())
                return false;
            if (stations is not null && !SelectStation(csv))
                continue;
            if (csv.FieldCount != usualFields && !AcceptsOddRow(csv))
                continue;
            long time = 0;
            if (clock is null ? !IsUntimedReading(csv) : !clock.TryRead(csv, out time))
            {
                PassOver(csv);
                continue;
            }
            goodTimes++;
            if (time < from || time > to)
                continue;
            foreach (var reader in readers)
                reader.Add(rows, time);
        }
        return true;
    }

    /// <summary>Says whether the row's station is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SelectStation(CsvReader csv)
    {
        var current = stations!.Spelling(csv, scratch);
        if (spelling is not null && current.SequenceEqual(spelling))
            return readers.Length > 0;
        return ChangeStation(csv, stations, current);
    }

    private bool ChangeStation(CsvReader csv, StationIndex stations, ReadOnlySpan<byte> current)
    {
        if ((stations.IsPresumed && current.IsEmpty ? stations.Entries[0] : stations.Find(current)) is { } entry)
        {
            spelling = entry.Spelling;
            readers = readersOf[entry.Number] ?? [];
            return readers.Length > 0;
        }
        PassOverStranger(csv, stations);
        return false;
    }

    /// <summary>A row whose station is not in the index: a note, a total, or proof that the table has more than one.</summary>
    private void PassOverStranger(CsvReader csv, StationIndex stations)
    {
        if (stations.IsPresumed && readers.Length > 0 && readers[0].HasNumber(csv) && !IsSummary(csv)
            && clock?.TryRead(csv, out _) != false)
        {
            string other = Cells.Text(stations.Spelling(csv, scratch));
            throw new InputException(
                $"It seemed to hold one station, but line {rows.Line} names another, {Words.Quote(other)}. " +
                $"Name the column with {Flag.StationColumn} to read them all.");
        }
        if (!IsHeader(csv) && Array.Exists(readers, reader => reader.HasNumber(csv)))
            Reject(RawText(csv));
    }

    /// <summary>A row with an unusual number of fields is read only if its cells cannot have slipped into other columns.</summary>
    private bool AcceptsOddRow(CsvReader csv)
    {
        if (csv.FieldCount < layout.UsualFields)
        {
            bool follows = shortLine == rows.Line - 1;
            shortLine = rows.Line;
            if (IsBlankOrComment(csv) || IsHeader(csv))
                return false;
            if (!follows && rows.IsUnterminated && IsReading(csv))
                return Reject($"{RawText(csv)}, where the file seems to be cut short,");
            return !layout.Dialect.IsSpaced || layout.Format.Ragged || !IsReading(csv) || Reject($"{RawText(csv)}, with too few values,");
        }
        for (int field = layout.NamedFields; field < csv.FieldCount && !layout.Format.Ragged; field++)
        {
            if (!Cells.Trim(csv.GetSpan(field)).IsEmpty)
                return IsReading(csv)
                    ? Reject($"{RawText(csv)}, with too many values,")
                    : !IsHeader(csv) && !IsBlankOrComment(csv) && Reject(RawText(csv));
        }
        return true;
    }

    private bool IsReading(CsvReader csv) => clock?.TryRead(csv, out _) ?? csv.RawRecord.ContainsAnyInRange((byte)'0', (byte)'9');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUntimedReading(CsvReader csv) =>
        csv.RawRecord is [>= (byte)'0' and <= (byte)'9', ..] || !(IsBlankOrComment(csv) || IsSummary(csv) || IsHeader(csv));

    /// <summary>
    /// A row without a time: blank, a note or a repeated header, which is no row at all, or else a reading that is rejected.
    /// </summary>
    private void PassOver(CsvReader csv)
    {
        if (IsBlankOrComment(csv) || IsHeader(csv) || Array.TrueForAll(readers, reader => reader.IsEmpty(csv)))
            return;
        if (clock is null || IsSummary(csv) || !Array.Exists(readers, reader => reader.HasNumber(csv)))
        {
            Reject(RawText(csv));
            return;
        }
        var time = layout.Time!;
        string stamp = Words.Quote(
            $"{Cells.Text(csv.GetSpan(time.FirstColumn))} {(time.Clock < 0 ? "" : Cells.Text(csv.GetSpan(time.Clock)))}");
        badTimes++;
        FirstBadTime ??= $"{stamp} on line {rows.Line}";
        Reject($"the time {stamp}");
    }

    private static bool IsBlankOrComment(CsvReader csv)
    {
        if (Cells.IsComment(csv.GetSpan(0)))
            return true;
        for (int field = 0; field < csv.FieldCount; field++)
        {
            if (!Cells.Trim(csv.GetSpan(field)).IsEmpty)
                return false;
        }
        return true;
    }

    /// <summary>
    /// Files that were joined end to end repeat their header. A different header begins another table, where reading stops.
    /// </summary>
    private bool IsHeader(CsvReader csv)
    {
        var header = layout.Header;
        if (header is not [{ Kind: CellKind.Text } first, ..]
            || !Ascii.EqualsIgnoreCase(Cells.Trim(csv.GetSpan(0)).TrimStart("\uFEFF"u8), first.Bytes))
            return false;

        // In Australia's files every line begins with the same mark, the header's too.
        if (header is [_, { Kind: CellKind.Text }, ..] && Cells.TryNumber(csv.GetSpan(1), out _))
            return false;
        for (int field = 1; field < header.Length && !stopped; field++)
        {
            var name = Cells.Trim(csv.GetSpan(field));
            stopped = !name.SequenceEqual(header[field].Bytes) && !Ascii.EqualsIgnoreCase(name, header[field].Bytes);
        }
        foreach (var reader in stopped ? wanted : [])
            reader.Into.Current.Warnings.Add(WarningCode.CutShort,
                $"A table with other columns begins on line {rows.Line}, and was not read. Save it as a file of its own.");
        return true;
    }

    private static string RawText(CsvReader csv) => Words.Quote(Cells.Text(csv.RawRecord));

    private bool Reject(string why)
    {
        foreach (var reader in readers)
        {
            if (reader.Into.Current.Malformed.Add())
                reader.Into.Current.Malformed.First = $"{why} on line {rows.Line}";
        }
        return false;
    }
}
