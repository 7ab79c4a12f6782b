using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models;

/// <summary>
/// Gradients against finite differences, at seeded points from all of each parameter's range. Each trial has one row, since a sum would
/// show only its largest term.
/// </summary>
public class GradientTests
{
    private const int Trials = 300;

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void The_gradient_at_a_point_matches_finite_differences(string id) =>
        Check(id, random => Table.OfPoints([1], [NextSpeed(random)]));

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void The_gradient_on_a_cell_matches_finite_differences(string id) => Check(id, random => NextCell(random, above: null));

    [Theory]
    [InlineData("weibull")]
    [InlineData("normal-mix")]
    [InlineData("nww")]
    public void The_gradient_above_an_edge_matches_finite_differences(string id)
    {
        Check(id, random => Table.OfPoints([1], [NextSpeed(random)], above: 0.5));
        Check(id, random => NextCell(random, above: 0.5));
    }

    // The expected values are from mpmath at 120 digits. Here the log of a part's weight is lost beside its hazard.
    [Fact]
    public void A_mixture_has_its_gradient_on_a_cell_far_beyond_both_parts()
    {
        double[] parameters = [12.382635700286224, 0.14989028287771844, 12.03153039177019, 0.5902923526133206], sums = new double[5];
        Model.Get("nww").Family.Compiled.Sum(Table.OfCells([1], [11.770222564694404], [11.80140534541705]), parameters, sums);
        double[] expected = [-9.422185408501523e30, 0, 0, -5.639574042661672e31, 3.8409208453201814e32];
        Assert.All(expected.Zip(sums), pair => AssertClose(pair.First, pair.Second, 1e-12));
    }

    // With H = rate sinh x, the cell from 1 to 2 has log P = -H(1) + log(1 - e^-D), where D = H(2) - H(1).
    [Fact]
    public void A_family_of_ones_own_may_call_a_function_that_no_tape_can_differentiate()
    {
        const double Rate = 0.3, Location = 0.25;
        Family family = Generators.Shifted(new Baseline(typeof(SinhHazard<>), [Parameter.Rate("rate")], (mean, _) => [1 / mean]));
        double[] sums = new double[3];
        family.Compiled.Sum(Table.OfCells([1], [1 + Location], [2 + Location]), [Rate, Location], sums);
        double gap = Math.Sinh(2) - Math.Sinh(1), odds = Math.Exp(Rate * gap) - 1;
        AssertClose(gap / odds - Math.Sinh(1), sums[1], 1e-12);
        AssertClose(Rate * (Math.Cosh(1) - (Math.Cosh(2) - Math.Cosh(1)) / odds), sums[2], 1e-12);

        family.Compiled.Sum(Table.OfPoints([1], [2 + Location]), [Rate, Location], sums);
        AssertClose(1 / Rate - Math.Sinh(2), sums[1], 1e-12);
        AssertClose(Rate * Math.Cosh(2) - Math.Tanh(2), sums[2], 1e-12);
    }

    private static double NextSpeed(Random random) => Math.Pow(20, random.NextDouble());

    // One cell in five has an open end.
    private static Table NextCell(Random random, double? above)
    {
        double x = NextSpeed(random), end = random.NextDouble();
        double lower = end < 0.1 ? double.NegativeInfinity : x;
        double upper = end > 0.9 ? double.PositiveInfinity : x + Math.Pow(0.02, random.NextDouble());
        return Table.OfCells([1], [lower], [upper], above);
    }

    private static void Check(string id, Func<Random, Table> nextRow)
    {
        var space = new SearchSpace(Model.Get(id), new(Seguro, Method.Mle));
        var random = new Random(5);
        int[] compared = new int[space.Lower.Length];
        for (int trial = 0; trial < Trials; trial++)
        {
            Table row = nextRow(random);
            double[] point = [.. space.Lower.Zip(space.Upper, (low, high) => low + (high - low) * random.NextDouble())];
            (double value, double[] gradient) = Evaluate(space, row, point);
            if (!(Math.Abs(value) < Saturation.Unreachable) || !HasDigits(space, row, point))
                continue;
            for (int i = 0; i < point.Length; i++)
            {
                if (Differentiate(t => Evaluate(space, row, [.. point[..i], t, .. point[(i + 1)..]]).Value, point[i]) is not { } expected)
                    continue;
                compared[i]++;
                Assert.True(
                    Math.Abs(gradient[i] - expected) <= 1e-5 * Math.Max(1, Math.Abs(expected)),
                    $"Coordinate {i} has the slope {gradient[i]}, not {expected}, at {string.Join(' ', space.Parameters(point))} "
                    + $"for the row at {row.Cells[row.Stride]}, whose value is {value}.");
            }
        }

        // Much of a range leaves a reading off the support, or so far out that a difference has no digits.
        Assert.All(compared, count => Assert.InRange(count, Trials / 5, Trials));
    }

    // The odds of ll3-we3 can leave the doubles before any kernel runs. And in an empty stretch between a mixture's parts, a cell is
    // the difference of two hazards that agree in most digits. Its value is then a staircase, whose differences say nothing.
    private static bool HasDigits(SearchSpace space, Table row, double[] point)
    {
        double[] parameters = space.Parameters(point);
        if (parameters.Any(value => Math.Abs(value) > 1e80))
            return false;
        if (!row.Kind.HasCells())
            return true;
        ScalarFamily family = space.Model.Family.Compiled.At(parameters);
        double LogHazard(int column) => family.Hazard(row.Cells[column * row.Stride]).Cumulative.Log.Value;
        return !(Math.Abs(LogHazard(3) - LogHazard(1)) < 1e-5);
    }

    // The slope by five-point differences, or null where two steps disagree, or rounding could hide that they do.
    private static double? Differentiate(Func<double, double> f, double t)
    {
        const double Step = 1e-5;
        double Slope(double h) => (8 * (f(t + h) - f(t - h)) - (f(t + 2 * h) - f(t - 2 * h))) / (12 * h);
        double fine = Slope(Step), coarse = Slope(3.7 * Step);
        double error = Math.Abs(fine - coarse) + 1e-15 * Math.Abs(f(t)) / Step;
        return error < 1e-7 * Math.Max(1, Math.Abs(fine)) ? fine : null;
    }

    private static (double Value, double[] Gradient) Evaluate(SearchSpace space, Table row, double[] point)
    {
        int count = space.Model.Family.Parameters.Count;
        double[] parameters = new double[count], slopes = new double[space.SlopeCount];
        double[] sums = new double[count + 1], gradient = new double[point.Length];
        space.Publish(point, parameters, slopes);
        space.Model.Family.Compiled.Sum(row, parameters, sums);
        space.Pull(sums.AsSpan(1), slopes, 1, gradient);
        return (sums[0], gradient);
    }
}
