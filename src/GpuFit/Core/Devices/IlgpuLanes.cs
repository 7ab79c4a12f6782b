using System.Buffers;
using System.Numerics;
using GpuFit.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuFit.Core.Devices;

/// <summary>Lanes in one buffer of an accelerator, slot by slot, with the shared numbers after them.</summary>
/// <typeparam name="T">float or double.</typeparam>
/// <typeparam name="TScalar">The number type that wraps it.</typeparam>
internal sealed class IlgpuLanes<T, TScalar> : Lanes
    where T : unmanaged, INumber<T>
    where TScalar : unmanaged, IScalar<TScalar>
{
    private readonly IlgpuDevice device;
    private readonly int sharedLength;
    private int sharedStart;
    private MemoryBuffer1D<T, Stride1D.Dense>? buffer;
    private T[] pinned = [];

    public IlgpuLanes(IlgpuDevice device, int count, int slots, ReadOnlySpan<double> shared)
        : base(count)
    {
        this.device = device;
        sharedLength = shared.Length;
        device.Use((long)count * slots, MakeRoom);
        T[] staged = ArrayPool<T>.Shared.Rent(shared.Length);
        for (int i = 0; i < shared.Length; i++)
            staged[i] = T.CreateTruncating(shared[i]);
        try
        {
            Upload(staged, sharedStart, shared.Length);
        }
        catch (DeviceException)
        {
            Dispose();
            throw;
        }
    }

    private static Precision Precision => typeof(T) == typeof(float) ? Precision.Single : Precision.Double;

    private ArrayView<T> Memory => buffer!.View;

    private AcceleratorStream Stream => device.Accelerator.DefaultStream;

    /// <summary>Starts again with so many lanes of so many slots. The shared numbers stay on the device.</summary>
    public void Reshape(int count, int slots)
    {
        long needed = (long)count * slots;
        if (needed > sharedStart)
            device.Use(Math.Max(needed, 2L * sharedStart), MakeRoom);
        Count = count;
    }

    public override void Write(int slot, ReadOnlySpan<double> values)
    {
        T[] staged = ArrayPool<T>.Shared.Rent(values.Length);
        LayBySlot(values, staged);
        Upload(staged, slot * Count, values.Length);
    }

    /// <summary>A <see cref="Write"/> that is not waited for. A <see cref="Read"/> must come before the next.</summary>
    public void Send(int slot, ReadOnlySpan<double> values)
    {
        if (pinned.Length < values.Length)
            pinned = GC.AllocateArray<T>(2 * values.Length, pinned: true);
        LayBySlot(values, pinned);
        device.Use(values.Length, length => Memory.SubView(slot * Count, length).CopyFromCPUUnsafeAsync(Stream, ref pinned[0], length));
    }

    public override void Fill(int slot, ReadOnlySpan<double> values)
    {
        T[] staged = ArrayPool<T>.Shared.Rent(values.Length * Count);
        for (int i = 0; i < values.Length; i++)
            staged.AsSpan(i * Count, Count).Fill(T.CreateTruncating(values[i]));
        Upload(staged, slot * Count, values.Length * Count);
    }

    public override void Read(int slot, Span<double> values)
    {
        T[] staged = ArrayPool<T>.Shared.Rent(values.Length);
        device.Use(values.Length, length => Memory.SubView(slot * Count, length).CopyToCPU(Stream, staged.AsSpan(0, length)));
        for (int lane = 0, count = Count, width = values.Length / count; lane < count; lane++)
        {
            for (int i = 0; i < width; i++)
                values[lane * width + i] = double.CreateTruncating(staged[i * count + lane]);
        }
        ArrayPool<T>.Shared.Return(staged);
    }

    // A lane keeps all that it knows in its slots, so its steps can be spread over launches with no wait between them.
    public override void Run(LaneKernel kernel, int state, LaneRows rows, LaneWork work)
    {
        IlgpuDevice.RunLanes<T> run = device.Runner<T>(kernel);
        double aStep = kernel.Operations(work.Rows);
        int steps = (int)Math.Clamp(LaunchLimit.OfThread / aStep, 1, work.Steps);
        for (int taken = 0; taken < work.Steps; taken += steps)
        {
            var launch = new ThreadLaunch(Count, 0, state, steps, rows.Header, rows.Columns, sharedStart, rows.IsShared ? 1 : 0);
            InParts(Count, steps * aStep, (first, lanes) => run(Stream, lanes, Memory, launch with { FirstLane = first }));
        }
    }

    /// <summary>Runs a kernel that has strands.</summary>
    /// <param name="kernel">What to run.</param>
    /// <param name="state">The slot from which it counts those that it reads.</param>
    /// <param name="rows">Each lane's table.</param>
    /// <param name="strands">The most strands of any lane.</param>
    /// <param name="strandRows">The most rows of any strand.</param>
    /// <param name="sums">The slot from which the strands leave their sums.</param>
    public void RunStrands(LaneKernel kernel, int state, LaneRows rows, int strands, int strandRows, int sums)
    {
        IlgpuDevice.RunLanes<T> run = device.Runner<T>(kernel);
        var launch = new ThreadLaunch(Count, 0, state, 1, rows.Header, rows.Columns, sharedStart, rows.IsShared ? 1 : 0, sums);
        double operations = kernel.Operations(strandRows);
        InParts(Count * strands, operations, (first, threads) => run(Stream, threads, Memory, launch with { FirstLane = first }));
    }

    public override void Draw(in DrawPlan plan)
    {
        IlgpuDevice.DrawLanes<TScalar> draw = device.Drawer<TScalar>();
        DrawPlan copy = plan;
        var launch = new ThreadLaunch(Count, 0, 0, 1, 0, 0, sharedStart, 0);
        InParts(Count, plan.Operations, (first, lanes) =>
            draw(Stream, lanes, Memory.Cast<TScalar>(), launch with { FirstLane = first }, copy));
    }

    public override void Dispose() => device.Free(buffer);

    // A new buffer with room for so many numbers before the shared ones, which are copied from the old buffer if there is one.
    private void MakeRoom(long room)
    {
        if (room + sharedLength > int.MaxValue)
            throw new InsufficientMemoryException("The lanes are too large for one buffer.");
        MemoryBuffer1D<T, Stride1D.Dense> larger = device.Accelerator.Allocate1D<T>(room + sharedLength);
        using MemoryBuffer1D<T, Stride1D.Dense>? old = buffer;
        buffer = larger;
        if (old is not null)
        {
            old.View.BaseView.SubView(sharedStart, sharedLength).CopyTo(Stream, Memory.SubView(room, sharedLength));
            Stream.Synchronize();
        }
        sharedStart = (int)room;
    }

    private void InParts(int threads, double operationsAThread, Action<int, int> launch) => device.Use(launch, run =>
    {
        int most = Math.Min(LaunchLimit.CountThreads(device.Speed, Precision, operationsAThread), threads);
        for (int first = 0; first < threads; first += most)
            run(first, Math.Min(most, threads - first));
    });

    private void LayBySlot(ReadOnlySpan<double> values, T[] staged)
    {
        int count = Count;
        int width = values.Length / count;
        for (int lane = 0; lane < count; lane++)
        {
            for (int i = 0; i < width; i++)
                staged[i * count + lane] = T.CreateTruncating(values[lane * width + i]);
        }
    }

    private void Upload(T[] staged, int start, int length)
    {
        if (length > 0)
            device.Use(staged, values => Memory.SubView(start, length).CopyFromCPU(Stream, (ReadOnlySpan<T>)values.AsSpan(0, length)));
        ArrayPool<T>.Shared.Return(staged);
    }
}
