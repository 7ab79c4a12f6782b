using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Jobs.Pipeline;

namespace GpuFit.Tests.Support;

/// <summary>A wind-like member of every model, and short ways to sample and fit.</summary>
internal static class Examples
{
    private static readonly Dictionary<string, double[]> Parameters = new()
    {
        ["normal"] = [8, 1.5],
        ["exponential"] = [0.3],
        ["rayleigh"] = [4],
        ["weibull"] = [2.1, 7],
        ["weibull3"] = [2.4, 6, 0.8],
        ["gamma"] = [3.5, 1.4],
        ["lognormal"] = [1.5, 0.45],
        ["lognormal3"] = [1.4, 0.4, 0.6],
        ["loglogistic3"] = [6, 5, 0.4],
        ["gev"] = [-0.08, 1.5, 6],
        ["nww"] = [1.4, 1.6, 4.8, 5.1],
        ["normal-mix"] = [0.35, 4, 0.7, 9, 1.5],
        ["weibull-mix"] = [0.3, 2.5, 2, 4, 8],
        ["weibull-mix23"] = [0.7, 5, 8, 1.6, 2, 0.4],
        ["weibull-mix33"] = [0.5, 1.8, 1, 1.7, 9, 0.5, 0.5],
        ["we3-ll3"] = [2, 1.3, 0.3, 3, 2.5, -1],
        ["ll3-we3"] = [3.4, 1.6, 1.7, 6.2, 1.4, -5.8],
        ["kum-weibull"] = [2, 0.5, 1.6, 3],
        ["kum-pareto"] = [4, 12, 0.7, 1.2],
        ["kum-power"] = [2.2, 5, 1, 14],
        ["lindley"] = [0.45],
        ["quasi-lindley"] = [0.5, 0.4],
        ["utql"] = [0.3, 0.4, 12],
        ["ltql"] = [0.5, 0.4, 0.3],
        ["dtql"] = [0.3, 0.4, 0.3, 12],
        ["weibull-triple"] = [0.3, 0.45, 2.5, 2, 6, 6, 8, 11],
        ["weibull-gamma"] = [0.3, 2.5, 2, 16, 0.5],
        ["weibull-normal"] = [0.6, 6, 9, 2, 1.5],
        ["weibull-gumbel"] = [0.6, 6, 9, 1.1, 1.5],
        ["kappa"] = [0.15, 0.3, 2.5, 5],
        ["burr"] = [2.6, 5, 11],
        ["gen-gamma"] = [1.8, 1.5, 4],
    };

    public static TheoryData<string> EveryModel => [.. Model.All.Select(model => model.Id)];

    public static MatrixTheoryData<string, Method> EveryModelAndMethod =>
        new(Model.All.Select(model => model.Id), [Method.Mle, Method.Interval, Method.Msp]);

    /// <summary>The 72 published readings of Seguro and Lambert.</summary>
    public static Sample Seguro { get; } = ReadCounts(Repository.Path("data/seguro-lambert.csv"));

    public static Distribution Of(string id) => Model.Get(id).With(Parameters[id]);

    public static double[] Draw(Distribution distribution, int size, int seed = 1, double? rounding = null)
    {
        double[] draws = new double[size];
        GpuFit.Core.Models.Draws.Fill(draws, distribution, new Random(seed), rounding);
        return draws;
    }

    public static void AssertDrawsFollowCdf(Distribution d)
    {
        const int Size = 20_000;
        double gap = Draw(d, Size).Order().Select((x, i) => Math.Abs(d.CumulativeDistribution(x) - (i + 0.5) / Size)).Max();

        // Kolmogorov's critical value at the 0.1% level.
        Assert.InRange(gap * Math.Sqrt(Size), 0, 1.95);
    }

    /// <summary>Reads a speed,count table, without the product's readers.</summary>
    public static Sample ReadCounts(string path)
    {
        double[][] rows = [.. File.ReadLines(path).Skip(1).Select(line => line.Split(',').Select(Number).ToArray())];
        return new([.. rows.Select(row => row[0])], [.. rows.Select(row => row[1])]);
    }

    public static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Every reading of a sample, in order.</summary>
    public static double[] WrittenOut(this Sample sample) =>
        [.. sample.Values.Zip(sample.Counts).SelectMany(run => Enumerable.Repeat(run.First, (int)run.Second))];

    public static FitResult Fit(string id, double[] speeds, Method method = Method.Mle, FitOptions? options = null) =>
        WindFit.Run(speeds, (options ?? new()) with { Models = [Model.Get(id)], Method = method }).Fits[0];

    /// <summary>The estimates of several models on one sample, without statistics.</summary>
    public static Estimate[] Estimates(
        Sample sample, Method method, IEnumerable<Model> models, FitOptions? options = null, Device? device = null)
    {
        using var fitter =
            new Fitter([new(sample, method)], (options ?? new()).ToSearchSettings(), device ?? new SimdDevice(), new WorkerPool(1), default);
        return [.. models.Select(model => fitter.Fit(model)[0])];
    }

    /// <summary>Equal within a tolerance that is relative for large numbers, and absolute for small ones.</summary>
    public static void AssertClose(double expected, double? actual, double tolerance, string what = "") => Assert.True(
        expected == actual || Math.Abs(expected - actual!.Value) <= tolerance * Math.Max(1, Math.Abs(expected)),
            $"{what}: expected {expected:R}, got {actual:R}");
}
