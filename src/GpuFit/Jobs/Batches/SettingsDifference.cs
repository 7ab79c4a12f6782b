using System.Text.Json;
using System.Text.Json.Nodes;
using GpuFit.Writers;

namespace GpuFit.Jobs.Batches;

/// <summary>Compares settings in their stored form, so that every setting counts, whenever it was added.</summary>
internal static class SettingsDifference
{
    private const int LongestShown = 80;

    /// <summary>It begins the key that says whether an option's value is measured from the files.</summary>
    private const string Measured = "auto_";

    /// <summary>A phrase for each setting that differs, such as "--calm 0.5, not 0".</summary>
    public static List<string> Of(RunSettings these, RunSettings others) => [.. Compare(Stored(these), Stored(others))];

    /// <summary>A text that settings share only if they are the same.</summary>
    public static string Key(RunSettings settings) => Stored(settings).ToJsonString();

    // By is among the groupings, and would be told twice.
    private static JsonObject Stored(RunSettings settings) => JsonSerializer.SerializeToNode(
        settings with { By = null, Groupings = settings.Groupings }, ResultsJson.Default.RunSettings)!.AsObject();

    private static IEnumerable<string> Compare(JsonObject these, JsonObject others)
    {
        foreach ((string key, JsonNode? value) in these)
        {
            if (JsonNode.DeepEquals(value, others[key]))
                continue;
            if (key == "input")
            {
                foreach (string phrase in Compare(value!.AsObject(), others[key]!.AsObject()))
                    yield return phrase;
            }
            else if (key.StartsWith(Measured, StringComparison.Ordinal))
            {
                yield return Source(NameOption(key[Measured.Length..]), (bool)value!);
            }
            else
            {
                yield return Phrase(NameOption(key), Show(value), Show(others[key]));
            }
        }
    }

    private static string Source(string option, bool isMeasured) =>
        isMeasured ? $"{option} measured from the files, not a number" : $"a number for {option}, not one measured from the files";

    private static string Phrase(string option, string value, string other) =>
        Math.Max(value.Length, other.Length) > LongestShown ? $"another {option}" : $"{option} {value}, not {other}";

    // A key is the name of the option's property, or else of its flag.
    private static string NameOption(string key)
    {
        bool IsKey(string? property) => key.Replace("_", "", StringComparison.Ordinal).Equals(property, StringComparison.OrdinalIgnoreCase);
        Flag? owner = Flag.All.FirstOrDefault(flag => IsKey(flag.Property) || IsKey(flag.OtherProperty));
        if (IsKey(nameof(RunSettings.PowerCurveTables)))
            owner = Flag.PowerCurve;
        return owner?.Name ?? "--" + key.Replace('_', '-');
    }

    private static string Show(JsonNode? value) => value switch
    {
        null or JsonArray { Count: 0 } or JsonObject { Count: 0 } => "unset",
        JsonArray items => string.Join(',', items.Select(Show)),
        JsonObject pairs => string.Join(',', pairs.Select(pair => $"{pair.Key}={Show(pair.Value)}")),
        _ => value.ToString(),
    };
}
