namespace GpuFit.Kernels;

/// <summary>
/// A family of distributions at given parameters, with derivatives in reverse mode. A forward call
/// (<see cref="LogDensity"/> or <see cref="Hazard"/>) keeps its shared terms in the struct. The matching pull is then told
/// how much the objective depends on each result, and adds its share to the gradient, which the struct also holds.
/// </summary>
/// <remarks>
/// Tails are stated as hazards because log H = log(-log S) keeps its digits at both ends, and because generators are
/// simple maps of H. An implementation is a struct of numbers, whose operations are recorded and compiled for each device.
/// </remarks>
/// <typeparam name="T">The number type.</typeparam>
public interface IFamily<T>
    where T : struct, IReal<T>
{
    /// <summary>Reads the parameters in order, and computes what depends on them alone. The struct starts as all zeros.</summary>
    void Load<TSource>(ref TSource parameters)
        where TSource : struct, IParameterSource<T>;

    /// <summary>log f(x).</summary>
    T LogDensity(Logged<T> x);

    /// <summary>Adds weight times the gradient of the last log density. Returns weight times its slope in log x.</summary>
    T PullDensity(T weight);

    /// <summary>The hazard rate and cumulative hazard at x.</summary>
    Hazard<T> Hazard(Logged<T> x);

    /// <summary>Adds the weighted gradient of the last hazard. Returns its weighted slope in log x.</summary>
    T PullHazard(HazardWeights<T> weights);

    /// <summary>Writes the gradient gathered so far, in the order of the parameters.</summary>
    void Store<TSink>(ref TSink gradient)
        where TSink : struct, IGradientSink<T>;
}

/// <summary>Hands a family its parameters, one at a time.</summary>
/// <typeparam name="T">The number type.</typeparam>
public interface IParameterSource<T>
{
    /// <summary>The next parameter.</summary>
    T Read();
}

/// <summary>Takes a family's partial derivatives, one at a time.</summary>
/// <typeparam name="T">The number type.</typeparam>
public interface IGradientSink<T>
{
    /// <summary>Takes the derivative in the next parameter.</summary>
    void Write(T derivative);
}
