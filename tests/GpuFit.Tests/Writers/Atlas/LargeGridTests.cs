using System.Text.Json.Nodes;
using GpuFit.Tests.Jobs.Batches;
using GpuFit.Writers.Storage;

namespace GpuFit.Tests.Writers.Atlas;

/// <summary>A grid with more series than are held in memory.</summary>
public sealed class LargeGridTests : IDisposable
{
    private static readonly SyntheticGrid Grid = new(63, 64) { EmptyCell = 40 };

    private readonly ScratchFolder scratch = new();

    public LargeGridTests() => Grid.Write(scratch["grid.nc"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Plain_merged_resumed_and_loaded_results_give_the_same_few_files()
    {
        Assert.True(Run("plain").Series.Count > SeriesStore.MostHeld);
        var plain = Stations.Visible(scratch["plain"]);
        Assert.Equal(["fits.csv", "fits.nc", "report.html", "results.json"], plain.Keys.Order(StringComparer.Ordinal));

        Run("0", new() { Shard = new(0, 2) });
        Run("1", new() { Shard = new(1, 2) });
        WindFit.Merge([scratch["1"], scratch["0"]]).Save(scratch["merged"]);
        Assert.Equal(plain, Stations.Visible(scratch["merged"]));

        string journal = scratch["plain/.gpufit/journal"];
        File.WriteAllLines(journal, File.ReadAllLines(journal)[..^50]);
        Assert.Equal(Grid.Cells - 1 - 50, Run("plain", new() { Resume = true }).Resumed);
        Assert.Equal(plain, Stations.Visible(scratch["plain"]));

        // A caller's own list is all in memory, so this also sets what was spilled beside what never was.
        FitResults loaded = FitResults.Load(scratch["plain/results.json"]);
        (loaded with { Series = [.. loaded.Series] }).Save(scratch["loaded"]);
        Assert.Equal(plain, Stations.Visible(scratch["loaded"]));

        // The limit is 10 MB for 10,000 points.
        Assert.InRange(plain["report.html"].Length, 1, 250 * Grid.Cells);
    }

    [Fact]
    public void Every_series_comes_back_whole_with_the_callers_own_model()
    {
        FitResults results = WindFit.Run([scratch["grid.nc"]], new() { Models = [new("mine", Model.Get("normal").Family)] });
        JsonArray stored = JsonNode.Parse(results.Json())!["series"]!.AsArray();

        Assert.Equal(Grid.Cells - 1, stored.Count);
        foreach ((int i, SeriesResult series) in results.Series.Index())
        {
            int cell = (int)(4 * (56 - series.Origin!.Latitude!.Value) * Grid.Columns + 4 * (series.Origin.Longitude!.Value - 7));
            Assert.Equal(Grid.Mean(0, cell), series.BestFit!.ToDistribution()["mu"], 1e-4);
            Assert.Equal(series.Name, (string?)stored[i]!["name"]);
        }
    }

    [Fact]
    public void The_tool_prints_a_digest_and_draws_any_one_series()
    {
        var grid = new SyntheticGrid(7, 8);
        string[] call = ["fit", grid.Write(scratch["grid.nc"]), "--models", "normal"];
        Tool.Outcome digest = Tool.Run([.. call, "--out", scratch["out"]]);
        Assert.InRange((digest.Output + digest.Errors).Count('\n'), 5, 50);
        Assert.Matches(
            FormattableString.Invariant($"Mean speed +{grid.Mean(0, 0):F2} .* {grid.Mean(0, grid.Cells - 1):F2}  m/s"), digest.Output);
        Assert.Equal(grid.Cells, Tool.Run([.. call, "--details"]).Output.AsSpan().Count("48 readings and 0 calms"));
        Assert.InRange(Tool.Run("inspect", scratch["grid.nc"]).Output.Count('\n'), 5, 50);
        var before = Stations.Visible(scratch["out"]);

        Assert.Equal(0, Tool.Run("report", scratch["out"], "--series", "100m@55,8").Status);
        Tool.Outcome wrong = Tool.Run("report", scratch["out"], "--series", "100m@50,99");
        Tool.Run("report", scratch["out/results.json"], "--out", scratch["again"]);

        var after = Stations.Visible(scratch["out"]);
        Assert.True(after.Remove(Path.Join("series", "100m_55_8.html"), out string? page));
        Assert.Contains("<h2>100m@55,8</h2>", page);
        Assert.Contains(FormattableString.Invariant($"<b>{grid.Mean(0, 4 * 8 + 4):F2}</b> m/s"), page);
        Assert.Equal(before, after);
        Assert.Equal(2, wrong.Status);
        Assert.Contains("No series is called '100m@50,99'", wrong.Errors);
        Assert.Equal(before["fits.nc"], Stations.Visible(scratch["again"])["fits.nc"]);
    }

    [Fact]
    public void Without_room_for_the_temporary_file_the_tool_says_what_to_set()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The variable has another name there.");
        System.Diagnostics.ProcessStartInfo start = Tool.StartInfo("fit", scratch["grid.nc"], "--models", "normal", "--format", "csv");
        start.Environment["TMPDIR"] = scratch["absent"];

        Tool.Outcome outcome = Tool.Run(start);

        Assert.Equal(2, outcome.Status);
        Assert.Contains("Set TMPDIR", outcome.Errors);
    }

    private FitResults Run(string folder, BatchOptions? batch = null) =>
        WindFit.RunBatch([scratch["grid.nc"]], (batch ?? new()) with { Folder = scratch[folder] }, Stations.Quick);
}
