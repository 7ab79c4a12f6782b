using System.Runtime.CompilerServices;
using static GpuFit.Kernels.Binary32;

namespace GpuFit.Kernels;

/// <summary>One float, as <see cref="Scalar"/> is one double. It has no subnormals: 2^-127 is 0.</summary>
internal readonly struct Scalar32(float value) : IScalar<Scalar32>
{
    public readonly float Value = value;

    static bool IReal<Scalar32>.IsSingle => true;

    static Scalar32 IReal<Scalar32>.WithSlopes(
        Scalar32 value, Scalar32 a, Scalar32 slopeInA, Scalar32 b, Scalar32 slopeInB, bool mayOverflow) => value;

    public static Scalar32 Of(int whole) => new(whole);

    public static int Whole(Scalar32 x) => (int)x.Value;

    public static implicit operator Scalar32(double value) => new((float)value);

    public static bool operator <(Scalar32 a, Scalar32 b) => a.Value < b.Value;

    public static bool operator >(Scalar32 a, Scalar32 b) => a.Value > b.Value;

    public static Scalar32 operator +(Scalar32 a, Scalar32 b) => new(a.Value + b.Value);

    public static Scalar32 operator -(Scalar32 a, Scalar32 b) => new(a.Value - b.Value);

    public static Scalar32 operator *(Scalar32 a, Scalar32 b) => new(a.Value * b.Value);

    public static Scalar32 operator /(Scalar32 a, Scalar32 b) => new(a.Value / b.Value);

    public static Scalar32 operator -(Scalar32 a) => new(-a.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar32 IfLess(Scalar32 a, Scalar32 b, Scalar32 less, Scalar32 otherwise) =>
        new(a.Value < b.Value ? less.Value : otherwise.Value);

    public static Scalar32 AtMost(Scalar32 x, Scalar32 limit) => IfLess(limit, x, limit, x);

    public static Scalar32 AtLeast(Scalar32 x, Scalar32 limit) => IfLess(x, limit, limit, x);

    public static Scalar32 Abs(Scalar32 x) => new(Math.Abs(x.Value));

    public static Scalar32 Sqrt(Scalar32 x) => new(MathF.Sqrt(x.Value));

    public static Scalar32 Floor(Scalar32 x) => new(MathF.Floor(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar32 ScaleB(Scalar32 x, Scalar32 n) =>
        new(x.Value * BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(n.Value + (Lift + Bias)) << MantissaBits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar32 Exponent(Scalar32 x) => new((BitConverter.SingleToInt32Bits(x.Value) >> MantissaBits) - Bias);

    public static Scalar32 EachLane<TFunction>(Scalar32 a, Scalar32 b)
        where TFunction : struct, ILaneFunction =>
        default(TFunction).Apply(a.Value, b.Value);
}
