using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>
/// Many small problems in a device's memory, each with slots of its own. Nothing crosses to or from the host but what is written
/// and read, and only a read waits for the device. For one thread at a time.
/// </summary>
internal abstract class Lanes(int count) : IDisposable
{
    /// <summary>A place in the shared numbers is kept in a slot, and a float holds whole numbers only up to this.</summary>
    public const int MostShared = 1 << 24;

    public int Count { get; protected set; } = count;

    /// <summary>Sets some slots, from a first one on, to the values of one lane after another.</summary>
    public abstract void Write(int slot, ReadOnlySpan<double> values);

    /// <summary>Sets some slots to the same values in every lane.</summary>
    public abstract void Fill(int slot, ReadOnlySpan<double> values);

    /// <summary>The reverse of <see cref="Write"/>.</summary>
    public abstract void Read(int slot, Span<double> values);

    /// <param name="kernel">What to run.</param>
    /// <param name="state">The slot from which the kernel counts its own.</param>
    /// <param name="rows">Each lane's table.</param>
    /// <param name="work">A bound on the rows and steps of any lane.</param>
    public abstract void Run(LaneKernel kernel, int state, LaneRows rows, LaneWork work);

    /// <summary>Has each lane draw its replicate.</summary>
    public abstract void Draw(in DrawPlan plan);

    public abstract void Dispose();
}

/// <summary>The most rows that a lane's table has, and the most steps that it will take.</summary>
internal readonly record struct LaneWork(int Rows, int Steps = 1);
