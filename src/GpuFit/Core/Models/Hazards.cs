using GpuFit.Kernels;
using MathNet.Numerics;

namespace GpuFit.Core.Models;

/// <summary>Conversions of a cumulative hazard h = -log S, on the host.</summary>
internal static class Hazards
{
    public static double OfCdf(double p) => -Log1p(-p);

    public static double Cdf(double h) => -Expm1(-h);

    /// <summary>-log F, with its log.</summary>
    public static Logged<Scalar> Reversed(double h) => Logged<Scalar>.Of(h).Flip();

    /// <summary>The standard normal's quantile.</summary>
    public static double NormalScore(double h) =>
        h < Math.Log(2) ? -HalfNormalScore(-Math.Log(2 * Cdf(h))) : HalfNormalScore(h - Math.Log(2));

    /// <summary>The quantile of the size of a standard normal. Math.NET's ends where the probability underflows.</summary>
    public static double HalfNormalScore(double h) =>
        h < 1e-3 ? Math.Sqrt(2) * SpecialFunctions.ErfInv(Cdf(h))
        : h < 700 ? Math.Sqrt(2) * SpecialFunctions.ErfcInv(Math.Exp(-h))
        : double.IsFinite(h) ? StandardNormal.TailQuantile<Scalar>(0, -h - Math.Log(2)).Value : h;

    // .NET's own ExpM1 is the plain formula, which loses a small argument. Kahan's quotient cancels the rounding of the exponential.
    public static double Expm1(double x) => Math.Exp(x) is var e && Math.Abs(x) > 0.5 ? e - 1 : e == 1 ? x : (e - 1) * x / Math.Log(e);

    public static double Log1p(double x) => SpecialFunctions.Log1p(x);
}
