using static GpuFit.Kernels.Polynomial;

namespace GpuFit.Kernels;

/// <summary>The error function and its relatives, over any number type.</summary>
public static class ErrorFunction
{
    /// <summary>The complementary error function.</summary>
    public static T Erfc<T>(T x)
        where T : struct, IReal<T>
    {
        // a^2 is split into an exact square and a remainder, since exp would magnify its rounding error 700-fold.
        T a = T.AtMost(T.Abs(x), 28), head = T.Floor(a * 65536) * (1.0 / 65536);
        T tail = Exp(-head * head) * (Exp((head - a) * (head + a)) * Erfcx(a));
        return T.IfLess(x, 0, 2 - tail, tail);
    }

    /// <summary>exp(x^2) erfc(x) for x at least 0: a normal tail that never underflows.</summary>
    internal static T Erfcx<T>(T x)
        where T : struct, IReal<T>
    {
        // The slope is 2 x erfcx(x) - 2 / sqrt(pi). Far out that cancels, and the start of its asymptotic series is closer.
        const double TwoOverRootPi = 1.1283791670955126;
        T value = ErfcxPolynomial(x);
        return Slope.Given(value, x, T.IfLess(x, T.IsSingle ? 14 : 400, 2 * x * value - TwoOverRootPi, value * x / (-1 - x * x)));
    }

    /// <summary>erf(x) / x for |x| at most 1/2, given x^2.</summary>
    internal static T ErfOverX<T>(T square)
        where T : struct, IReal<T>
    {
        T z2 = square * square, z4 = z2 * z2;
        T low = Septic(square, 1.1283791670955126, -0.3761263890318375, 0.1128379167095487, -0.02686617064499972,
            0.0052239776220169365, -0.0008548326510724796, 0.00012055286202005714, -1.4923003368152099e-05);
        return (-1.462091340945175e-07 * square + 1.637123442577e-06) * z4 * z4 + low;
    }

    // In (x - 4) / (x + 4), after Shepherd and Laframboise (1981).
    private static T ErfcxPolynomial<T>(T x)
        where T : struct, IReal<T>
    {
        T t = (x - 4) / (x + 4), t2 = t * t, t4 = t2 * t2, t8 = t4 * t4;
        if (T.IsSingle)
        {
            return (Cubic(t, t2, -0.0166173463, 0.00507629079, -0.000365908313, -0.000246280404) * t8 + Septic(
                t, 1.23299506, -0.139621111, 0.0153838429, 0.0680966615, -0.101088255, 0.0937375279, -0.0661178638, 0.037146499))
                / (2 * x + 1);
        }
        T low = Septic(t, 1.2329951186255526, -0.1396211168405625, 0.015379652102610162, 0.0680970542546862,
            -0.10103906603585294, 0.09373283499865172, -0.06633036582050367, 0.0371675155318432);
        T middle = Septic(t, -0.01619773397992426, 0.005031970032548695, -0.0007577737141838885, -0.00019925700412184815,
            0.0001506231178516207, -2.439811794207995e-05, -1.1225140354449658e-05, 5.707239573693257e-06);
        T high = Septic(t, 2.980596055322769e-07, -8.218020654813044e-07, 7.111912428010423e-08, 1.0683442926744586e-07,
            -1.6357383982124768e-08, -1.2544825403855518e-08, 1.5712153638319064e-09, 9.655408225482863e-10);
        return ((high * t8 + middle) * t8 + low) / (2 * x + 1);
    }
}
