using System.Text.Json;

namespace GpuFit.Readers;

/// <summary>Writes the JSON of Open-Meteo and of NASA POWER as the table that each also offers.</summary>
internal static class JsonTable
{
    private static readonly string[] Intervals = ["minutely_15", "hourly", "daily"];

    public static bool Starts(ReadOnlySpan<byte> start) =>
        Cells.Trim(start[TextSample.MarkLength(start)..]) is var text
        && (text is [(byte)'{', ..] || (text is [(byte)'[', .. var rest] && Cells.Trim(rest) is [(byte)'{', ..]));

    public static Source AsText(Source source, ReadOnlySpan<byte> start)
    {
        bool isOpenMeteo = start.IndexOf("\"utc_offset_seconds\""u8) >= 0;
        if (!isOpenMeteo && (start.IndexOf("\"geometry\""u8) < 0 || start.IndexOf("\"parameter\""u8) < 0))
            throw new InputException("It is JSON, but not Open-Meteo's or NASA POWER's. Download it as CSV.") { IsNotData = true };
        using var stream = source.Open();
        var writer = new RowWriter();
        using var json = Parser.Call("JSON", () => JsonDocument.Parse(stream));
        byte[] text = Parser.Call("JSON", () =>
        {
            if (isOpenMeteo)
                WriteOpenMeteo(json.RootElement, writer);
            else
                WritePower(json.RootElement, writer);
            return writer.Written.ToArray();
        });
        return source with { Open = () => new MemoryStream(text), CanSeek = true, Bytes = text.Length, Container = "JSON" };
    }

    private static void WriteOpenMeteo(JsonElement root, RowWriter writer)
    {
        if (root.ValueKind == JsonValueKind.Array)
            throw new InputException("It holds several of Open-Meteo's places. Download them one to a file, or as CSV.");
        string[] settings = ["latitude", "longitude", "utc_offset_seconds"];
        Write(writer, settings);
        Write(writer, settings.Select(key => root.GetProperty(key).ToString()));
        var offered = Array.FindAll(Intervals, key => root.TryGetProperty(key, out _));
        string interval = offered.OrderBy(key => !root.GetProperty(key).EnumerateObject().Any(column => new Label(column.Name).SaysWind))
            .FirstOrDefault() ?? throw new InputException("It has no hourly or daily readings.") { HasNoWind = true };
        var units = root.GetProperty(interval + "_units");
        List<JsonProperty> columns = [.. root.GetProperty(interval).EnumerateObject()];
        Write(writer, columns.Select(column => column.Name is "time" ? "time" : $"{column.Name} ({units.GetProperty(column.Name)})"));
        var cells = columns.ConvertAll(column => column.Value.EnumerateArray().ToArray());
        for (int row = 0; row < cells[0].Length; row++)
            Write(writer, cells.Select(column => column[row].ToString()));
    }

    private static void WritePower(JsonElement root, RowWriter writer)
    {
        var place = root.GetProperty("geometry").GetProperty("coordinates");
        Write(writer, ["-BEGIN HEADER-"]);
        Write(writer, [$"Location: Latitude {place[1]} Longitude {place[0]}"]);
        List<JsonProperty> columns = [.. root.GetProperty("properties").GetProperty("parameter").EnumerateObject()];
        Write(writer, ["time", .. columns.Select(column => column.Name + UnitOf(column.Name))]);
        var cells = columns.ConvertAll(column => column.Value.EnumerateObject().ToDictionary(cell => cell.Name, cell => cell.Value));
        if (cells[0].Keys.Any(time => time.Length < 8))
            throw new InputException("It holds monthly and annual means together. Download daily or hourly data.");
        foreach (string time in cells[0].Keys)
            Write(writer, [time, .. cells.Select(column => column.GetValueOrDefault(time).ToString())]);

        string UnitOf(string name) =>
            root.TryGetProperty("parameters", out var all) && all.TryGetProperty(name, out var one) ? $" ({one.GetProperty("units")})" : "";
    }

    private static void Write(RowWriter writer, IEnumerable<string> cells)
    {
        foreach (var (index, cell) in cells.Index())
        {
            if (index > 0)
                writer.EndCell();
            writer.Text(cell);
        }
        writer.EndRow();
    }
}
