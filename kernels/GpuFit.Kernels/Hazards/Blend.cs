namespace GpuFit.Kernels;

/// <summary>F = weight F1 + (1 - weight) F2, from the two parts at one point.</summary>
internal readonly struct Blend<T>(T weight)
    where T : struct, IReal<T>
{
    private readonly Logged<T> firstWeight = Logged<T>.Of(weight), secondWeight = Logged<T>.Of(1 - weight);

    /// <summary>The log of the weighted mean of two densities or probabilities, from their logs.</summary>
    public T LogMean(T logFirst, T logSecond) => new LogSum<T>(firstWeight.Log + logFirst, secondWeight.Log + logSecond).Value;

    // The smaller of F and S is summed, and the larger follows from it.
    public Hazard<T> Mix(Hazard<T> one, Hazard<T> two)
    {
        T first = one.Cumulative.Value, second = two.Cumulative.Value;
        T survival = firstWeight.Value * Exp(-first) + secondWeight.Value * Exp(-second);
        var tail = Logged<T>.Of(-LogMean(LogTail(one.Cumulative, survival), LogTail(two.Cumulative, survival)));
        Logged<T> cumulative = Logged<T>.IfLess(survival, 0.5, tail, tail.Flip());

        // h = f / S. Taking the smaller H out of both keeps the rate's digits where H is huge.
        T least = Slope.None(T.AtMost(first, second));
        T rest1 = least - first, rest2 = least - second;
        return new(LogMean(one.LogRate + rest1, two.LogRate + rest2) - LogMean(rest1, rest2), cumulative);
    }

    // A part's log S where the whole's survival is below a half, and its log F elsewhere.
    private static T LogTail(Logged<T> cumulative, T survival)
    {
        T flipped = cumulative.FlipValue(out T slope);
        T negated = T.IfLess(survival, 0.5, cumulative.Value, flipped);
        return -Slope.Given(negated, cumulative.Log, T.IfLess(survival, 0.5, cumulative.Value, slope));
    }
}
