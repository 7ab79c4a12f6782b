using GpuFit.Common;
using GpuFit.Jobs;
using GpuFit.Readers;
using static System.FormattableString;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>
/// How often the recommended model is the true one, and robust errors hold the truth. With GPUFIT_TABLES set, it runs and prints the
/// table of docs/uncertainty.md.
/// </summary>
public sealed class AdviceCalibrationTests(ITestOutputHelper output)
{
    private const int Year = 8766;

    public static TheoryData<string, double, double, double> Records => IsFull
        ?
        [
            ("Weibull", 1, 0, 0.1), ("Weibull", 1, 0.9, 0.1), ("Weibull", 1, 0.95, 0), ("Weibull", 1, 0.98, 0.1),
            ("Weibull", 0.25, 0.95, 0.1), ("Weibull", 5, 0.97, 0.1), ("Weibull, mild seasons", 1, 0.95, 0.1),
            ("Weibull, strong seasons", 3, 0.95, 0.1), ("Gamma", 2, 0.95, 0.1),
            ("Bimodal", 1, 0.95, 0.1), ("Bimodal", 0.25, 0.95, 0.1), ("Bimodal, seasons", 1, 0.95, 0.1), ("Shoulder", 1, 0.95, 0.1),
        ]
        : [("Weibull", 1, 0.95, 0.1), ("Weibull, strong seasons", 1, 0.9, 0.1), ("Bimodal", 1, 0.95, 0.1)];

    private static bool IsFull => Environment.GetEnvironmentVariable("GPUFIT_TABLES") is not null;

    [Theory]
    [MemberData(nameof(Records))]
    public void The_advice_keeps_its_promises(string climate, double years, double correlation, double step)
    {
        Truth truth = Truth.Get(climate);
        SeriesResult[] all = Fits(truth, (int)(years * Year), correlation, step);
        double Share(Func<SeriesResult, bool> holds) => all.Average(series => holds(series) ? 1 : 0);
        double Covered(string model, string name, double value) => Share(series =>
            series.Fits.Single(fit => fit.Model == model) is var fit
            && Math.Abs(fit.Parameters[name]!.Value - value) <= 1.96 * fit.RobustErrors![name]);

        (double shape, double scale) = truth.NearestWeibull(step);
        double weibull = Share(series => series.Recommended == "weibull");
        double twoParts = Share(series => series.RecommendedFit!.FreeParameters > 2);
        double[] covered = [Covered("weibull", "shape", shape), Covered("weibull", "scale", scale)];
        double[] ofParts = climate == "Bimodal" ? [Covered("weibull-mix", "weight", 0.5), Covered("weibull-mix", "scale2", 11)] : [];
        double[] shares = [Share(series => series.Best == "weibull"), weibull, twoParts, .. covered, .. ofParts];
        output.WriteLine(Invariant($"| {climate} | {years} | {correlation} | {step} ")
            + string.Concat(shares.Select(share => Invariant($"| {100 * share:F1} "))) + "|");

        Assert.All([.. covered, .. ofParts], share => Assert.InRange(share, 0.90, 0.98));
        if (climate == "Weibull")
            Assert.InRange(weibull, 0.85, 1);
        if (climate.StartsWith("Bimodal", StringComparison.Ordinal) && years >= 1)
            Assert.InRange(twoParts, 0.94, 1);
    }

    private static SeriesResult[] Fits(Truth truth, int hours, double correlation, double step)
    {
        DateTime start = SyntheticWind.Start;
        long[] times = [.. Enumerable.Range(0, hours).Select(hour => Timestamps.FromDateTime(start.AddHours(hour)))];
        var coverage = new Coverage(start, start.AddHours(hours - 1), 3600, 1, []);
        FitOptions options = new FitOptions { Threads = 1 }.Checked();
        return
        [
            .. ParallelEnumerable.Range(1, IsFull ? 500 : 300).Select(seed => new FitJob(options, null, default).Fit(
                new Station { Name = "hours", Speeds = truth.Hours(hours, correlation, seed, step), Times = times, Coverage = coverage })),
        ];
    }
}
