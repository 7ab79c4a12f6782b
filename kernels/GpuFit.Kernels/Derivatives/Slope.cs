namespace GpuFit.Kernels;

/// <summary>
/// Gives a value a rule of differentiation, in place of the operations that computed it. That is for functions whose polynomials would
/// be slow to differentiate, or would lose digits. Each method returns the value, and on a plain number does nothing else.
/// </summary>
internal static class Slope
{
    /// <summary>A function of x alone. The value and its slope must be finite wherever x is.</summary>
    public static T Given<T>(T value, T x, T slope)
        where T : struct, IReal<T> =>
        T.WithSlopes(value, x, slope, 0, 0, mayOverflow: false);

    /// <summary>The same for a function of a and b.</summary>
    public static T Given<T>(T value, T a, T slopeInA, T b, T slopeInB)
        where T : struct, IReal<T> =>
        T.WithSlopes(value, a, slopeInA, b, slopeInB, mayOverflow: false);

    /// <summary>A function of x whose value or slope may be infinite.</summary>
    public static T Unbounded<T>(T value, T x, T slope)
        where T : struct, IReal<T> =>
        T.WithSlopes(value, x, slope, 0, 0, mayOverflow: true);

    /// <summary>A value that counts as a constant.</summary>
    public static T None<T>(T value)
        where T : struct, IReal<T> =>
        Given(value, value, 0);
}

/// <summary>A node's slope in each of some earlier nodes, and whether it or they may be infinite.</summary>
internal sealed record Rule(Symbol[] Operands, Symbol[] Slopes, bool MayOverflow);
