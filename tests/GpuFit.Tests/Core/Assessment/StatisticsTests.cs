using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Assessment;

/// <summary>Each statistic against its textbook sum over every reading, with Math.NET's Weibull.</summary>
public class StatisticsTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(null)]
    public void The_closed_forms_over_ties_equal_the_sums_over_order_statistics(double? rounding)
    {
        double[] all = [0, 0, 0, .. Draw(Of("gamma"), 700, rounding: rounding)], x = [.. all.Where(v => v > 0).Order()];
        FitResult fit = Fit("weibull", all, options: new() { Calms = CalmRule.Separate });
        var model = new Weibull(fit.Parameters["shape"]!.Value, fit.Parameters["scale"]!.Value);
        int n = x.Length;
        double[] f = [.. x.Select(v => 1 - Math.Exp(-Math.Pow(v / model.Scale, model.Shape)))],
            positions = [.. Enumerable.Range(1, n).Select(i => (i - 0.4) / (n + 0.2))];
        double[] y = [.. f.Select(p => Normal.InvCDF(0, 1, p))], u = [.. y.Select(v => Normal.CDF(y.Mean(), y.StandardDeviation(), v))];
        double Cvm(double[] p) => 1.0 / (12 * n) + p.Select((v, i) => Math.Pow(v - (2 * i + 1.0) / (2 * n), 2)).Sum();
        double Ad(double[] p) => -n - p.Select((v, i) => (2 * i + 1) * (Math.Log(v) + Math.Log(1 - p[n - 1 - i]))).Sum() / n;
        double loglik = x.Sum(model.DensityLn), residual = Distance.SSD(f, positions);
        double power = 0.6125 * n / all.Length * Math.Pow(model.Scale, 3) * SpecialFunctions.Gamma(1 + 3 / model.Shape);
        Dictionary<string, double> expected = new()
        {
            ["aic"] = -2 * loglik + 4,
            ["aicc"] = -2 * loglik + 4 + 12.0 / (n - 3),
            ["bic"] = -2 * loglik + 2 * Math.Log(n),
            ["caic"] = -2 * loglik + 2 * (Math.Log(n) + 1),
            ["hqic"] = -2 * loglik + 4 * Math.Log(Math.Log(n)),
            ["ks"] = f.Select((v, i) => Math.Max((i + 1.0) / n - v, v - (double)i / n)).Max(),
            ["cvm"] = Cvm(f),
            ["ad"] = Ad(f),
            ["cvm_star"] = Cvm(u) * (1 + 0.5 / n),
            ["ad_star"] = Ad(u) * (1 + 0.75 / n + 2.25 / n / n),
            ["rmse"] = Math.Sqrt(residual / n),
            ["r2"] = 1 - residual / (n * positions.PopulationVariance()),
            ["pp_max"] = Distance.Chebyshev(f, positions),
            ["chi2_cdf"] = f.Zip(positions, (v, p) => (v - p) * (v - p) / v).Sum(),
            ["sse"] = Enumerable.Range(1, (int)Math.Ceiling(x[^1]))
                .Sum(k => Math.Pow((double)x.Count(v => v <= k) / n - model.CumulativeDistribution(k), 2)),
            ["power_density"] = power,
            ["power_density_error"] = 100 * Math.Abs(power / (0.6125 * all.Average(v => v * v * v)) - 1),
        };
        Assert.All(expected, pair => AssertClose(pair.Value, fit.Statistics[pair.Key], 1e-8, pair.Key));
    }

    [Fact]
    public void Grouped_statistics_are_taken_at_the_cell_edges()
    {
        // The last cell expects fewer than 5, and joins the one before it in Pearson's sum.
        int[] counts = [30, 50, 45, 20, 9, 2];
        FitResult fit = Fit("weibull", [.. counts.SelectMany((count, i) => Enumerable.Repeat(i + 1.0, count))], Method.Auto);
        double[] f = [0, .. Enumerable.Range(1, 5)
            .Select(i => Weibull.CDF(fit.Parameters["shape"]!.Value, fit.Parameters["scale"]!.Value, i + 0.5)), 1];
        double Gap(int edge) => counts[..edge].Sum() / 156.0 - f[edge];
        double Term(int edge) => 156 * Gap(edge) * Gap(edge) * (f[edge + 1] - f[edge - 1]) / 2;
        double Pearson(int from, int to) => Math.Pow(counts[from..to].Sum() - 156 * (f[to] - f[from]), 2) / (156 * (f[to] - f[from]));
        double chi2 = Enumerable.Range(0, 4).Sum(i => Pearson(i, i + 1)) + Pearson(4, 6);

        Assert.Equal(Method.Interval, fit.Method);
        AssertClose(Enumerable.Range(1, 5).Max(edge => Math.Abs(Gap(edge))), fit.Statistics["ks"], 1e-12);
        AssertClose(Enumerable.Range(1, 5).Sum(Term), fit.Statistics["cvm"], 1e-12);
        AssertClose(Enumerable.Range(1, 5).Sum(edge => Term(edge) / (f[edge] * (1 - f[edge]))), fit.Statistics["ad"], 1e-12);
        AssertClose(chi2, fit.Statistics["chi2"], 1e-10);
        AssertClose(1 - ChiSquared.CDF(2, chi2), fit.Statistics["chi2_p"], 1e-10);
    }

    [Fact]
    public void Maximum_spacing_reports_the_densitys_log_likelihood()
    {
        double[] x = Seguro.WrittenOut();
        FitResult fit = Fit("weibull", x, Method.Msp);
        AssertClose(x.Sum(v => Weibull.PDFLn(fit.Parameters["shape"]!.Value, fit.Parameters["scale"]!.Value, v)), fit.Loglik, 1e-12);
    }

    [Theory]
    [InlineData("bic", 1)]
    [InlineData("ad", 1)]
    [InlineData("r2", -1)]
    [InlineData("chi2_p", -1)]
    public void Fits_are_ranked_by_any_statistic_in_its_own_direction(string key, int sign)
    {
        IReadOnlyList<FitResult> fits = WindFit.Run(Seguro.WrittenOut(), new() { RankBy = key }).Fits;
        double?[] losses = [.. fits.Select(fit => sign * fit.Statistics[key])];
        Assert.Equal(losses.Order(), losses);
        Assert.Equal(losses.Select(loss => loss - losses[0]), fits.Select(fit => fit.DistanceFromBest));
    }

    [Fact]
    public void Two_heaps_that_no_model_may_fit_are_warned_of()
    {
        SeriesResult series = WindFit.Run(Draw(Model.Get("normal-mix").With(0.5, 3, 0.05, 15, 0.05), 2000));
        Assert.Contains(series.Warnings, warning => warning.Contains("fits poorly"));
        Assert.Equal(FitStatus.AtBound, series.Fits.Single(fit => fit.Model == "normal-mix").Status);
    }

    [Fact]
    public void What_would_mislead_is_noted()
    {
        double[] x = Draw(Model.Get("loglogistic3").With(2, 2, 0), 2000);
        Assert.Contains(Fit("normal", x).Notes, note => note.Contains("below zero"));
        FitResult heavy = Fit("loglogistic3", x);
        Assert.Null(heavy.Statistics["power_density"]);
        Assert.Contains(heavy.Notes, note => note.Contains("infinite"));
    }
}
