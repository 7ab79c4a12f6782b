using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace GpuFit.Core.Devices;

/// <summary>What ILGPU 1.5.3 needs put right, once in a process, before it looks for a driver or compiles a kernel.</summary>
internal static class IlgpuMends
{
    private static readonly Lazy<bool> Applied = new(() =>
    {
        FindVersionedDrivers();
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
}
