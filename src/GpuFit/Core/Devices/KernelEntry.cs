using GpuFit.Kernels;
using ILGPU.Backends.EntryPoints;

namespace GpuFit.Core.Devices;

/// <summary>The entry point of each kind of kernel, as ILGPU's back ends take it.</summary>
internal static class KernelEntry
{
    public static EntryPointDescription Of(LaneKernel kernel) =>
        EntryPointDescription.FromImplicitlyGroupedKernel(ThreadEmitter.Emit(kernel));

    public static EntryPointDescription Draw<T>()
        where T : unmanaged, IScalar<T> => EntryPointDescription.FromImplicitlyGroupedKernel(
            typeof(DrawKernel).GetMethod(nameof(DrawKernel.DrawReplicates))!.MakeGenericMethod(typeof(T)));
}
