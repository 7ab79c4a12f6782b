using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models.Typed;

/// <summary>The values, derivatives and optima of typed distributions.</summary>
public sealed class TypedFormulaTests
{
    public static TheoryData<string> Samples => [.. ReferenceFits.Typed.Select(row => row.Sample).Distinct()];

    public static TheoryData<string> Formulas => [.. ReferenceFits.Defined.Where(model => model.Definition!.Contains('x', StringComparison.Ordinal)
        && !model.Definition.Contains("mix(", StringComparison.Ordinal)).Select(model => model.Id)];

    // SciPy's own score for typed_nww on inmet-a409 by interval was a rounding error of its last cell. The table has that of nww.
    [Theory]
    [MemberData(nameof(Samples))]
    public void SciPys_best_optimum_is_reached(string name)
    {
        Sample sample = ReferenceFits.Sample(name);
        List<string> misses = [];
        foreach (var rows in ReferenceFits.Typed.Where(row => row.Sample == name).GroupBy(row => row.Method))
        {
            foreach ((ReferenceFits.Row row, Estimate estimate) in rows.Zip(Estimates(sample, rows.Key, rows.Select(row => row.Model))))
            {
                if (!estimate.IsUsable || estimate.Objective < row.Objective - 0.01)
                    misses.Add($"{row}: {estimate.Status}, {estimate.Objective}");
            }
        }
        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    // The logs are mpmath's, with 2,000 digits. All but the densities would be log 0 in plain doubles.
    [Theory]
    [InlineData("m(k, s) = 1 - exp(-(x/s)^k)", new[] { 2.0, 3.0 }, 1e-12, -57.459266809193, -29.135098512705)]
    [InlineData("m(k, s) = 1 - exp(-(x/s)^k)", new[] { 2.0, 3.0 }, 100, -1111.1111111111, -1108.0100183219)]
    [InlineData("m(a, k, s) = (1 - exp(-(x/s)^k))^a", new[] { 2.5, 2.0, 3.0 }, 1e-90, -1041.6563532907, -832.81425700876)]
    [InlineData("m(a, k, s) = (1 - exp(-(x/s)^k))^a", new[] { 2.5, 2.0, 3.0 }, 100, -1110.1948203792, -1107.09372759)]
    [InlineData("m(c, k, s) = 1 - (1 + (x/s)^c)^(-k)", new[] { 3.0, 2.0, 4.0 }, 1e-09, -65.635533413639, -43.813655288024)]
    [InlineData("m(c, k, s) = 1 - (1 + (x/s)^c)^(-k)", new[] { 3.0, 2.0, 4.0 }, 1e+09, -116.02182885496, -134.95333522268)]
    [InlineData("m(a, k) = (1 - exp(-x^k)) / (1 - (1 - a)*exp(-x^k))", new[] { 3.0, 2.0 }, 1e-12, -56.360654520525, -28.036486224037)]
    [InlineData("m(a, k) = (1 - exp(-x^k)) / (1 - (1 - a)*exp(-x^k))", new[] { 3.0, 2.0 }, 40, -1598.9013877113, -1594.5193610767)]
    [InlineData("m(k, s) = Phi(exp((x/s)^k) - 1) - Phi(-x^k)", new[] { 2.0, 3.0 }, 1e-12, -56.075620249404, -27.751451952915)]
    [InlineData("m(k, s) = Phi(exp((x/s)^k) - 1) - Phi(-x^k)", new[] { 2.0, 3.0 }, 7, -1205.3111748917, -1198.7798812036)]
    [InlineData("m(w in (0, 1), k) = w*weibull(x, k, 1) + (1 - w)*(1 - exp(-x))",
        new[] { 0.3, 2.0 }, 900, -900.35667494394, -900.35667494394)]
    [InlineData("m(a, k) = (1 - exp(-a*(1 - exp(-x^k)))) / (1 - exp(-a))", new[] { 1.5, 2.0 }, 1e-12, -54.604094664823, -26.279926368335)]
    [InlineData("m(a, k) = (1 - exp(-a*(1 - exp(-x^k)))) / (1 - exp(-a))", new[] { 1.5, 2.0 }, 30, -900.84205243297, -896.74770787074)]
    [InlineData("m(mu in (-inf, inf)) = (Phi(x - mu) - Phi(-mu)) / Phi(mu)", new[] { -2.0 }, 45, -1105.4863539836, -1101.6357541995)]
    public void Both_tails_keep_their_digits(string definition, double[] parameters, double x, double logTail, double logDensity)
    {
        Distribution typed = Model.Define(definition).With(parameters);
        Assert.Equal(1, Math.Min(typed.CumulativeDistributionLn(x), typed.SurvivalLn(x)) / logTail, 1e-10);
        Assert.Equal(1, typed.DensityLn(x) / logDensity, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Formulas))]
    public void Gradients_agree_with_finite_differences_across_the_ranges(string id)
    {
        Model model = ReferenceFits.Defined.Single(typed => typed.Id == id);
        Sample sample = Sample.Of(Draw(Of("weibull"), 300, rounding: 0.5));
        var random = new Random(7);
        int compared = 0;
        foreach (Method method in (Method[])[Method.Mle, Method.Interval])
        {
            var space = new SearchSpace(model, new(sample, method));
            double[] SumsAt(double[] p)
            {
                double[] sums = new double[p.Length + 1];
                model.Family.Compiled.Sum(space.Likelihood.Exact, p, sums);
                return sums;
            }
            for (int trial = 0; trial < 200; trial++)
            {
                double[] point = trial % 2 == 0
                    ? space.Scatter([.. space.Slots.Select(_ => random.NextDouble())])
                    : [.. space.Lower.Zip(space.Upper, (low, high) => double.Lerp(low, high, random.NextDouble()))];
                double[] p = space.Parameters(point), sums = SumsAt(p);

                // A power saturates at e^200, which is 1e27 even when the least factor in range multiplies it.
                for (int slot = 0; slot < p.Length && Math.Abs(sums[0]) < 1e26; slot++)
                {
                    double Slope(double share) => (SumsAt(Scaled(p, slot, 1 + share))[0] - SumsAt(Scaled(p, slot, 1 - share))[0]) / (2 * share);
                    double fine = Slope(1e-7), size = Math.Abs(fine) + 1e-2 * Math.Abs(sums[0]);

                    // Where two steps disagree, the differences are no referee.
                    if (!(Math.Abs(Slope(3e-7) - fine) < 1e-5 * size))
                        continue;
                    compared++;
                    Assert.True(Math.Abs(p[slot] * sums[slot + 1] - fine) < 1e-4 * size, $"{method} at {string.Join(' ', p)}, slot {slot}");
                }
            }
        }
        Assert.InRange(compared, 220 * model.ParameterNames.Count, int.MaxValue);
    }

    [Theory]
    [InlineData("m(k, s) = 1 - exp(-(x/s)^k)", "weibull")]
    [InlineData("m(a, b) = 1 - exp(-a*x^b)", "weibull")]
    [InlineData("m(mu in (-inf, inf), s) = Phi((log(x) - mu)/s)", "lognormal")]
    [InlineData("m(k, r) = gammainc(k, r*x)", "gamma")]
    [InlineData("m(k, s, g) = 1 - exp(-((x - g)/s)^k) for x > g", "weibull3")]
    [InlineData("m(k, s, g) = 1 - exp(-((x - g)/s)^k)", "weibull3")]
    [InlineData("m(a, b, top) = 1 - (1 - (x/top)^a)^b for x < top", "kum-power")]
    public void A_typed_twin_gets_the_fit_of_a_built_in_model_in_any_unit(string definition, string id)
    {
        var options = new FitOptions { Models = [Model.Define(definition), Model.Get(id)] };
        double[] speeds = Draw(id == "kum-power" ? Model.Get(id).With(2, 3, 1, 10) : Model.Get("weibull3").With(3.5, 5, 1), 400);
        foreach (double unit in (double[])[1e-3, 1, 1e3])
        {
            IReadOnlyList<FitResult> fits = WindFit.Run([.. speeds.Select(speed => unit * speed)], options).Fits;
            Assert.All(fits, fit => Assert.Equal(FitStatus.Converged, fit.Status));
            Assert.Equal(fits[0].Loglik!.Value, fits[1].Loglik!.Value, 1e-5);
            Assert.Equal(1, fits[0].Energy!.PowerDensity!.Value / fits[1].Energy!.PowerDensity!.Value, 1e-4);
        }
    }

    [Fact]
    public void A_mixture_typed_as_a_formula_does_not_collapse_onto_a_heap()
    {
        Model typed = Model.Define("m(w in (0, 1), k1, s1, k2, s2) = w*weibull(x, k1, s1) + (1 - w)*weibull(x, k2, s2)");
        double[] speeds = [.. Draw(Of("weibull"), 500, rounding: 0.1), .. Enumerable.Repeat(4.0, 40)];

        FitResult fit = WindFit.Run(speeds, new() { Models = [typed], Method = Method.Mle }).Fits[0];

        // A part's deviation is about 1.28 scale / shape, and may not be under a twentieth of the readings'.
        double Width(string part) => 1.28 * fit.Parameters["s" + part]!.Value / fit.Parameters["k" + part]!.Value;
        if (fit.Status == FitStatus.Failed)
            Assert.Contains("a spike on a few readings", fit.Notes[0]);
        else
            Assert.InRange(Math.Min(Width("1"), Width("2")), 0.05 * Sample.Of(speeds).Sd, 100);
    }

    [Theory]
    [InlineData("m(k, s) = 1 - (1 + (x/s)^k)^-1", 2.9, 3.1)]
    [InlineData("m(k, s) = x^k / (x^k + s^k)", 2.9, 3.1)]
    [InlineData("m(k, s) = (x / sqrt(x^2 + s^2))^k", 2.9, double.NaN)]
    public void A_heavy_tail_has_no_power_density(string definition, double tooHeavy, double lightEnough)
    {
        Model model = Model.Define(definition);
        Assert.Equal(double.PositiveInfinity, model.With(tooHeavy, 2).PowerDensity());

        // A log-logistic has E X³ = s³ b / sin b, with b = 3 pi / k.
        double b = 3 * Math.PI / lightEnough;
        if (!double.IsNaN(b))
            Assert.Equal(1, model.With(lightEnough, 2).RawMoment(3) / (8 * b / Math.Sin(b)), 1e-6);
    }

    private static double[] Scaled(double[] p, int slot, double factor) => [.. p.Select((value, i) => i == slot ? factor * value : value)];
}
