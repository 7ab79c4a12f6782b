namespace GpuFit.Kernels;

/// <summary>
/// A formula compiled to a SIMD loop over the rows of a table. Left to inline the same generic code, the JIT runs out
/// of budget and of locals, and the loop is several times slower.
/// </summary>
internal sealed unsafe class VectorLoop
{
    /// <summary>Columns are padded to a multiple of this, the most lanes that a vector has.</summary>
    public const int Block = 8;

    private const int CacheLine = 64;

    private readonly Body body;
    private readonly int columns, parameterCount, resultCount, scratchBytes;

    private VectorLoop(Tape tape, InstructionSet instructions)
    {
        var schedule = new Schedule(tape);
        body = new LoopEmitter(tape, schedule, instructions).Emit();
        scratchBytes = schedule.Slots * instructions.VectorBytes;

        // The loop checks no bounds, so Run must know how far it reaches into each span.
        foreach (Node node in tape.Nodes)
        {
            if (node.Operation == Operation.Column)
                columns = Math.Max(columns, (int)node.Payload + 1);
            else if (node.Operation == Operation.Parameter)
                parameterCount = Math.Max(parameterCount, (int)node.Payload + 1);
        }
        foreach (Tape.Output write in tape.Writes)
            columns = Math.Max(columns, write.Slot + 1);
        foreach (Tape.Output result in tape.Results)
            resultCount = Math.Max(resultCount, result.Slot + 1);
    }

    internal delegate void Body(void* parameters, void* row, void* end, nint stride, void* results, void* scratch);

    public static int Padded(int rows) => (rows + Block - 1) / Block * Block;

    public static VectorLoop Compile(Action<Tape> formula, InstructionSet? instructions = null) =>
        new(Tape.Of(formula), instructions ?? InstructionSet.Best);

    /// <summary>Runs a loop of one column, which it reads and overwrites, over any number of values.</summary>
    public void Map(ReadOnlySpan<double> parameters, Span<double> values)
    {
        int whole = values.Length / Block * Block;
        if (whole > 0)
            Run(parameters, values, whole, whole, []);

        // What is left over is padded to one more block.
        Span<double> rest = stackalloc double[Block];
        values[whole..].CopyTo(rest);
        Run(parameters, rest, Block, Block, []);
        rest[..(values.Length - whole)].CopyTo(values[whole..]);
    }

    /// <summary>Runs over a padded, positive number of rows of a table whose columns lie a stride apart.</summary>
    [System.Runtime.CompilerServices.SkipLocalsInit]
    public void Run(ReadOnlySpan<double> parameters, Span<double> table, int rows, int stride, Span<double> results)
    {
        bool isPadded = rows > 0 && rows % Block == 0;
        long cells = (columns - 1L) * stride + rows;
        if (!isPadded || table.Length < cells || parameters.Length < parameterCount || results.Length < resultCount)
            throw new ArgumentException("The spans are too short for this loop.");

        // A vector that straddles two cache lines is slow to store, and slower to load again.
        byte* room = stackalloc byte[scratchBytes + CacheLine - 1];
        void* scratch = (void*)((nint)(room + CacheLine - 1) & -CacheLine);
        fixed (double* first = parameters, row = table, sums = results)
            body(first, row, row + rows, (nint)stride * sizeof(double), sums, scratch);
    }
}
