namespace GpuFit.Readers;

internal enum CellKind
{
    /// <summary>Empty, or a word for "no reading".</summary>
    Missing,
    Text,
    Number,
    Date,
    Clock,
}

/// <summary>A cell near the top of a table, kept while its layout is worked out.</summary>
internal sealed class Cell
{
    public static readonly Cell Empty = new([]);

    public Cell(ReadOnlySpan<byte> bytes)
    {
        Bytes = Cells.Trim(bytes).ToArray();
        Kind = KindOf(Bytes, out double number);
        Number = Kind == CellKind.Number ? number : null;
    }

    public byte[] Bytes { get; }

    public CellKind Kind { get; }

    public double? Number { get; }

    public bool IsEmpty => Bytes.Length == 0;

    public bool IsValue => Kind >= CellKind.Number;

    public string Text => field ??= Cells.Text(Bytes);

    public Label Label => field ??= Label.Of(Text);

    public static CellKind KindOf(ReadOnlySpan<byte> cell, out double number) =>
        Cells.TryNumber(cell, out number) ? CellKind.Number
        : Dates.TryStampInAnyOrder(cell, out _) ? CellKind.Date
        : Cells.IsMissing(cell) ? CellKind.Missing
        : (cell.IndexOf((byte)':') >= 0 || cell is [.., (byte)'U', (byte)'T', (byte)'C']) && Dates.TryClock(cell, out _) ? CellKind.Clock
        : CellKind.Text;
}

/// <summary>A row near the top of a table.</summary>
/// <param name="Line">The line that it starts on, from 1.</param>
/// <param name="Offset">The byte that it starts at, in the text as its dialect gives it.</param>
/// <param name="Cells">Its cells.</param>
internal sealed record Row(int Line, int Offset, Cell[] Cells)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => !cell.IsEmpty) + 1;

    public bool IsBlank => Width == 0;

    public bool IsComment => Readers.Cells.IsComment(this[0].Bytes);

    public bool HasValue => Array.Exists(Cells, cell => cell.IsValue);

    /// <summary>Its cells with a space between them.</summary>
    public string Text => field ??= string.Join(' ', Array.ConvertAll(Cells, cell => cell.Text)).Trim();

    public Cell this[int column] => (uint)column < Cells.Length ? Cells[column] : Cell.Empty;
}
