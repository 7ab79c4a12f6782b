using GpuFit.Core.Models;
using GpuFit.Kernels;

namespace GpuFit;

/// <summary>A number that follows from a family's parameters and one argument.</summary>
/// <param name="parameters">The parameters, in order.</param>
/// <param name="argument">The argument.</param>
public delegate double FamilyFunction(ReadOnlySpan<double> parameters, double argument);

/// <summary>A family given by a kernel struct of its own. By default it lives on the positive numbers.</summary>
public sealed class Baseline : Family
{
    private readonly Lazy<UserFormulas<Symbol>> recorded;
    private readonly Lazy<UserFormulas<Scalar>> scalar;
    private readonly Func<double, double, double[]> guess;

    /// <summary>Describes a family.</summary>
    /// <param name="kernel">An open generic struct that implements <see cref="IFamily{T}"/>, such as
    /// <c>typeof(MyFamily&lt;&gt;)</c>.</param>
    /// <param name="parameters">Its parameters, in the order that it reads them.</param>
    /// <param name="guess">Rough parameters for readings of a given mean and standard deviation.</param>
    public Baseline(Type kernel, Parameter[] parameters, Func<double, double, double[]> guess)
        : base(parameters)
    {
        if (!kernel.IsValueType || !kernel.IsGenericTypeDefinition)
            throw new ArgumentException("The kernel must be an open generic struct, such as typeof(MyFamily<>).", nameof(kernel));
        this.guess = guess;
        recorded = new(() => UserFormulas<Symbol>.Create(kernel));
        scalar = new(() => UserFormulas<Scalar>.Create(kernel));
    }

    /// <summary>The x at a given cumulative hazard, -log S, in closed form. Without it, quantiles are found as roots.</summary>
    public FamilyFunction? InverseHazard { get; init; }

    /// <summary>Whether the family lives on the whole line, as the normal does. Its kernel must then not use log x.</summary>
    public bool IsOnWholeLine { get; init; }

    internal override bool AllowsNegatives => IsOnWholeLine;

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => Formulas<T>().Hazard(p, x);

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => Formulas<T>().LogDensity(p, x);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [guess(mean, sd)];

    internal override double Quantile(ReadOnlySpan<double> p, double h) => InverseHazard?.Invoke(p, h) ?? base.Quantile(p, h);

    private UserFormulas<T> Formulas<T>()
        where T : struct, IReal<T> =>
        (UserFormulas<T>)(T.IsRecorded ? recorded.Value : (object)scalar.Value);
}
