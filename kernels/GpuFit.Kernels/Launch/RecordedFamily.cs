namespace GpuFit.Kernels;

/// <summary>Records a family's objectives and their gradients on a tape, to make its SIMD loops and its lanes' kernels.</summary>
internal abstract class RecordedFamily
{
    // Truncated rows lose what the edge's hazard gains. Were both huge, rounding could leave a model that lies wholly below the edge
    // with the best sum.
    private const double MostHazardAtEdge = 30;

    /// <summary>Records an objective of the tape's parameters and then its edge: result 0 is its value, and the gradient follows.</summary>
    public void Objective(Tape tape, ObjectiveKind kind, int parameters)
    {
        Symbol[] terms = Terms(tape, kind, tape.Parameters(0, parameters), count: tape[0], edgeSlot: parameters);
        for (int i = 0; i < terms.Length; i++)
            tape.Sum(i, terms[i]);
    }

    /// <summary>The log-likelihood of one reading of a row, and then its scores.</summary>
    public Symbol[] RowTerms(Tape tape, ObjectiveKind kind, Symbol[] parameters, int edgeSlot) =>
        Terms(tape, kind, parameters, count: 1, edgeSlot);

    /// <summary>The cumulative hazard at x.</summary>
    public abstract Logged<Symbol> CumulativeHazard(Symbol[] parameters, Logged<Symbol> x);

    protected abstract Symbol LogDensity(Symbol[] parameters, Logged<Symbol> x);

    protected abstract Symbol LogSurvival(Symbol[] parameters, Logged<Symbol> x);

    // An objective is a sum over rows, so one row's terms say all.
    private Symbol[] Terms(Tape tape, ObjectiveKind kind, Symbol[] parameters, Symbol count, int edgeSlot)
    {
        Symbol[] p = tape.Variables(parameters);
        Logged<Symbol> x = new(tape[1], tape[2]);
        Symbol term = kind.HasCells() ? LogProbability(p, x, new(tape[3], tape[4])) : LogDensity(p, x);

        // A reading that is known to lie above an edge has its likelihood divided by S(edge).
        if (kind.IsTruncated())
            term += Symbol.AtMost(-LogSurvival(p, Logged<Symbol>.Of(tape.Parameter(edgeSlot))), MostHazardAtEdge);

        var terms = new Symbol[p.Length + 1];
        terms[0] = count * term;
        Array.Copy(ReverseSweep.Differentiate(tape, term, count, p), 0, terms, 1, p.Length);
        return terms;
    }

    // P = S(lower) (1 - e^-D), where D is the hazard that accrues across the cell. So a cell far out in either tail keeps its digits.
    private Symbol LogProbability(Symbol[] p, Logged<Symbol> lower, Logged<Symbol> upper)
    {
        // At an open end the family is asked about the other edge, and its answer is dropped.
        Symbol hasLower = Symbol.IfLess(double.NegativeInfinity, lower.Value, 1, 0);
        Symbol hasUpper = Symbol.IfLess(upper.Value, double.PositiveInfinity, 1, 0);
        Logged<Symbol> atLower = CumulativeHazard(p, Logged<Symbol>.IfLess(0, hasLower, lower, upper));
        Logged<Symbol> after = CumulativeHazard(p, Logged<Symbol>.IfLess(0, hasUpper, upper, lower));
        Logged<Symbol> before = Logged<Symbol>.IfLess(0, hasLower, atLower, Logged<Symbol>.Zero);
        before = Logged<Symbol>.SlopedByLog(before.Value, Slope.Given(before.Log, atLower.Log, hasLower));

        Logged<Symbol> across = new Difference<Symbol>(after, before).Result;
        return -(before.Value + hasUpper * across.FlipValue());
    }
}
