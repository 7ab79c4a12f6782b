using CsCheck;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

/// <summary>The rules that make a fit well defined, on random samples.</summary>
public class PropertyTests
{
    private static readonly (string Larger, string Smaller)[] Nestings =
    [
        ("weibull", "exponential"), ("weibull", "rayleigh"), ("gamma", "exponential"), ("weibull3", "weibull"), ("lognormal3", "lognormal"),
        ("normal-mix", "normal"), ("weibull-mix", "weibull"), ("weibull-mix23", "weibull-mix"), ("weibull-mix33", "weibull-mix23"),
        ("we3-ll3", "weibull3"), ("ll3-we3", "weibull3"), ("kum-weibull", "weibull"), ("quasi-lindley", "lindley"),
        ("weibull-triple", "weibull-mix"), ("kappa", "gev"), ("gen-gamma", "weibull"), ("gen-gamma", "gamma"),
    ];

    // Raised a little, so that zero is among the starts that a support may have.
    private static readonly Gen<double[]> Winds = Gen.Select(
        Gen.OneOf("weibull", "gamma", "nww", "weibull-mix", "lognormal", "gev"),
        Gen.Int[40, 1500],
        Gen.Int,
        Gen.OneOf<double?>(null, 0.1, 0.5),
        (id, size, seed, step) => Draw(Of(id), size, seed, step).Select(x => x + 0.5).ToArray());

    private static readonly Gen<Method> Methods = Gen.OneOf(Method.Mle, Method.Interval, Method.Msp);

    [Fact]
    public void No_model_scores_below_one_that_it_contains() => Holds(Gen.Select(Winds, Methods), 20, sample =>
    {
        Dictionary<string, FitResult> fits = FitAll(sample.Item1, sample.Item2);
        Assert.All(Nestings, pair => Assert.True(fits[pair.Larger].Objective >= fits[pair.Smaller].Objective - 1e-3, $"{pair}"));
    });

    // Lindley's one parameter is both a rate and a pure number, so that model alone depends on the unit.
    [Fact]
    public void A_fit_in_other_units_is_the_same_fit() => Holds(Gen.Select(Winds, Methods, Gen.OneOf(1000, 3.6, 0.01)), 10, sample =>
    {
        (double[] speeds, Method method, double unit) = sample;
        Dictionary<string, FitResult> fits = FitAll(speeds, method), scaled = FitAll([.. speeds.Select(x => x * unit)], method);
        foreach (FitResult fit in fits.Values.Where(fit => fit.Model != "lindley"))
        {
            double jacobian = method == Method.Mle ? speeds.Length * Math.Log(unit) : 0;
            Assert.True(Math.Abs(fit.Objective!.Value - scaled[fit.Model].Objective!.Value - jacobian) < 0.01, fit.Model);
            AssertClose(fit.ToDistribution().Median, scaled[fit.Model].ToDistribution().Median / unit, 2e-3, fit.Model);
        }
    });

    [Fact]
    public void A_shift_moves_only_the_location_of_gev() => Holds(Gen.Select(Winds, Methods, Gen.Double[0.5, 100]), 20, sample =>
    {
        (double[] speeds, Method method, double shift) = sample;
        FitResult fit = Fit("gev", speeds, method), moved = Fit("gev", [.. speeds.Select(x => x + shift)], method);
        Assert.All(fit.Parameters, p =>
            Assert.Equal(p.Value!.Value + (p.Key == "location" ? shift : 0), moved.Parameters[p.Key]!.Value, 1e-3));
    });

    [Fact]
    public void An_unbounded_three_parameter_Weibull_comes_back_at_its_bound() =>
        Holds(Gen.Select(Gen.Double[0.4, 0.8], Gen.Int[100, 3000], Gen.Int), 20, sample =>
    {
        double[] speeds = [.. Draw(Model.Get("weibull3").With(sample.Item1, 3, 1), sample.Item2, sample.Item3).Order()];
        FitResult fit = Fit("weibull3", speeds);
        Assert.Equal((FitStatus.AtBound, null), (fit.Status, fit.StandardErrors["location"]));
        Assert.Equal(speeds[0] - (speeds[1] - speeds[0]) / 2, fit.Parameters["location"]!.Value, 1e-12);
        Assert.Contains("location", fit.Notes[0]);
    });

    [Fact]
    public void Too_few_distinct_values_fail_only_the_models_that_need_more() =>
        Holds(Gen.Select(Gen.Int[5, 200].Array[3, 4], Methods), 20, sample =>
    {
        double[] speeds = [.. sample.Item1.SelectMany((count, i) => Enumerable.Repeat(i + 2.0, count))];
        SeriesResult series = WindFit.Run(speeds, new() { Method = sample.Item2 });
        Assert.Equal(["normal", "weibull"], series.Fits.Where(fit => fit.IsUsable).Select(fit => fit.Model).Order());
        Assert.All(series.Fits.Skip(2), fit => Assert.StartsWith("Too few distinct values", fit.Notes[0]));
    });

    [Fact]
    public void Mixtures_keep_to_the_rules_of_width_weight_and_labels() => Holds(Gen.Select(Winds, Methods), 20, sample =>
    {
        SeriesResult series = WindFit.Run(
            sample.Item1, new() { Method = sample.Item2, Models = [Model.Get("normal-mix"), Model.Get("weibull-mix")] });
        foreach (FitResult fit in series.Fits)
        {
            Distribution Part(int i) => fit.Model == "normal-mix"
                ? Model.Get("normal").With(fit.Parameters[$"mu{i}"]!.Value, fit.Parameters[$"sigma{i}"]!.Value)
                : Model.Get("weibull").With(fit.Parameters[$"shape{i}"]!.Value, fit.Parameters[$"scale{i}"]!.Value);
            double Width(int i) => (Part(i).InverseCumulativeDistribution(0.75) - Part(i).InverseCumulativeDistribution(0.25)) / 1.349;
            Assert.True(Math.Min(Width(1), Width(2)) >= Math.Max(series.Data.Step!.Value / 2, 0.05 * series.Data.Sd!.Value));
            Assert.InRange(fit.Parameters["weight"]!.Value, 0.01 - 1e-12, 0.99 + 1e-12);
            Assert.True(Part(1).Mean <= Part(2).Mean);
        }
    });

    private static Dictionary<string, FitResult> FitAll(double[] speeds, Method method) =>
        WindFit.Run(speeds, new() { Models = Model.All, Method = method }).Fits.ToDictionary(fit => fit.Model);

    // CsCheck's own seed fixes only the first case, so every case is drawn from a fixed stream here.
    private static void Holds<T>(Gen<T> cases, int count, Action<T> property)
    {
        var stream = new PCG(stream: 1, seed: 20_001);
        for (int i = 0; i < count; i++)
            property(cases.Generate(stream, null, out _));
    }
}
