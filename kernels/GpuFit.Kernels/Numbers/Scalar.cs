using static GpuFit.Kernels.Binary64;

namespace GpuFit.Kernels;

/// <summary>One double: the number of single evaluations on the host, and of the draws in a lane.</summary>
/// <remarks>ILGPU compiles this, so it must not reach vector types or fused multiply-add.</remarks>
internal readonly struct Scalar(double value) : IScalar<Scalar>
{
    public readonly double Value = value;

    static bool IReal<Scalar>.IsSingle => false;

    static Scalar IReal<Scalar>.WithSlopes(Scalar value, Scalar a, Scalar slopeInA, Scalar b, Scalar slopeInB, bool mayOverflow) =>
        value;

    public static Scalar Of(int whole) => new(whole);

    public static int Whole(Scalar x) => (int)x.Value;

    public static bool operator <(Scalar a, Scalar b) => a.Value < b.Value;

    public static bool operator >(Scalar a, Scalar b) => a.Value > b.Value;

    public static implicit operator Scalar(double value) => new(value);

    public static Scalar operator +(Scalar a, Scalar b) => new(a.Value + b.Value);

    public static Scalar operator -(Scalar a, Scalar b) => new(a.Value - b.Value);

    public static Scalar operator *(Scalar a, Scalar b) => new(a.Value * b.Value);

    public static Scalar operator /(Scalar a, Scalar b) => new(a.Value / b.Value);

    public static Scalar operator -(Scalar a) => new(-a.Value);

    public static Scalar IfLess(Scalar a, Scalar b, Scalar less, Scalar otherwise) => new(a.Value < b.Value ? less.Value : otherwise.Value);

    public static Scalar AtMost(Scalar x, Scalar limit) => IfLess(limit, x, limit, x);

    public static Scalar AtLeast(Scalar x, Scalar limit) => IfLess(x, limit, limit, x);

    public static Scalar Abs(Scalar x) => new(Math.Abs(x.Value));

    public static Scalar Sqrt(Scalar x) => new(Math.Sqrt(x.Value));

    public static Scalar Floor(Scalar x) => new(Math.Floor(x.Value));

    // In two halves, so that a subnormal or infinite result is rounded once.
    public static Scalar ScaleB(Scalar x, Scalar n)
    {
        long whole = BitConverter.DoubleToInt64Bits(n.Value + (Lift + 2 * Bias)) & 0xFFF, half = whole >> 1;
        double first = BitConverter.Int64BitsToDouble(half << MantissaBits);
        return new(x.Value * first * BitConverter.Int64BitsToDouble((whole - half) << MantissaBits));
    }

    public static Scalar Exponent(Scalar x)
    {
        bool subnormal = x.Value < SmallestNormal;
        long biased = BitConverter.DoubleToInt64Bits(subnormal ? x.Value * Lift : x.Value) >> MantissaBits;
        return new((int)biased - (subnormal ? Bias + MantissaBits : Bias));
    }

    public static Scalar EachLane<TFunction>(Scalar a, Scalar b)
        where TFunction : struct, ILaneFunction =>
        default(TFunction).Apply(a.Value, b.Value);
}
