using System.Runtime.InteropServices;

namespace GpuFit.Core.Devices;

/// <summary>The GPU drivers of this machine, asked directly: that needs no ILGPU, and keeps the reasons that ILGPU drops.</summary>
internal static unsafe class Drivers
{
    private const int NoCudaDevice = 100;

    // The names without a version come with development packages, and CUDA's may be a stub. WSL keeps the driver off the search path.
    private static readonly Lazy<nint> LazyCuda = new(() => OperatingSystem.IsWindows()
        ? Load("nvcuda")
        : Load("libcuda.so.1", "/usr/lib/wsl/lib/libcuda.so.1", "libcuda.so"));

    private static readonly Lazy<nint> LazyOpenCL = new(() => OperatingSystem.IsWindows()
        ? Load("OpenCL")
        : Load("libOpenCL.so", "libOpenCL.so.1"));

    /// <summary>The NVIDIA driver's library, or zero.</summary>
    public static nint Cuda => LazyCuda.Value;

    /// <summary>The OpenCL loader, or zero.</summary>
    public static nint OpenCL => LazyOpenCL.Value;

    /// <summary>Whether any is installed. Many machines have OpenCL's loader with no driver behind it.</summary>
    public static bool Any => Cuda != 0 || OpenCLPlatforms() > 0;

    /// <summary>Why the NVIDIA driver, though installed, does not start. Null if it does, or only lacks a card.</summary>
    public static string? CudaFault()
    {
        if (Cuda == 0 || StartCuda(Cuda) is not { } error || error is 0 or NoCudaDevice)
            return null;
        nint text = 0;
        if (NativeLibrary.TryGetExport(Cuda, "cuGetErrorString", out nint describe))
            ((delegate* unmanaged<int, nint*, int>)describe)(error, &text);
        return $"the NVIDIA driver could not start (error {error}: {Marshal.PtrToStringUTF8(text) ?? "it gives no reason"})";
    }

    /// <summary>Whether libcuda.so is not the driver, but one of the stubs that CUDA's toolkits install for linking.</summary>
    public static bool StubHidesCuda()
    {
        if (OperatingSystem.IsWindows() || Cuda == 0)
            return false;
        nint unversioned = Load("libcuda.so");
        return unversioned != 0 && unversioned != Cuda && StartCuda(unversioned) is not (0 or NoCudaDevice);
    }

    /// <summary>Why there is no device of a kind, cuda or opencl.</summary>
    public static string WhyNone(string kind) => kind switch
    {
        "cuda" when Cuda == 0 => "no NVIDIA driver is installed",
        "cuda" => CudaFault() ?? "the NVIDIA driver reports no device",
        _ when OpenCL == 0 => "no OpenCL loader is installed (on Debian, ocl-icd-libopencl1)",
        _ => "no OpenCL driver reports a device",
    };

    // The library's error code, or null if it is no CUDA driver at all.
    private static int? StartCuda(nint library) =>
        NativeLibrary.TryGetExport(library, "cuInit", out nint init) ? ((delegate* unmanaged<uint, int>)init)(0) : null;

    private static uint OpenCLPlatforms()
    {
        uint count = 0;
        if (OpenCL != 0 && NativeLibrary.TryGetExport(OpenCL, "clGetPlatformIDs", out nint list))
            ((delegate* unmanaged<uint, nint*, uint*, int>)list)(0, null, &count);
        return count;
    }

    private static nint Load(params string[] names)
    {
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
                return library;
        }
        return 0;
    }
}
