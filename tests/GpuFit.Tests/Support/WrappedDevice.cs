using GpuFit.Core.Devices;
using GpuFit.Kernels;

namespace GpuFit.Tests.Support;

/// <summary>A device that passes everything on to another, for a test to override a part of.</summary>
internal abstract class WrappedDevice(Device inner) : Device
{
    public override string Name => inner.Name;

    public override bool IsHost => inner.IsHost;

    public override int BatchSize => inner.BatchSize;

    public override Evaluator Open(IReadOnlyList<Table> tables) => inner.Open(tables);

    public override Lanes OpenLanes(Precision precision, int count, int slots, ReadOnlySpan<double> shared) =>
        inner.OpenLanes(precision, count, slots, shared);

    public override int MostLanes(long laneBytes) => inner.MostLanes(laneBytes);

    public override void Prepare(LaneKernel kernel) => inner.Prepare(kernel);

    public override void Prepare(Family family, ObjectiveKind kind) => inner.Prepare(family, kind);
}
