namespace GpuFit.Kernels;

/// <summary>A formula of a <see cref="LaneKernel"/>, recorded once. Its loop for the vector units is compiled when first needed.</summary>
internal sealed class LaneFormula
{
    private readonly Lazy<VectorLoop.Body> loop;

    public LaneFormula(Precision precision, Action<Tape> formula)
        : this(precision == Precision.Single ? InstructionSet.BestSingle : InstructionSet.Best, formula)
    {
    }

    public LaneFormula(InstructionSet instructions, Action<Tape> formula)
        : this(instructions, Tape.OfLanes(instructions.Precision, formula))
    {
    }

    public LaneFormula(InstructionSet instructions, Tape tape)
    {
        Instructions = instructions;
        Tape = tape;
        Schedule = new(Tape);
        loop = new(() => new LoopEmitter(Tape, Schedule, instructions).Emit());
        foreach (Tape.Output result in Tape.Results)
            Slots = Math.Max(Slots, result.Slot + 1);
        for (int index = 0; index < Tape.Nodes.Count; index++)
        {
            Node node = Tape.Nodes[index];
            if (!Schedule.IsLive(index) || node.Operation is Operation.Constant or Operation.Copy)
                continue;
            if (node.Operation == Operation.Parameter)
                Slots = Math.Max(Slots, (int)node.Payload + 1);
            else if (node.Operation == Operation.Column)
                Columns = Math.Max(Columns, (int)node.Payload + 1);
            else if (Schedule.IsInLoop(index))
                OperationsARow++;
            else
                OperationsOnce++;
        }
    }

    public Tape Tape { get; }

    public Schedule Schedule { get; }

    public InstructionSet Instructions { get; }

    public VectorLoop.Body Loop => loop.Value;

    public int Slots { get; }

    public int Columns { get; }

    public int OperationsARow { get; }

    public int OperationsOnce { get; }
}
