using GpuFit.Kernels;
using static GpuFit.Core.Models.Expression;

namespace GpuFit.Core.Models;

/// <summary>Evaluates a typed formula over any number type, and so records it on a tape too.</summary>
internal static class TypedFormula
{
    // Up to this, a whole power is a product, which holds for a negative base too.
    private const int MostFactors = 4;

    public static Term<T> Evaluate<T>(Expression formula, ReadOnlySpan<T> parameters, Logged<T> x)
        where T : struct, IReal<T> =>
        new Point<T>(parameters.ToArray(), Term<T>.Variable(Scaled<T>.From(x))).Evaluate(formula);

    private sealed class Point<T>(T[] parameters, Term<T> x)
        where T : struct, IReal<T>
    {
        public Term<T> Evaluate(Expression expression) => expression switch
        {
            Number number => Term<T>.Constant(number.Value),
            Variable => x,
            Slot slot => Term<T>.Constant(parameters[slot.Index]),
            Negative negative => -Evaluate(negative.Of),
            Sum sum => Operand(sum.Left, sum) + Operand(sum.Right, sum),
            Product product => Operand(product.Left, product) * Operand(product.Right, product),
            Quotient quotient => Operand(quotient.Above, quotient) / Operand(quotient.Below, quotient),
            Power power => Raise(power),
            Exp exp => Evaluate(exp.Of).Exp(),
            Log log => Evaluate(log.Of).Log(),
            Phi phi => Evaluate(phi.Of).Phi(),
            Cdf cdf => Evaluate(cdf.At).Cdf(cdf.Family, Array.ConvertAll(cdf.Parameters, parameter => Evaluate(parameter).Total.Value)),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

        // Where a constant meets something that varies with x, all of it is anchor.
        private Term<T> Operand(Expression operand, Expression whole)
        {
            Term<T> term = Evaluate(operand);
            return whole.Varies && !operand.Varies ? Term<T>.Constant(term.Total) : term;
        }

        private Term<T> Raise(Power power)
        {
            Term<T> factor = Operand(power.Base, power);
            if (power.Exponent is not Number { Value: >= 1 and <= MostFactors and var count } || !double.IsInteger(count))
                return (Operand(power.Exponent, power) * factor.Log()).Exp();
            Term<T> product = factor;
            for (int i = 1; i < count; i++)
                product *= factor;
            return product;
        }
    }
}
