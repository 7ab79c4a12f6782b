using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using System.Xml.Linq;
using GpuFit.Writers;

namespace GpuFit.Tests.Writers.Results;

/// <summary>The JSON Schema that follows from the result types, described by their XML docs.</summary>
internal static class SchemaWriter
{
    private static readonly Dictionary<string, XElement> Docs = XDocument.Load(Path.Combine(AppContext.BaseDirectory, "GpuFit.xml"))
        .Descendants("member").ToDictionary(member => (string)member.Attribute("name")!);

    public static string Write()
    {
        JsonObject schema = ResultsJson.Default.FitResults
            .GetJsonSchemaAsNode(new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Refine }).AsObject();
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "results.json of GpuFit");
        schema["properties"]!["format_version"]!["const"] = FitResults.CurrentFormat;
        schema["required"]!.AsArray().Insert(0, "format_version");
        return schema.ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = ResultsJson.Layout.Encoder }) + "\n";
    }

    private static JsonNode Refine(JsonSchemaExporterContext context, JsonNode node)
    {
        Type declared = context.TypeInfo.Type, type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
        {
            var words = new JsonArray([.. Keyword.All(type).Select(word => (JsonNode)word)]);
            if (type != declared)
                words.Add(null);
            node = new JsonObject { ["enum"] = words };
        }

        // The exporter leaves out the items of a list whose converter is ours.
        if (context.TypeInfo is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { IsEnum: true } item })
            node["items"] = new JsonObject { ["enum"] = new JsonArray([.. Keyword.All(item).Select(word => (JsonNode)word)]) };

        // Times are on their file's own clock, so they lack the offset that this format asks for.
        node.AsObject().Remove("format");
        node.AsObject().Remove("default");
        if (context.PropertyInfo?.AttributeProvider is not PropertyInfo property)
            return node;
        if (Docs.GetValueOrDefault($"P:{property.DeclaringType!.FullName}.{property.Name}")?.Element("summary") is { } summary)
            node.AsObject().Insert(0, "description", Plain(summary));

        // The exporter does not see that a dictionary's values may be null references.
        if (new NullabilityInfoContext().Create(property).GenericTypeArguments is [_, { ReadState: NullabilityState.Nullable }]
            && node["additionalProperties"]?["type"] is JsonValue valueType)
        {
            valueType.ReplaceWith(new JsonArray((string?)valueType, "null"));
        }
        return node;
    }

    private static string Plain(XElement summary)
    {
        string text = string.Concat(summary.Nodes().Select(node => node switch
        {
            XElement { FirstAttribute.Value: string name } => JsonNamingPolicy.SnakeCaseLower.ConvertName(name.Split('.', ':')[^1]),
            XElement element => element.Value,
            _ => ((XText)node).Value,
        }));
        return string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }
}
