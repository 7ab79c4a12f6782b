using System.Text.Json;
using GpuFit.Writers;

namespace GpuFit.Cli;

/// <summary>Rows of named values that can be printed in each format. A value is text, a list of texts, a number, a flag or null.</summary>
internal sealed class Listing(params string[] keys)
{
    private readonly List<object?[]> rows = [];

    /// <summary>How many of the first columns it takes to name a row.</summary>
    public int NamingColumns { get; init; } = 1;

    public bool IsEmpty => rows.Count == 0;

    /// <summary>Writes one JSON object to a stream.</summary>
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> writeMembers)
    {
        using (var writer = new Utf8JsonWriter(stream, ResultsJson.Layout))
        {
            writer.WriteStartObject();
            writeMembers(writer);
            writer.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes a member of a JSON object. A number that is not finite is null.</summary>
    public static void WriteMember(Utf8JsonWriter writer, string key, object? value)
    {
        writer.WritePropertyName(key);
        WriteValue(writer, value);
    }

    public void Add(params object?[] values) => rows.Add(values);

    /// <summary>Prints it alone. In JSON it is the one member of an object.</summary>
    public void Print(Format format, string name) =>
        StandardOutput.Write(format, WriteTable, stream => WriteObject(stream, writer => WriteJson(writer, name)), WriteCsv);

    public void WriteTable(Page page)
    {
        Column ColumnOf(string key, int i) =>
            rows.Exists(row => row[i] is double or int or long) ? ">" + key : new Column(key) { Wraps = i >= NamingColumns };
        var table = new TextTable([.. keys.Select(ColumnOf)]) { Keys = NamingColumns };
        foreach (object?[] row in rows)
            table.Add(Array.ConvertAll(row, Text));
        table.Write(page);
    }

    public void WriteJson(Utf8JsonWriter writer, string name)
    {
        writer.WriteStartArray(name);
        foreach (object?[] row in rows)
        {
            writer.WriteStartObject();
            for (int i = 0; i < keys.Length; i++)
                WriteMember(writer, keys[i], row[i]);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }

    public void WriteCsv(Stream stream)
    {
        Func<object?[], object?> Cell(int i) => row => row[i] is IEnumerable<string> list ? string.Join(' ', list) : row[i];
        CsvTable.Write(stream, [.. keys.Select((key, i) => (key, Cell(i)))], rows);
    }

    private static string Text(object? value) => value switch
    {
        double.PositiveInfinity => "infinite",
        double.NegativeInfinity => "-infinite",
        double.NaN => "undefined",
        double number => Wording.Number(number, "G6"),
        bool flag => flag ? "yes" : "no",
        IEnumerable<string> list => string.Join(' ', list),
        _ => value?.ToString() ?? "",
    };

    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case IConvertible number when double.IsFinite(number.ToDouble(null)):
                writer.WriteNumberValue(number.ToDouble(null));
                break;
            case IEnumerable<string> list:
                writer.WriteStartArray();
                foreach (string item in list)
                    writer.WriteStringValue(item);
                writer.WriteEndArray();
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
