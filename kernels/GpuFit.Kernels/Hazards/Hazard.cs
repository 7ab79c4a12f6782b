namespace GpuFit.Kernels;

/// <summary>A distribution at one point, as its hazard rate h = f / S and its cumulative hazard H = -log S.</summary>
/// <typeparam name="T">The number type.</typeparam>
public readonly struct Hazard<T>
    where T : struct, IReal<T>
{
    /// <summary>Pairs log h with H.</summary>
    public Hazard(T logRate, Logged<T> cumulative)
    {
        LogRate = logRate;
        Cumulative = cumulative;
    }

    /// <summary>log h.</summary>
    public T LogRate { get; }

    /// <summary>H, with its log.</summary>
    public Logged<T> Cumulative { get; }

    /// <summary>log f = log h - H.</summary>
    public T LogDensity => LogRate - Cumulative.Value;

    /// <summary>Before the support starts.</summary>
    internal static Hazard<T> None => new(Logged<T>.LogZero, Logged<T>.Zero);

    /// <summary>The hazard of S^factor.</summary>
    internal Hazard<T> Times(Logged<T> factor) => new(LogRate + factor.Log, Cumulative * factor);

    /// <summary>Swaps the roles of F and S: from (f / S, -log S) to (f / F, -log F), or back.</summary>
    internal Hazard<T> Mirrored()
    {
        Logged<T> flipped = Cumulative.Flip();
        return new(LogRate + (flipped.Value - Cumulative.Value), flipped);
    }

    /// <summary>The hazard whose cumulative is this one's odds, F / S = e^H - 1. Its rate is h e^H.</summary>
    internal Hazard<T> Odds()
    {
        const double Tiny = 1e-17;
        T h = Cumulative.Value;
        T odds = Expm1(T.AtMost(h, Logged<T>.LogLargest));
        T log = T.IfLess(h, Tiny, Cumulative.Log, T.IfLess(h, Logged<T>.LogLargest, Log(odds), h));

        // The slopes hold where the odds have saturated too. d log odds / d log H = H + H / odds.
        T logSlope = h + T.IfLess(h, Tiny, 1, h / odds);
        return new(LogRate + h, new(Slope.Given(odds, h, odds + 1), Slope.Given(log, Cumulative.Log, logSlope)));
    }

    /// <summary>The hazard of K(H(x)), given K's at this one's H.</summary>
    internal Hazard<T> Into(Hazard<T> outer) => new(LogRate + outer.LogRate, outer.Cumulative);

    /// <summary>This where a &lt; b, and none elsewhere.</summary>
    internal Hazard<T> Where(T a, T b) => IfLess(a, b, this, None);

    /// <summary>None where a &lt; b, and this elsewhere.</summary>
    internal Hazard<T> Unless(T a, T b) => IfLess(a, b, None, this);

    internal static Hazard<T> IfLess(T a, T b, Hazard<T> less, Hazard<T> otherwise) =>
        new(T.IfLess(a, b, less.LogRate, otherwise.LogRate), Logged<T>.IfLess(a, b, less.Cumulative, otherwise.Cumulative));
}
