using GpuFit.Core.Models;
using GpuFit.Writers;
using GpuFit.Writers.Tables;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

public class IdentificationTests
{
    private const int Records = 40;

    [Theory]
    [InlineData("weibull", 31, new[] { 2.0, 7 })]
    [InlineData("gev", 100, new[] { 0.0, 2, 8 })]
    [InlineData("weibull3", 365, new[] { 2.0, 7, 1 })]
    [InlineData("weibull-mix", 1000, new[] { 0.6, 2.2, 4.5, 4, 10 })]
    public void A_sound_fit_is_rarely_marked(string id, int size, double[] truth) =>
        Assert.InRange(FitRecords(id, Model.Get(id).With(truth), size).Count(fit => fit.Unidentified!.Count > 0), 0, 2);

    // In the rest, chance makes a bump that the second part does describe.
    [Fact]
    public void A_mixture_fitted_to_one_part_mostly_has_no_weight() => Assert.InRange(
        FitRecords("weibull-mix", Model.Get("weibull").With(2, 7), 1000).Count(fit => fit.Unidentified!.Contains("weight")),
        Records * 2 / 3,
        Records);

    [Fact]
    public void A_converged_fit_names_what_it_leaves_open()
    {
        FitResult fit = Fit("kum-weibull", Seguro.WrittenOut());
        Assert.Equal(FitStatus.Converged, fit.Status);
        Assert.Equal(["a", "b"], fit.Unidentified);
        Assert.Contains(fit.Notes, note => note.Contains("does not identify a, b", StringComparison.Ordinal));
        Assert.Equal("converged, unidentified", AdviceWording.Status(fit));
    }

    // 2 exp(±1.96 / 2), and the inverse logits of ln(1/4) ± 1.96 × 0.2 / 0.16.
    [Theory]
    [InlineData("scale1", 2, 1, 0.7506, 5.3288)]
    [InlineData("weight", 0.2, 0.2, 0.0211, 0.7434)]
    [InlineData("location2", 0.1, 1, 0, 2.06)]
    public void An_interval_is_made_on_the_scale_of_its_parameter(string name, double value, double error, double low, double high)
    {
        Model model = Model.Get("weibull-mix23");
        (double Low, double High) interval = ErrorScale.FindInterval(model.Family.Parameters[model.SlotOf(name)], value, error);
        Assert.Equal(low, interval.Low, 1e-4);
        Assert.Equal(high, interval.High, 1e-4);
    }

    [Fact]
    public void An_interval_stands_in_for_an_error_that_would_pass_zero_in_stored_results_too()
    {
        var fit = new FitResult
        {
            Model = "weibull",
            Notes = [],
            Parameters = new Dictionary<string, double?> { ["shape"] = 2, ["scale"] = 7 },
            StandardErrors = new Dictionary<string, double?> { ["shape"] = 1.5, ["scale"] = 1.5 },
            Statistics = new Dictionary<string, double?>(),
        };
        Assert.Equal([new("shape", "2", "", "[0.46 – 8.7]"), new("scale", "7.0", "1.5", "")], ParameterText.List(fit));
    }

    private static IEnumerable<FitResult> FitRecords(string id, Distribution truth, int size) =>
        Enumerable.Range(1, Records).Select(seed => Fit(id, Draw(truth, size, seed)));
}
