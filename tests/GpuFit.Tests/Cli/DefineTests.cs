using System.Text.Json.Nodes;
using GpuFit.Tests.Jobs.Batches;

namespace GpuFit.Tests.Cli;

/// <summary>Typed distributions in each command, and in stored results.</summary>
public sealed class DefineTests : IDisposable
{
    private const string Mine = "mine(n, s) = 1 - exp(-(x/s)^n)";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Defined_models_join_the_default_ones_and_are_stored_as_written()
    {
        string file = scratch.Write("my.models", $"# Two of them\r\n{Mine}  # a Weibull\r\n\r\nsquare = mine(n=2)\r\n");

        Tool.Outcome run = Tool.Run("fit", "data/seguro-lambert.csv", "--define", file, "--bootstrap", "20", "--out", scratch["out"]);

        Assert.Equal(0, run.Status);
        FitResults results = FitResults.Load(scratch["out/results.json"]);
        Assert.Equal([Mine, "square = mine(n=2)"], results.Settings.Definitions);
        Assert.Equal([.. Model.Default.Select(model => model.Id), "mine", "square"], results.Settings.Models);
        Distribution Fitted(string id) => results.Series[0].Fits.Single(fit => fit.Model == id).ToDistribution();
        Assert.Equal(Fitted("weibull").Survival(6), Fitted("mine").Survival(6), 1e-6);

        // The parameter n must not share a column with the count of readings.
        string[] columns = File.ReadLines(scratch["out/fits.csv"]).First().Split(',');
        Assert.Distinct(columns);
        Assert.Contains("parameter_n", columns);
    }

    [Fact]
    public void Shards_of_a_typed_model_resume_merge_and_draw_as_one_run_does()
    {
        string[] data = [Stations.Write(scratch, 4)];
        Model inner = Model.Define(Mine);
        var options = new FitOptions { Models = [Model.Define("raised(a, s) = mine(x, 2, s)^a", inner)] };
        WindFit.RunBatch(data, new() { Folder = scratch["whole"] }, options);
        for (int shard = 0; shard < 2; shard++)
            WindFit.RunBatch(data, new() { Folder = scratch[$"{shard}"], Shard = new(shard, 2) }, options);

        WindFit.Merge([scratch["0"], scratch["1"]]).Save(scratch["merged"]);
        var resume = new BatchOptions { Folder = scratch["whole"], Resume = true };

        Assert.Equal(4, WindFit.RunBatch(data, resume, options).Resumed);
        Assert.Equal(Stations.Visible(scratch["whole"]), Stations.Visible(scratch["merged"]));
        FitOptions other = options with { Models = [Model.Define("raised(a, s) = mine(x, 3, s)^a", inner)] };
        Assert.Contains("--define", Assert.Throws<ArgumentException>(() => WindFit.RunBatch(data, resume, other)).Message);
    }

    [Fact]
    public void Dist_sample_and_study_take_a_definition()
    {
        string[] model = ["mine", "n=2", "s=7", "--define", Mine];

        JsonNode point = Tool.Run(["dist", .. model, "--at", "7", "--format", "json"]).Json["points"]![0]!;
        string[] draws = Tool.Run(["sample", .. model, "--size", "2000"]).Output.Split('\n')[1..^1];
        JsonNode shape = Tool.Run(["study", .. model, "--sizes", "200", "--replicates", "400", "--format", "json"]).Json["rows"]![0]!;

        // A Weibull's mean is s Γ(1 + 1/n), and its shape's estimate has the variance 6 n² / (pi² size).
        Assert.Equal(1 - Math.Exp(-1), (double)point["cdf"]!, 1e-14);
        Assert.Equal(3.5 * Math.Sqrt(Math.PI), draws.Average(Examples.Number), 0.25);
        Assert.Equal(24 / (Math.PI * Math.PI * 200), (double)shape["mse"]!, 0.003);
    }

    [Fact]
    public void A_mistake_in_a_file_names_its_line()
    {
        string file = scratch.Write("my.models", $"{Mine}\nother(k) = 1 - exp(-x^k\n");
        Tool.Outcome run = Tool.Run("fit", "data/seguro-lambert.csv", "--define", file);
        Assert.Equal(2, run.Status);
        Assert.Matches(@"my\.models,\s+line\s+2:", run.Errors);
    }
}
