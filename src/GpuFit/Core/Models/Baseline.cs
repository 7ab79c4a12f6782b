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
    private readonly Type kernel;
    private readonly Func<Extent, double, double, double[]> guess;

    /// <summary>Describes a family.</summary>
    /// <param name="kernel">An open generic struct that implements <see cref="IFamily{T}"/>, such as
    /// <c>typeof(MyFamily&lt;&gt;)</c>.</param>
    /// <param name="parameters">Its parameters, in the order that it reads them.</param>
    /// <param name="guess">Rough parameters for readings of a given mean and standard deviation.</param>
    public Baseline(Type kernel, Parameter[] parameters, Func<double, double, double[]> guess)
        : this(kernel, parameters, (_, mean, sd) => guess(mean, sd))
    {
    }

    internal Baseline(Type kernel, Parameter[] parameters, Func<Extent, double, double, double[]> guess)
        : base(parameters)
    {
        if (!kernel.IsValueType || !kernel.IsGenericTypeDefinition)
            throw new ArgumentException("The kernel must be an open generic struct, such as typeof(MyFamily<>).", nameof(kernel));
        (this.kernel, this.guess) = (kernel, guess);
    }

    /// <summary>Takes one step of EM for a mixture component, given the mean score of the readings that it is responsible for.</summary>
    internal delegate void Maximization(Span<double> parameters, ReadOnlySpan<double> score);

    internal delegate double MomentFormula(ReadOnlySpan<double> parameters, int order, bool positiveOnly);

    internal delegate (double Start, double End) Ends(ReadOnlySpan<double> parameters);

    /// <summary>The x at a given cumulative hazard, -log S, in closed form. Without it, quantiles are found as roots.</summary>
    public FamilyFunction? InverseHazard { get; init; }

    /// <summary>Whether the family lives on the whole line, as the normal does. Its kernel must then not use log x.</summary>
    public bool IsOnWholeLine { get; init; }

    internal Ends? SupportEnds { get; init; }

    internal MomentFormula? Moment { get; init; }

    internal Maximization? MStep { get; init; }

    /// <summary>A loop that maps survivals to quantiles, for a family that is drawn from by the million.</summary>
    internal Lazy<VectorLoop>? InverseSurvival { get; init; }

    internal override bool AllowsNegatives => IsOnWholeLine;

    internal override Type KernelType(Type number) => kernel.MakeGenericType(number);

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) =>
        SupportEnds?.Invoke(p) ?? (IsOnWholeLine ? double.NegativeInfinity : 0, double.PositiveInfinity);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [guess(extent, mean, sd)];

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Moment?.Invoke(p, order, positiveOnly) ?? double.NaN;

    internal override double Quantile(ReadOnlySpan<double> p, double h) => InverseHazard?.Invoke(p, h) ?? base.Quantile(p, h);

    internal override void FromSurvival(ReadOnlySpan<double> p, Span<double> values)
    {
        if (InverseSurvival is null)
            base.FromSurvival(p, values);
        else
            InverseSurvival.Value.Map(p, values);
    }
}
