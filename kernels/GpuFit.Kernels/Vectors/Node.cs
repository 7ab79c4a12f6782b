using System.Reflection.Emit;

namespace GpuFit.Kernels;

internal enum Operation
{
    Constant,
    Parameter,
    Column,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    IfLess,
    Min,
    Max,
    Abs,
    Sqrt,
    Floor,
    ScaleB,
    Exponent,
    EachLane,

    /// <summary>The operand as it is, but as a node of its own, which can be a variable or have a <see cref="Rule"/>.</summary>
    Copy,

    /// <summary>The operand summed over the rows, lane by lane.</summary>
    Total,

    /// <summary>The operand's largest value over the rows, lane by lane, or 0.</summary>
    Largest,
}

/// <summary>When a value can be computed: before the loop over the rows, in it, or after it.</summary>
internal enum Stage
{
    Before,
    Loop,
    After,
}

/// <summary>One recorded operation. Equal operations on equal operands are one node.</summary>
/// <param name="Operation">What it does.</param>
/// <param name="A">The first operand's place on the tape; unused operands are 0, the constant zero.</param>
/// <param name="B">The second operand.</param>
/// <param name="C">The third operand.</param>
/// <param name="D">The fourth operand.</param>
/// <param name="Payload">A constant's bits, or the index of a parameter, column or lane function, or what tells copies apart.</param>
internal sealed record Node(Operation Operation, int A = 0, int B = 0, int C = 0, int D = 0, long Payload = 0)
{
    public bool IsReduction => Operation is Operation.Total or Operation.Largest;

    public int[] Operands => Operation switch
    {
        Operation.Constant or Operation.Parameter or Operation.Column => [],
        Operation.Negate or Operation.Abs or Operation.Sqrt or Operation.Floor or Operation.Exponent
            or Operation.Copy or Operation.Total or Operation.Largest => [A],
        Operation.IfLess => [A, B, C, D],
        _ => [A, B],
    };

    public void EmitConstant(ILGenerator il, Precision precision)
    {
        double value = BitConverter.Int64BitsToDouble(Payload);
        if (precision == Precision.Single)
            il.Emit(OpCodes.Ldc_R4, (float)value);
        else
            il.Emit(OpCodes.Ldc_R8, value);
    }

    // The generated members would have the JIT build a comparer for each field's type, at start-up.
    public bool Equals(Node? other) =>
        other is not null && Operation == other.Operation && A == other.A && B == other.B && C == other.C && D == other.D
            && Payload == other.Payload;

    public override int GetHashCode() => ((((int)Operation * 4099 + A) * 4099 + B) * 4099 + C) * 4099 + D + Payload.GetHashCode();
}
