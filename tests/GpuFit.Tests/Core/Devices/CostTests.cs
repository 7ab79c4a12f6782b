using GpuFit.Core.Devices;
using GpuFit.Jobs;
using GpuFit.Kernels;
using ILGPU.Runtime.OpenCL;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Devices;

/// <summary>What hardware.md promises of the choice that auto makes, and of the way to check it.</summary>
public class CostTests
{
    private static readonly CardSpeed GeForce = new(41e12, 0.65e12, 24e9), DataCentre = new(9.7e12, 4.9e12, 40e9);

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

    // The peaks are the nominal ones at these clocks, in TFLOPS. They count a fused multiply and add as two operations.
    [Theory]
    [InlineData("Intel(R) Arc(TM) A770 Graphics", 512, 2.4, 19.7)]
    [InlineData("Intel(R) Data Center GPU Max 1550", 1024, 1.6, 52.4)]
    public void An_Intel_card_has_its_nominal_peak(string name, int units, double gigahertz, double peak) =>
        Assert.Equal(peak, 2 * CardSpeed.CountOpenCLUnits(CLDeviceVendor.Intel, name).Singles * units * gigahertz / 1000, tolerance: 0.1);

    [Fact]
    public void Long_samples_still_give_each_unit_of_a_card_a_lane()
    {
        // An RTX 4090 has 16,384 units for singles, and an A100 3,456 for doubles. A replicate of 10,000 readings takes 160 kB.
        Assert.InRange(LaunchLimit.CountLanes(GeForce, 160e3), 16_384, GeForce.Memory / 4 / 160e3);
        Assert.InRange(LaunchLimit.CountThreads(GeForce, Precision.Single, LaunchLimit.OfThread), 16_384, GeForce.Single / 3e7);
        Assert.InRange(LaunchLimit.CountThreads(DataCentre, Precision.Double, LaunchLimit.OfThread), 3456, DataCentre.Double / 3e7);
    }

    [Fact]
    public void Auto_leaves_a_card_whose_memory_holds_too_few_long_samples()
    {
        var work = Workload.Of(new Study(Of("nww")) { Replicates = 100_000, Sizes = [40_000] }, new() { Threads = 8 });

        Assert.True(work.Repays(GeForce with { Memory = 32e9 }));
        Assert.False(work.Repays(GeForce with { Memory = 2e9 }));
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
