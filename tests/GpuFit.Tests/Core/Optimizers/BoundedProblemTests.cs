using GpuFit.Core.Optimizers;

namespace GpuFit.Tests.Core.Optimizers;

/// <summary>Problems with certified optima. Those named hs are from Hock and Schittkowski's Test Examples (1981).</summary>
public class BoundedProblemTests
{
    private const double Far = 1e3;

    private static readonly Dictionary<string, Case> Problems = new()
    {
        ["hs1"] = new(Rosenbrock, [-Far, -1.5], [Far, Far], [-2, 1], [1, 1], 0),
        ["hs2"] = new(Rosenbrock, [0, 1.5], [Far, Far], [2, 2], [1.2243707487363527, 1.5], 0.05042618789356),
        ["hs4"] = new(x => Math.Pow(x[0] + 1, 3) / 3 + x[1], [1, 0], [Far, Far], [1.125, 0.125], [1, 0], 8.0 / 3),
        ["hs5"] = new(
            x => Math.Sin(x[0] + x[1]) + Math.Pow(x[0] - x[1], 2) - 1.5 * x[0] + 2.5 * x[1] + 1,
            [-1.5, -3], [4, 3], [0, 0], [0.5 - Math.PI / 3, -0.5 - Math.PI / 3], -Math.Sqrt(3) / 2 - Math.PI / 3),
        ["hs38"] = new(
            x => Rosenbrock(x) + 90 * Math.Pow(x[3] - x[2] * x[2], 2) + Math.Pow(1 - x[2], 2)
                + 10.1 * (Math.Pow(x[1] - 1, 2) + Math.Pow(x[3] - 1, 2)) + 19.8 * (x[1] - 1) * (x[3] - 1),
            [-10, -10, -10, -10], [10, 10, 10, 10], [-3, -1, -3, -1], [1, 1, 1, 1], 0),
        ["hs45"] = new(x => 2 - x.Aggregate((a, b) => a * b) / 120, [0, 0, 0, 0, 0], [1, 2, 3, 4, 5], [1, 2, 2, 2, 2], [1, 2, 3, 4, 5], 1),
        ["hs110"] = new(
            x => x.Sum(v => Math.Pow(Math.Log(v - 2), 2) + Math.Pow(Math.Log(10 - v), 2)) - Math.Pow(x.Aggregate((a, b) => a * b), 0.2),
            Ten(2.001), Ten(9.999), Ten(9), Ten(9.35025655), -45.77846971),

        // The valley is cut by an upper bound, so the optimum is on it, at y = x^2.
        ["cut valley"] = new(Rosenbrock, [-2, -2], [0.5, 2], [-1.2, 1], [0.5, 0.25], 0.25),
    };

    public static MatrixTheoryData<string, string> Cases =>
        new(["lbfgsb", "lbfgsb, 3 pairs", "bfgs", "newton", "interior-point", "nelder-mead", "genetic"], Problems.Keys);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_certified_optimum_is_reached_without_leaving_the_box(string algorithm, string name)
    {
        Case problem = Problems[name];
        Optimizer optimizer = Create(algorithm, new(problem.Lower, problem.Upper, problem.Start, 1e-13));
        while (optimizer.Advance())
        {
            foreach (Trial trial in optimizer.Trials.Take(optimizer.Offered))
            {
                Assert.True(trial.Point.Select((x, i) => x >= problem.Lower[i] && x <= problem.Upper[i]).All(inside => inside));
                trial.Value = problem.F(trial.Point);
                for (int i = 0; i < trial.Point.Length; i++)
                    trial.Gradient[i] = MathNet.Numerics.Differentiate.FirstPartialDerivative(problem.F, trial.Point, i);
            }
        }
        Assert.Equal(Ending.Converged, optimizer.Ending);
        Assert.Equal(problem.Least, optimizer.Best.Value, 1e-7);
        for (int i = 0; i < problem.Solution.Length; i++)
        {
            bool endsOnBound = algorithm.Contains("bfgs")
                && (problem.Solution[i] == problem.Lower[i] || problem.Solution[i] == problem.Upper[i]);
            Assert.Equal(problem.Solution[i], optimizer.Best.Point[i], endsOnBound ? 0 : 1e-4);
        }
    }

    [Fact]
    public void The_Cauchy_point_bends_along_a_bound()
    {
        // Down (2, 1) with B = I, x meets its bound at t = 1/4; y goes on alone to its own minimum.
        var model = new BoxQuadratic([-9, -9], [0.5, 9]);
        (model.Matrix[0], model.Matrix[3]) = (1, 1);
        model.Begin([0, 0], [-2, -1]);
        model.MoveToCauchyPoint([0, 0], [-2, -1]);
        Assert.Equal([0.5, 1], model.Step);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(300)]
    public void The_line_search_meets_the_strong_Wolfe_conditions(double first)
    {
        // Moré and Thuente's first test function.
        static double F(double t) => -t / (t * t + 2);
        static double Slope(double t) => (t * t - 2) / Math.Pow(t * t + 2, 2);
        var search = new WolfeSearch(F(0), Slope(0), first, 1e6);
        double best = 0;
        while (!search.IsDone)
        {
            double t = search.Length;
            best = search.Tell(F(t), Slope(t)) ? t : best;
        }
        Assert.True(F(best) <= 1e-4 * best * Slope(0) && Math.Abs(Slope(best)) <= 0.9 * Math.Abs(Slope(0)));
    }

    [Theory]
    [InlineData("lbfgsb")]
    [InlineData("bfgs")]
    [InlineData("newton")]
    public void A_step_does_not_allocate(string algorithm)
    {
        Optimizer optimizer = Create(algorithm, new([-5, -5], [5, 5], [-1.2, 1], 1e-13));
        long allocated = 0;
        int rounds = 0;
        for (; optimizer.Advance(); rounds++)
        {
            allocated = rounds == 10 ? GC.GetAllocatedBytesForCurrentThread() : allocated;
            for (int i = 0; i < optimizer.Offered; i++)
            {
                Trial trial = optimizer.Trials[i];
                (double x, double y) = (trial.Point[0], trial.Point[1]);
                (trial.Value, trial.Gradient[0], trial.Gradient[1]) =
                    (Rosenbrock(trial.Point), -400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x));
            }
        }
        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
        Assert.InRange(rounds, 20, 200);
    }

    // exp(x + y) - x - y + firmness (x - y)^2 / 2 is least at the origin.
    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void Differences_of_gradients_tell_a_flat_direction_from_a_firm_one(double firmness)
    {
        var newton = new Newton(new([-5, -5], [5, 5], [0, 0], 1e-13) { Known = new(2) { Value = 1 } });
        while (newton.Advance())
        {
            foreach (Trial trial in newton.Trials[..newton.Offered])
            {
                (double sum, double gap) = (trial.Point[0] + trial.Point[1], trial.Point[0] - trial.Point[1]);
                trial.Value = Math.Exp(sum) - sum + firmness * gap * gap / 2;
                (trial.Gradient[0], trial.Gradient[1]) = (Math.Exp(sum) - 1 + firmness * gap, Math.Exp(sum) - 1 - firmness * gap);
            }
        }
        Assert.Equal([1 + firmness, 1 - firmness, 1 - firmness, 1 + firmness], newton.Hessian, (a, b) => Math.Abs(a - b) < 1e-10);
    }

    private static Optimizer Create(string algorithm, SearchBox box) => algorithm switch
    {
        "lbfgsb" => new Lbfgsb(box),
        "lbfgsb, 3 pairs" => new Lbfgsb(box, memory: 3),
        "bfgs" => new Lbfgsb(box, memory: 0),
        "newton" => new Newton(box),
        "interior-point" => new InteriorPoint(box, unit: 1e-3),
        "nelder-mead" => new NelderMead(box),
        _ => new Genetic(box, seed: 1),
    };

    private static double Rosenbrock(double[] x) => 100 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(1 - x[0], 2);

    private static double[] Ten(double value) => [.. Enumerable.Repeat(value, 10)];

    private sealed record Case(Func<double[], double> F, double[] Lower, double[] Upper, double[] Start, double[] Solution, double Least);
}
