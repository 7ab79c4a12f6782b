using CsvHelper;

namespace GpuFit.Common;

/// <summary>Writes rows as UTF-8 CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
internal static class CsvTable
{
    private static readonly CsvWriterOptions Layout = CsvWriterOptions.Default with { NewLine = "\n" };

    public static void Write<TRow>(
        Stream stream, IReadOnlyList<(string Name, Func<TRow, object?> Value)> columns, IEnumerable<TRow> rows, bool hasHeader = true)
    {
        using CsvWriter writer = Open(stream);
        if (hasHeader)
        {
            foreach ((string name, _) in columns)
                Write(writer, name);
            writer.EndRecord();
        }
        foreach (TRow row in rows)
            WriteRow(writer, columns, row);
    }

    public static CsvWriter Open(Stream stream) => CsvWriter.Create(stream, Layout, leaveOpen: true);

    public static void WriteRow<TRow>(CsvWriter writer, IReadOnlyList<(string Name, Func<TRow, object?> Value)> columns, TRow row)
    {
        for (int i = 0; i < columns.Count; i++)
            Write(writer, columns[i].Value(row));
        writer.EndRecord();
    }

    private static void Write(CsvWriter writer, object? cell)
    {
        if (cell is string text && IsFormula(text))
            writer.WriteField("'" + text, CsvQuoting.Always);
        else
            writer.WriteField(cell is Enum keyword ? Keyword.Of(keyword) : cell);
    }

    // OWASP's list of what starts one.
    private static bool IsFormula(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !IsPlace(text);

    // A point south of the equator is named like -33.25,-70.5 or -33.25,151 level=850, which no spreadsheet can work out.
    private static bool IsPlace(string text) =>
        text.Split(' ', 2) is [string point, .. string[] rest]
        && point.Split(',') is [['-', .. string south], string east]
        && IsDegrees(south) && IsDegrees(east.TrimStart('-'))
        && rest.All(words => words.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '=' or '.' or '_' or '-'));

    private static bool IsDegrees(string text) => text.Length > 0 && text.All(letter => char.IsAsciiDigit(letter) || letter == '.');
}
