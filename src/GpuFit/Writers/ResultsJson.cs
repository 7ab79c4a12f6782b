using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using GpuFit.Core.Models;
using GpuFit.Writers.Storage;

namespace GpuFit.Writers;

/// <summary>
/// The stored form of results. Writing calls the generated handlers itself: with converters in play, the serializer would first
/// build metadata for every property, which takes a tenth of a second.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    Converters =
    [
        typeof(KeywordConverter<Method>), typeof(KeywordConverter<Algorithm>), typeof(KeywordConverter<FitStatus>),
        typeof(KeywordConverter<CalmRule>), typeof(KeywordConverter<SpeedUnit>), typeof(KeywordConverter<DateOrder>),
        typeof(KeywordConverter<StationBy>), typeof(KeywordConverter<Grouping>), typeof(KeywordConverter<Weighting>),
    ])]
[JsonSerializable(typeof(FitResults))]
[JsonSerializable(typeof(Preamble))]
[JsonSerializable(typeof(JournalHeading))]
[JsonSerializable(typeof(JournalEntry))]
internal sealed partial class ResultsJson : JsonSerializerContext
{
    private const int MostIndented = 1000;

    /// <summary>Indented, with accents left as they are.</summary>
    public static JsonWriterOptions Layout => new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The same, on one line.</summary>
    public static JsonWriterOptions LineLayout => Layout with { Indented = false };

    /// <summary>Many series are written a line each, as their store has them: that takes no parsing, and saves two fifths.</summary>
    public static void Write(FitResults results, Stream stream)
    {
        (results.Series as SeriesList)?.Store.Require(Outputs.Json);
        if (results.Series.Count <= MostIndented)
        {
            WriteIndented(results, stream);
            return;
        }
        using var frame = new MemoryStream();
        WriteIndented(results with { Series = [] }, frame);
        ReadOnlySpan<byte> text = frame.ToArray(), opening = "\n  \"series\": ["u8;
        int gap = text.IndexOf(opening) + opening.Length;
        stream.Write(text[..gap]);
        ReadOnlySpan<byte> before = "\n    "u8;
        var lines = new ArrayBufferWriter<byte>();
        foreach (StoredStation station in SeriesList.Of(results).Stations)
        {
            lines.ResetWrittenCount();
            station.CopyJson(lines);
            foreach (Range line in lines.WrittenSpan.Split((byte)'\n'))
            {
                stream.Write(before);
                stream.Write(lines.WrittenSpan[line]);
                before = ",\n    "u8;
            }
        }
        stream.Write("\n  "u8);
        stream.Write(text[gap..]);
    }

    public static void Write(JournalHeading heading, Utf8JsonWriter writer) =>
        Default.JournalHeadingSerializeHandler(writer, heading);

    /// <summary>A line for each series, with no line break at the end.</summary>
    public static void WriteLines(SeriesResult[] series, ArrayBufferWriter<byte> into)
    {
        using var writer = new Utf8JsonWriter(into, LineLayout with { SkipValidation = true });
        for (int i = 0; i < series.Length; i++)
        {
            if (i > 0)
                into.Write("\n"u8);
            Default.SeriesResultSerializeHandler(writer, series[i]);
            writer.Flush();
            writer.Reset();
        }
    }

    public static string ToLine(RunSettings settings)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(line, LineLayout))
            Default.RunSettingsSerializeHandler(writer, settings);
        return System.Text.Encoding.UTF8.GetString(line.WrittenSpan);
    }

    public static SeriesResult FromLine(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize(json, Default.SeriesResult)!;

    /// <summary>Reads a file of any size, one series at a time.</summary>
    /// <param name="path">The file.</param>
    /// <param name="store">Where the series go, if not in a store of their own.</param>
    /// <param name="isWanted">Whether to keep the series of a name. By default, all are kept.</param>
    public static FitResults Read(string path, SeriesStore? store = null, Predicate<string>? isWanted = null)
    {
        using Stream stream = OpenSeekable(path);
        return Read(stream, path, store, isWanted);
    }

    /// <summary>The same, from a stream that can seek. The path is for messages.</summary>
    public static FitResults Read(Stream stream, string path, SeriesStore? store, Predicate<string>? isWanted = null)
    {
        try
        {
            // The version is read by itself first, since the rest of a later format may mean anything.
            if (JsonSerializer.Deserialize(stream, Default.Preamble) is not { FormatVersion: > 0 and int version } preamble)
                throw new JsonException("It has no format_version.");
            if (version > GpuFit.FitResults.CurrentFormat)
                throw new InvalidDataException($"{path} has format version {version}, from a later release. Update GpuFit to read it.");
            stream.Position = 0;
            store ??= new();
            store.Learn(ReadDefinitions(preamble, path));
            var series = new StoringConverter(store, isWanted ?? (_ => true));
            var context = new ResultsJson(new(Default.Options) { Converters = { series } });
            return JsonSerializer.Deserialize(stream, context.FitResults)! with { Series = series.ToList() };
        }
        catch (JsonException exception)
        {
            throw new InvalidDataException($"{path} is not a whole results.json of GpuFit. {exception.Message}", exception);
        }
    }

    private static List<Model> ReadDefinitions(Preamble preamble, string path)
    {
        List<Model> models = [];
        if (preamble.Settings is not { ValueKind: JsonValueKind.Object } settings
            || !settings.TryGetProperty("definitions", out JsonElement texts) || texts.ValueKind != JsonValueKind.Array)
            return models;
        try
        {
            foreach (JsonElement text in texts.EnumerateArray())
                models.Add(new DefinitionParser(text.ToString(), models) { IsStored = true }.Read());
            return models;
        }
        catch (ArgumentException mistake)
        {
            throw new InvalidDataException($"{path} has a definition that cannot be read. {mistake.Message}", mistake);
        }
    }

    private static void WriteIndented(FitResults results, Stream stream)
    {
        var buffered = new StreamBuffer(stream);
        using (var writer = new Utf8JsonWriter(buffered, Layout))
            Default.FitResultsSerializeHandler(writer, results);
        buffered.Write("\n"u8);
        buffered.Drain();
    }

    private static FileStream OpenSeekable(string path)
    {
        FileStream file = File.OpenRead(path);
        if (file.CanSeek)
            return file;
        using (file)
        {
            var copy = new FileStream(TemporaryFile.Create(), FileAccess.ReadWrite);
            file.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    // Given the stream itself, a writer would hold the whole document in memory until its end.
    private sealed class StreamBuffer(Stream stream) : IBufferWriter<byte>
    {
        private byte[] buffer = new byte[1 << 16];
        private int length;

        public void Advance(int count) => length += count;

        public void Drain()
        {
            stream.Write(buffer, 0, length);
            length = 0;
        }

        public Memory<byte> GetMemory(int sizeHint)
        {
            if (length + sizeHint >= buffer.Length)
                Drain();
            return sizeHint > buffer.Length ? buffer = new byte[sizeHint] : buffer.AsMemory(length);
        }

        public Span<byte> GetSpan(int sizeHint) => GetMemory(sizeHint).Span;
    }
}

/// <summary>What must be known of a results.json before its series are read.</summary>
internal sealed record Preamble(int? FormatVersion, JsonElement? Settings);
