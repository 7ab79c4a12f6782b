using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>Somewhere that objectives can be evaluated. Several threads may use it, each through an evaluator of its own.</summary>
internal abstract class Device
{
    /// <summary>As --device would name it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it is the host's own cores, so that nothing crosses a bus.</summary>
    public virtual bool IsHost => false;

    /// <summary>How many series it should be given at once.</summary>
    public abstract int BatchSize { get; }

    /// <summary>How many bytes of tables it should hold at once, over all the threads that use it.</summary>
    public virtual long TableRoom => long.MaxValue;

    /// <summary>Makes the tables ready for rounds that refer to them.</summary>
    public abstract Evaluator Open(IReadOnlyList<Table> tables);

    /// <summary>Makes room for lanes of so many slots each, and gives them the numbers that they share.</summary>
    public abstract Lanes OpenLanes(Precision precision, int count, int slots, ReadOnlySpan<double> shared);

    /// <summary>How many lanes of so many bytes each it should be given at once.</summary>
    public abstract int MostLanes(long laneBytes);

    /// <summary>What to hold while lanes of so many bytes in all are open, so that threads take turns with large ones.</summary>
    public virtual Lock TurnFor(long bytes) => new();

    /// <summary>Compiles a kernel before it is needed. Several threads may do so at once.</summary>
    public abstract void Prepare(LaneKernel kernel);

    /// <summary>The same for an evaluator's sums.</summary>
    public abstract void Prepare(Family family, ObjectiveKind kind);

    /// <summary>The same for the drawing of replicates.</summary>
    public virtual void PrepareDraws(Precision precision)
    {
    }
}

/// <summary>A set of tables on a device.</summary>
internal abstract class Evaluator : IDisposable
{
    /// <summary>How many problems to step in one round.</summary>
    public abstract int Capacity { get; }

    /// <summary>Whether several threads may run rounds on it at once.</summary>
    public abstract bool IsThreadSafe { get; }

    /// <summary>Fills in the round's sums. A row's digits depend on that row alone.</summary>
    public abstract void Evaluate(Round round);

    public virtual void Dispose()
    {
    }
}
