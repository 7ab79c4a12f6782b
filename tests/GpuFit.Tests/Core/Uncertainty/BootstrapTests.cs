using GpuFit.Core.Uncertainty;
using MathNet.Numerics.Statistics;

namespace GpuFit.Tests.Core.Uncertainty;

public sealed class BootstrapTests : IDisposable
{
    private static readonly FitOptions Weibull = new() { Models = [Model.Get("weibull")] };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(0.97)]
    public void The_effective_sample_size_is_that_of_an_autoregression(double correlation)
    {
        // The Weibull's quantiles weaken the correlations by less than 3%.
        SeriesResult series = WindFit.Run(SyntheticWind.Hours(200_000, correlation, seed: 1), Weibull);
        Assert.Equal(1, series.Data.EffectiveN!.Value / (200_000 * (1 - correlation) / (1 + correlation)), 0.2);
        Assert.Empty(series.Warnings);
    }

    [Fact]
    public void Cycles_that_come_back_are_not_taken_for_chance()
    {
        // The second half of each day is windier by 3 m/s, and so is June to August.
        double[] noise = SyntheticWind.Hours(4 * 8766, 0, seed: 2, step: 0.1);
        IEnumerable<double> speeds = noise.Select((speed, hour) =>
            Math.Round(speed + (hour % 24 < 12 ? 0 : 3) + (SyntheticWind.Start.AddHours(hour).Month is >= 6 and <= 8 ? 3 : 0), 1));
        SeriesResult series = WindFit.Run([folder.Write("a.csv", SyntheticWind.Csv(speeds))], Weibull with { Bootstrap = 400 }).Series[0];

        Interval mean = series.Bootstrap!.Energy.MeanSpeed!;
        Assert.True(series.Bootstrap.KeepsSeasons);
        Assert.Equal(0, series.Bootstrap.BlockReadings % 24);
        Assert.Equal(1, (mean.High - mean.Low) / (2 * 1.96 * noise.StandardDeviation() / Math.Sqrt(noise.Length)), 0.2);
    }

    [Fact]
    public void Readings_in_no_order_are_resampled_one_by_one_with_a_warning()
    {
        double[] sorted = [.. SyntheticWind.Hours(3000, 0, seed: 3).Order()];
        SeriesResult series = WindFit.Run(sorted, Weibull with { Bootstrap = 1000 });

        Interval scale = series.BestFit!.Bootstrap!.Parameters["scale"]!;
        Assert.Null(series.Data.EffectiveN);
        Assert.Contains("assume that they are independent", Assert.Single(series.Warnings));
        Assert.Equal(1, (scale.High - scale.Low) / (2 * 1.96 * series.BestFit.StandardErrors["scale"]!.Value), 0.12);
    }

    [Theory]
    [InlineData("aic")]
    [InlineData("ad")]
    public void A_wrong_model_is_rejected_and_never_ranks_first(string key)
    {
        FitOptions options = new() { Models = [Model.Get("lognormal"), Model.Get("weibull")], Bootstrap = 99, RankBy = key };
        IReadOnlyList<FitResult> fits = WindFit.Run(SyntheticWind.Hours(3000, 0, seed: 4), options).Fits;

        Assert.Equal([("weibull", 1.0), ("lognormal", 0.0)], fits.Select(fit => (fit.Model, fit.Bootstrap!.RankedFirst)));
        Assert.All(fits[1].Bootstrap!.PValuesIfIndependent.Values, p => Assert.Equal(0.01, p));
    }

    [Fact]
    public void Close_rivals_share_the_first_place()
    {
        FitOptions options = new() { Models = [Model.Get("rayleigh"), Model.Get("weibull")], Bootstrap = 200 };
        IReadOnlyList<FitResult> fits = WindFit.Run(SyntheticWind.Hours(2000, 0, seed: 5, step: 0.1), options).Fits;

        Assert.Equal(1, fits.Sum(fit => fit.Bootstrap!.RankedFirst), 1e-12);
        Assert.All(fits, fit => Assert.InRange(fit.Bootstrap!.RankedFirst, 0.05, 0.95));
    }

    [Fact]
    public void A_station_gets_the_same_intervals_whatever_the_threads_and_its_company()
    {
        FitOptions options = new() { Models = [Model.Get("weibull"), Model.Get("nww")], Bootstrap = 50, By = Grouping.Month };
        string a = folder.Write("a.csv", SyntheticWind.Csv(SyntheticWind.Hours(1400, 0.9, seed: 6, step: 0.1)));
        string b = folder.Write("b.csv", SyntheticWind.Csv(SyntheticWind.Hours(1400, 0.9, seed: 7)));
        static string OfB(FitResults results)
        {
            using var json = new MemoryStream();
            SeriesResult[] own = [.. results.Series.Where(series => series.Name == "b")];
            (results with { Series = own, Settings = results.Settings with { Seed = 0 } }).WriteJson(json);
            return System.Text.Encoding.UTF8.GetString(json.ToArray());
        }

        string alone = OfB(WindFit.Run([b], options with { Threads = 1 }));
        Assert.Equal(alone, OfB(WindFit.Run([a, b], options with { Threads = 5 })));
        Assert.NotEqual(alone, OfB(WindFit.Run([b], options with { Seed = 2 })));
    }

    [Fact]
    public void An_accelerator_gives_the_intervals_of_the_vector_units()
    {
        double[] speeds = SyntheticWind.Hours(2000, 0.9, seed: 8, step: 0.5);
        Interval On(string device) =>
            WindFit.Run(speeds, Weibull with { Bootstrap = 40, Device = device }).BestFit!.Bootstrap!.Parameters["shape"]!;
        (Interval expected, Interval actual) = (On("simd"), On("ilgpu-cpu"));
        Assert.Equal([expected.Low, expected.High], [actual.Low, actual.High], (x, y) => Math.Abs(x - y) < 1e-5);
    }
}
