using GpuFit.Kernels;
using static GpuFit.Kernels.Elementary;

namespace GpuFit.Tests.Kernels;

/// <summary>The reverse sweep's rules, against derivatives in closed form.</summary>
public class DerivativeTests
{
    /// <summary>A function's slope as a tape gives it. That must be the same before the loop over the rows and within it.</summary>
    internal static double SlopeAt(double x, Func<Symbol, Symbol> function)
    {
        double[] slopes = new double[2], row = [1, 0, 0, 0, 0, 0, 0, 0, .. new double[VectorLoop.Block]];
        VectorLoop loop = VectorLoop.Compile(tape =>
        {
            Symbol[] p = tape.Variables([tape.Parameter(0)]);
            tape.Sum(0, ReverseSweep.Differentiate(tape, function(p[0]), tape[0], p)[0]);
            tape.Sum(1, ReverseSweep.Differentiate(tape, function(p[0] + tape[1]), tape[0], p)[0]);
        });
        loop.Run([x], row, VectorLoop.Block, VectorLoop.Block, slopes);
        Assert.Equal(slopes[0], slopes[1], Math.Abs(slopes[0]) * 1e-14);
        return slopes[0];
    }

    [Fact]
    public void Arithmetic_and_choices_have_their_slopes()
    {
        AssertSlope(-2.0 / 25, 3, x => -(x / (x + 2)));
        AssertSlope(24, 3, x => x * x * x - 3 * x);
        AssertSlope(0.25, 4, Symbol.Sqrt);
        AssertSlope(-1, -2, Symbol.Abs);
        AssertSlope(9, 1.5, x => Symbol.ScaleB(x, 3) + x * Symbol.Floor(x));
        AssertSlope(6, 3, x => Symbol.AtMost(x, 2) + Symbol.AtLeast(x * x, x));
        AssertSlope(2, 0.5, x => Symbol.AtMost(x, 2) + Symbol.AtLeast(x * x, x));
        AssertSlope(-5, 3, x => Symbol.IfLess(x, 2, 7 * x, -(5 * x)));
    }

    [Fact]
    public void Functions_keep_the_digits_of_their_slopes_far_out()
    {
        AssertSlope(Math.Exp(-600), -600, Exp);
        AssertSlope(Math.Exp(-600), -600, Expm1);
        AssertSlope(1e200, 1e-200, Log);
        AssertSlope(1 / 3.0, 2, Log1p);
        AssertSlope(1 / (1 + Math.Exp(300)), -300, x => new LogSum<Symbol>(x, 0).Value);
        AssertSlope(0.5, 0, x => new LogSum<Symbol>(x, 0).Value);
        AssertSlope(-2 / Math.Sqrt(Math.PI), 0, ErrorFunction.Erfcx);
        AssertSlope(-1e-18 / Math.Sqrt(Math.PI), 1e9, ErrorFunction.Erfcx);
        AssertSlope(-2 * Math.Exp(-9) / Math.Sqrt(Math.PI), -3, ErrorFunction.Erfc);
        AssertSlope(-1 / (Math.Exp(80) - 1), 80, x => Logged<Symbol>.Of(x).FlipValue());
        AssertSlope(1 / 2000.0, -2000, x => -Logged<Symbol>.FromLog(x).Flip().Log);
    }

    [Fact]
    public void A_side_that_is_not_chosen_may_be_NaN()
    {
        AssertSlope(3, -1, x => Symbol.IfLess(0, x, Log(x) * Symbol.Sqrt(x), 3 * x));

        // Two different choices, neither of which takes the value that they share.
        AssertSlope(5, -1, x =>
        {
            Symbol shared = x * Symbol.Sqrt(x);
            return Symbol.IfLess(0, x, shared, 3 * x) + Symbol.IfLess(1, x, shared * shared, 2 * x);
        });
    }

    [Fact]
    public void A_term_that_has_vanished_adds_nothing_though_its_parts_overflow()
    {
        AssertSlope(1, 800, x => x + Exp(-Exp(x)));
        AssertSlope(1, 800, x => x + 1 / (1 + x * Exp(x)));
        AssertSlope(1, 1e200, x => x + Logged<Symbol>.FromLog(-(x * x * x)).Value);
    }

    [Fact]
    public void Equal_values_are_separate_variables()
    {
        double[] slopes = new double[2], row = [1, 0, 0, 0, 0, 0, 0, 0];
        VectorLoop loop = VectorLoop.Compile(tape =>
        {
            Symbol[] p = tape.Variables([1, 1]);
            Symbol[] gradient = ReverseSweep.Differentiate(tape, p[0] * p[0] - 5 * p[1], tape[0], p);
            tape.Sum(0, gradient[0]);
            tape.Sum(1, gradient[1]);
        });
        loop.Run([], row, row.Length, row.Length, slopes);
        Assert.Equal([2, -5], slopes);
    }

    private static void AssertSlope(double expected, double x, Func<Symbol, Symbol> function) =>
        Assert.Equal(expected, SlopeAt(x, function), Math.Abs(expected) * 1e-13);
}
