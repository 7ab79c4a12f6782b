using GpuFit.Kernels;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Runtime;

namespace GpuFit.Core.Devices;

/// <summary>
/// An ILGPU accelerator. Accelerators are not thread-safe, so one thread at a time holds it; meanwhile the others read files, step
/// their optimizers and compile. The accelerator stays its creator's to dispose.
/// </summary>
internal sealed class IlgpuDevice(Accelerator accelerator, string name) : Device
{
    /// <summary>What the series that wait for a card may hold of the host's memory.</summary>
    public const long MostTableBytes = 1L << 28;

    /// <summary>About as many series as give more starts than a large card runs at once.</summary>
    public const int SeriesThatFill = 2048;

    private const int MostThreadsAGroup = 64;

    // Lanes are small if the card has room for this many such.
    private const int SmallBatches = 64;

    private readonly Lock largeLanes = new();

    // ILGPU's own cache is weak, so the kernels are kept here.
    private readonly Memo<Delegate> kernels = new();

    public delegate void RunLanes<T>(AcceleratorStream stream, Index1D count, ArrayView<T> memory, ThreadLaunch launch)
        where T : unmanaged;

    public delegate void DrawLanes<T>(AcceleratorStream stream, Index1D count, ArrayView<T> memory, ThreadLaunch launch, DrawPlan plan)
        where T : unmanaged;

    public override string Name => name;

    public override int BatchSize => SeriesThatFill;

    /// <summary>A quarter of its memory, which is also the least that OpenCL must allow one buffer. The rest is for the rounds.</summary>
    public override long TableRoom { get; } = Math.Min(accelerator.MemorySize / 4, MostTableBytes);

    public Accelerator Accelerator => accelerator;

    public CardSpeed Speed { get; } = CardSpeed.Of(accelerator.Device);

    /// <summary>Threads to a group. The CPU accelerator emulates each with a thread of its own, and is fastest with few.</summary>
    public int GroupSize =>
        Math.Min(accelerator.MaxNumThreadsPerGroup, accelerator.AcceleratorType == AcceleratorType.CPU ? 2 : MostThreadsAGroup);

    public override Evaluator Open(IReadOnlyList<Table> tables) => new LaneEvaluator(this, tables);

    public override Lanes OpenLanes(Precision precision, int count, int slots, ReadOnlySpan<double> shared) =>
        precision == Precision.Single
            ? new IlgpuLanes<float, Scalar32>(this, count, slots, shared)
            : new IlgpuLanes<double, Scalar>(this, count, slots, shared);

    public override int MostLanes(long laneBytes) => LaunchLimit.CountLanes(Speed, laneBytes);

    public override Lock TurnFor(long bytes) => bytes > accelerator.MemorySize / SmallBatches ? largeLanes : new();

    public override void Prepare(LaneKernel kernel) =>
        _ = kernel.Precision == Precision.Single ? Runner<float>(kernel) : (Delegate)Runner<double>(kernel);

    public override void Prepare(Family family, ObjectiveKind kind) => Prepare(family.Compiled.SumKernel(kind));

    public override void PrepareDraws(Precision precision) =>
        _ = precision == Precision.Single ? Drawer<Scalar32>() : (Delegate)Drawer<Scalar>();

    public RunLanes<T> Runner<T>(LaneKernel kernel)
        where T : unmanaged =>
        Kernel<RunLanes<T>>(kernel, () => KernelEntry.Of(kernel));

    public DrawLanes<T> Drawer<T>()
        where T : unmanaged, IScalar<T> =>
        Kernel<DrawLanes<T>>(typeof(T), KernelEntry.Draw<T>);

    /// <summary>Runs work with the accelerator bound to this thread, and to no other.</summary>
    /// <exception cref="DeviceException">The work failed.</exception>
    public void Use<TState>(TState state, Action<TState> work)
    {
        try
        {
            lock (accelerator)
            {
                ObjectDisposedException.ThrowIf(accelerator.IsDisposed, accelerator);
                using ScopedAcceleratorBinding binding = accelerator.BindScoped();
                work(state);
            }
        }
        catch (Exception exception)
        {
            throw new DeviceException(this, exception);
        }
    }

    public void Free(IDisposable? memory)
    {
        try
        {
            Use(memory, static held => held?.Dispose());
        }
        catch (DeviceException)
        {
            // A device that has failed cannot free its memory either, and that must not hide the first fault.
        }
    }

    // Compiled on first use, and outside the lock, so that threads compile side by side.
    private T Kernel<T>(object key, Func<EntryPointDescription> entry)
        where T : Delegate => (T)kernels.Get(key, () =>
    {
        EntryPointDescription description = entry();
        CompiledKernel compiled;
        try
        {
            compiled = KernelCompiler.Compile(accelerator, description);
        }
        catch (Exception exception)
        {
            throw new DeviceException(this, exception);
        }
        T? launcher = null;
        Use(compiled, code => launcher = accelerator.LoadImplicitlyGroupedKernel(code, GroupSize).CreateLauncherDelegate<T>());
        return launcher!;
    });
}
