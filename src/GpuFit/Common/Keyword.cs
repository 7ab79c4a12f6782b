using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GpuFit.Common;

/// <summary>How an enum's members are spelt on the command line and in files: AtBound is at-bound.</summary>
internal static class Keyword
{
    // Every row of results has several.
    private static readonly ConcurrentDictionary<string, string> Spelt = new();

    public static string Of(Enum value) =>
        Spelt.GetOrAdd(value.ToString(), static name => JsonNamingPolicy.KebabCaseLower.ConvertName(name));

    /// <summary>The members of a set of flags, with commas between.</summary>
    public static string List(Enum flags) =>
        string.Join(',', Array.ConvertAll(flags.ToString().Split(", "), JsonNamingPolicy.KebabCaseLower.ConvertName));

    public static string[] All(Type type) => Array.ConvertAll(Enum.GetNames(type), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>The member of an enum type with this spelling, or null.</summary>
    public static object? Parse(Type type, string? word) =>
        Array.IndexOf(All(type), word?.ToLowerInvariant()) is >= 0 and int index ? Enum.Parse(type, Enum.GetNames(type)[index]) : null;
}

internal sealed class KeywordConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (T)(Keyword.Parse(typeof(T), reader.GetString()) ?? throw new JsonException($"'{reader.GetString()}' is no {typeof(T).Name}."));

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(Keyword.Of(value));
}
