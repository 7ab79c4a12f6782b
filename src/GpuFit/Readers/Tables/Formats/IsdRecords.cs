using System.Globalization;

namespace GpuFit.Readers;

/// <summary>NOAA's Integrated Surface Database in fixed width, written line for line as the columns of its CSV form.</summary>
internal static class IsdRecords
{
    public static readonly string[] Names = ["STATION", "DATE", "LATITUDE", "LONGITUDE", "WND"];

    /// <summary>The control section and the mandatory data.</summary>
    private const int Shortest = 105;

    public static bool Start(ReadOnlySpan<byte> text) => IsRecord(text[TextSample.MarkLength(text)..]);

    public static Source AsText(Source source) =>
        source with { Open = () => new BlockStream(Rows(source).GetEnumerator()), CanSeek = false };

    private static bool IsRecord(ReadOnlySpan<byte> text) =>
        text.Length >= Shortest && text[28] is (byte)'+' or (byte)'-' && text[34] is (byte)'+' or (byte)'-'
        && !text[10..27].ContainsAnyExceptInRange((byte)'0', (byte)'9') && text[..70].IndexOfAny(",;\t\n"u8) < 0;

    private static IEnumerable<ReadOnlyMemory<byte>> Rows(Source source)
    {
        using var reader = new StreamReader(source.Open());
        var writer = new RowWriter();
        while (reader.ReadLine() is { } line)
        {
            writer.Clear();
            // A record that is cut short keeps its text, to be rejected with its line.
            foreach (string cell in line.Length < 70 ? [line, "", "", "", line] : CellsOf(line))
            {
                writer.Text(cell);
                writer.EndCell();
            }
            writer.EndRow();
            yield return writer.Written;
        }
    }

    private static string[] CellsOf(string line) =>
    [
        line[4..15], $"{line[15..19]}-{line[19..21]}-{line[21..23]}T{line[23..25]}:{line[25..27]}", Degrees(line[28..34], 90),
        Degrees(line[34..41], 180), $"{line[60..63]},{line[63]},{line[64]},{line[65..69]},{line[69]}",
    ];

    private static string Degrees(string thousandths, int most) =>
        int.TryParse(thousandths, CultureInfo.InvariantCulture, out int value) && Math.Abs(value) <= most * 1000
            ? Words.Exact(value / 1000.0) : "";
}
