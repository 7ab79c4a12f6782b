using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

public class EstimationTests
{
    [Fact]
    public void The_normal_has_its_closed_form_estimates_and_errors()
    {
        double[] x = Seguro.WrittenOut();
        double mean = x.Average(), sd = Math.Sqrt(x.Average(v => (v - mean) * (v - mean)));
        FitResult fit = Fit("normal", x);
        AssertClose(mean, fit.Parameters["mu"], 1e-9);
        AssertClose(sd, fit.Parameters["sigma"], 1e-9);
        AssertClose(sd / Math.Sqrt(72), fit.StandardErrors["mu"], 1e-6);
        AssertClose(sd / Math.Sqrt(144), fit.StandardErrors["sigma"], 1e-6);
    }

    // The last two are searched on bins, and their errors come from the bins' curvature.
    [Theory]
    [InlineData("nww", 0.1)]
    [InlineData("kum-weibull", 0.1)]
    [InlineData("gev", 0.1)]
    [InlineData("weibull-mix", null)]
    [InlineData("weibull3", null)]
    public void Errors_come_from_the_observed_information_in_the_published_parameters(string id, double? rounding)
    {
        Sample sample = Sample.Of(Draw(Of(id), rounding is null ? 5000 : 200_000, rounding: rounding));
        FitResult fit = Fit(id, sample.WrittenOut());
        Assert.Equal(FitStatus.Converged, fit.Status);
        double[] p = [.. fit.Parameters.Values.Select(value => value!.Value)];
        double Loglik(int i, int di, int j, int dj)
        {
            double[] moved = [.. p];
            moved[i] *= 1 + 1e-4 * di;
            moved[j] += 1e-4 * dj * p[j];
            Distribution d = Model.Get(id).With(moved);
            return sample.Values.Zip(sample.Counts, (x, count) => count * d.DensityLn(x)).Sum();
        }
        Matrix<double> covariance = Matrix<double>.Build.Dense(p.Length, p.Length, (i, j) =>
            (Loglik(i, 1, j, -1) + Loglik(i, -1, j, 1) - Loglik(i, 1, j, 1) - Loglik(i, -1, j, -1)) / (4e-8 * p[i] * p[j])).Inverse();
        Assert.All(fit.StandardErrors.Values.Index(), error =>
            AssertClose(1, error.Item / Math.Sqrt(covariance[error.Index, error.Index]), 2e-3));
    }

    [Theory]
    [InlineData(Method.Mle)]
    [InlineData(Method.Interval)]
    [InlineData(Method.Msp)]
    public void A_search_on_bins_ends_at_the_optimum_of_the_exact_readings(Method method)
    {
        Sample sample = Sample.Of(Draw(Of("nww"), 4000));
        Likelihood binned = new(sample, method), plain = new(sample, method, searchesBins: false);
        Assert.True(binned.Search.Rows < 400 && plain.Search.Rows >= 4000);
        using var fitter = new Fitter([binned, plain], new(), new GpuFit.Core.Devices.SimdDevice(), new(1), default);
        Assert.All(Model.Default.Select(fitter.Fit), both => Assert.Equal(both[1].Objective, both[0].Objective, 1e-5));
    }

    [Fact]
    public void A_fixed_parameter_is_held_and_not_counted()
    {
        double[] x = Seguro.WrittenOut();
        FitResult fit = Fit("weibull", x, options: Holding("shape", 2));
        Assert.Equal((2, null, 1), (fit.Parameters["shape"], fit.StandardErrors["shape"], fit.FreeParameters));
        AssertClose(Math.Sqrt(x.Average(v => v * v)), fit.Parameters["scale"], 1e-6);
        AssertClose(Fit("weibull", x).Loglik!.Value, Fit("kum-weibull", x, options: Holding("a", 1)).Loglik, 1e-8);
        AssertClose(Fit("kum-power", x).Loglik!.Value, Fit("kum-power", x, options: Holding("a", 1)).Loglik, 1e-8);
    }

    [Fact]
    public void With_every_parameter_fixed_the_model_is_only_assessed()
    {
        double[] x = Seguro.WrittenOut();
        FitResult fit = Fit("exponential", x, options: Holding("rate", 0.25));
        AssertClose(x.Sum(v => Exponential.PDFLn(0.25, v)), fit.Loglik, 1e-12);
        Assert.Equal((FitStatus.Converged, 0), (fit.Status, fit.FreeParameters));
    }

    [Fact]
    public void A_fixed_value_that_excludes_readings_fails_with_the_reason()
    {
        FitResult fit = Fit("weibull3", Seguro.WrittenOut(), options: Holding("location", 3));
        Assert.Equal((FitStatus.Failed, null), (fit.Status, fit.Loglik));
        Assert.Contains("--fix", fit.Notes[0]);
    }

    [Fact]
    public void Censored_calms_are_a_cell_of_the_likelihood()
    {
        // The instrument reads 0 below 1.5 m/s.
        double[] speeds = [.. Draw(Model.Get("weibull").With(2, 4), 50_000, rounding: 1).Select(x => x < 2 ? 0 : x)];
        SeriesResult series = WindFit.Run(speeds, new() { Models = [Model.Get("weibull")], Calms = CalmRule.Censor });
        (double shape, double scale) = (series.Fits[0].Parameters["shape"]!.Value, series.Fits[0].Parameters["scale"]!.Value);
        double Cdf(double x) => x > speeds.Max() ? 1 : Weibull.CDF(shape, scale, x);
        double expected = speeds.CountBy(x => x)
            .Sum(run => run.Value * Math.Log(run.Key == 0 ? Cdf(1.5) : Cdf(run.Key + 0.5) - Cdf(run.Key - 0.5)));
        AssertClose(expected, series.Fits[0].Loglik, 1e-10);
        Assert.InRange(shape, 1.97, 2.03);
        AssertClose(0.6125 * Math.Pow(scale, 3) * SpecialFunctions.Gamma(1 + 3 / shape), series.Fits[0].Statistics["power_density"], 1e-9);
    }

    [Fact]
    public void Redundant_parameters_are_held_and_cuts_are_counted()
    {
        Dictionary<string, FitResult> fits = WindFit.Run(Seguro.WrittenOut(), new() { Models = Model.All })
            .Fits.ToDictionary(fit => fit.Model);
        Assert.Equal([2, 1, 1, 2, 3, 2, 2, 3, 3, 3, 4, 5, 5, 6, 7, 5, 6, 4, 4, 3, 1, 2, 3, 3, 4, 8, 5, 5, 5, 4, 3, 3],
            Model.All.Select(model => fits[model.Id].FreeParameters));
        Assert.Equal((1, Seguro.Mean), (fits["kum-power"].Parameters["shape"], fits["we3-ll3"].Parameters["lambda"]));
        Assert.Equal((2, 10.4), (fits["dtql"].Parameters["lower"], fits["dtql"].Parameters["upper"]));
        Assert.All(fits.Values.Where(fit => fit.Status != FitStatus.Converged), fit => Assert.NotEmpty(fit.Notes));
    }

    [Fact]
    public void A_fit_does_not_depend_on_the_other_models_or_the_threads()
    {
        double[] x = Draw(Of("weibull-mix"), 3000, rounding: 0.1);
        FitResult among = WindFit.Run(x, new() { Models = Model.All, Threads = 4 }).Fits.Single(fit => fit.Model == "weibull-mix33");
        Assert.Equal(Fit("weibull-mix33", x, options: new() { Threads = 1 }).Parameters, among.Parameters);
    }

    [Fact]
    public void A_run_reports_progress_and_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var progress = new ParametricSampler(stop);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            WindFit.Run([Repository.Path("data")], new() { Threads = 1 }, progress, stop.Token));
        Assert.Equal([(1, 6), (2, 6)], progress.Seen);
    }

    [Theory]
    [InlineData(new double[0], "no readings")]
    [InlineData(new[] { 3.0, 3, 3 }, "constant")]
    [InlineData(new[] { 0.0, 0 }, "calm")]
    [InlineData(new[] { 1.0, -9999 }, "speeds[1]")]
    public void Speeds_that_cannot_be_fitted_are_refused_with_the_cause(double[] speeds, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => WindFit.Run(speeds)).Message);

    private static FitOptions Holding(string name, double value) => new() { Fixed = new Dictionary<string, double> { [name] = value } };

    private sealed class ParametricSampler(CancellationTokenSource stop) : IProgress<FitProgress>
    {
        public List<(int, int)> Seen { get; } = [];

        public void Report(FitProgress value)
        {
            Seen.Add((value.Done, value.Total));
            if (value.Done == 2)
                stop.Cancel();
        }
    }
}
