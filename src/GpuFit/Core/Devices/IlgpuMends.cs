using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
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

    /// <summary>
    /// Keeps ILGPU from loading a stub libcuda.so, which only a DllImport resolver can. An assembly has room for one, so it is taken
    /// only where there is a stub.
    /// </summary>
    public static void PassOverCudaStub()
    {
        if (!Drivers.StubHidesCuda())
            return;
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(ILGPU.Context).Assembly, (name, _, _) => name == "cuda" ? Drivers.Cuda : 0);
        }
        catch (InvalidOperationException)
        {
            // An earlier job has set it, or the program has one of its own.
        }
    }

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
