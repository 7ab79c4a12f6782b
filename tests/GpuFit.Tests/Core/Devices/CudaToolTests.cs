using System.Text.Json.Nodes;
using GpuFit.Tests.Jobs.Batches;

namespace GpuFit.Tests.Core.Devices;

/// <summary>The tool's real CUDA path and real PTX on the stand-in driver, which is there as libcuda.so.1 alone.</summary>
[Trait("Runs", "InstalledTool")]
public sealed class CudaToolTests : IDisposable
{
    // A model of each kind: shifted, mixed, T-X, Kumaraswamy, cut, and with each special function.
    private const string VariedModels = "weibull,lognormal3,gev,nww,normal-mix,weibull-mix33,we3-ll3,kum-pareto,dtql,weibull-gamma,kappa";

    private readonly StandIn standIn = new();

    // Compiling takes most of the time, so only the installed tool is given many models.
    public static TheoryData<string, string> Jobs => StandIn.InstalledTool is null
        ? new() { { "weibull,nww", "mle" } }
        : new() { { Crossings.TakesAll ? "all" : VariedModels, "mle" }, { "weibull,nww,normal-mix", "interval" } };

    private string[] SmallJob => ["fit", Stations.Write(standIn.Scratch, 3), "--models", "weibull", "--format", "json"];

    public void Dispose() => standIn.Dispose();

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Fits_agree_with_simd(string models, string method)
    {
        string[] job = ["fit", "data/synthetic-2.csv.gz", "--models", models, "--method", method, "--format", "json"];

        JsonNode results = standIn.Run([.. job, "--device", "cuda"]).Json;

        Assert.Equal("cuda:0", (string?)results["device"]);
        AssertAgreesWithSimd(job, results);
        JsonNode account = standIn.Account;
        Assert.All(["launches", "waits", "bytes_up", "bytes_down", "modules"], key => Assert.True((long)account[key]! > 0, key));
        Assert.InRange((long)account["most_in_a_launch"]!["double"]!, 1, (long)account["operations"]!["double"]! - 1);
    }

    [Fact]
    public void Typed_models_agree_with_simd()
    {
        string[] job =
            ["fit", "data/synthetic-2.csv.gz", "--define", ReferenceFits.TypedModels, "--models", "burr12,stacy,wg", "--format", "json"];

        JsonNode results = standIn.Run([.. job, "--device", "cuda"]).Json;

        Assert.Equal("cuda:0", (string?)results["device"]);
        AssertAgreesWithSimd(job, results);
    }

    [Fact]
    public void A_bootstrap_agrees_with_simd_and_only_its_results_come_back()
    {
        string[] job = ["fit", "data/synthetic-2.csv.gz", "--models", "weibull", "--bootstrap", "200", "--format", "json"];
        static JsonNode Of(Tool.Outcome run) => run.Json["series"]![0]!["fits"]![0]!["bootstrap"]!;

        JsonNode actual = Of(standIn.Run([.. job, "--device", "cuda"])), expected = Of(Tool.Run(StandIn.StartInfo(job, [])));

        Assert.Equal((double)expected["parameters"]!["shape"]!["low"]!, (double)actual["parameters"]!["shape"]!["low"]!, 1e-3);
        Assert.Equal((double)expected["energy"]!["power_density"]!["high"]!, (double)actual["energy"]!["power_density"]!["high"]!, 0.1);
        Assert.InRange((long)standIn.Account["launches"]!, 6, 20);
        Assert.InRange((long)standIn.Account["bytes_down"]!, 1, 2 * 200 * 100);
    }

    [Fact]
    public void A_study_agrees_with_simd_in_launches_that_do_not_grow_with_it()
    {
        string[] job = ["study", "weibull", "shape=2", "scale=7", "--sizes", "50", "--format", "json", "--replicates"];
        static double[] Errors(Tool.Outcome run) => [.. run.Json["rows"]!.AsArray().Select(row => (double)row!["mse"]!)];
        standIn.Run([.. job, "10", "--device", "cuda"]);
        long launches = (long)standIn.Account["launches"]!;

        double[] actual = Errors(standIn.Run([.. job, "2000", "--device", "cuda"]));

        Assert.Equal(Errors(Tool.Run(StandIn.StartInfo([.. job, "2000"], []))), actual, (a, b) => Math.Abs(a / b - 1) < 1e-3);
        Assert.Equal(launches, (long)standIn.Account["launches"]!);
    }

    [Fact]
    public void A_toolkits_stub_does_not_hide_the_driver()
    {
        string stubs = StandIn.BuildNative("stub");
        standIn.Settings["LD_LIBRARY_PATH"] = $"{stubs}:{StandIn.Folder}";

        Assert.Equal("cuda:0", (string?)standIn.Run([.. SmallJob, "--device", "cuda"]).Json["device"]);

        Tool.Outcome alone = Tool.Run(StandIn.StartInfo([.. SmallJob, "--device", "cuda"], new() { ["LD_LIBRARY_PATH"] = stubs }));
        Assert.Contains("could not start (error 34", alone.Errors);
    }

    [Fact]
    public void The_second_slice_of_a_MIG_card_takes_over_when_a_launch_fails_on_the_first()
    {
        standIn.Settings["STANDIN_CUDA_CARDS"] = "mig,mig";
        standIn.Settings["STANDIN_CUDA_FAIL"] = "launch:1";

        JsonNode results = standIn.Run([.. SmallJob, "--device", "cuda"]).Json;

        Assert.Equal("cuda:1", (string?)results["device"]);
        Assert.Matches("cuda:0 was left out: .*the launch timed out", (string?)Assert.Single(results["warnings"]!.AsArray()));
        AssertAgreesWithSimd(SmallJob, results);
    }

    [Fact]
    public void A_card_that_fails_in_the_middle_of_a_job_stops_it_with_the_drivers_reason()
    {
        // The self-check's launches come first, and the job's last one cannot be among them.
        standIn.Run([.. SmallJob, "--device", "cuda", "--threads", "1"]);
        standIn.Settings["STANDIN_CUDA_FAIL"] = $"launch:{standIn.Account["launches"]}";

        Tool.Outcome run = standIn.Run([.. SmallJob, "--device", "cuda", "--threads", "1"]);

        Assert.NotEqual(0, run.Status);
        Assert.Contains("The device cuda:0 failed (the launch timed out and was terminated).", run.Errors);
    }

    [Theory]
    [InlineData("STANDIN_CUDA_FAIL", "init", "could not start (error 803: system has unsupported display driver")]
    [InlineData("STANDIN_CUDA_CARDS", "none", "the NVIDIA driver reports no device")]
    [InlineData("STANDIN_CUDA_FAIL", "context", "could not be opened (CUDA-capable device(s) is/are busy")]
    [InlineData("STANDIN_CUDA_FREE_BYTES", "100", "(out of memory)")]
    [InlineData("STANDIN_CUDA_FAIL", "compile", "compilation failed: ptxas application ptx input, line 9; error : Injected")]
    public void A_card_that_cannot_be_used_is_refused_with_the_drivers_reason(string setting, string value, string reason)
    {
        standIn.Settings[setting] = value;

        Tool.Outcome run = standIn.Run([.. SmallJob, "--device", "cuda"]);

        Assert.NotEqual(0, run.Status);
        Assert.Contains(reason, run.Errors);
        Assert.Contains("--device simd always works", run.Errors);
    }

    internal static void AssertAgreesWithSimd(string[] job, JsonNode results)
    {
        static Dictionary<string, double> Logliks(JsonNode run) => run["series"]!.AsArray()
            .SelectMany(series => series!["fits"]!.AsArray(), (series, fit) => ($"{series!["name"]} {fit!["model"]}", fit["loglik"]))
            .ToDictionary(fit => fit.Item1, fit => (double)fit.Item2!);
        Dictionary<string, double> expected = Logliks(Tool.Run(StandIn.StartInfo([.. job, "--device", "simd"], [])).Json);
        Dictionary<string, double> actual = Logliks(results);
        Assert.NotEmpty(expected);
        Assert.All(expected, fit => Assert.Equal(fit.Value, actual[fit.Key], 1e-3));
    }
}
