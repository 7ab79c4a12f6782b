using System.Runtime.CompilerServices;
using static GpuFit.Kernels.Polynomial;

namespace GpuFit.Kernels;

/// <summary>
/// Exponentials and logarithms over any number type, good to about an ulp and free of loops. ILGPU's own, on CUDA, are
/// CORDIC iterations whose time grows with the argument. The coefficients come from kernels/coefficients.py.
/// </summary>
public static class Elementary
{
    internal const double Ln2 = 0.6931471805599453, Root2 = 1.4142135623730951;

    // Ln2High has 21 trailing zero bits, so its product with an exponent is exact.
    private const double Ln2High = 6.93147180369123816490e-01, Ln2Low = 1.90821492927058770002e-10;

    /// <summary>e^x.</summary>
    public static T Exp<T>(T x)
        where T : struct, IReal<T>
    {
        T value = Reduced<T>.Of(x).Exp;
        return Slope.Unbounded(value, x, value);
    }

    /// <summary>e^x - 1, with full precision near zero.</summary>
    public static T Expm1<T>(T x)
        where T : struct, IReal<T>
    {
        var reduced = Reduced<T>.Of(x);
        return Slope.Unbounded(reduced.Expm1, x, reduced.Exp);
    }

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : struct, IReal<T>
    {
        // A float has room to find its mantissa about 1 at once, which spares a choice that no core can predict.
        T k = T.Exponent(T.IsSingle ? x * Root2 : x), m = T.ScaleB(x, -k);
        T log = T.IsSingle ? LogNearOne(m - 1, k) : LogOfMantissa(m - 1, k);
        log = T.IfLess(0, x, T.IfLess(x, double.PositiveInfinity, log, x),
            T.IfLess(-double.Epsilon, x, double.NegativeInfinity, double.NaN));
        return Slope.Unbounded(log, x, 1 / x);
    }

    /// <summary>log(1 + x), with full precision near zero.</summary>
    public static T Log1p<T>(T x)
        where T : struct, IReal<T>
    {
        // The second term restores what rounding 1 + x lost.
        T sum = 1 + x;
        return Slope.Unbounded(Log(sum) + T.IfLess(T.Abs(x), 1, (x - (sum - 1)) / sum, 0), x, 1 / sum);
    }

    /// <summary>log(2^k (1 + f)) for f in [0, 1].</summary>
    internal static T LogOfMantissa<T>(T f, T k)
        where T : struct, IReal<T>
    {
        const double Root2Minus1 = 0.41421356237309503;
        k = T.IfLess(f, Root2Minus1, k, k + 1);
        return LogNearOne(T.IfLess(f, Root2Minus1, f, 0.5 * f - 0.5), k);
    }

    // log(1 + f) = 2 atanh(s) = f - s (f - s^2 p(s^2)), with s = f / (2 + f), for 1 + f within a factor of root 2 of 1
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogNearOne<T>(T f, T k)
        where T : struct, IReal<T>
    {
        T s = f / (2 + f), z = s * s, z2 = z * z;
        if (T.IsSingle)
            return k * Ln2 + (f + s * (z * (0.295799494 * z2 + (0.399887806 * z + 0.66666685)) - f));
        T p = (0.14616449685043406 * z2 + (0.15331721600556042 * z + 0.18182889125261723)) * z2 * z2
            + Cubic(z, z2, 0.666666666666667, 0.39999999999899505, 0.28571428625975487, 0.2222221113479508);
        return k * Ln2High + (f + (s * (z * p - f) + k * Ln2Low));
    }

    /// <summary>e^x as 2^n (1 + rest), from which e^x and e^x - 1 both follow.</summary>
    internal readonly struct Reduced<T>
        where T : struct, IReal<T>
    {
        private readonly T n, rest;

        private Reduced(T n, T rest)
        {
            this.n = n;
            this.rest = rest;
        }

        public T Exp => T.ScaleB(1 + rest, n);

        // 2^n (rest + 1 - 2^-n). Below n = -60 the answer is -1, and 2^-n must not overflow.
        public T Expm1
        {
            get
            {
                T m = T.AtLeast(n, -60);
                return T.ScaleB(rest + (1 - T.ScaleB(1, -m)), m);
            }
        }

        public static Reduced<T> Of(T x) => T.IsSingle ? OfSingle(x) : OfDouble(x);

        // Below e^-30 the result is 0, so that no product of two is subnormal, which is slow. At n = -127, ScaleB gives 0.
        private static Reduced<T> OfSingle(T x)
        {
            const double Ln2Head = 0.693359375;
            x = T.IfLess(x, -30, -88, T.AtMost(x, 88));
            T n = T.Floor(x * (1 / Ln2) + 0.5), r = n * (Ln2Head - Ln2) + (n * -Ln2Head + x), r2 = r * r;
            return new(n, Cubic(r, r2, 0.49999749, 0.166666308, 0.0418338041, 0.00835720015) * r2 + r);
        }

        private static Reduced<T> OfDouble(T x)
        {
            x = T.AtMost(T.AtLeast(x, -746), 710);
            T n = T.Floor(x * (1 / Ln2) + 0.5);
            T r = n * -Ln2Low + (n * -Ln2High + x), r2 = r * r, r4 = r2 * r2;
            T low = Cubic(r, r2, 0.5, 0.1666666666666667, 0.04166666666666667, 0.008333333333326141);
            T middle = Cubic(r, r2, 0.0013888888888883752, 0.00019841269874800493, 2.4801587325533363e-05, 2.7557255425746435e-06);
            T high = 2.0914679376583935e-09 * r2 + (2.510520637395701e-08 * r + 2.7557273661348637e-07);
            return new(n, ((high * r4 + middle) * r4 + low) * r2 + r);
        }
    }
}
