using System.Runtime.CompilerServices;

namespace GpuFit.Kernels;

/// <summary>
/// The number of every compiled formula. It computes nothing: running a formula on it records each operation on the thread's
/// <see cref="Tape"/>, from which <see cref="VectorLoop"/> builds a loop. The default value is the constant 0.
/// </summary>
/// <remarks>A formula is recorded once, so inlining these operations would cost the JIT far more time than it saves.</remarks>
internal readonly struct Symbol(int index) : IReal<Symbol>
{
    public readonly int Index = index;

    static bool IReal<Symbol>.IsSingle => Tape.Current.Precision == Precision.Single;

    static bool IReal<Symbol>.IsRecorded => true;

    [MethodImpl(MethodImplOptions.NoInlining)]
    static Symbol IReal<Symbol>.WithSlopes(Symbol value, Symbol a, Symbol slopeInA, Symbol b, Symbol slopeInB, bool mayOverflow) =>
        Tape.Current.Attach(value, new([a, b], [slopeInA, slopeInB], mayOverflow));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static implicit operator Symbol(double value) => Tape.Current.Constant(value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol operator +(Symbol a, Symbol b) => Tape.Current.Record(Operation.Add, a, b);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol operator -(Symbol a, Symbol b) => Tape.Current.Record(Operation.Subtract, a, b);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol operator *(Symbol a, Symbol b) => Tape.Current.Record(Operation.Multiply, a, b);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol operator /(Symbol a, Symbol b) => Tape.Current.Record(Operation.Divide, a, b);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol operator -(Symbol a) => Tape.Current.Record(Operation.Negate, a);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol IfLess(Symbol a, Symbol b, Symbol less, Symbol otherwise) =>
        Tape.Current.Record(Operation.IfLess, a, b, less, otherwise);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol AtMost(Symbol x, Symbol limit) => Tape.Current.Record(Operation.Min, limit, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol AtLeast(Symbol x, Symbol limit) => Tape.Current.Record(Operation.Max, limit, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol Abs(Symbol x) => Tape.Current.Record(Operation.Abs, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol Sqrt(Symbol x) => Tape.Current.Record(Operation.Sqrt, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol Floor(Symbol x) => Tape.Current.Record(Operation.Floor, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol ScaleB(Symbol x, Symbol n) => Tape.Current.Record(Operation.ScaleB, x, n);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Symbol Exponent(Symbol x) => Tape.Current.Record(Operation.Exponent, x);

    public static Symbol EachLane<TFunction>(Symbol a, Symbol b)
        where TFunction : struct, ILaneFunction =>
        Tape.Current.Call(typeof(TFunction), a, b);
}
