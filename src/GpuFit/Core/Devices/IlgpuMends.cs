using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using ILGPU.Backends.OpenCL;

namespace GpuFit.Core.Devices;

/// <summary>What ILGPU 1.5.3 needs put right, once in a process, before it looks for a driver or compiles a kernel.</summary>
internal static class IlgpuMends
{
    private static readonly Lazy<bool> Applied = new(() =>
    {
        FindVersionedDrivers();
        FenceLocalMemory();
        Trace.Listeners.Add(new CompilerLog());
        return true;
    });

    public static void Apply() => _ = Applied.Value;

    // ILGPU imports libcuda.so and libOpenCL.so. Unlike a DllImport resolver, this event leaves a program free to set its own.
    private static void FindVersionedDrivers()
    {
        Assembly ilgpu = typeof(ILGPU.Context).Assembly;
        AssemblyLoadContext.GetLoadContext(ilgpu)!.ResolvingUnmanagedDll += (importer, name) => name switch
        {
            "cuda" when importer == ilgpu => Drivers.Cuda,
            "OpenCL" when importer == ilgpu => Drivers.OpenCL,
            _ => 0,
        };
    }

    // Its OpenCL barriers order global memory alone, so the threads of a group would race on the sums that they share.
    private static void FenceLocalMemory()
    {
        FieldInfo? field = typeof(CLInstructions).GetField("MemoryFenceFlags", BindingFlags.NonPublic | BindingFlags.Static);
        if (field?.GetValue(null) is string[] flags)
            flags[0] = "CLK_GLOBAL_MEM_FENCE | CLK_LOCAL_MEM_FENCE";
    }
}
