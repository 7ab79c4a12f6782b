using System.Runtime.CompilerServices;
using CsvHelper;

namespace GpuFit.Readers;

/// <summary>A table's rows of readings, from the first or from a known place.</summary>
internal sealed class TableRows : IDisposable
{
    private readonly Stream text;

    /// <summary>The position of <see cref="text"/> when it was handed over.</summary>
    private readonly long start;
    private readonly long linesBefore;
    private readonly RowFilter? filter;

    /// <param name="text">Positioned at the start of a row. It is disposed with these rows.</param>
    /// <param name="layout">The table's layout.</param>
    /// <param name="line">The line of that row.</param>
    public TableRows(Stream text, TableLayout layout, long line)
        : this(text, layout.Dialect, layout.Filter, line)
    {
    }

    private TableRows(Stream text, Dialect dialect, RowFilter? filter, long line)
    {
        (this.text, this.filter, start, linesBefore) = (text, filter, text.Position, line - 1);
        Csv = CsvReader.Create(text, dialect.Options with { OnMalformedRecord = RefuseOpenQuote });
    }

    public CsvReader Csv { get; }

    public long Line => linesBefore + Csv.RowNumber;

    public long Offset => start + Csv.ByteOffset;

    /// <summary>The text ends with this row, and no line end follows it.</summary>
    public bool IsUnterminated => Offset + Csv.RawRecord.Length == text.Position;

    public static bool CanSeek(Source source, TableLayout layout) => source.CanSeek && !layout.Dialect.IsSpaced;

    /// <summary>From the first row of readings.</summary>
    public static TableRows Open(Source source, TableLayout layout) => Open(source, layout, layout.FirstOffset, layout.FirstLine);

    /// <summary>From a row whose <see cref="Offset"/> and <see cref="Line"/> are known.</summary>
    public static TableRows Open(Source source, TableLayout layout, long offset, long line) =>
        Open(source, layout.Dialect, layout.Filter, offset, line);

    /// <summary>From the first row of readings, before the layout is known.</summary>
    public static TableRows Open(Source source, TableHead head, RowFilter? filter) =>
        Open(source, head.Dialect, filter, head.Rows[head.DataRow].Offset, head.Rows[head.DataRow].Line);

    /// <summary>Moves a stream that was just opened to an offset.</summary>
    public static void Skip(Stream text, long offset)
    {
        if (text.CanSeek)
            text.Position = offset;
        for (byte[]? block = null; text.Position < offset;)
            text.ReadExactly(block ??= new byte[Math.Min(offset, 1 << 16)], 0, (int)Math.Min(offset - text.Position, block.Length));
    }

    /// <summary>Moves to the next row that is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Read() => filter is null ? Csv.Read() : ReadKept(filter);

    public void Dispose() => Csv.Dispose();

    private static TableRows Open(Source source, Dialect dialect, RowFilter? filter, long offset, long line)
    {
        var text = dialect.Apply(source.Open());
        try
        {
            Skip(text, offset);
            return new(text, dialect, filter, line);
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    private bool ReadKept(RowFilter wanted)
    {
        while (Csv.Read())
        {
            if (wanted.Keeps(Csv))
                return true;
        }
        return false;
    }

    /// <summary>A stray quote is harmless within a line, but one that is left open would swallow the rows after it.</summary>
    private void RefuseOpenQuote(CsvMalformedRecord record)
    {
        if (record.RawRecord.AsSpan().TrimEnd().ContainsAny('\n', '\r'))
            throw new InputException($"A quote on line {linesBefore + record.RecordNumber} is never closed. Remove it.");
    }
}
