using static GpuFit.Kernels.Polynomial;

namespace GpuFit.Kernels;

/// <summary>The standard normal's tails and quantiles, in log space.</summary>
internal static class StandardNormal
{
    public const double LogRoot2Pi = 0.9189385332046728, RootHalf = 0.7071067811865476;

    /// <summary>z^2 / 2.</summary>
    public static T HalfSquare<T>(T z)
        where T : struct, IReal<T> =>
        Slope.Given(0.5 * z * z, z, z);

    /// <summary>log(2 Phi(-a)) + a^2 / 2 for a at least 0: the log of both tails, less its leading term.</summary>
    public static T LogScaledTails<T>(T a)
        where T : struct, IReal<T> =>
        Log(ErrorFunction.Erfcx(a * RootHalf));

    /// <summary>The a with Phi(-a) = p, given p (at most 1/2) and its log. Wichura's algorithm AS 241 (1988).</summary>
    public static T TailQuantile<T>(T p, T logP)
        where T : struct, IReal<T>
    {
        T q = 0.5 - p, c = 0.180625 - q * q, r = T.Sqrt(-logP), t = r - 1.6;
        T centre = q * Septic(c, 3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946,
            45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227);
        T centreDivisor = Septic(c, 1, 42.31333070160091, 687.1870074920579, 5394.196021424751,
            21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854);
        T tail = Septic(t, 1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045,
            1.2704582524523684, 0.2417807251774506, 0.022723844989269184, 0.0007745450142783414);
        T tailDivisor = Septic(t, 1, 2.053191626637759, 1.6763848301838038, 0.6897673349851,
            0.14810397642748008, 0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-09);

        // The fit ends at r = 27, where p leaves the doubles. From there a grows as sqrt(2) r.
        T u = T.AtMost(r, 27) - 5;
        T far = Septic(u, 6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487,
            0.026532189526576124, 0.0012426609473880784, 2.7115555687434876e-05, 2.0103343992922881e-07);
        T farDivisor = Septic(u, 1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615,
            0.0007868691311456133, 1.8463183175100548e-05, 1.421511758316446e-07, 2.0442631033899397e-15);
        return T.IfLess(c, 0, T.IfLess(u, 0, tail, far), centre) / T.IfLess(c, 0, T.IfLess(u, 0, tailDivisor, farDivisor), centreDivisor)
            + T.AtLeast(r - 27, 0) * (1 / RootHalf);
    }
}
