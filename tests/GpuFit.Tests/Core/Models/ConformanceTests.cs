using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models;

/// <summary>What every model of the catalogue must do. A new model gets all of it by having an entry in <see cref="Examples"/>.</summary>
public class ConformanceTests
{
    private static readonly double[] Probabilities = [1e-6, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-6];

    [Theory]
    [MemberData(nameof(EveryModelAndMethod), MemberType = typeof(Examples))]
    public void The_gradient_matches_finite_differences(string id, Method method)
    {
        Distribution truth = Of(id);
        var likelihood = new Likelihood(Sample.Of(Draw(truth, 300, rounding: 0.05)), method);
        foreach (Dictionary<string, double> fixes in truth.Model.Chart is null
            ? [[]]
            : (Dictionary<string, double>[])[[], new() { ["xi"] = truth["xi"] }, new() { ["delta"] = truth["delta"] }])
        {
            var space = new SearchSpace(truth.Model, likelihood, fixes);
            double[] point = [.. space.Locate(truth.Values)
                .Select((t, i) => Math.Clamp(t, space.Lower[i] + Margin(i), space.Upper[i] - Margin(i)))];
            double[] gradient = Evaluate(space, point).Gradient;
            for (int i = 0; i < point.Length; i++)
            {
                double Along(double t) => Evaluate(space, [.. point[..i], t, .. point[(i + 1)..]]).Value;
                double step = Margin(i) / 100;
                if (step > 0)
                    AssertClose((8 * (Along(point[i] + step) - Along(point[i] - step)) - Along(point[i] + 2 * step)
                        + Along(point[i] - 2 * step)) / (12 * step), gradient[i], 1e-6, $"coordinate {i}");
            }

            double Margin(int i) => Math.Min(0.01, (space.Upper[i] - space.Lower[i]) / 2);
        }
    }

    [Theory]
    [MemberData(nameof(EveryModelAndMethod), MemberType = typeof(Examples))]
    public void The_objective_is_its_definition_on_both_vector_widths(string id, Method method)
    {
        Distribution d = Of(id);
        Sample sample = Sample.Of([.. Draw(d, 200, rounding: 0.1).Where(x => x > d.Minimum + 0.1 && x < d.Maximum - 0.1)]);
        double[] x = sample.Values, edges = [double.NegativeInfinity, .. x.Zip(x[1..], (a, b) => (a + b) / 2), double.PositiveInfinity];
        double LogMass(double from, double to) => Math.Log(d.CumulativeDistribution(to) - d.CumulativeDistribution(from));
        double expected = method switch
        {
            Method.Mle => sample.WrittenOut().Sum(d.DensityLn),
            Method.Interval => sample.Counts.Select((c, j) => c * LogMass(edges[j], edges[j + 1])).Sum(),
            _ => x.Prepend(edges[0]).Zip(x.Append(edges[^1]), LogMass).Sum()
                + sample.Counts.Select((c, j) => c > 1 ? (c - 1) * (LogMass(edges[j], edges[j + 1]) - Math.Log(c - 1)) : 0).Sum(),
        };

        var likelihood = new Likelihood(sample, method);
        double[] best = new double[d.Values.Length + 1], portable = new double[best.Length];
        d.Model.Family.Compiled.Sum(likelihood.Exact, d.Values, best);
        new CompiledFamily(d.Model.Family, new PortableInstructions()).Sum(likelihood.Exact, d.Values, portable);
        AssertClose(expected, best[0] + likelihood.Offset, 1e-11);
        Assert.All(best.Zip(portable), pair => AssertClose(pair.First, pair.Second, 1e-9));
    }

    [Theory]
    [MemberData(nameof(EveryModelAndMethod), MemberType = typeof(Examples))]
    public void No_point_of_the_search_range_gives_NaN(string id, Method method)
    {
        var space = new SearchSpace(Model.Get(id), new(Seguro, method));
        var random = new Random(2);
        for (int trial = 0; trial < 1000; trial++)
        {
            double[] point = [.. space.Lower.Zip(space.Upper, (low, high) =>
                low + (high - low) * Math.Clamp(1.4 * random.NextDouble() - 0.2, 0, 1))];

            // The odds of ll3-we3 can leave the doubles before any kernel runs. The driver steps back from such a point.
            if (space.Parameters(point).Any(value => Math.Abs(value) > 1e80))
                continue;
            (double value, double[] gradient) = Evaluate(space, point);
            Assert.False(double.IsNaN(value) || value > 1e4, $"{value} at {string.Join(' ', space.Parameters(point))}");
            Assert.True(value < -1e60
                || gradient.All(double.IsFinite), $"The gradient is not finite at {string.Join(' ', space.Parameters(point))}");
        }
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void The_cdf_is_the_integral_of_the_density_and_the_quantile_its_inverse(string id)
    {
        Distribution d = Of(id);
        double[] x = [.. Probabilities.Select(d.InverseCumulativeDistribution)];
        for (int i = 0; i < x.Length; i++)
        {
            AssertClose(1, d.CumulativeDistribution(x[i]) / Probabilities[i], 1e-8);
            AssertClose(1, d.Survival(x[i]) / (1 - Probabilities[i]), 1e-8);
            AssertClose(d.Density(x[i]) / d.Survival(x[i]), d.Hazard(x[i]), 1e-10);
            if (i > 0)
                AssertClose(Probabilities[i] - Probabilities[i - 1], Quadrature(d.Density, x[i - 1], x[i]), 1e-8);
        }
        Assert.Equal((0, 0, 1, 0),
            (d.CumulativeDistribution(d.Minimum), d.Density(d.Minimum - 1), d.CumulativeDistribution(d.Maximum), d.Density(d.Maximum + 1)));
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void Moments_are_the_integrals_of_the_density(string id)
    {
        Distribution d = Of(id);
        double[] cuts = [.. ((double[])[1e-14, .. Probabilities, 1 - 1e-11, 1 - 1e-16]).Select(d.InverseCumulativeDistribution)];
        double Expect(Func<double, double> g, int pieces = int.MaxValue) =>
            cuts.Zip(cuts[1..], (a, b) => Quadrature(x => g(x) * d.Density(x), a, b)).Take(pieces).Sum();
        double mean = Expect(x => x);
        AssertClose(mean, d.Mean, 1e-7, "mean");
        AssertClose(Expect(x => (x - mean) * (x - mean)), d.Variance, 1e-6, "variance");
        AssertClose(Expect(x => 0.6125 * Math.Pow(Math.Max(x, 0), 3)), d.PowerDensity(), 1e-6, "power density");
        AssertClose(Expect(x => x * x, pieces: 4), d.IncompleteMoment(2, d.Median), 1e-7, "incomplete moment");
        AssertClose(Expect(x => Math.Exp(-0.3 * x)), d.MomentGeneratingFunction(-0.3), 1e-7, "mgf");
        AssertClose(Expect(x => -d.DensityLn(x)), d.Entropy, 1e-6, "entropy");
        Assert.All(cuts, x => Assert.True(d.Density(x) <= d.Density(d.Mode) * (1 + 1e-9)));
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void Draws_follow_the_cdf(string id) => AssertDrawsFollowCdf(Of(id));

    [Theory]
    [MemberData(nameof(EveryModelAndMethod), MemberType = typeof(Examples))]
    public void Known_parameters_are_recovered(string id, Method method)
    {
        Distribution truth = Of(id);
        double[] speeds = Draw(truth, 6000, seed: 3);
        var options = new FitOptions { Fixed = id == "we3-ll3" ? new Dictionary<string, double> { ["lambda"] = truth["lambda"] } : [] };
        FitResult fit = Fit(id, speeds, method, options);
        Assert.True(fit.IsUsable, string.Join(' ', fit.Notes));
        foreach ((string name, double value) in truth.Parameters)
        {
            if (fit.StandardErrors[name] is { } error && !fit.Unidentified!.Contains(name))
                Assert.InRange(fit.Parameters[name]!.Value, value - 4.5 * error, value + 4.5 * error);
        }

        // The truth is one of the points searched, unless the readings set a cut.
        double[] atTruth = new double[truth.Values.Length + 1];
        truth.Model.Family.Compiled.Sum(new Likelihood(Sample.Of(speeds), method).Exact, truth.Values, atTruth);
        if (truth.Model.Family is not CutFamily)
            Assert.InRange(fit.Objective!.Value, atTruth[0], double.MaxValue);

        // Wilks: twice the gain over the truth is chi-squared, which also holds parameters that have no standard error to account.
        // The least reading's cell is open below, so the interval method says nothing of the density at it.
        double[] judged = method == Method.Interval ? [.. speeds.Order().Skip(1)] : speeds;
        double gain = judged.Sum(fit.ToDistribution().DensityLn) - judged.Sum(truth.DensityLn);
        Assert.InRange(2 * gain, method == Method.Mle ? -1e-6 : -8, ChiSquared.InvCDF(fit.FreeParameters + 2, 0.9999));
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void Counted_readings_sum_as_they_do_written_out(string id)
    {
        Distribution d = Of(id);
        Sample sample = Sample.Of([.. Draw(d, 500, rounding: 0.5).Where(x => x > d.Minimum && x < d.Maximum)]);
        double[] each = sample.WrittenOut(), counted = new double[d.Values.Length + 1], written = new double[counted.Length];
        d.Model.Family.Compiled.Sum(Table.OfPoints(sample.Counts, sample.Values), d.Values, counted);
        d.Model.Family.Compiled.Sum(Table.OfPoints([.. each.Select(_ => 1.0)], each), d.Values, written);
        Assert.All(written.Zip(counted), pair => AssertClose(pair.First, pair.Second, 1e-10));
    }

    private static double Quadrature(Func<double, double> f, double from, double to) => Integrate.DoubleExponential(f, from, to, 1e-13);

    private static (double Value, double[] Gradient) Evaluate(SearchSpace space, double[] point)
    {
        int count = space.Model.Family.Parameters.Count;
        double[] parameters = new double[count], slopes = new double[space.SlopeCount], sums = new double[count + 1],
            gradient = new double[point.Length];
        space.Publish(point, parameters, slopes);
        space.Model.Family.Compiled.Sum(space.Likelihood.Exact, parameters, sums);
        space.Pull(sums.AsSpan(1), slopes, 1, gradient);
        return (sums[0], gradient);
    }
}
