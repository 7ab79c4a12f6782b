using ILGPU;

namespace GpuFit.Kernels;

/// <summary>The one ILGPU kernel that is not made from tapes, since drawing must loop and branch.</summary>
internal static class DrawKernel
{
    /// <summary>Draws one lane's replicate.</summary>
    public static void DrawReplicates<T>(Index1D thread, ArrayView<T> memory, ThreadLaunch launch, DrawPlan plan)
        where T : unmanaged, IScalar<T> =>
        Replicate<T, ThreadMemory<T>>.Draw(new(memory, launch, thread), plan);
}
