using MathNet.Numerics.Distributions;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>Profile-likelihood intervals. SciPy's figures are those that Reference/profile_intervals.py prints.</summary>
public sealed class ProfileTests
{
    private static readonly double Drop = ChiSquared.InvCDF(1, 0.95) / 2;
    private static readonly string Published = Repository.Path("data/seguro-lambert.csv");

    [Theory]
    [InlineData(40)]
    [InlineData(100_000)]
    public void A_normal_has_the_ends_of_the_closed_form(int count)
    {
        double[] speeds = SyntheticWind.Hours(count, 0, seed: 1);
        double mean = speeds.Average();
        double sd = Math.Sqrt(speeds.Average(speed => (speed - mean) * (speed - mean)));
        FitResult fit = WindFit.Run(speeds, Options("normal")).Fits[0];

        double reach = sd * Math.Sqrt(Math.Exp(2 * Drop / count) - 1);
        AssertEnds(fit, "mu", mean - reach, mean + reach);
        foreach (double sigma in ListEnds(fit, "sigma"))
            Assert.Equal(Drop, count * (Math.Log(sigma / sd) + (sd * sd / (sigma * sigma) - 1) / 2), 0.002);
    }

    // The location's upper end lies past the floor, 0.002 m/s below the least reading.
    [Fact]
    public void A_shifted_Weibull_has_SciPys_ends()
    {
        FitResult fit = FitPublished(Options("weibull3"));
        AssertEnds(fit, "shape", 1.45395, 2.42197);
        AssertEnds(fit, "scale", 3.10158, 4.64945);
        AssertEnds(fit, "location", 1.08012, 1.99752);
    }

    // At a weight of a half, the mirror image of every point fits as well as the point does.
    [Fact]
    public void A_mixtures_parts_keep_their_labels()
    {
        double[] Part(double mean, double sd) => [.. Enumerable.Range(0, 100).Select(i => Normal.InvCDF(mean, sd, (i + 0.5) / 100))];
        FitResult fit = WindFit.Run([.. Part(5, 1), .. Part(10, 1.5)], Options("normal-mix")).Fits[0];
        AssertEnds(fit, "weight", 0.42257, 0.57636);
        AssertEnds(fit, "mu1", 4.77499, 5.25148);
        AssertEnds(fit, "sigma1", 0.84072, 1.20742);
        AssertEnds(fit, "mu2", 9.59541, 10.34213);
        AssertEnds(fit, "sigma2", 1.25211, 1.83674);
    }

    // On these readings nww has a second peak, which widens the intervals of both shapes.
    [Theory]
    [InlineData("nww", Method.Mle)]
    [InlineData("weibull", Method.Msp)]
    [InlineData("gamma", Method.Interval)]
    public void A_fit_that_is_held_at_an_end_loses_the_critical_likelihood(string model, Method method)
    {
        FitOptions options = Options(model) with { Method = method };
        FitResult fit = FitPublished(options);
        foreach (string name in fit.Parameters.Keys)
        {
            foreach (double end in ListEnds(fit, name))
            {
                FitResult held = FitPublished(options with { Profile = false, Fixed = new Dictionary<string, double> { [name] = end } });
                Assert.Equal(Drop, fit.Objective!.Value - held.Objective!.Value, 0.005);
            }
        }
    }

    [Fact]
    public void An_end_on_a_bound_is_open_and_a_held_parameter_has_no_interval()
    {
        // Were the redundant shape freed, it would make up for any a.
        IReadOnlyDictionary<string, ProfileInterval?> power = FitPublished(Options("kum-power")).ProfileIntervals!;
        Assert.Null(power["shape"]);
        Assert.True(power["a"] is { Low: > 2, High: < 4 });
        Assert.True(power["b"] is { Low: > 1, High: null });

        // With a shape of 1, n readings lose n (r - 1 - log r), where r is their mean over the scale.
        FitResult fit = FitPublished(Options("weibull") with { Fixed = new Dictionary<string, double> { ["shape"] = 1 } });
        Assert.Null(fit.ProfileIntervals!["shape"]);
        foreach (double ratio in ListEnds(fit, "scale").Select(end => fit.Parameters["scale"]!.Value / end))
            Assert.Equal(Drop, 72 * (ratio - 1 - Math.Log(ratio)), 0.002);
    }

    [Fact]
    public void Groups_have_intervals_that_are_stored_shown_and_merged()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("in/a.csv", SyntheticWind.Csv(SyntheticWind.Hours(1400, 0.9, seed: 1, step: 0.1)));
        scratch.Write("in/b.csv", SyntheticWind.Csv(SyntheticWind.Hours(1400, 0.9, seed: 2, step: 0.1)));
        string[] call = ["fit", scratch["in"], "--models", "weibull,rayleigh", "--by", "month", "--profile"];
        string shown = Tool.Run([.. call, "--out", scratch["plain"], "--details"]).Output;
        foreach (string text in (string[])[shown, File.ReadAllText(scratch["plain/report.html"])])
        {
            Assert.Contains("profile intervals, as if the readings were independent. These readings are not", text);
            Assert.Contains("Likelihood-ratio tests", text);
        }

        FitResults stored = FitResults.Load(scratch["plain/results.json"]);
        Assert.Equal(6, stored.Series.Count);
        foreach (FitResult fit in stored.Series.SelectMany(series => series.Fits))
            Assert.All(fit.Parameters, pair => Assert.InRange(pair.Value!.Value, ListEnds(fit, pair.Key)[0], ListEnds(fit, pair.Key)[1]));
        Assert.Contains("shape_profile_low,shape_profile_high", File.ReadAllText(scratch["plain/fits.csv"]));

        Tool.Run([.. call, "--out", scratch["one"], "--shard", "1/2"]);
        Tool.Run([.. call, "--out", scratch["two"], "--shard", "0/2"]);
        string merged = Tool.Run("merge", scratch["one"], scratch["two"], "--out", scratch["merged"], "--format", "csv").Output;
        Assert.Equal(File.ReadAllText(scratch["plain/fits.csv"]), merged);
        Assert.Equal(merged, Tool.Run([.. call, "--out", scratch["plain"], "--resume", "--format", "csv"]).Output);
    }

    private static FitOptions Options(string model) => new() { Models = [Model.Get(model)], Profile = true, Threads = 1, Device = "simd" };

    private static FitResult FitPublished(FitOptions options) => WindFit.Run([Published], options).Series[0].Fits[0];

    private static double[] ListEnds(FitResult fit, string name) =>
        [fit.ProfileIntervals![name]!.Low!.Value, fit.ProfileIntervals[name]!.High!.Value];

    private static void AssertEnds(FitResult fit, string name, double low, double high)
    {
        double tolerance = 2e-4 * (high - low);
        Assert.Equal(low, ListEnds(fit, name)[0], tolerance);
        Assert.Equal(high, ListEnds(fit, name)[1], tolerance);
    }
}
