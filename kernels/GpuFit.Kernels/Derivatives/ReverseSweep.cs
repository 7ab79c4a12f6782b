namespace GpuFit.Kernels;

/// <summary>Differentiates a tape in reverse, and records the derivatives on the same tape.</summary>
/// <remarks>
/// The adjoint of a node is the result's derivative in it. From the result backwards, each node hands its adjoint to its operands, times
/// its slope in each. One sweep goes through the loop over the rows, and stops at the values that all rows share, such as log scale.
/// Each of those then has a sweep of its own to the variables, whose operations run once and not for every row.
/// </remarks>
internal sealed class ReverseSweep
{
    private readonly Tape tape;
    private readonly bool[] isVariable, varies, mayOverflow;
    private Adjoint?[] adjoints = [];

    private ReverseSweep(Tape tape, Symbol[] variables)
    {
        this.tape = tape;
        isVariable = new bool[tape.Nodes.Count];
        varies = new bool[tape.Nodes.Count];
        mayOverflow = new bool[tape.Nodes.Count];
        foreach (Symbol variable in variables)
            isVariable[variable.Index] = true;
        for (int node = 0; node < varies.Length; node++)
        {
            varies[node] = isVariable[node] || HasVaryingOperand(node);
            mayOverflow[node] = !isVariable[node] && MayOverflow(node);
        }
    }

    /// <summary>A weight times the derivative of a result in each of some variables, which <see cref="Tape.Variables"/> made.</summary>
    public static Symbol[] Differentiate(Tape tape, Symbol result, Symbol weight, Symbol[] variables)
    {
        var sweep = new ReverseSweep(tape, variables);
        Adjoint?[] ofShared = sweep.Run(result.Index, weight, Stage.Loop);
        var gradient = new Symbol[variables.Length];
        for (int node = 0; node < ofShared.Length; node++)
        {
            if (ofShared[node]?.Settled() is not { } outer)
                continue;
            Adjoint?[] ofVariables = sweep.Run(node, 1, Stage.Before);
            for (int i = 0; i < variables.Length; i++)
            {
                if (ofVariables[variables[i].Index]?.Settled() is not { } inner)
                    continue;
                Symbol slope = sweep.FiniteOrZero(inner.Term);
                gradient[i] += outer.Term * (outer.IsNegated == inner.IsNegated ? slope : -slope);
            }
        }
        return gradient;
    }

    // Returns the adjoints of the nodes that it stopped at: the variables, and whatever is computed before the given stage.
    private Adjoint?[] Run(int result, Symbol weight, Stage stage)
    {
        adjoints = new Adjoint?[varies.Length];
        Add(result, Adjoint.Always(weight));
        for (int node = result; node >= 0; node--)
        {
            if (adjoints[node] is not { } adjoint || isVariable[node] || tape.StageOf(node) < stage)
                continue;
            adjoints[node] = null;
            if (tape.RuleOf(node) is { } rule)
                Pull(rule, adjoint.WithoutGaps());
            else
                Pull(node, adjoint);
        }
        return adjoints;
    }

    private void Pull(Rule rule, Adjoint adjoint)
    {
        for (int i = 0; i < rule.Operands.Length; i++)
            AddProduct(rule.Operands[i].Index, adjoint, rule.Slopes[i], rule.MayOverflow);
    }

    private void Pull(int index, Adjoint adjoint)
    {
        Node node = tape.Nodes[index];
        Symbol a = new(node.A), b = new(node.B), value = new(index);
        switch (node.Operation)
        {
            case Operation.Copy:
                Add(node.A, adjoint);
                break;
            case Operation.Negate:
                Add(node.A, -adjoint);
                break;
            case Operation.Add:
                Add(node.A, adjoint);
                Add(node.B, adjoint);
                break;
            case Operation.Subtract:
                Add(node.A, adjoint);
                Add(node.B, -adjoint);
                break;
            case Operation.Multiply:
                AddProduct(node.A, adjoint, b, MayOverflowIn(index, node.B));
                AddProduct(node.B, adjoint, a, MayOverflowIn(index, node.A));
                break;
            case Operation.Divide:
                Adjoint quotient = Times(adjoint, 1 / b, IsOfSameStage(index, node.B));
                Add(node.A, quotient);
                AddProduct(node.B, -quotient, value, mayOverflow[index]);
                break;
            case Operation.Sqrt:
                AddProduct(node.A, adjoint, 0.5 / value, isUnbounded: true);
                break;
            case Operation.ScaleB:
                AddProduct(node.A, adjoint, Symbol.ScaleB(1, b), isUnbounded: true);
                break;
            case Operation.Abs:
                Add(node.A, adjoint with { Term = Symbol.IfLess(a, 0, -adjoint.Term, adjoint.Term) });
                break;
            case Operation.IfLess:
                AddChoice(adjoint, a, b, node.C, node.D);
                break;
            case Operation.Min:
                AddChoice(adjoint, a, b, node.A, node.B);
                break;
            case Operation.Max:
                AddChoice(adjoint, b, a, node.A, node.B);
                break;
            default:
                throw new InvalidOperationException($"{node.Operation} has no derivative, so its result needs a rule.");
        }
    }

    private void Add(int node, Adjoint adjoint)
    {
        if (varies[node] && adjoint.Term.Index != 0)
            adjoints[node] = adjoints[node] is { } sum ? sum + adjoint : adjoint;
    }

    private void AddProduct(int node, Adjoint adjoint, Symbol slope, bool isUnbounded)
    {
        if (varies[node])
            Add(node, Times(adjoint, slope, isUnbounded));
    }

    private void AddChoice(Adjoint adjoint, Symbol a, Symbol b, int less, int otherwise)
    {
        Add(less, adjoint.Where(a, b, isLess: true));
        Add(otherwise, adjoint.Where(a, b, isLess: false));
    }

    // An adjoint that has underflowed gives 0, even against a slope that has overflowed.
    private Adjoint Times(Adjoint adjoint, Symbol slope, bool isUnbounded)
    {
        Node node = tape.Nodes[slope.Index];
        if (node.Operation == Operation.Negate)
            return -Times(adjoint, new(node.A), isUnbounded);
        adjoint = adjoint.WithoutGaps();
        Symbol term = adjoint.Term;
        bool isReciprocal = node.Operation == Operation.Divide && node.A == tape.Constant(1).Index;
        Symbol product = isReciprocal && IsOfSameStage(term.Index, node.B) ? term / new Symbol(node.B) : term * slope;
        if (isUnbounded && !IsConstant(term.Index))
            product = Symbol.IfLess(Symbol.Abs(term), Binary64.SmallestNormal, 0, product);
        return adjoint with { Term = product };
    }

    // A shared value may be infinite where no row chooses it, as 1 / shape is at 0.
    private Symbol FiniteOrZero(Symbol slope) =>
        IsConstant(slope.Index) ? slope : Symbol.IfLess(Symbol.Abs(slope), double.PositiveInfinity, slope, 0);

    private bool HasVaryingOperand(int index)
    {
        if (tape.RuleOf(index) is { } rule)
        {
            for (int i = 0; i < rule.Operands.Length; i++)
            {
                if (varies[rule.Operands[i].Index] && rule.Slopes[i].Index != 0)
                    return true;
            }
            return false;
        }
        Node node = tape.Nodes[index];
        return node.Operation switch
        {
            Operation.Floor or Operation.Exponent => false,
            Operation.IfLess => varies[node.C] || varies[node.D],
            _ => varies[node.A] || varies[node.B],
        };
    }

    // What comes from an earlier stage is taken to be of moderate size.
    private bool MayOverflow(int index)
    {
        if (tape.RuleOf(index) is { } rule)
            return rule.MayOverflow;
        Node node = tape.Nodes[index];
        return node.Operation switch
        {
            Operation.Multiply when IsOfSameStage(index, node.A) && IsOfSameStage(index, node.B) => true,
            Operation.Divide when IsOfSameStage(index, node.B) => true,
            Operation.IfLess => MayOverflowIn(index, node.C) || MayOverflowIn(index, node.D),
            _ => MayOverflowIn(index, node.A) || MayOverflowIn(index, node.B),
        };
    }

    private bool MayOverflowIn(int node, int operand) => mayOverflow[operand] && IsOfSameStage(node, operand);

    private bool IsOfSameStage(int node, int operand) => !IsConstant(operand) && tape.StageOf(operand) == tape.StageOf(node);

    private bool IsConstant(int node) => tape.Nodes[node].Operation == Operation.Constant;
}
