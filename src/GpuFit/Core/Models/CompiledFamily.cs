using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>A family's loops and kernels. Each is made when it is first needed, and once.</summary>
internal sealed class CompiledFamily
{
    private readonly Family family;
    private readonly int size;
    private readonly Memo<LaneKernel> sumKernels = new();
    private readonly Lazy<VectorLoop> tails;
    private readonly Lazy<VectorLoop>[] objectives = new Lazy<VectorLoop>[ObjectiveKinds.All.Length];

    public CompiledFamily(Family family, InstructionSet? instructions = null)
    {
        this.family = family;
        size = family.Parameters.Count;
        Recorded = new Recorder(family);
        foreach (ObjectiveKind kind in ObjectiveKinds.All)
            objectives[(int)kind] = new(() => VectorLoop.Compile(tape => Recorded.Objective(tape, kind, size), instructions));
        tails = new(() => VectorLoop.Compile(RecordTails, instructions));
    }

    public RecordedFamily Recorded { get; }

    /// <summary>Reads x and log x from a table's first two columns, and writes log F and log S to the next two.</summary>
    public VectorLoop Tails => tails.Value;

    public VectorLoop Objective(ObjectiveKind kind) => objectives[(int)kind].Value;

    /// <summary>The same formula as <see cref="Objective"/>, for an accelerator.</summary>
    public LaneKernel SumKernel(ObjectiveKind kind) =>
        sumKernels.Get(kind, () => LaneKernel.InStrands($"sum-{Keyword.Of(kind)}", tape => Recorded.Objective(tape, kind, size)));

    /// <summary>A table's objective into sums[0], and its gradient after it.</summary>
    public void Sum(Table table, ReadOnlySpan<double> parameters, Span<double> sums)
    {
        Span<double> inputs = stackalloc double[size + 1];
        parameters[..size].CopyTo(inputs);
        inputs[size] = table.Edge;
        Objective(table.Kind).Run(inputs, table.Cells, table.Stride, table.Stride, sums);
    }

    public ScalarFamily At(ReadOnlySpan<double> parameters) => new(family, parameters);

    private void RecordTails(Tape tape)
    {
        Logged<Symbol> cumulative = Recorded.CumulativeHazard(tape.Parameters(0, size), new(tape[0], tape[1]));
        tape.Write(2, -cumulative.FlipValue());
        tape.Write(3, -cumulative.Value);
    }

    private sealed class Recorder(Family family) : RecordedFamily
    {
        public override Logged<Symbol> CumulativeHazard(Symbol[] parameters, Logged<Symbol> x) =>
            family.Hazard<Symbol>(parameters, x).Cumulative;

        protected override Symbol LogDensity(Symbol[] parameters, Logged<Symbol> x) => family.LogDensity<Symbol>(parameters, x);

        protected override Symbol LogSurvival(Symbol[] parameters, Logged<Symbol> x) => family.LogSurvival<Symbol>(parameters, x);
    }
}
