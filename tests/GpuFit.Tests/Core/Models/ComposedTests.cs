using GpuFit.Core.Models;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Models;

public class ComposedTests
{
    private static readonly Model Weibull = Model.Get("weibull"), Gamma = Model.Get("gamma"), Normal = Model.Get("normal");

    private static readonly Dictionary<string, Func<Distribution>> Truths = new()
    {
        ["mix of unlike"] = () => Composed.Mix("m", [Weibull, Gamma, Weibull]).With(0.3, 0.4, 2.5, 2, 40, 0.15, 9, 11),
        ["mix with a gev"] = () => Composed.Mix("m", [Model.Get("gev"), Weibull]).With(0.4, 0.1, 1, 1.5, 6, 9),
        ["normal_g"] = () => Composed.NormalG("m", Gamma, Weibull).With(3, 0.8, 4.8, 7),
        ["tx"] = () => Composed.Tx("m", Gamma, Model.Get("rayleigh")).With(1.5, 2, 4),
        ["kumaraswamy"] = () => Composed.Kumaraswamy("m", Model.Get("rayleigh")).With(2, 0.5, 3),
        ["shift"] = () => Composed.Shift("m", Gamma).With(4, 1.2, 1),
        ["cut"] = () => Composed.Cut("m", Weibull, below: false, above: true).With(2, 7, 9),
        ["held part"] = () => Composed.Mix("m", [Hold("weibull", "shape", 2), Hold("weibull", "shape", 2)]).With(0.3, 1.5, 9),
    };

    public static TheoryData<string> Compositions => [.. Truths.Keys];

    [Theory]
    [MemberData(nameof(Compositions))]
    public void A_composition_fits_its_own_draws_as_well_as_the_truth_does(string name)
    {
        Distribution truth = Truths[name]();
        double[] speeds = Draw(truth, 2000);
        FitResult fit = FitOne(truth.Model, speeds);
        Assert.True(fit.IsUsable, string.Join(' ', fit.Notes));
        Assert.InRange(fit.Loglik!.Value - speeds.Sum(truth.DensityLn), 0, 15);
    }

    [Theory]
    [InlineData("kum-weibull", "b", 1)]
    [InlineData("we3-ll3", "omega", 1.5)]
    [InlineData("weibull-triple", "weight2", 0.4)]
    public void A_held_model_is_its_parent_with_that_parameter_fixed(string parent, string name, double value)
    {
        double[] speeds = Draw(Of(parent), 1500, rounding: 0.1);
        FitResult held = FitOne(Hold(parent, name, value), speeds);
        FitResult asFixed = Fit(parent, speeds, options: new() { Fixed = new Dictionary<string, double> { [name] = value } });
        Assert.Equal(asFixed.Parameters.Where(p => p.Key != name), held.Parameters);
        Assert.Equal(asFixed.StandardErrors.Where(p => p.Key != name), held.StandardErrors);
        Assert.Equal(asFixed.FreeParameters, held.FreeParameters);
        AssertClose(asFixed.Loglik!.Value, held.Loglik, 1e-10);
        AssertClose(asFixed.ToDistribution().Variance, held.ToDistribution().Variance, 1e-9);
    }

    [Fact]
    public void Compositions_know_how_they_nest()
    {
        Model exponentiated = Hold("kum-weibull", "b", 1);
        Assert.Equal((0, true), Describe(Nest.Find(exponentiated, Model.Get("kum-weibull"))));
        Assert.Equal((0, false), Describe(Nest.Find(Weibull, exponentiated)));
        Assert.Equal((1, true), Describe(Nest.Find(Hold("quasi-lindley", "alpha", 0), Model.Get("quasi-lindley"))));
        Assert.Equal((0, false), Describe(Nest.Find(Composed.Mix("two", [Weibull, Weibull]), Model.Get("weibull-triple"))));
        Assert.Equal((0, false), Describe(Nest.Find(Gamma, Composed.Mix("three", [Weibull, Gamma, Weibull]))));
        Assert.Null(Nest.Find(Weibull, Hold("kum-weibull", "b", 2)));
        Assert.Null(Nest.Find(Normal, Composed.Mix("cut", [Weibull, Normal])));

        static (int, bool) Describe(Nest? nest) => (nest!.Bounds, nest.IsRegular);
    }

    [Fact]
    public void A_normal_beside_a_positive_part_is_cut_at_zero() => Assert.Equal(
        Of("weibull-normal").CumulativeDistribution(1), Composed.Mix("m", [Weibull, Normal]).With(0.6, 6, 9, 2, 1.5).CumulativeDistribution(1));

    [Fact]
    public void A_generator_keeps_its_parameters_apart_from_the_models() =>
        Assert.Equal(["a0", "b", "a", "shape", "scale"], Composed.Kumaraswamy("m", Hold("kum-weibull", "b", 1)).ParameterNames);

    [Fact]
    public void What_cannot_work_is_refused_with_the_cure()
    {
        static void Refuses(string cure, Func<object> compose) => Assert.Contains(cure, Assert.Throws<ArgumentException>(compose).Message);

        Refuses("starts at zero", () => Composed.Shift("m", Normal));
        Refuses("like weibull", () => Composed.Tx("m", Normal, Weibull));
        Refuses("Mix two tx models", () => Composed.Tx("m", Model.Get("weibull-mix"), Weibull));
        Refuses("we3-ll3(delta=0)", () => Composed.Mix("m", [Model.Get("we3-ll3"), Weibull]));
        Refuses("Put it last", () => Composed.Mix("m", [Model.Get("weibull-mix"), Gamma, Gamma]));
        Refuses("Leave at least one", () => Hold("rayleigh", "sigma", 2));
        Refuses("above 0", () => Hold("weibull", "shape", -1));
        Refuses("below 0.98", () => Hold("weibull-triple", "weight1", 0.99));
        Refuses("less than 1", () => Model.Get("weibull-triple").With(0.6, 0.5, 2, 2, 2, 4, 2, 8));
    }

    private static Model Hold(string id, string name, double value) =>
        Composed.Hold("held", Model.Get(id), new Dictionary<string, double> { [name] = value });

    private static FitResult FitOne(Model model, double[] speeds) =>
        WindFit.Run(speeds, new() { Models = [model], Method = Method.Mle }).Fits[0];
}
