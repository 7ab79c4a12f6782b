using GpuFit.Tests.Jobs.Batches;
using ILGPU;
using ILGPU.Runtime.Cuda;

namespace GpuFit.Tests.Core.Devices;

public sealed class WslTests : IDisposable
{
    private readonly StandIn standIn = new();

    public void Dispose() => standIn.Dispose();

    [Fact]
    public void A_program_may_fit_twice_on_WSL_and_then_use_ILGPU_itself()
    {
        if (!StandIn.IsInside)
        {
            standIn.Scratch.Write("proc/version", "Linux version 5.15.167.4-microsoft-standard-WSL2");
            standIn.Scratch.Write("usr/lib/wsl/lib/libcuda.so.1", File.ReadAllBytes(Path.Join(StandIn.Folder, "libcuda.so.1")));
            standIn.Settings["WSL_ROOT"] = standIn.Scratch.Root;
            standIn.Settings["LD_PRELOAD"] = Path.Join(StandIn.BuildNative("wsl"), "wsl.so");
            standIn.Settings["LD_LIBRARY_PATH"] = "";
        }
        standIn.RunInside(this, FitTwice, _ => Assert.Equal(2, (int)standIn.Account["contexts"]!));
    }

    private static void FitTwice()
    {
        var options = new FitOptions { Models = [Model.Get("weibull")], Device = "cuda" };
        double expected = WindFit.Run(Stations.Speeds(1), options with { Device = "simd" }).BestFit!.Loglik!.Value;
        for (int run = 0; run < 2; run++)
            Assert.Equal(expected, WindFit.Run(Stations.Speeds(1), options).BestFit!.Loglik!.Value, 1e-6);

        // That ILGPU's own way throws the second time shows that it takes this for WSL.
        Context.Create().Cuda();
        Assert.Throws<InvalidOperationException>(() => Context.Create().Cuda());
    }
}
