namespace GpuFit.Kernels;

/// <summary>
/// One number, or a vector of them. A formula written over this type is the GPU kernel, the SIMD loop and the scalar
/// function at once. It cannot branch on a value, since lanes differ: it chooses with <see cref="IfLess"/>.
/// </summary>
/// <typeparam name="T">The number type itself.</typeparam>
public interface IReal<T>
    where T : struct, IReal<T>
{
    /// <summary>Whether it has single precision, which needs shorter polynomials and must saturate sooner.</summary>
    internal static virtual bool IsSingle => false;

    /// <summary>Whether its operations are recorded, and so may be differentiated. If not, slopes need not be computed.</summary>
    internal static virtual bool IsRecorded => false;

    /// <summary>What <see cref="Slope"/> calls.</summary>
    internal static virtual T WithSlopes(T value, T a, T slopeInA, T b, T slopeInB, bool mayOverflow) => value;

    /// <summary>The same value in every lane.</summary>
    static abstract implicit operator T(double value);

    /// <summary>a + b.</summary>
    static abstract T operator +(T a, T b);

    /// <summary>a - b.</summary>
    static abstract T operator -(T a, T b);

    /// <summary>a b.</summary>
    static abstract T operator *(T a, T b);

    /// <summary>a / b.</summary>
    static abstract T operator /(T a, T b);

    /// <summary>-a.</summary>
    static abstract T operator -(T a);

    /// <summary>a &lt; b ? less : otherwise, in each lane.</summary>
    static abstract T IfLess(T a, T b, T less, T otherwise);

    /// <summary>The smaller of the two. A NaN in <paramref name="x"/> stays NaN.</summary>
    static abstract T AtMost(T x, T limit);

    /// <summary>The larger of the two. A NaN in <paramref name="x"/> stays NaN.</summary>
    static abstract T AtLeast(T x, T limit);

    /// <summary>|x|.</summary>
    static abstract T Abs(T x);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T x);

    /// <summary>The largest whole number not above x.</summary>
    static abstract T Floor(T x);

    /// <summary>x 2^n, for a whole n of size below 2,000.</summary>
    static abstract T ScaleB(T x, T n);

    /// <summary>floor(log2 x), for a positive finite x.</summary>
    static abstract T Exponent(T x);

    /// <summary>Runs a function of plain doubles on each lane in turn: the slow way out for code that must loop or branch.</summary>
    static abstract T EachLane<TFunction>(T a, T b)
        where TFunction : struct, ILaneFunction;
}

/// <summary>A function for <see cref="IReal{T}.EachLane"/>. ILGPU must be able to compile it.</summary>
public interface ILaneFunction
{
    /// <summary>The function's value.</summary>
    double Apply(double a, double b);
}
