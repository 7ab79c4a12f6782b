using GpuFit.Core.Devices;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.OpenCL;

namespace GpuFit.Tests.Support;

/// <summary>The accelerators that run the real device path without a GPU. They last as long as the tests do.</summary>
internal static class Accelerators
{
    private static readonly Lazy<Accelerator> SharedCpu = new(NewCpu);
    private static readonly Lazy<Accelerator?> SharedPocl = new(NewPocl);

    public static Accelerator Cpu => SharedCpu.Value;

    /// <summary>ILGPU's OpenCL accelerator on PoCL 7. Skips the calling test where the OpenCL loader does not find that.</summary>
    public static Accelerator Pocl
    {
        get
        {
            Assert.SkipWhen(SharedPocl.Value is null, "PoCL 7 is not installed, or OCL_ICD_VENDORS does not lead to it. See hardware.md.");
            return SharedPocl.Value;
        }
    }

    public static Accelerator NewCpu() => Context.Create(builder => builder.CPU(new CPUDevice(2, 1, 1))).CreateCPUAccelerator(0);

    // Debian's PoCL 3 lacks the generic address space.
    private static Accelerator? NewPocl()
    {
        IlgpuMends.Apply();
        Context context = Context.Create(builder => builder.OpenCL(_ => true));
        return context.Devices.OfType<CLDevice>()
            .FirstOrDefault(device => device is { PlatformName: "Portable Computing Language", Capabilities.GenericAddressSpace: true })
            ?.CreateAccelerator(context);
    }
}
