using GpuFit.Core.Samples;
using GpuFit.Jobs.Pipeline;
using GpuFit.Tests.Wind.Energy;

namespace GpuFit.Tests.Core.Samples;

/// <summary>Synthetic Weibull wind that was rounded once, or once more in another unit.</summary>
public class RoundingTests
{
    private const double Knot = 1852 / 3600.0, Mph = 0.44704, Kmh = 1 / 3.6;

    [Fact]
    public void Light_wind_in_tenths_is_named_and_its_errors_cover_the_truth()
    {
        SeriesResult[] records = [.. Enumerable.Range(1, 20).Select(seed => WindFit.Run(Round(Wind(1.5, 2.3, 20_000, seed), 0.1)))];
        FitResult[] fits = Array.ConvertAll(records, record => record.Fits.Single(fit => fit.Model == "weibull"));
        int covered = fits.Count(fit => Math.Abs(fit.Parameters["shape"]!.Value - 1.5) < 1.96 * fit.StandardErrors["shape"]);

        Assert.InRange(records.Count(record => record.RecommendedFit!.Model == "weibull"), 17, 20);
        Assert.InRange(covered, 17, 20);
    }

    [Theory]
    [InlineData(Knot, Mph, 0)]
    [InlineData(Knot, Mph, 3)]
    [InlineData(Knot, Kmh, 0)]
    [InlineData(Knot, Kmh, 3)]
    [InlineData(Knot, 0.1, 3)]
    [InlineData(Knot, Mph / 10, 0)]
    [InlineData(Mph, Kmh, 0)]
    [InlineData(Mph, 0.1, 0)]
    [InlineData(Kmh, 0.1, 0)]
    [InlineData(1, Knot, 0)]
    [InlineData(1, Mph, 0)]
    [InlineData(1, Kmh, 0)]
    [InlineData(0.1, Kmh / 10, 0)]
    public void A_republished_record_gets_the_fit_of_its_original(double first, double published, int leastSteps)
    {
        double[] original = Array.ConvertAll(Round(Wind(2, 5.5, 8000, seed: 1), first), x => x < (leastSteps - 0.5) * first ? 0 : x);
        double[] republished = Round(original, published);
        SeriesResult expected = WindFit.Run(original, Cases.Plain), series = WindFit.Run(republished, Cases.Plain);

        Assert.Null(expected.Data.PublishedStep);
        Assert.Equal(first, series.Data.Step!.Value, 1e-9);
        Assert.Equal(published, series.Data.PublishedStep!.Value, 1e-9);
        Assert.Equal(0, series.Data.Strays);
        Assert.Equal(republished.Max(), series.Data.Max);
        Assert.Equal((Math.Max(leastSteps, 1) - 0.5) * first, series.Calms!.Edge!.Value, 1e-9);
        Assert.Equal(expected.Fits[0].Loglik!.Value, series.Fits[0].Loglik!.Value, 1e-6);
        Assert.Equal(2, series.Fits[0].Parameters["shape"]!.Value, 0.07);
    }

    [Theory]
    [InlineData(Mph)]
    [InlineData(Kmh)]
    public void Republished_knots_are_named_and_pass_the_bootstraps_test(double published)
    {
        double[][] records = [.. Enumerable.Range(1, 12).Select(seed => Round(Round(Wind(2, 5.5, 20_000, seed), Knot), published))];
        double? PValue(double[] speeds) =>
            WindFit.Run(speeds, Cases.Plain with { Bootstrap = 99 }).Fits[0].Bootstrap!.PValuesIfIndependent["ks"];

        Assert.InRange(records.Count(speeds => WindFit.Run(speeds).RecommendedFit!.Model == "weibull"), 10, 12);
        Assert.InRange(records.Count(speeds => PValue(speeds) > 0.05), 10, 12);
    }

    [Fact]
    public void Groups_take_their_stations_first_step_and_the_output_names_it()
    {
        using var folder = new ScratchFolder();
        double[] knots = Round(Wind(2, 5.5, 3000, seed: 2), Knot);
        File.WriteAllText(folder["knots.csv"], SyntheticWind.Csv(knots.Select(speed => Math.Round(speed / Knot))));
        File.WriteAllText(folder["mph.csv"], SyntheticWind.Csv(knots.Select(speed => Math.Round(speed / Mph))));
        IReadOnlyList<SeriesResult> Fit(string name, SpeedUnit unit) =>
            WindFit.Run([folder[name]], Cases.Plain with { By = Grouping.Hour, Input = new() { Unit = unit } }).Series;
        IReadOnlyList<SeriesResult> expected = Fit("knots.csv", SpeedUnit.Knots), groups = Fit("mph.csv", SpeedUnit.MilesPerHour);

        Assert.Equal(25, groups.Count);
        Assert.All(expected.Zip(groups), pair => Assert.Equal(pair.First.Fits[0].Loglik!.Value, pair.Second.Fits[0].Loglik!.Value, 1e-6));
        Assert.Contains("0.514", Tool.Run("fit", folder["mph.csv"], "--unit", "mph", "--models", "weibull").Output);
    }

    [Fact]
    public void A_few_readings_between_the_rungs_are_strays()
    {
        double[] speeds = [.. Round(Round(Wind(2, 5.5, 5000, seed: 3), Knot), Mph), 4 * Mph, 4 * Mph, 7.5 * Mph];
        DataSummary data = WindFit.Run(speeds, Cases.Plain).Data;

        Assert.Equal(Knot, data.Step!.Value, 1e-9);
        Assert.Equal(3, data.Strays);
    }

    [Fact]
    public void A_named_method_with_calms_apart_takes_the_readings_as_they_stand()
    {
        double[] speeds = Round(Round(Wind(2, 5.5, 5000, seed: 4), Knot), Mph);
        SeriesResult series = WindFit.Run(speeds, Cases.Plain with { Method = Method.Mle, Calms = CalmRule.Separate });
        Distribution fitted = series.Fits[0].ToDistribution();
        var weibull = new MathNet.Numerics.Distributions.Weibull(fitted["shape"], fitted["scale"]);

        Assert.Null(series.Data.PublishedStep);
        Assert.Equal(speeds.Where(speed => speed > 0).Sum(weibull.DensityLn), series.Fits[0].Loglik!.Value, 1e-6);
    }

    [Fact]
    public void No_second_rounding_is_found_in_records_that_had_one_only()
    {
        double[] steps = [0.01, 0.1, 0.2, 0.25, 0.5, 1, Knot, Knot / 10, 2 * Knot, Mph, Mph / 10, Kmh, Kmh / 10, 2 * Kmh, 5 * Kmh];
        int[] sizes = [20, 50, 100, 200, 400, 1000, 5000];
        for (int seed = 0; seed < 700; seed++)
        {
            double[] wind = Wind(1.3 + seed % 5 * 0.6, 1 + seed % 11, sizes[seed % sizes.Length], seed);
            Assert.All(steps, step => Assert.Null(Ladder.Find(Sample.Of(Round(wind, step)), Conversions.Ladders)));
        }
    }

    private static double[] Wind(double shape, double scale, int count, int seed)
    {
        double[] speeds = new double[count];
        MathNet.Numerics.Distributions.Weibull.Samples(new MathNet.Numerics.Random.MersenneTwister(seed), speeds, shape, scale);
        return speeds;
    }

    private static double[] Round(double[] speeds, double step) => Array.ConvertAll(speeds, speed => Math.Round(speed / step) * step);
}
