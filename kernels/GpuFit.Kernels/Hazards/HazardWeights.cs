namespace GpuFit.Kernels;

/// <summary>The derivatives of an objective in log h and log H.</summary>
/// <typeparam name="T">The number type.</typeparam>
public readonly struct HazardWeights<T>
    where T : struct, IReal<T>
{
    /// <summary>Pairs the two derivatives.</summary>
    public HazardWeights(T rate, T cumulative)
    {
        Rate = rate;
        Cumulative = cumulative;
    }

    /// <summary>The derivative in log h.</summary>
    public T Rate { get; }

    /// <summary>The derivative in log H.</summary>
    public T Cumulative { get; }

    /// <summary>The derivative in the log of a factor that scales both h and H.</summary>
    public T Total => Rate + Cumulative;

    /// <summary>The weights of weight times log f, where the cumulative hazard is H.</summary>
    public static HazardWeights<T> OfDensity(T weight, T cumulativeHazard) => new(weight, -weight * cumulativeHazard);
}
