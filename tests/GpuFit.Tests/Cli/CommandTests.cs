using System.Text.Json.Nodes;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Cli;

public class CommandTests
{
    private const string Published = "data/seguro-lambert.csv";

    [Fact]
    public void The_main_job_joins_the_yearly_files_and_writes_its_results()
    {
        using var scratch = new ScratchFolder();
        Tool.Outcome run = Tool.Run("fit", Repository.Shared("data/inmet_portal"), "--calms", "separate", "--out", scratch["results"]);
        Assert.Equal(0, run.Status);
        Assert.Matches(@"A409: 71,843 readings[\s\S]*1  weibull-mix .* best[\s\S]*A701: 139,892 readings", run.Output);
        Assert.DoesNotContain('\u001b', run.Output + run.Errors);

        FitResults results = FitResults.Load(scratch["results/results.json"]);
        Assert.Equal(("simd", 29), (results.Device, results.Series.Sum(series => series.Sources.Count)));
        Assert.All(results.Series.Select(series => series.Data), d =>
            Assert.Equal(d.Rows, d.Missing + d.Rejected + d.Duplicates + d.Calms + d.N));
        Assert.Equal(-206147.8104, results.Series[1].Fits[0].Loglik!.Value, 0.01);
        Assert.Equal(11, File.ReadAllLines(scratch["results/fits.csv"]).Length);
    }

    [Fact]
    public void Each_bad_input_is_named_with_its_cause_and_the_rest_is_fitted()
    {
        using var scratch = new ScratchFolder();
        (string Path, string Cause)[] bad =
        [
            (scratch["absent.csv"], "no such"),
            (scratch.Write("blank.csv", ""), "empty"),
            (scratch.Write("rain.csv", "time,rain,temperature\n2020-01-01,1,20\n2020-01-02,0,21\n"), "wind speed"),
            (scratch.Write("stuck.csv", "speed\n3\n3\n3\n3\n"), "constant"),
        ];
        Tool.Outcome run = Tool.Run(["fit", Published, .. bad.Select(input => input.Path), "--format", "json"]);
        Assert.Equal(1, run.Status);
        Assert.Equal("seguro-lambert", (string?)Assert.Single(run.Json["series"]!.AsArray())!["name"]);
        Assert.All(bad, input => Assert.Contains(
            input.Cause, (string?)run.Json["errors"]!.AsArray().Single(error => (string?)error!["source"] == input.Path)!["message"],
                StringComparison.OrdinalIgnoreCase));
        Assert.Equal(2, Tool.Run("fit", bad[0].Path).Status);
    }

    [Theory]
    [InlineData("fit", "PATH is missing")]
    [InlineData($"fit {Published} --modles weibull", "no option --modles")]
    [InlineData($"fit {Published} --models weibul", "no model called 'weibul'")]
    [InlineData($"fit {Published} --method best", "auto|mle|interval|msp")]
    [InlineData($"fit {Published} --optimizer em --models nww", "em cannot fit nww")]
    [InlineData($"fit {Published} --calms censor --method mle", "interval")]
    [InlineData($"fit {Published} --fix b=1", "--fix b")]
    [InlineData($"fit {Published} --fix shape=-2", "above 0")]
    [InlineData($"fit {Published} --rank-by luck", "no statistic")]
    [InlineData($"fit {Published} --threads 0", "1 or more")]
    [InlineData($"fit {Published} --device cuda:99", "cuda:99 is not available")]
    [InlineData("dist weibull shape=2", "needs a value for scale")]
    [InlineData("dist weibull shape=2 scale=7 --quantiles 2", "from 0 to 1")]
    [InlineData("sample weibull shape=2 scale=7", "--size")]
    [InlineData("study weibull shape=2 scale=7 --sizes 1", "2 or more")]
    public void A_wrong_call_exits_2_with_its_cure(string call, string message)
    {
        Tool.Outcome run = Tool.Run(call.Split(' '));
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Errors);
        Assert.DoesNotContain("   at ", run.Errors);
    }

    [Fact]
    public void The_results_say_which_device_ran() =>
        Assert.Equal("ilgpu-cpu", (string?)Tool.Run("fit", Published, "--models", "weibull", "--device", "ilgpu-cpu", "--format", "json")
            .Json["device"]);

    [Fact]
    public void A_stations_name_stays_text_in_the_table_and_the_CSV()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("long.csv",
            "station,speed\n" + string.Concat(Seguro.WrittenOut().Select(x => FormattableString.Invariant($"=1+1[red]\u001b[2J,{x}\n"))));
        Assert.StartsWith("=1+1[red] [2J: 72 readings", Tool.Run("fit", path).Output);
        Assert.StartsWith("\"'=1+1[red]", Tool.Run("fit", path, "--format", "csv").Output.Split('\n')[1]);
    }

    [Fact]
    public void Dist_gives_a_Weibulls_closed_forms_and_null_for_what_is_infinite()
    {
        JsonNode json = Tool.Run(
            "dist", "weibull", "shape=2", "scale=7", "--at", "7", "--quantiles", "0.5", "--moments", "2", "--format", "json").Json;
        AssertClose(3.5 * Math.Sqrt(Math.PI), (double?)json["mean"], 1e-10);
        AssertClose(0.6125 * 343 * 0.75 * Math.Sqrt(Math.PI), (double?)json["power_density"], 1e-10);
        AssertClose(Math.Exp(-1), (double?)json["points"]![0]!["survival"], 1e-14);
        AssertClose(2 / 7.0, (double?)json["points"]![0]!["hazard"], 1e-14);
        AssertClose(7 * Math.Sqrt(Math.Log(2)), (double?)json["quantiles"]![0]!["x"], 1e-14);
        AssertClose(49 * (1 - 2 / Math.E), (double?)json["incomplete_moments"]![0]!["incomplete"], 1e-10);

        json = Tool.Run("dist", "loglogistic3", "shape=2.5", "scale=1", "location=0", "--format", "json").Json;
        Assert.Null(json["power_density"]);
        Assert.Contains("power_density is infinite.", json["notes"]!.AsArray().Select(note => (string?)note));
    }

    [Fact]
    public void A_sample_repeats_and_can_be_piped_into_a_fit()
    {
        string[] call = ["sample", "weibull", "shape=2", "scale=7", "--size", "20000", "--round", "0.1"];
        string csv = Tool.Run(call).Output;
        Assert.Matches(@"^speed\n(\d+(\.\d)?\n){20000}$", csv);
        Assert.Equal(csv, Tool.Run(call).Output);
        Assert.NotEqual(csv, Tool.Run([.. call, "--seed", "2"]).Output);
        JsonNode fit = Tool.Run(Tool.StartInfo("fit", "-", "--models", "weibull", "--format", "json"), csv)
            .Json["series"]![0]!["fits"]![0]!;
        Assert.Equal(7, (double)fit["parameters"]!["scale"]!, 0.1);
    }

    [Fact]
    public void Study_and_the_listings_print_JSON()
    {
        JsonNode row = Tool.Run("study", "rayleigh", "sigma=2", "--sizes", "30,60", "--replicates", "20", "--format", "json")
            .Json["rows"]![1]!;
        Assert.Equal(["size", "parameter", "truth", "bias", "mae", "mse", "coverage", "failed"], row.AsObject()
            .Select(member => member.Key));
        Assert.Equal(60, (int)row["size"]!);
        Assert.Equal(32, Tool.Run("models", "--format", "json").Json["models"]!.AsArray().Count);
        Assert.All(Tool.Run("devices", "--format", "json").Json["devices"]!.AsArray(), device =>
            Assert.Equal((bool)device!["usable"]!, device["reason"] is null));
    }
}
