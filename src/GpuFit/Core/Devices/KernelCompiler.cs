using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuFit.Core.Devices;

/// <summary>
/// Turns IL into PTX or OpenCL C. Each kernel gets a context of its own: then threads can compile side by side, and ILGPU 1.5.3
/// cannot crash by inlining a method that it has already optimised for another kernel.
/// </summary>
internal static class KernelCompiler
{
    public static CompiledKernel Compile(Accelerator accelerator, EntryPointDescription entry)
    {
        switch (accelerator)
        {
            case CudaAccelerator cuda:
                return ToPtx(entry, cuda.Architecture, cuda.InstructionSet);
            case CLAccelerator openCL:
                return Compile(entry, context => new CLBackend(context, openCL.Capabilities, openCL.Vendor, openCL.CLStdVersion));
            default:
                lock (accelerator.Context)
                {
                    accelerator.Context.ClearCache(ClearCacheMode.Default);
                    return accelerator.CompileKernel(entry);
                }
        }
    }

    public static PTXCompiledKernel ToPtx(EntryPointDescription entry, CudaArchitecture architecture, CudaInstructionSet instructions) =>
        (PTXCompiledKernel)Compile(entry, context => new PTXBackend(context, architecture, instructions, null!));

    private static CompiledKernel Compile(EntryPointDescription entry, Func<Context, Backend> backendOf)
    {
        using Context context = Context.Create(_ => { });
        using Backend backend = backendOf(context);
        return backend.Compile(entry, default(KernelSpecialization));
    }
}
