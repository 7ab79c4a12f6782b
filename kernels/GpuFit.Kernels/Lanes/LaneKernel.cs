namespace GpuFit.Kernels;

/// <summary>
/// What each lane does to a problem of its own: a lane is a thread of a GPU, or a place in a vector. It runs some formulas in
/// turn, each of which reads the lane's slots, may sum over the rows of its table, and then sets some slots.
/// </summary>
internal sealed class LaneKernel
{
    /// <summary>The slot that a kernel which repeats must count down. The lane stops when it is no longer above 0.</summary>
    public const int StepsLeft = 0;

    /// <param name="name">For listings and errors.</param>
    /// <param name="repeats">Whether the formulas are a step, to be taken until <see cref="StepsLeft"/> runs out.</param>
    /// <param name="formulas">All of one precision.</param>
    public LaneKernel(string name, bool repeats, params LaneFormula[] formulas)
    {
        Name = name;
        Repeats = repeats;
        Formulas = formulas;
        foreach (LaneFormula formula in formulas)
        {
            Slots = Math.Max(Slots, formula.Slots);
            Columns = Math.Max(Columns, formula.Columns);
        }
    }

    public string Name { get; }

    public bool Repeats { get; }

    public LaneFormula[] Formulas { get; }

    /// <summary>Whether several threads share each lane's rows. See <see cref="InStrands"/>.</summary>
    public bool HasStrands { get; private init; }

    public Precision Precision => Formulas[0].Tape.Precision;

    /// <summary>How many slots it uses.</summary>
    public int Slots { get; }

    /// <summary>How many columns it reads.</summary>
    public int Columns { get; }

    /// <summary>
    /// Sums for an accelerator, which deals a lane's rows among several threads, its strands. Strand s of n takes the rows s, s + n,
    /// s + 2n and so on. All read the lane's slots, and each leaves its sums in slots of its own, after those of the strand before.
    /// </summary>
    /// <param name="name">For listings and errors.</param>
    /// <param name="sums">Recorded as for a <see cref="VectorLoop"/>, whose lanes share one problem's rows in the same way.</param>
    public static LaneKernel InStrands(string name, Action<Tape> sums) =>
        new(name, repeats: false, new LaneFormula(InstructionSet.Best, Tape.Of(sums))) { HasStrands = true };

    /// <summary>The arithmetic of one lane's step on so many rows.</summary>
    public double Operations(double rows) => Formulas.Sum(formula => formula.OperationsOnce + rows * formula.OperationsARow);
}
