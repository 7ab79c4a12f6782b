namespace GpuFit.Kernels;

/// <summary>The size of a standard normal: F = erf(x / sqrt 2).</summary>
internal static class HalfNormal
{
    private const double LogRootHalfPi = StandardNormal.LogRoot2Pi - Ln2;

    public static T LogDensity<T>(T x)
        where T : struct, IReal<T> =>
        -LogRootHalfPi - StandardNormal.HalfSquare(x);

    public static T LogSurvival<T>(T x)
        where T : struct, IReal<T> =>
        StandardNormal.LogScaledTails(x) - StandardNormal.HalfSquare(x);

    // Near zero, 1 - erfc would lose F, so H = -log(1 - F) comes from erf's own series.
    public static Hazard<T> Hazard<T>(Logged<T> x)
        where T : struct, IReal<T>
    {
        T square = StandardNormal.HalfSquare(x.Value);
        T cdfOverX = StandardNormal.RootHalf * ErrorFunction.ErfOverX(T.AtMost(square, 0.25));
        T scaled = ErrorFunction.Erfcx(x.Value * StandardNormal.RootHalf);
        T log = Log1p(T.IfLess(square, 0.25, -x.Value * cdfOverX, 1 / scaled - 1));
        T cumulative = T.IfLess(square, 0.25, -log, square + log);
        T logRate = T.IfLess(square, 0.25, cumulative - square, log) - LogRootHalfPi;
        T logCumulative = T.IfLess(x.Log, Logged<T>.LogEpsilon, x.Log - LogRootHalfPi, Log(cumulative));
        if (!T.IsRecorded)
            return new(logRate, new(cumulative, logCumulative));

        // These spare differentiating the series. In log x, log h has the slope x (h - x), and log H has x h / H.
        T rateSlope = T.IfLess(1e4, x.Value, 1, x.Value * (Exp(logRate) - x.Value));
        T cumulativeSlope = T.IfLess(1e8, x.Value, 2, Exp(logRate + (x.Log - logCumulative)));
        return new(
            Slope.Given(logRate, x.Log, rateSlope), Logged<T>.SlopedByLog(cumulative, Slope.Given(logCumulative, x.Log, cumulativeSlope)));
    }
}
