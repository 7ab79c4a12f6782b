using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>
/// A number of either sign as mantissa e^exponent, so that it keeps its digits where a double would underflow or overflow. It also
/// carries its plain value, which saturates. On a tape, whichever of these nothing reads is never computed.
/// </summary>
internal readonly struct Scaled<T>
    where T : struct, IReal<T>
{
    private readonly T mantissa, exponent;

    // What is known before any value is. The default is the constant 0.
    private readonly bool mayBeNonzero, hasExponent;

    private Scaled(T value, T mantissa, T exponent, bool hasExponent)
    {
        Value = value;
        this.mantissa = mantissa;
        this.exponent = exponent;
        this.hasExponent = hasExponent;
        mayBeNonzero = true;
    }

    public static Scaled<T> Zero => default;

    public T Value { get; }

    /// <summary>Whether it is the constant 0.</summary>
    public bool IsZero => !mayBeNonzero;

    /// <summary>A number with the same sign, which does not underflow.</summary>
    public T Sign => mantissa;

    /// <summary>Its log, or the stand-in for log 0 if it is not positive.</summary>
    public T Log => T.IfLess(0, mantissa, Elementary.Log(mantissa) + exponent, Logged<T>.LogZero);

    public static Scaled<T> Plain(T value) => new(value, value, 0, hasExponent: false);

    public static Scaled<T> From(Logged<T> positive) => new(positive.Value, 1, positive.Log, hasExponent: true);

    public static Scaled<T> From(T mantissa, T exponent) => new(mantissa * Logged<T>.FromLog(exponent).Value, mantissa, exponent, true);

    public static Scaled<T> operator -(Scaled<T> a) => a.IsZero ? a : new(-a.Value, -a.mantissa, a.exponent, a.hasExponent);

    public static Scaled<T> operator -(Scaled<T> a, Scaled<T> b) => a + -b;

    // The term with the larger exponent lends it to the sum, unless that term is 0.
    public static Scaled<T> operator +(Scaled<T> a, Scaled<T> b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (!a.hasExponent && !b.hasExponent)
            return Plain(a.Value + b.Value);

        T sizeOfA = T.IfLess(0, T.Abs(a.mantissa), a.exponent, double.NegativeInfinity);
        T sizeOfB = T.IfLess(0, T.Abs(b.mantissa), b.exponent, double.NegativeInfinity);
        Scaled<T> larger = IfLess(sizeOfA, sizeOfB, b, a);
        Scaled<T> smaller = IfLess(sizeOfA, sizeOfB, a, b);
        T ratio = Logged<T>.FromLog(smaller.exponent - larger.exponent).Value;
        return new(a.Value + b.Value, larger.mantissa + smaller.mantissa * ratio, larger.exponent, hasExponent: true);
    }

    public static Scaled<T> operator *(Scaled<T> a, Scaled<T> b)
    {
        if (a.IsZero || b.IsZero)
            return Zero;

        // One value may have overflowed where the other has underflowed.
        if (a.hasExponent && b.hasExponent)
            return From(a.mantissa * b.mantissa, a.exponent + b.exponent);
        return new(a.Value * b.Value, a.mantissa * b.mantissa, a.exponent + b.exponent, a.hasExponent || b.hasExponent);
    }

    public static Scaled<T> operator /(Scaled<T> a, Scaled<T> b) =>
        a * (b.hasExponent ? From(1 / b.mantissa, -b.exponent) : Plain(1 / b.Value));

    public static Scaled<T> IfLess(T a, T b, Scaled<T> less, Scaled<T> otherwise) => new(
        T.IfLess(a, b, less.Value, otherwise.Value),
        T.IfLess(a, b, less.mantissa, otherwise.mantissa),
        T.IfLess(a, b, less.exponent, otherwise.exponent),
        less.hasExponent || otherwise.hasExponent);

    /// <summary>e^this - 1.</summary>
    public Scaled<T> Expm1() => KeepIfTiny(Elementary.Expm1(Value));

    /// <summary>log(1 + this).</summary>
    public Scaled<T> Log1p() => KeepIfTiny(Elementary.Log1p(Value));

    // For a function that leaves a tiny argument as it is.
    private Scaled<T> KeepIfTiny(T result)
    {
        if (!hasExponent)
            return IsZero ? Zero : Plain(result);
        return IfLess(T.Abs(Value), Math.Exp(Logged<T>.LogEpsilon), this, Plain(result));
    }
}
