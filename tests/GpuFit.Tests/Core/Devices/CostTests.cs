using GpuFit.Core.Devices;
using GpuFit.Jobs;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Devices;

/// <summary>What hardware.md promises of the choice that auto makes, and of the way to check it.</summary>
public class CostTests
{
    private static readonly CardSpeed GeForce = new(41e12, 0.65e12), DataCentre = new(9.7e12, 4.9e12);

    [Fact]
    public void Auto_takes_a_GPU_only_for_work_that_repays_it()
    {
        static Workload Study(int replicates, int threads, Method method = Method.Mle) =>
            Workload.Of(new Study(Of("nww")) { Replicates = replicates }, new() { Threads = threads, Method = method });
        Assert.False(Study(1000, 2).Repays(CardSpeed.Infinite));
        Assert.False(Workload.Of(stations: 200, gridPoints: 0, gridSteps: 0, new() { Threads = 2 }).Repays(CardSpeed.Infinite));
        Assert.True(
            Workload.Of(stations: 0, gridPoints: 1_000_000, gridSteps: 8760, new() { Threads = 4, Models = Model.All }).Repays(GeForce));
        Assert.True(Study(5_000_000, 16).Repays(GeForce));

        // Spacings need doubles.
        Assert.False(Study(1_000_000, 64, Method.Msp).Repays(GeForce));
        Assert.True(Study(10_000_000, 32, Method.Msp).Repays(DataCentre));
    }

    [Fact]
    public void Bench_runs_the_same_jobs_on_each_device_and_compares_them()
    {
        Tool.Outcome run = Tool.Run("bench", "--device", "ilgpu-cpu", "--jobs", "stations,grid", "--format", "json");
        Assert.Equal(0, run.Status);
        Assert.Equal(["simd", "simd", "ilgpu-cpu", "ilgpu-cpu"], run.Json["rows"]!.AsArray().Select(row => (string?)row!["device"]));
        Assert.All(run.Json["rows"]!.AsArray(), row => Assert.True((bool)row!["agrees"]! && (double)row["seconds"]! > 0));
    }
}
