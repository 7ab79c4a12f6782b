using System.Text.Json.Nodes;
using GpuFit.Tests.Jobs.Batches;

namespace GpuFit.Tests.Core.Devices;

/// <summary>The tool's real OpenCL path, on PoCL, and with its kernels under Oclgrind's checks of races and of memory.</summary>
[Trait("Runs", "InstalledTool")]
public sealed class OpenCLToolTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    // A kernel's frame is the same for every family, so one family under each objective and job reaches every kind of kernel.
    public static TheoryData<string> Jobs => StandIn.InstalledTool is null ? ["fit FILE --models weibull"] :
    [
        "fit FILE --models weibull --method mle --bootstrap 20",
        "fit FILE --models weibull --method interval --bootstrap 20",
        "study weibull shape=2 scale=7 --sizes 20 --replicates 10",
    ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [Trait("Needs", "Pocl")]
    [InlineData("weibull,nww,burr12", "mle")]
    [InlineData("weibull-mix", "interval")]
    public void Built_in_and_typed_models_on_PoCL_agree_with_simd(string models, string method)
    {
        _ = Accelerators.Pocl;
        string[] job = ["fit", "data/synthetic-2.csv.gz", "--define", ReferenceFits.TypedModels, "--models", models, "--method", method];
        job = [.. job, "--format", "json"];

        JsonNode results = Tool.Run(StandIn.StartInfo([.. job, "--device", "opencl"], [])).Json;

        Assert.Equal("opencl:0", (string?)results["device"]);
        Assert.Empty(results["warnings"]!.AsArray());
        CudaToolTests.AssertAgreesWithSimd(job, results);
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Oclgrind_finds_no_race_and_no_bad_access(string job)
    {
        (Tool.Outcome run, string log) = UnderOclgrind(job);

        Assert.Equal("", log);
        Assert.True(run.Status == 0, run.Errors);
    }

    [Fact]
    public void Oclgrind_finds_the_race_of_threads_that_all_take_the_same_number() =>
        Assert.Contains("data race", UnderOclgrind("devices", "-Dget_group_id(d)=0 -Dget_global_id(d)=0").Log);

    [Fact]
    [Trait("Needs", "Pocl")]
    public void A_loader_is_found_that_is_there_only_under_its_versioned_name()
    {
        _ = Accelerators.Pocl;

        // A file that cannot be loaded hides the one of the development package.
        scratch.Write("libOpenCL.so", "");
        Tool.Outcome run = Tool.Run(StandIn.StartInfo(["fit", "data/seguro-lambert.csv", "--device", "opencl:99"],
            new() { ["LD_LIBRARY_PATH"] = scratch.Root }));

        Assert.Contains("there is no device of that number", run.Errors);
    }

    private (Tool.Outcome Run, string Log) UnderOclgrind(string job, string definitions = "")
    {
        Assert.SkipUnless(File.Exists("/usr/lib/oclgrind/liboclgrind-rt.so"), "Oclgrind is not installed.");
        string file = scratch.Write("station.csv", Stations.Csv(seed: 1, hours: 40));
        string[] arguments = [.. job.Split(' ').Select(word => word == "FILE" ? file : word)];
        Tool.Outcome run = Tool.Run(StandIn.StartInfo(job == "devices" ? arguments : [.. arguments, "--device", "opencl"], new()
        {
            ["LD_LIBRARY_PATH"] = StandIn.BuildNative("oclgrind"),
            ["OCLGRIND_DATA_RACES"] = "1",
            ["OCLGRIND_UNIFORM_WRITES"] = definitions == "" ? "0" : "1",
            ["OCLGRIND_MAX_ERRORS"] = "5",
            ["OCLGRIND_LOG"] = scratch["oclgrind.log"],

            // Oclgrind lacks the generic address space. Every pointer of our kernels that needs it points to global memory.
            ["OCLGRIND_BUILD_OPTIONS"] = $"-D__generic=__global {definitions}",
        }));
        return (run, File.ReadAllText(scratch["oclgrind.log"]));
    }
}
