using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>Lanes in the host's memory, one after another.</summary>
/// <typeparam name="T">float or double.</typeparam>
/// <typeparam name="TScalar">The number type that wraps it.</typeparam>
internal sealed class SimdLanes<T, TScalar> : Lanes
    where T : unmanaged, INumber<T>
    where TScalar : unmanaged, IScalar<TScalar>
{
    private readonly int slots;
    private readonly T[] memory, shared;

    public SimdLanes(int count, int slots, ReadOnlySpan<double> shared)
        : base(count)
    {
        this.slots = slots;
        memory = ArrayPool<T>.Shared.Rent(checked(count * slots));
        this.shared = ArrayPool<T>.Shared.Rent(shared.Length);
        Narrow(shared, this.shared);
    }

    public override void Write(int slot, ReadOnlySpan<double> values)
    {
        for (int lane = 0, width = values.Length / Count; lane < Count; lane++)
            Narrow(values.Slice(lane * width, width), memory.AsSpan(lane * slots + slot));
    }

    public override void Fill(int slot, ReadOnlySpan<double> values)
    {
        Narrow(values, memory.AsSpan(slot));
        for (int lane = 1; lane < Count; lane++)
            memory.AsSpan(slot, values.Length).CopyTo(memory.AsSpan(lane * slots + slot));
    }

    public override void Read(int slot, Span<double> values)
    {
        for (int lane = 0, width = values.Length / Count; lane < Count; lane++)
        {
            for (int i = 0; i < width; i++)
                values[lane * width + i] = double.CreateTruncating(memory[lane * slots + slot + i]);
        }
    }

    public override void Run(LaneKernel kernel, int state, LaneRows rows, LaneWork work) =>
        new VectorLanes<T>(kernel, memory.AsSpan(0, Count * slots), slots, shared, state, rows).Run();

    public override unsafe void Draw(in DrawPlan plan)
    {
        fixed (TScalar* own = MemoryMarshal.Cast<T, TScalar>(memory.AsSpan()), common = MemoryMarshal.Cast<T, TScalar>(shared.AsSpan()))
        {
            for (int lane = 0; lane < Count; lane++)
                Replicate<TScalar, HostMemory<TScalar>>.Draw(new(own + lane * slots, common), plan);
        }
    }

    public override void Dispose()
    {
        ArrayPool<T>.Shared.Return(memory);
        ArrayPool<T>.Shared.Return(shared);
    }

    private static void Narrow(ReadOnlySpan<double> from, Span<T> to)
    {
        if (typeof(T) == typeof(double))
        {
            from.CopyTo(MemoryMarshal.Cast<T, double>(to));
            return;
        }
        ReadOnlySpan<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(from);
        Span<Vector128<float>> fours = MemoryMarshal.Cast<T, Vector128<float>>(to[..from.Length]);
        for (int i = 0; i < fours.Length; i++)
            fours[i] = Vector128.Narrow(pairs[2 * i], pairs[2 * i + 1]);
        for (int i = 4 * fours.Length; i < from.Length; i++)
            to[i] = T.CreateTruncating(from[i]);
    }
}
