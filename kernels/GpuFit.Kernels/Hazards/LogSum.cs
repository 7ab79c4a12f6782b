namespace GpuFit.Kernels;

/// <summary>log(e^a + e^b). Its slope in each term is that term's share of the sum.</summary>
internal readonly struct LogSum<T>
    where T : struct, IReal<T>
{
    public readonly T Value;

    public LogSum(T a, T b)
    {
        T ratio = Exp(-T.Abs(a - b));
        T larger = 1 / (1 + ratio);
        T smaller = ratio * larger;
        T sum = T.AtLeast(a, b) + LogOfMantissa(ratio, 0);
        Value = Slope.Given(sum, a, T.IfLess(a, b, smaller, larger), b, T.IfLess(a, b, larger, smaller));
    }
}
