using System.Text.Json;
using System.Text.Json.Nodes;
using GpuFit.Writers;

namespace GpuFit.Jobs.Batches;

/// <summary>Compares settings in their stored form, so that every setting counts, whenever it was added.</summary>
internal static class SettingsDifference
{
    private const int LongestShown = 80;

    /// <summary>A phrase for each setting that differs, such as "--calm 0.5, not 0".</summary>
    public static List<string> Of(RunSettings these, RunSettings others) => [.. Compare(Stored(these), Stored(others))];

    /// <summary>A text that settings share only if they are the same.</summary>
    public static string Key(RunSettings settings) => Stored(settings).ToJsonString();

    // By is among the groupings, and would be told twice.
    private static JsonObject Stored(RunSettings settings) => JsonSerializer.SerializeToNode(
        settings with { By = null, Groupings = settings.Groupings }, ResultsJson.Default.RunSettings)!.AsObject();

    private static IEnumerable<string> Compare(JsonObject these, JsonObject others) =>
        these.Where(setting => !JsonNode.DeepEquals(setting.Value, others[setting.Key])).SelectMany(setting => setting.Key == "input"
            ? Compare(setting.Value!.AsObject(), others[setting.Key]!.AsObject())
            : setting.Key.StartsWith("auto_", StringComparison.Ordinal) ? [Source(OptionOf(setting.Key[5..]), (bool)setting.Value!)]
            : [Phrase(OptionOf(setting.Key), Show(setting.Value), Show(others[setting.Key]))]);

    private static string Source(string option, bool isMeasured) =>
        isMeasured ? $"{option} measured from the files, not a number" : $"a number for {option}, not one measured from the files";

    private static string Phrase(string option, string value, string other) =>
        Math.Max(value.Length, other.Length) > LongestShown ? $"another {option}" : $"{option} {value}, not {other}";

    private static string OptionOf(string key) => key switch
    {
        "columns" => "--column",
        "groupings" => "--by",
        "unit_name" => "--unit",
        "missing_values" => "--missing",
        "drop_stuck_hours" => "--drop-stuck",
        _ => "--" + key.Replace('_', '-'),
    };

    private static string Show(JsonNode? value) => value switch
    {
        null or JsonArray { Count: 0 } or JsonObject { Count: 0 } => "unset",
        JsonArray items => string.Join(',', items.Select(Show)),
        JsonObject pairs => string.Join(',', pairs.Select(pair => $"{pair.Key}={Show(pair.Value)}")),
        _ => value.ToString(),
    };
}
