namespace GpuFit.Kernels;

/// <summary>a - b for a above b, from their logs, so that it holds far into either tail. Zero where a is not above b.</summary>
internal readonly struct Difference<T>
    where T : struct, IReal<T>
{
    public readonly Logged<T> Result;

    public Difference(Logged<T> a, Logged<T> b)
    {
        const double Least = 1e-100;
        var ratio = Reduced<T>.Of(b.Log - a.Log);
        T share = -ratio.Expm1;
        Logged<T> result = Logged<T>.IfLess(Least, share, a * new Logged<T>(share, Log(share)), Logged<T>.Zero);

        // d log(a - b) = (a d log a - b d log b) / (a - b)
        T slopeInFirst = T.IfLess(Least, share, 1 / share, 0);
        T slopeInSecond = -(T.AtMost(ratio.Exp, 1) * slopeInFirst);
        Result = Logged<T>.SlopedByLog(result.Value, Slope.Given(result.Log, a.Log, slopeInFirst, b.Log, slopeInSecond));
    }
}
