using GpuFit.Kernels;
using static GpuFit.Core.Models.Expression;

namespace GpuFit.Core.Models;

/// <summary>The family of a typed cdf.</summary>
/// <param name="cdf">The definition.</param>
/// <param name="parameters">Its parameters, with their ranges.</param>
/// <param name="lever">The parameter that is solved for to place a start, where the family does not simply scale with the readings.</param>
internal sealed class TypedFamily(TypedCdf cdf, Parameter[] parameters, int? lever = null) : Family(parameters)
{
    // A built-in family counts as so many operations for each of its parameters.
    private const int OperationsOfParameter = 3;

    private readonly TypedPart[] parts = TypedPart.FindIn(cdf.Formula, parameters.Length);

    public TypedCdf Definition => cdf;

    public static int CountOperations(Expression expression)
    {
        int own = expression switch
        {
            Cdf { Family: TypedFamily called } => CountOperations(called.Definition.Formula),
            Cdf call => OperationsOfParameter * call.Family.Parameters.Count,
            Negative or { Operands: [] } => 0,
            _ => 1,
        };
        foreach (Expression operand in expression.Operands)
            own += CountOperations(operand);
        return own;
    }

    /// <summary>The formula as it stands, on its support or off it.</summary>
    public Term<T> Evaluate<T>(ReadOnlySpan<T> p, Logged<T> x)
        where T : struct, IReal<T> =>
        TypedFormula.Evaluate(cdf.Formula, p, x);

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => OnSupport(p, x, Evaluate(p, x).Slope.Log);

    // The smaller of F and S has its digits, and the larger follows from it.
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Term<T> below = Evaluate(p, x);
        Term<T> above = Term<T>.Constant(1) + -below;
        T probability = below.Total.Value;
        var tail = Logged<T>.Of(-Scaled<T>.IfLess(probability, 0.5, below.Total, above.Total).Log);
        Logged<T> cumulative = Logged<T>.IfLess(probability, 0.5, tail.Flip(), tail);

        cumulative = Logged<T>.IfLess(FindEnd(cdf.Start, p), x.Value, cumulative, Logged<T>.Zero);
        if (cdf.End is not null)
            cumulative = Logged<T>.IfLess(x.Value, FindEnd(cdf.End, p), cumulative, Logged<T>.FromLog(Logged<T>.LogLargest));
        return new(OnSupport(p, x, below.Slope.Log + cumulative.Value), cumulative);
    }

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        ReadOnlySpan<Scalar> numbers = System.Runtime.InteropServices.MemoryMarshal.Cast<double, Scalar>(p);
        return (FindEnd(cdf.Start, numbers).Value, cdf.End is null ? double.PositiveInfinity : FindEnd(cdf.End, numbers).Value);
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => TypedGuess.Find(this, lever, extent, mean, sd);

    internal override double NarrowestPart(ReadOnlySpan<double> p)
    {
        double narrowest = double.PositiveInfinity;
        foreach (TypedPart part in parts)
            narrowest = Math.Min(narrowest, part.Width(p, Support(p)));
        return narrowest;
    }

    internal override double LowestPartQuantile(ReadOnlySpan<double> p, double h)
    {
        double lowest = double.PositiveInfinity;
        foreach (TypedPart part in parts)
            lowest = Math.Min(lowest, part.Quantile(p, Support(p), Hazards.Cdf(h)));
        return lowest;
    }

    private static T FindEnd<T>(Expression? end, ReadOnlySpan<T> p)
        where T : struct, IReal<T> => end switch
        {
            Slot slot => p[slot.Index],
            Number number => number.Value,
            _ => 0,
        };

    private T OnSupport<T>(ReadOnlySpan<T> p, Logged<T> x, T log)
        where T : struct, IReal<T>
    {
        if (cdf.Start is not null)
            log = T.IfLess(FindEnd(cdf.Start, p), x.Value, log, Logged<T>.LogZero);
        if (cdf.End is not null)
            log = T.IfLess(x.Value, FindEnd(cdf.End, p), log, Logged<T>.LogZero);
        return log;
    }
}
