namespace GpuFit.Kernels;

/// <summary>The operations that a formula performs on one row of a table, and what is to become of its results.</summary>
internal sealed class Tape
{
    [ThreadStatic]
    private static Tape? current;

    private readonly Dictionary<Node, int> places = [];
    private readonly Dictionary<int, int> totals = [];
    private readonly List<int> stages = [];
    private readonly List<Rule?> rules = [];
    private readonly int one;

    private Tape(Precision precision, bool hasLanes)
    {
        (Precision, HasLanes) = (precision, hasLanes);
        Constant(0);
        one = Constant(1).Index;
    }

    public static Tape Current => current ?? throw new InvalidOperationException("Symbols exist only while a formula is recorded.");

    public Precision Precision { get; }

    /// <summary>
    /// Whether each lane is a problem of its own, whose slots are the parameters and the results. Otherwise the lanes share one
    /// problem's rows.
    /// </summary>
    public bool HasLanes { get; }

    /// <summary>Every node comes after its operands.</summary>
    public List<Node> Nodes { get; } = [];

    public List<Type> LaneFunctions { get; } = [];

    public List<Output> Writes { get; } = [];

    public List<Output> Results { get; } = [];

    /// <summary>The row's value in a column.</summary>
    public Symbol this[int column] => Place(new(Operation.Column, Payload: column));

    public static Tape Of(Action<Tape> formula) => new Tape(Precision.Double, hasLanes: false).Run(formula);

    public static Tape OfLanes(Precision precision, Action<Tape> formula) => new Tape(precision, hasLanes: true).Run(formula);

    public Stage StageOf(int node) => (Stage)stages[node];

    public Symbol Parameter(int index) => Place(new(Operation.Parameter, Payload: index));

    public Symbol[] Parameters(int first, int count) => Algebra.Each(count, i => Parameter(first + i));

    /// <summary>Copies of values to differentiate in. They are independent, even if the values are equal or related.</summary>
    public Symbol[] Variables(Symbol[] values) =>
        Algebra.Each(values.Length, i => Place(new(Operation.Copy, values[i].Index, Payload: -Nodes.Count)));

    public Rule? RuleOf(int node) => rules[node];

    /// <summary>The same value, to be differentiated by a rule and not by the operations that computed it.</summary>
    public Symbol Attach(Symbol value, Rule rule)
    {
        if (Nodes[value.Index].Operation == Operation.Constant)
            return value;

        // A sweep meets each node once, so a node must come after the operands of its rule.
        int last = 0;
        foreach (Symbol operand in rule.Operands)
            last = Math.Max(last, operand.Index);
        if (value.Index <= last)
            value = Place(new(Operation.Copy, value.Index, Payload: last));
        rules[value.Index] = rule;
        return value;
    }

    // In single precision, the stand-ins for 0 and infinity move into range.
    public Symbol Constant(double value)
    {
        if (Precision == Precision.Single && value != 0 && double.IsFinite(value))
            value = Math.CopySign(Math.Clamp(Math.Abs(value), 1e-30, 1e30), value);
        return Place(new(Operation.Constant, Payload: BitConverter.DoubleToInt64Bits(value)));
    }

    /// <summary>Stores a value in a column of each row.</summary>
    public void Write(int column, Symbol value) => Writes.Add(new(column, value.Index));

    /// <summary>Makes a result the sum of a term over the rows.</summary>
    public void Sum(int result, Symbol term) => Set(result, Total(term));

    /// <summary>Makes a result a value that is the same in every row. Without lanes, it must be a multiple of sums.</summary>
    public void Set(int result, Symbol value) => Results.Add(new(result, value.Index));

    public void Set(int first, Symbol[] values)
    {
        for (int i = 0; i < values.Length; i++)
            Set(first + i, values[i]);
    }

    /// <summary>The sum of a term over the rows.</summary>
    public Symbol Total(Symbol term) => Total(term.Index);

    /// <summary>A term as a factor that is the same in every row, times the rest.</summary>
    public (Symbol Factor, Symbol Varying) Split(Symbol term)
    {
        Node node = Nodes[term.Index];
        bool firstVaries = StageOf(node.A) == Stage.Loop, secondVaries = StageOf(node.B) == Stage.Loop;
        if (node.Operation is not (Operation.Multiply or Operation.Negate) || firstVaries == secondVaries)
            return (1, term);
        (Symbol factor, Symbol rest) = Split(new(firstVaries ? node.A : node.B));
        return (node.Operation == Operation.Negate ? -factor : factor * new Symbol(firstVaries ? node.B : node.A), rest);
    }

    /// <summary>Makes a result the largest of a term over the rows, or 0.</summary>
    public void Largest(int result, Symbol term) => Results.Add(new(result, Record(Operation.Largest, term).Index, IsLargest: true));

    // Dropping products with 0 removes every derivative that nothing asked for.
    public Symbol Record(Operation operation, Symbol a, Symbol b = default, Symbol c = default, Symbol d = default) => operation switch
    {
        Operation.Add or Operation.Subtract when b.Index == 0 => a,
        Operation.Add when a.Index == 0 => b,
        Operation.Subtract when a.Index == 0 => -b,
        Operation.Multiply when b.Index == 0 => b,
        Operation.Multiply or Operation.Divide or Operation.Negate when a.Index == 0 => a,
        Operation.Multiply when a.Index == one => b,
        Operation.Multiply when b.Index == one => a,
        Operation.Divide when HasLanes && StageOf(a.Index) == Stage.Loop && StageOf(b.Index) == Stage.Before => a * (1 / b),
        Operation.Negate when Nodes[a.Index].Operation == Operation.Negate => new(Nodes[a.Index].A),
        Operation.IfLess when c.Index == d.Index => c,
        _ => Place(new(operation, a.Index, b.Index, c.Index, d.Index)),
    };

    public Symbol Call(Type function, Symbol a, Symbol b)
    {
        if (!LaneFunctions.Contains(function))
            LaneFunctions.Add(function);
        return Place(new(Operation.EachLane, a.Index, b.Index, Payload: LaneFunctions.IndexOf(function)));
    }

    private Tape Run(Action<Tape> formula)
    {
        Tape? outer = current;
        try
        {
            current = this;
            formula(this);
            return this;
        }
        finally
        {
            current = outer;
        }
    }

    // Derivatives share their terms, so without the memory a term could be visited exponentially often.
    private Symbol Total(int term)
    {
        if (!totals.TryGetValue(term, out int total))
        {
            total = SumOverRows(term).Index;
            totals[term] = total;
        }
        return new(total);
    }

    // A sum is linear, so factors that are the same in every row move out of the loop.
    private Symbol SumOverRows(int term)
    {
        Node node = Nodes[term];
        bool firstVaries = StageOf(node.A) == Stage.Loop, secondVaries = StageOf(node.B) == Stage.Loop;
        return node.Operation switch
        {
            _ when term == 0 => default,
            Operation.Add or Operation.Subtract when firstVaries && secondVaries => Record(node.Operation, Total(node.A), Total(node.B)),
            Operation.Multiply or Operation.Divide or Operation.Negate when firstVaries && !secondVaries =>
                Record(node.Operation, Total(node.A), new(node.B)),
            Operation.Multiply when secondVaries && !firstVaries => new Symbol(node.A) * Total(node.B),
            _ => Record(Operation.Total, new(term)),
        };
    }

    private Symbol Place(Node node)
    {
        if (places.TryGetValue(node, out int place))
            return new(place);
        int stage = (int)(node.IsReduction ? Stage.After : node.Operation == Operation.Column ? Stage.Loop : Stage.Before);
        foreach (int operand in node.Operands)
            stage = Math.Max(stage, stages[operand]);
        places.Add(node, Nodes.Count);
        Nodes.Add(node);
        stages.Add(stage);
        rules.Add(null);
        return new(Nodes.Count - 1);
    }

    /// <summary>A node, and the column or result that receives it.</summary>
    internal sealed record Output(int Slot, int Node, bool IsLargest = false);
}
