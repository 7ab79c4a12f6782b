using MathNet.Numerics.Distributions;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>A synthetic climate: a margin, given by its quantiles, whose level may swing with the year and the day.</summary>
internal sealed record Truth(Func<double, double> Quantile, double YearlySwing = 0, double DailySwing = 0)
{
    private const int HoursInYear = 8766, Steps = 4000;

    private static readonly Dictionary<string, Lazy<Truth>> Named = new()
    {
        ["Weibull"] = new(() => new(WeibullQuantile)),
        ["Weibull, mild seasons"] = new(() => new(WeibullQuantile, 0.1, 0.05)),
        ["Weibull, strong seasons"] = new(() => new(WeibullQuantile, 0.25, 0.1)),
        ["Gamma"] = new(() => Of(speed => Gamma.CDF(4, 1 / 1.5, speed))),
        ["Bimodal"] = new(() => Of(speed => 0.5 * Weibull.CDF(2.5, 4, speed) + 0.5 * Weibull.CDF(5, 11, speed))),
        ["Bimodal, seasons"] = new(() => Named!["Bimodal"].Value with { YearlySwing = 0.1, DailySwing = 0.05 }),
        ["Shoulder"] = new(() => Of(speed => 0.6 * Weibull.CDF(2.2, 4.5, speed) + 0.4 * Weibull.CDF(4, 10, speed))),
    };

    public static Truth Get(string name) => Named[name].Value;

    /// <summary>A normal AR(1) series of hours, carried through the quantiles.</summary>
    public double[] Hours(int count, double correlation, int seed, double step)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed);
        double[] speeds = new double[count];
        Normal.Samples(random, speeds, 0, 1);
        double z = speeds[0];
        for (int hour = 0; hour < count; hour++)
        {
            z = hour == 0 ? z : correlation * z + Math.Sqrt(1 - correlation * correlation) * speeds[hour];
            speeds[hour] = Round(Level(hour) * Quantile(Normal.CDF(0, 1, z)), step);
        }
        return speeds;
    }

    /// <summary>The Weibull that an endless record of whole years would give, from the equations of maximum likelihood.</summary>
    public (double Shape, double Scale) NearestWeibull(double step)
    {
        double[] quantiles = [.. Enumerable.Range(0, 5 * Steps).Select(i => Quantile((i + 0.5) / (5 * Steps)))];
        var counts = Enumerable.Range(0, 120).Select(i => Level(73 * i))
            .SelectMany(level => quantiles.Select(speed => Round(level * speed, Math.Max(step, 0.001))))
            .Where(speed => speed > 0).CountBy(speed => speed).ToArray();
        double Mean(Func<double, double> term) => counts.Sum(pair => pair.Value * term(pair.Key)) / counts.Sum(pair => pair.Value);
        double shape = MathNet.Numerics.FindRoots.OfFunction(
            k => 1 / k + Mean(Math.Log) - Mean(x => Math.Pow(x, k) * Math.Log(x)) / Mean(x => Math.Pow(x, k)), 1, 5);
        return (shape, Math.Pow(Mean(x => Math.Pow(x, shape)), 1 / shape));
    }

    private static double Round(double speed, double step) => step > 0 ? Math.Round(speed / step) * step : speed;

    private static double WeibullQuantile(double p) => SyntheticWind.Scale * Math.Pow(-Math.Log(1 - p), 1 / SyntheticWind.Shape);

    // The inverse of a cdf, interpolated between hundredths of a m/s.
    private static Truth Of(Func<double, double> cdf)
    {
        double[] shares = [.. Enumerable.Range(0, Steps).Select(i => cdf(i / 100.0))];
        return new(p =>
        {
            int above = Math.Clamp(~Array.BinarySearch(shares, p), 1, Steps - 1);
            return (above - (shares[above] - p) / (shares[above] - shares[above - 1])) / 100;
        });
    }

    private double Level(int hour) =>
        (1 + YearlySwing * Math.Cos(Math.Tau * hour / HoursInYear)) * (1 + DailySwing * Math.Cos(Math.Tau * hour / 24));
}
