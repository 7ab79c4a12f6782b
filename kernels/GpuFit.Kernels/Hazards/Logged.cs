using System.Runtime.CompilerServices;

namespace GpuFit.Kernels;

/// <summary>A number with its logarithm. The log stays exact where the value overflows or underflows.</summary>
/// <typeparam name="T">The number type.</typeparam>
public readonly struct Logged<T>
    where T : struct, IReal<T>
{
    /// <summary>Stands for log 0. It is finite, so that no product with a zero weight is NaN.</summary>
    internal const double LogZero = -1e200;

    /// <summary>Pairs a value with its log.</summary>
    public Logged(T value, T log)
    {
        Value = value;
        Log = log;
    }

    /// <summary>The number.</summary>
    public T Value { get; }

    /// <summary>Its natural logarithm.</summary>
    public T Log { get; }

    /// <summary>The log at which values stop growing, so that their squares and slopes stay finite.</summary>
    internal static double LogLargest => T.IsSingle ? 25 : 200;

    /// <summary>The log of what is lost beside 1.</summary>
    internal static double LogEpsilon => T.IsSingle ? -16 : -37;

    internal static Logged<T> Zero => new(0, LogZero);

    /// <summary>A number and its log, which is finite even at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Logged<T> Of(T value) => new(value, T.IfLess(0, value, Elementary.Log(value), LogZero));

    /// <summary>The number with this log.</summary>
    public static Logged<T> FromLog(T log) => SlopedByLog(Reduced<T>.Of(T.AtMost(log, LogLargest)).Exp, log);

    /// <summary>The product.</summary>
    public static Logged<T> operator *(Logged<T> a, Logged<T> b) => new(a.Value * b.Value, a.Log + b.Log);

    /// <summary>The quotient.</summary>
    public static Logged<T> operator /(Logged<T> a, Logged<T> b) => new(a.Value / b.Value, a.Log - b.Log);

    /// <summary>A pair whose value takes its slope from its log. A saturated value then still shows a search the way back.</summary>
    internal static Logged<T> SlopedByLog(T value, T log) => new(Slope.Given(value, log, value), log);

    internal static Logged<T> IfLess(T a, T b, Logged<T> less, Logged<T> otherwise) =>
        new(T.IfLess(a, b, less.Value, otherwise.Value), T.IfLess(a, b, less.Log, otherwise.Log));

    /// <summary>-log(1 - e^-x): it turns -log S into -log F, and back.</summary>
    internal Logged<T> Flip()
    {
        T value = FlipValue(out T slope);
        T log = T.IfLess(Value, -LogEpsilon, Elementary.Log(value), -Value);
        return new(value, Slope.Given(log, Log, T.IfLess(Value, -LogEpsilon, slope / value, -Value)));
    }

    internal T FlipValue() => FlipValue(out _);

    /// <summary>The flipped value, and its slope in this number's log: -x / (e^x - 1).</summary>
    internal T FlipValue(out T slope)
    {
        var e = Reduced<T>.Of(-Value);
        T rest = -e.Expm1;
        T lost = T.IfLess(Value, Ln2, 0, (e.Exp + (rest - 1)) / rest);
        slope = -T.IfLess(Log, LogEpsilon, 1, T.AtMost(Value, 1e3) * e.Exp / rest);
        return Slope.Given(T.IfLess(Log, LogEpsilon, -Log, lost - Elementary.Log(rest)), Log, slope);
    }
}
