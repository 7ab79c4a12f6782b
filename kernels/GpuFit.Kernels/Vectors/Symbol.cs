namespace GpuFit.Kernels;

/// <summary>
/// The number of every compiled formula. It computes nothing: running a formula on it records each operation on the thread's
/// <see cref="Tape"/>, from which <see cref="VectorLoop"/> builds a loop. The default value is the constant 0.
/// </summary>
internal readonly struct Symbol(int index) : IReal<Symbol>
{
    public readonly int Index = index;

    static bool IReal<Symbol>.IsSingle => Tape.Current.Precision == Precision.Single;

    static bool IReal<Symbol>.IsRecorded => true;

    static Symbol IReal<Symbol>.WithSlopes(Symbol value, Symbol a, Symbol slopeInA, Symbol b, Symbol slopeInB, bool mayOverflow) =>
        Tape.Current.Attach(value, new([a, b], [slopeInA, slopeInB], mayOverflow));

    public static implicit operator Symbol(double value) => Tape.Current.Constant(value);

    public static Symbol operator +(Symbol a, Symbol b) => Tape.Current.Record(Operation.Add, a, b);

    public static Symbol operator -(Symbol a, Symbol b) => Tape.Current.Record(Operation.Subtract, a, b);

    public static Symbol operator *(Symbol a, Symbol b) => Tape.Current.Record(Operation.Multiply, a, b);

    public static Symbol operator /(Symbol a, Symbol b) => Tape.Current.Record(Operation.Divide, a, b);

    public static Symbol operator -(Symbol a) => Tape.Current.Record(Operation.Negate, a);

    public static Symbol IfLess(Symbol a, Symbol b, Symbol less, Symbol otherwise) =>
        Tape.Current.Record(Operation.IfLess, a, b, less, otherwise);

    public static Symbol AtMost(Symbol x, Symbol limit) => Tape.Current.Record(Operation.Min, limit, x);

    public static Symbol AtLeast(Symbol x, Symbol limit) => Tape.Current.Record(Operation.Max, limit, x);

    public static Symbol Abs(Symbol x) => Tape.Current.Record(Operation.Abs, x);

    public static Symbol Sqrt(Symbol x) => Tape.Current.Record(Operation.Sqrt, x);

    public static Symbol Floor(Symbol x) => Tape.Current.Record(Operation.Floor, x);

    public static Symbol ScaleB(Symbol x, Symbol n) => Tape.Current.Record(Operation.ScaleB, x, n);

    public static Symbol Exponent(Symbol x) => Tape.Current.Record(Operation.Exponent, x);

    public static Symbol EachLane<TFunction>(Symbol a, Symbol b)
        where TFunction : struct, ILaneFunction =>
        Tape.Current.Call(typeof(TFunction), a, b);
}
