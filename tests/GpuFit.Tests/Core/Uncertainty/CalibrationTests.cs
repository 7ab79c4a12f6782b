using MathNet.Numerics;
using static System.FormattableString;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>
/// Whether intervals and p-values keep their promises. With GPUFIT_TABLES set, it runs and prints the tables of docs/uncertainty.md.
/// </summary>
public sealed class CalibrationTests(ITestOutputHelper output)
{
    private const double Shape = SyntheticWind.Shape, Scale = SyntheticWind.Scale;

    private static readonly FitOptions Options =
        new() { Models = [Model.Get("weibull")], PowerCurve = new([4, 12, 25], [0, 2000, 2000]), Threads = 1 };

    public static TheoryData<int, double, double> Records => IsFull
        ? [(8760, 0, 0.1), (8760, 0.9, 0.1), (8760, 0.95, 0), (8760, 0.98, 0.1), (2190, 0.95, 0.1), (43_800, 0.97, 0.1)]
        : [(8760, 0.9, 0.1)];

    public static TheoryData<int, double> Samples => IsFull
        ? [(100, 0), (100, 0.1), (2000, 1), (8760, 0.1), (8760, 0.01), (8760, 0)]
        : [(100, 0), (100, 0.1), (2000, 1), (2000, 0)];

    private static bool IsFull => Environment.GetEnvironmentVariable("GPUFIT_TABLES") is not null;

    [Theory]
    [MemberData(nameof(Records))]
    public void Block_intervals_cover_the_truth_where_textbook_ones_do_not(int hours, double correlation, double step)
    {
        (double[] blocks, double[] textbook) = Coverage(hours, correlation, step, IsFull ? 1000 : 400, IsFull ? 399 : 199);
        Assert.All(blocks, share => Assert.InRange(share, 0.90, 0.98));
        Assert.All(textbook, share => Assert.Equal(correlation > 0, share < 0.65));
    }

    // Of 400 true models, a test at 5% rejects 8 to 34 in all but about one run of 500.
    [Theory]
    [MemberData(nameof(Samples))]
    public void The_tests_reject_a_true_model_about_one_time_in_twenty(int size, double step) =>
        Assert.All(Rejections(size, step, IsFull ? 1000 : 400, IsFull ? 99 : 39), share => Assert.InRange(share, 0.02, 0.085));

    private static FitResult[] Fits(int hours, double correlation, double step, int records, int replicates) =>
    [
        .. ParallelEnumerable.Range(1, records).Select(seed =>
            WindFit.Run(
                SyntheticWind.Hours(hours, correlation, seed, step), Options with { Bootstrap = replicates, Seed = seed }).BestFit!),
    ];

    // For shape, scale, mean speed, power density and annual energy; and for shape and scale.
    private (double[] Blocks, double[] Textbook) Coverage(int hours, double correlation, double step, int records, int replicates)
    {
        FitResult[] fits = Fits(hours, correlation, step, records, replicates);
        double Covered(double truth, Func<FitResult, Interval?> interval) =>
            fits.Average(fit => interval(fit)!.Low <= truth && truth <= interval(fit)!.High ? 1 : 0);
        Interval Textbook(FitResult fit, string name) =>
            new(fit.Parameters[name]!.Value - 1.96 * fit.StandardErrors[name]!.Value,
                fit.Parameters[name]!.Value + 1.96 * fit.StandardErrors[name]!.Value);
        double Survival(double speed) => Math.Exp(-Math.Pow(speed / Scale, Shape));

        double[] blocks =
        [
            Covered(Shape, fit => fit.Bootstrap!.Parameters["shape"]),
            Covered(Scale, fit => fit.Bootstrap!.Parameters["scale"]),
            Covered(Scale * SpecialFunctions.Gamma(1 + 1 / Shape), fit => fit.Bootstrap!.Energy.MeanSpeed),
            Covered(0.6125 * Math.Pow(Scale, 3) * SpecialFunctions.Gamma(1 + 3 / Shape), fit => fit.Bootstrap!.Energy.PowerDensity),
            Covered(8.76 * (250 * Integrate.OnClosedInterval(Survival, 4, 12) - 2000 * Survival(25)),
                fit => fit.Bootstrap!.Energy.AnnualEnergyMwh),
        ];
        double[] textbook = [Covered(Shape, fit => Textbook(fit, "shape")), Covered(Scale, fit => Textbook(fit, "scale"))];
        Print([hours, correlation, step], [.. blocks, .. textbook]);
        return (blocks, textbook);
    }

    private double[] Rejections(int size, double step, int records, int replicates)
    {
        FitResult[] fits = Fits(size, 0, step, records, replicates);
        double[] shares = Array.ConvertAll(["ks", "ad", "cvm"],
            key => fits.Average(fit => fit.Bootstrap!.PValuesIfIndependent[key]!.Value <= 0.05 ? 1 : 0));
        Print([size, step], shares);
        return shares;
    }

    private void Print(double[] setting, double[] shares) => output.WriteLine(string.Concat(
        [.. setting.Select(value => Invariant($"| {value} ")), .. shares.Select(share => Invariant($"| {100 * share:F1} ")), "|"]));
}
