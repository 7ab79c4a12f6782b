using System.Text.Json;
using System.Text.Json.Nodes;
using GpuFit.Tests.Jobs.Batches;
using Json.Schema;

namespace GpuFit.Tests.Writers.Results;

/// <summary>The promise of docs/results.md. The stored file of version 1 is never written again.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly string SchemaPath = Repository.Path("docs/results.schema.json");
    private static readonly string Version1 = Repository.Path("tests/GpuFit.Tests/Fixtures/Results/version-1.json");
    private static readonly Lazy<JsonSchema> Schema = new(() => JsonSchema.FromFile(SchemaPath));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_schema_is_that_of_the_result_types()
    {
        string expected = SchemaWriter.Write(), draft = Path.Combine(AppContext.BaseDirectory, "results.schema.json");
        File.WriteAllText(draft, expected);

        Assert.True(File.ReadAllText(SchemaPath) == expected, $"The result types have changed. If that is meant, copy {draft} to docs/.");
    }

    [Fact]
    public void The_manual_names_every_key_and_column()
    {
        string manual = File.ReadAllText(Repository.Path("docs/results.md"));
        FitResults results = FitResults.Load(Version1);
        results.Save(scratch.Root);
        HashSet<string> parameters = [.. results.Series.SelectMany(series => series.Fits).SelectMany(fit => fit.Parameters.Keys)];
        var columns = File.ReadLines(scratch["fits.csv"]).First().Split(',')
            .Select(column => System.Text.RegularExpressions.Regex.Replace(column, "^observed_|_(robust_se|se|low|high)$", ""));
        var keys = Leaves(JsonNode.Parse(results.Json()))
            .SelectMany(leaf => leaf.GetPath().Split('.').Skip(1)).Select(key => key.Split('[')[0]);

        Assert.All(keys.Concat(columns).Except(parameters), name => Assert.Contains($"`{name}`", manual));
    }

    [Fact]
    public void Version_1_opens_whole()
    {
        FitResults results = FitResults.Load(Version1);

        var again = Leaves(JsonNode.Parse(results.Json())).ToDictionary(leaf => leaf.GetPath());
        List<JsonNode> stored = [.. Leaves(JsonNode.Parse(File.ReadAllText(Version1)))];
        Assert.All(stored, leaf => Assert.True(JsonNode.DeepEquals(leaf, again.GetValueOrDefault(leaf.GetPath())), leaf.GetPath()));
        Assert.Contains(stored, leaf => leaf.GetPath() == "$.series[1].fits[0].bootstrap.energy.annual_energy_mwh.low");
        Assert.Equal(["all", "000", "090", "180", "270"], results.Series.Take(5).Select(series => series.Group));

        SeriesResult first = results.Series[0];
        Assert.Equal(first.Data.Mean!.Value, first.BestFit!.ToDistribution().Mean, tolerance: 0.05);
        results.Save(scratch.Root);
        Assert.Contains(first.Name, File.ReadAllText(scratch["report.html"]));
    }

    [Fact]
    public void Stored_and_fresh_results_follow_the_schema()
    {
        Stations.Write(scratch, 1);
        Stations.AddTrouble(scratch);
        scratch.Write("data/three.csv", "speed\n1\n2\n4\n");
        FitResults fresh = WindFit.Run([scratch["data"]]);

        Assert.Contains(fresh.Series[1].Fits, fit => fit.Status == FitStatus.Failed);
        Assert.True(IsValid(fresh.Json()));
        Assert.True(IsValid(WindFit.Inspect([scratch["data"]]).Json()));
        Assert.True(IsValid(File.ReadAllText(Version1)));
    }

    [Theory]
    [InlineData("\"status\": \"converged\"", "\"status\": \"fine\"")]
    [InlineData("\"format_version\": 1", "\"format_version\": 2")]
    [InlineData("\"format_version\": 1,", "")]
    [InlineData("\"fits\":", "\"fit\":")]
    [InlineData("\"seed\": 1", "\"seed\": \"1\"")]
    public void The_schema_and_the_reader_both_refuse_what_is_not_the_format(string right, string wrong)
    {
        string text = File.ReadAllText(Version1).Replace(right, wrong, StringComparison.Ordinal);

        Assert.False(IsValid(text));
        string path = scratch.Write("wrong.json", text);
        Assert.Contains(path, Assert.Throws<InvalidDataException>(() => FitResults.Load(path)).Message);
    }

    [Fact]
    public void Keys_that_a_later_release_adds_are_passed_over()
    {
        string text = File.ReadAllText(Version1).Replace("\"fits\":", "\"new\": [{}], \"fits\":", StringComparison.Ordinal);

        Assert.True(IsValid(text));
        Assert.Equal(FitResults.Load(Version1).Json(), FitResults.Load(scratch.Write("later.json", text)).Json());
    }

    private static bool IsValid(string json) => Schema.Value.Evaluate(JsonElement.Parse(json)).IsValid;

    private static IEnumerable<JsonNode> Leaves(JsonNode? node) => node switch
    {
        null => [],
        JsonObject pairs => pairs.SelectMany(pair => Leaves(pair.Value)),
        JsonArray items => items.SelectMany(Leaves),
        _ => [node],
    };
}
