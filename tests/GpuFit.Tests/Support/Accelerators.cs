using System.Runtime.InteropServices;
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

    /// <summary>ILGPU's OpenCL accelerator on PoCL. Skips the calling test where PoCL is not installed.</summary>
    public static Accelerator Pocl
    {
        get
        {
            Assert.SkipWhen(SharedPocl.Value is null, "PoCL is not installed.");
            return SharedPocl.Value;
        }
    }

    public static Accelerator NewCpu() => Context.Create(builder => builder.CPU(new CPUDevice(2, 1, 1))).CreateCPUAccelerator(0);

    // PoCL 3 lacks the generic address space. Every pointer of our kernels that needs it points to global memory, so this
    // defines the one as the other and tells ILGPU that the device has it.
    private static Accelerator? NewPocl()
    {
        if (!OperatingSystem.IsLinux()
            || SetEnvironment("POCL_EXTRA_BUILD_FLAGS\0"u8.ToArray(), "-D__generic=__global\0"u8.ToArray(), 1) != 0)
            return null;
        IlgpuMends.Apply();
        Context context = Context.Create(builder => builder.OpenCL(_ => true));
        if (context.Devices.OfType<CLDevice>()
            .FirstOrDefault(device => device.PlatformName == "Portable Computing Language") is not { } pocl)
            return null;
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!.SetValue(pocl.Capabilities, true);
        return pocl.CreateAccelerator(context);
    }

    // .NET keeps a copy of the environment, which native code does not see.
    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);
}
