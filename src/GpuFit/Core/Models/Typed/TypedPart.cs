using GpuFit.Kernels;
using static GpuFit.Core.Models.Expression;

namespace GpuFit.Core.Models;

/// <summary>
/// One term of a typed cdf that is a sum, as a mixture's is. It could collapse onto a heap of tied readings as a mixture's part can, so
/// it has quantiles of its own: the x at which it has made a share of its whole rise.
/// </summary>
internal sealed class TypedPart(Expression term, int parameters)
{
    // Each pass lays so many points between two logs of the distance from the support's start, and keeps the steps that hold the shares.
    private const int Points = 2 * VectorLoop.Block, MostPasses = 12;
    private const double Farthest = 30;

    // Once the shares lie so many steps apart, or a step holds so little of the rise, a straight line places each well enough.
    private const int EnoughSteps = 4;
    private const double SmallRise = 0.1;

    private readonly Lazy<VectorLoop> loop = new(() => VectorLoop.Compile(tape =>
        tape.Write(2, TypedFormula.Evaluate<Symbol>(term, tape.Parameters(0, parameters), new(tape[0], tape[1])).Total.Value)));

    /// <summary>None, unless the formula adds up two or more terms that vary with x.</summary>
    public static TypedPart[] FindIn(Expression formula, int parameters)
    {
        List<Expression> terms = [];
        Collect(formula, terms);
        return terms.Count < 2 ? [] : [.. terms.ConvertAll(term => new TypedPart(term, parameters))];
    }

    /// <summary>Its interquartile range over 1.349. A term that does not rise or fall overall is no part, and is infinitely wide.</summary>
    public double Width(ReadOnlySpan<double> p, (double Start, double End) support)
    {
        (double first, double third) = Locate(p, support, 0.25, 0.75);
        return double.IsFinite(first) ? (third - first) / 1.349 : double.PositiveInfinity;
    }

    public double Quantile(ReadOnlySpan<double> p, (double Start, double End) support, double share) =>
        Locate(p, support, share, share).Low;

    // Factors that do not vary with x change no quantile.
    private static void Collect(Expression expression, List<Expression> terms)
    {
        if (!expression.Varies)
            return;
        bool isScaled = expression is Quotient { Below.Varies: false } or Product { Left.Varies: false } or Product { Right.Varies: false };
        if (isScaled || expression is Sum or Negative)
            Array.ForEach(expression.Operands, operand => Collect(operand, terms));
        else
            terms.Add(expression);
    }

    private (double Low, double High) Locate(ReadOnlySpan<double> p, (double Start, double End) support, double lowShare, double highShare)
    {
        Span<double> table = stackalloc double[3 * Points];
        Span<double> x = table[..Points], rise = table[(2 * Points)..];
        double from = -Farthest;
        double to = Math.Min(Math.Log(support.End - support.Start) - 1e-9, Farthest);
        double atStart = 0, whole = 0;
        for (int pass = 0; ; pass++)
        {
            double step = (to - from) / (Points - 1);
            for (int i = 0; i < Points; i++)
                x[i] = support.Start + Math.Exp(from + i * step);
            Table.FillLogged(table, Points, x);
            loop.Value.Run(p, table, Points, Points, []);
            if (pass == 0)
            {
                atStart = rise[0];
                whole = rise[^1] - atStart;
                if (!(Math.Abs(whole) is > 1e-6 and < 1e6))
                    return (double.PositiveInfinity, double.PositiveInfinity);
            }
            foreach (ref double value in rise)
                value = (value - atStart) / whole;

            int low = FindStep(rise, lowShare), high = FindStep(rise, highShare);
            bool isFine = high - low >= EnoughSteps || (low == high && rise[low + 1] - rise[low] < SmallRise);
            if (isFine || pass == MostPasses)
                return (Interpolate(x, rise, low, lowShare), Interpolate(x, rise, high, highShare));
            to = from + (high + 1) * step;
            from += low * step;
        }
    }

    private static int FindStep(ReadOnlySpan<double> rise, double share)
    {
        int step = 0;
        while (step < Points - 2 && rise[step + 1] < share)
            step++;
        return step;
    }

    private static double Interpolate(ReadOnlySpan<double> x, ReadOnlySpan<double> rise, int step, double share) =>
        double.Lerp(x[step], x[step + 1], Math.Clamp((share - rise[step]) / (rise[step + 1] - rise[step]), 0, 1));
}
