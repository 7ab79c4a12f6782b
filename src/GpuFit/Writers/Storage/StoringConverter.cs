using System.Text.Json;
using System.Text.Json.Serialization;

namespace GpuFit.Writers.Storage;

/// <summary>Sends each series that is read to a store, and gives the serializer null to put in its list.</summary>
internal sealed class StoringConverter(SeriesStore store, Predicate<string> isWanted) : JsonConverter<SeriesResult>
{
    private readonly StationGatherer stations = new(series => store.Add(WithFrequencies(series)));

    public override bool HandleNull => true;

    public SeriesList ToList() => new(store, stations.Finish());

    public override SeriesResult? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (LeadingName(reader) is { } name && !isWanted(name))
        {
            reader.TrySkip();
            return null;
        }
        SeriesResult series = JsonSerializer.Deserialize(ref reader, ResultsJson.Default.SeriesResult)
            ?? throw new JsonException("A series is null.");
        if (isWanted(series.Name))
            stations.Add(store.WithModels(series));
        return null;
    }

    public override void Write(Utf8JsonWriter writer, SeriesResult value, JsonSerializerOptions options) =>
        throw new NotSupportedException();

    // Releases before 0.3.0 stored none. Of all groups, only sectors have histograms.
    private static SeriesResult[] WithFrequencies(SeriesResult[] series)
    {
        static bool LacksOne(SeriesResult one) => one is { Group: not SeriesResult.Whole, Histogram: not null, Frequency: null };
        double total = series.Where(LacksOne).Sum(sector => sector.Histogram!.Counts.Sum());
        return total > 0
            ? Array.ConvertAll(series, one => LacksOne(one) ? one with { Frequency = one.Histogram!.Counts.Sum() / total } : one)
            : series;
    }

    // We write the name first, so a series that is not wanted needs no parsing.
    private static string? LeadingName(Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.StartObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName
        && reader.ValueTextEquals("name"u8) && reader.Read()
            ? reader.GetString()
            : null;
}
