using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>The CPU's vector units. Each core runs its own driver, one problem at a time, so that a table stays in its cache.</summary>
internal sealed class SimdDevice : Device
{
    public static string Description => $"{Environment.ProcessorCount} cores with {InstructionSet.Best.Name}";

    public override string Name => "simd";

    public override bool IsHost => true;

    // The scouts of a lone series leave nearly half of the seats empty, and those of this many a tenth.
    public override int BatchSize => 8;

    public override long TableRoom => Environment.ProcessorCount * (8L << 20);

    public override Evaluator Open(IReadOnlyList<Table> tables) => new Loops();

    public override Lanes OpenLanes(Precision precision, int count, int slots, ReadOnlySpan<double> shared) =>
        precision == Precision.Single
            ? new SimdLanes<float, Scalar32>(count, slots, shared)
            : new SimdLanes<double, Scalar>(count, slots, shared);

    // Enough that few seats are empty while the last lanes end, and few enough to stay in a core's cache.
    public override int MostLanes(long laneBytes) => (int)Math.Clamp((1 << 20) / laneBytes, 16, 512);

    public override void Prepare(LaneKernel kernel) => Array.ForEach(kernel.Formulas, formula => _ = formula.Loop);

    public override void Prepare(Family family, ObjectiveKind kind) => family.Compiled.Objective(kind);

    private sealed class Loops : Evaluator
    {
        public override int Capacity => 1;

        public override bool IsThreadSafe => true;

        public override void Evaluate(Round round)
        {
            Models.CompiledFamily compiled = round.Family.Compiled;
            for (int row = 0; row < round.Count; row++)
                compiled.Sum(round.Table(row), round.Parameters(row), round.Sums(row));
        }
    }
}
