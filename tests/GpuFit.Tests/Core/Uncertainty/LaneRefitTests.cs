using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Core.Studies;
using GpuFit.Core.Uncertainty;
using GpuFit.Wind.Energy;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Uncertainty;

/// <summary>What a lane makes of a replicate, against the host's optimizers and statistics on the same replicate.</summary>
public class LaneRefitTests
{
    private const int Replicates = 24;

    public static MatrixTheoryData<string, Method> Cases =>
        new(["normal", "weibull", "nww", "normal-mix", "weibull3", "gev", "dtql"], [Method.Mle, Method.Interval, Method.Msp]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Estimates_and_their_errors(string id, Method method) =>
        Compare(Of(id), method, new ErrorMeasure(Model.Get(id).Family), tolerance: 0.02);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Goodness_of_fit(string id, Method method) => Compare(Of(id), method, new EdfMeasure(), tolerance: 0.03);

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Examples))]
    public void Energy_at_the_lanes_own_estimates(string id)
    {
        var measure = new EnergyMeasure(
            Of(id), new EnergyGauge(new PowerCurve([3, 12, 25], [0, 2000, 2000]), speedUp: 1.2, airDensity: 1.225, curveDensity: null));
        Refits refits = Run(Of(id), Method.Mle, measure, Algorithm.Auto, new SimdDevice());
        Assert.InRange(refits.Loglik.Count(double.IsFinite), Replicates - 4, Replicates);
        double[] expected = new double[measure.Figures];
        foreach (int i in Enumerable.Range(0, Replicates).Where(refits.IsFitted))
        {
            measure.OnHost(new(refits.Space) { Parameters = refits.ParametersOf(i) }, expected);
            for (int figure = 0; figure < expected.Length; figure++)
                AssertClose(expected[figure], refits.Figures[figure][i], 1e-4, $"figure {figure}");
        }
    }

    [Theory]
    [InlineData("weibull", Method.Mle)]
    [InlineData("weibull", Method.Msp)]
    [InlineData("normal", Method.Interval)]
    public void Goodness_of_fit_and_energy_above_an_edge(string id, Method method)
    {
        const double Edge = 2.25;
        var gauge = new EnergyGauge(new PowerCurve([2, 12, 25], [0, 2000, 2000]), speedUp: 1, airDensity: 1.225, curveDensity: null);
        foreach (ReplicateMeasure measure in (ReplicateMeasure[])[new EdfMeasure(), new EnergyMeasure(Of(id), gauge, Edge)])
        {
            Refits By(Algorithm optimizer) => Run(Of(id), method, measure, optimizer, new SimdDevice(), Edge);
            AssertAlike(By(Algorithm.Newton), By(Algorithm.Auto), tolerance: measure is EdfMeasure ? 0.03 : 0.002);
        }
    }

    [Theory]
    [InlineData("ilgpu-cpu", Method.Mle)]
    [InlineData("opencl", Method.Mle)]
    [InlineData("opencl", Method.Interval)]
    [InlineData("ilgpu-cpu", Method.Msp)]
    public void Accelerators_agree_with_the_vector_units(string name, Method method)
    {
        var device = new IlgpuDevice(name == "opencl" ? Accelerators.Pocl : Accelerators.Cpu, name);
        var measure = new ErrorMeasure(Baselines.Weibull);
        AssertAlike(Run(Of("weibull"), method, measure, Algorithm.Auto, new SimdDevice()),
            Run(Of("weibull"), method, measure, Algorithm.Auto, device), 0.01);
    }

    private static void Compare(Distribution truth, Method method, ReplicateMeasure measure, double tolerance) => AssertAlike(
        Run(truth, method, measure, Algorithm.Newton, new SimdDevice()), Run(truth, method, measure, Algorithm.Auto, new SimdDevice()),
            tolerance);

    private static void AssertAlike(Refits expected, Refits actual, double tolerance)
    {
        Assert.All(expected.Loglik, loglik => Assert.True(double.IsFinite(loglik)));
        for (int i = 0; i < Replicates; i++)
        {
            for (int slot = 0; slot < expected.Parameters.Length; slot++)
            {
                double[] column = expected.Parameters[slot];
                Assert.Equal(column[i], actual.Parameters[slot][i], 1e-6 + 0.01 * (column.Max() - column.Min()));
            }
            foreach ((double[] host, double[] lane) in expected.Figures.Zip(actual.Figures))
                Assert.Equal(host[i], lane[i], double.IsFinite(host[i]) ? tolerance * host[i] : 0);
        }
    }

    // A named optimizer keeps every fit on the host.
    private static Refits Run(
        Distribution truth, Method method, ReplicateMeasure measure, Algorithm optimizer, Device device, double? edge = null)
    {
        const int Size = 600;
        double? step = method == Method.Interval ? 0.5 : null;
        double calm = edge ?? (truth.Minimum < 0 ? double.NegativeInfinity : 0);
        var calms = new CalmTreatment { Rule = edge is null ? CalmRule.Censor : CalmRule.Truncate, Edge = edge ?? step / 2 };
        var rules = new ReplicateRules(method, calms, new(optimizer));
        Likelihood typical = rules.LikelihoodOf(Sample.Of(Draw(truth, Size, rounding: step), calm: calm));
        var refits = new Refits(new(truth.Model, typical), truth.Values, measure, Replicates);
        new ReplicateRun(ReplicateSource.OfReadings(key: 1, Size, new(truth, edge), step, calm), rules, refits)
            .Fit(device, 0, Replicates, new(1), default);
        return refits;
    }
}
