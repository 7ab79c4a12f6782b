using System.Buffers;
using System.Globalization;
using System.Text;

namespace GpuFit.Readers;

/// <summary>Writes the typed cells of a workbook or a Parquet file as tab-separated text, so that one reader serves every table.</summary>
internal sealed class RowWriter
{
    private const int LongestValue = 64;

    private readonly ArrayBufferWriter<byte> text = new(1 << 16);
    private string lastText = "";
    private byte[] lastBytes = [];

    public ReadOnlyMemory<byte> Written => text.WrittenMemory;

    public void Clear() => text.ResetWrittenCount();

    public void EndCell() => text.Write("\t"u8);

    public void EndRow() => text.Write("\n"u8);

    public void Text(string value)
    {
        if (value != lastText)
            (lastText, lastBytes) = (value, Encoding.UTF8.GetBytes(Words.Printable(value, 1000).Replace('"', '\'')));
        text.Write(lastBytes);
    }

    /// <summary>The shortest digits that give the value back, so that a single-precision 4.4 is read as 4.4.</summary>
    public void Number<T>(T value)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(text.GetSpan(LongestValue), out int length, default, CultureInfo.InvariantCulture);
        text.Advance(length);
    }

    /// <summary>To the nearest second. A spreadsheet gives a time of day alone as a time on its day zero.</summary>
    public void Time(DateTime value)
    {
        var rounded = new DateTime(Math.Min(value.Ticks + TimeSpan.TicksPerSecond / 2, DateTime.MaxValue.Ticks));
        if (value.Year is 1899 or 1904 && value.DayOfYear is 1 or >= 364)
        {
            Clock(value.TimeOfDay);
            return;
        }
        rounded.TryFormat(text.GetSpan(LongestValue), out int length, "s", CultureInfo.InvariantCulture);
        text.Advance(length);
    }

    public void UtcTime(DateTime value)
    {
        Time(value);
        text.Write("Z"u8);
    }

    public void Clock(TimeSpan value)
    {
        long seconds = (long)Math.Round(value.TotalSeconds);
        Text(string.Create(CultureInfo.InvariantCulture, $"{seconds / Timestamps.Hour:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"));
    }
}

/// <summary>Text that is made block by block as it is read.</summary>
internal sealed class BlockStream(IEnumerator<ReadOnlyMemory<byte>> blocks) : ForwardStream(blocks)
{
    private ReadOnlyMemory<byte> rest;

    protected override int Fill(Span<byte> buffer)
    {
        while (rest.IsEmpty && blocks.MoveNext())
            rest = blocks.Current;
        int length = Math.Min(rest.Length, buffer.Length);
        rest.Span[..length].CopyTo(buffer);
        rest = rest[length..];
        return length;
    }
}
