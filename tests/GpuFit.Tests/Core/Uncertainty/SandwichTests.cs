using MathNet.Numerics.Differentiation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>Robust errors and covariances, against sums over every reading.</summary>
public sealed class SandwichTests : IDisposable
{
    private static readonly FitOptions OneWeibull = new() { Models = [Model.Get("weibull")] };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    // So long a record has 64 blocks.
    [Theory]
    [InlineData(0.1, Method.Mle)]
    [InlineData(0, Method.Mle)]
    [InlineData(0.1, Method.Interval)]
    [InlineData(0.1, Method.Msp)]
    [InlineData(0, Method.Mle, 2.05)]
    [InlineData(0.1, Method.Interval, 2.05)]
    public void The_errors_are_the_sandwich_of_every_readings_score(double step, Method method, double edge = 0)
    {
        double[] speeds = SyntheticWind.Hours(32_000, 0.9, seed: 7, step);
        FitResult fit = WindFit.Run(speeds, OneWeibull with { Method = method, Calm = edge }).Fits[0];
        (double k, double a) = (fit.Parameters["shape"]!.Value, fit.Parameters["scale"]!.Value);
        double hazard = Math.Pow(edge / a, k), alongShape = edge > 0 ? hazard * Math.Log(edge / a) : 0;
        double[] Score(double x) =>
            [1 / k + Math.Log(x / a) * (1 - Math.Pow(x / a, k)) + alongShape, k / a * (Math.Pow(x / a, k) - 1 - hazard)];

        Matrix<double> scores = Matrix<double>.Build.DenseOfRowVectors(speeds.Chunk(500).Select(block =>
            block.Where(x => x > edge).Select(x => Vector<double>.Build.Dense(Score(x))).Aggregate((sum, score) => sum + score)));
        Matrix<double> sandwich = Covariance(fit) * scores.TransposeThisAndMultiply(scores) * Covariance(fit) * 64 / 63;
        double widening = StudentT.InvCDF(0, 1, 63, 0.975) / 1.96;
        Assert.Equal(1, fit.RobustErrors!["shape"]!.Value / (widening * Math.Sqrt(sandwich[0, 0])), 0.02);
        Assert.Equal(1, fit.RobustErrors["scale"]!.Value / (widening * Math.Sqrt(sandwich[1, 1])), 0.02);
    }

    // Some of these searches end with the components the other way round.
    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Lbfgsb)]
    [InlineData(Algorithm.Genetic)]
    public void A_mixtures_covariance_is_the_inverse_of_its_curvature(Algorithm optimizer)
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            double[] speeds = Truth.Get("Bimodal").Hours(500, 0, seed, step: 0);
            FitResult fit = WindFit.Run(speeds, new() { Models = [Model.Get("weibull-mix")], Optimizer = optimizer, Seed = seed }).Fits[0];
            double Loss(double[] p) =>
                -speeds.Sum(x => Math.Log(p[0] * Weibull.PDF(p[1], p[2], x) + (1 - p[0]) * Weibull.PDF(p[3], p[4], x)));

            var slopes = new NumericalDerivative(3, 1) { StepType = StepType.Absolute, StepSize = 1e-3 };
            double[] at = [.. fit.Parameters.Values.Select(value => value!.Value)];
            Matrix<double> expected =
                Matrix<double>.Build.Dense(5, 5, (i, j) => slopes.EvaluateMixedPartialDerivative(Loss, at, [i, j], 2)).Inverse();
            foreach ((int i, int j, double value) in Covariance(fit).EnumerateIndexed())
                Assert.Equal(expected[i, j], value, 0.01 * Math.Sqrt(expected[i, i] * expected[j, j]));
        }
    }

    [Fact]
    public void A_held_parameter_has_no_error_and_no_covariance()
    {
        var options = OneWeibull with { Fixed = new Dictionary<string, double> { ["shape"] = 2 } };
        FitResult fit = WindFit.Run(SyntheticWind.Hours(3000, 0.9, seed: 1, 0.1), options).Fits[0];

        Assert.Equal([null, null, null], [fit.RobustErrors!["shape"], fit.Covariance![0][0], fit.Covariance[1][0]]);
        Assert.Equal(fit.StandardErrors["scale"]!.Value, Math.Sqrt(fit.Covariance[1][1]!.Value), 1e-12);
    }

    [Fact]
    public void Readings_in_no_order_have_ties_but_no_robust_errors()
    {
        SeriesResult series = WindFit.Run([.. Truth.Get("Bimodal").Hours(3000, 0, seed: 1, 0.1).Order()]);

        Assert.All(series.Fits, fit => Assert.Null(fit.RobustErrors));
        Assert.Equal("weibull-mix", series.Recommended);
        Assert.False(series.Fits.Single(fit => fit.Model == "weibull").TiedWithBest);
    }

    // Of independent readings, the variance of a weighted mean grows by n sum(w^2) / sum(w)^2.
    [Fact]
    public void Uneven_weights_widen_the_errors()
    {
        // Three years, with only every ninth hour from July on: half of the weight lies on a tenth of the readings.
        string[] lines = SyntheticWind.Csv(SyntheticWind.Hours(26_304, 0, seed: 3, 0.1)).Split('\n');
        string text = string.Join('\n', lines.Where((_, i) => i == 0 || i % 9 == 0 || SyntheticWind.Start.AddHours(i - 1).Month < 7));
        FitResult fit = WindFit.Run([folder.Write("mast.csv", text)], OneWeibull with { Weight = Weighting.YearRound }).Series[0].Fits[0];

        Assert.Equal(Math.Sqrt(0.25 / 0.9 + 0.25 / 0.1), fit.RobustErrors!["scale"]!.Value / fit.StandardErrors["scale"]!.Value, 0.45);
    }

    [Theory]
    [InlineData(CalmRule.Censor)]
    public void Calms_under_any_rule_leave_the_errors_near_the_scatter_of_the_estimates(CalmRule rule)
    {
        var options = OneWeibull with { Calms = rule, Calm = 2.5, Threads = 1 };
        FitResult[] fits =
            [.. Enumerable.Range(1, 200).Select(seed => WindFit.Run(SyntheticWind.Hours(4000, 0.9, seed, 1), options).Fits[0])];
        foreach ((string name, double truth) in new[] { ("shape", SyntheticWind.Shape), ("scale", SyntheticWind.Scale) })
        {
            double scatter = Math.Sqrt(fits.Average(fit => Math.Pow(fit.Parameters[name]!.Value - truth, 2)));
            Assert.Equal(1, fits.Average(fit => fit.RobustErrors![name]!.Value) / scatter, 0.15);
        }
    }

    private static Matrix<double> Covariance(FitResult fit) =>
        Matrix<double>.Build.DenseOfRows(fit.Covariance!.Select(row => row.Select(value => value!.Value)));
}
