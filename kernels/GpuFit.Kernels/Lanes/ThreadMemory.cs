using ILGPU;

namespace GpuFit.Kernels;

/// <summary>
/// Where the lanes of a launch lie in an accelerator's memory. Each slot holds its value for one lane after another, so that
/// neighbouring threads read neighbouring numbers.
/// </summary>
/// <param name="Lanes">The distance from one slot to the next.</param>
/// <param name="FirstLane">The lane of the launch's first thread. With strands, it counts on through all lanes for each strand.</param>
/// <param name="State">The slot from which a kernel counts its own.</param>
/// <param name="Steps">The most steps to take in this launch.</param>
/// <param name="Header">As in <see cref="LaneRows"/>.</param>
/// <param name="Columns">As in <see cref="LaneRows"/>.</param>
/// <param name="SharedStart">Where the shared numbers begin, after all the slots.</param>
/// <param name="IsShared">1 if the rows are among those, or else 0. A kernel's argument cannot be a bool.</param>
/// <param name="StrandSums">The slot from which strands leave their sums.</param>
internal readonly record struct ThreadLaunch(
    int Lanes, int FirstLane, int State, int Steps, int Header, int Columns, int SharedStart, int IsShared, int StrandSums = 0);

/// <summary>One thread's view of that memory.</summary>
internal readonly struct ThreadMemory<T>(ArrayView<T> memory, ThreadLaunch launch, int thread) : ILaneMemory<T>
    where T : unmanaged, IScalar<T>
{
    public T this[int slot]
    {
        get => memory[slot * launch.Lanes + launch.FirstLane + thread];
        set => memory[slot * launch.Lanes + launch.FirstLane + thread] = value;
    }

    public T Shared(int index) => memory[launch.SharedStart + index];

    public void AddScaled(int slot, int index, int count, T factor)
    {
        for (int i = 0; i < count; i++)
            this[slot + i] += Shared(index + i) * factor;
    }
}
