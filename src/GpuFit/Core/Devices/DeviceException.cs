using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuFit.Core.Devices;

/// <summary>A fault of an accelerator or its driver, which the same work need not meet elsewhere.</summary>
internal sealed class DeviceException(Device device, Exception cause) : InvalidOperationException(Describe(device, cause), cause)
{
    /// <summary>The device is sound, and may manage a smaller batch.</summary>
    public bool IsOutOfMemory => LacksMemory(InnerException!);

    /// <summary>What the driver said, on one line, with its compiler's log if it refused a kernel.</summary>
    public static string Reason(Exception fault)
    {
        Exception cause = fault.GetBaseException();
        string reason = cause is CLException { Error: not CLError.CL_SUCCESS } opencl ? opencl.Error.ToString() : cause.Message;
        if (IsRefusedKernel(cause) && CompilerLog.Last is { Length: > 0 } log)
            reason += $": {log}";
        return string.Join(' ', reason.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.');
    }

    private static string Describe(Device device, Exception cause) => LacksMemory(cause)
        ? $"The device {device.Name} ran out of memory."
        : $"The device {device.Name} failed ({Reason(cause)}).";

    private static bool LacksMemory(Exception fault) => fault.GetBaseException()
        is OutOfMemoryException
        or CudaException { Error: nameof(CudaError.CUDA_ERROR_OUT_OF_MEMORY) }
        or CLException { Error: CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE or CLError.CL_OUT_OF_HOST_MEMORY }
        or CLException { Error: CLError.CL_INVALID_BUFFER_SIZE };

    // ILGPU has no name for CUDA_ERROR_UNSUPPORTED_PTX_VERSION, which is 222.
    private static bool IsRefusedKernel(Exception cause) => cause
        is CudaException { Error: nameof(CudaError.CUDA_ERROR_INVALID_PTX) or nameof(CudaError.CUDA_ERROR_NO_BINARY_FOR_GPU) or "222" }
        or CLException { Error: CLError.CL_BUILD_PROGRAM_FAILURE };
}
