using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Kernels;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Devices;

/// <summary>The ILGPU kernels against the SIMD loops: two compilers, one formula.</summary>
public class AgreementTests
{
    // One device for each accelerator, so that each kernel is compiled once.
    private static readonly Lazy<IlgpuDevice> Cpu = new(() => new(Accelerators.Cpu, "ilgpu-cpu")),
        Pocl = new(() => new(Accelerators.Pocl, "opencl"), LazyThreadSafetyMode.PublicationOnly);

    // Every model runs on both, each under another method. A method's frame is the same for all models.
    public static TheoryData<string, string, Method> WholeFits =>
    [
        .. from device in ((string[])["ilgpu-cpu", "opencl"]).Index()
           from model in Model.All.Index()
           from method in ((Method[])[Method.Mle, Method.Interval, Method.Msp]).Index()
           where Crossings.Takes(model.Index + device.Index, method.Index)
           select (device.Item, model.Item.Id, method.Item),
    ];

    public static TheoryData<string> Devices => ["ilgpu-cpu", "opencl"];

    [Theory]
    [MemberData(nameof(WholeFits))]
    public void Whole_fits_agree(string device, string id, Method method)
    {
        Sample sample = Sample.Of(Draw(Of("weibull-mix"), 4000, rounding: 0.7));
        Likelihood[] batch = [new(sample, method)];
        Estimate[] Fits(Device on)
        {
            using var fitter = new Fitter(batch, new(), on, new(1), default);
            return fitter.Fit(Model.Get(id));
        }
        Assert.All(Fits(new SimdDevice()).Zip(Fits(Named(device))), pair =>
        {
            Assert.True(pair.First.IsUsable && pair.Second.IsUsable);
            Assert.Equal(pair.First.Objective, pair.Second.Objective, 1e-4);
            AssertClose(new Distribution(Model.Get(id), pair.First.Parameters!)
                .Median, new Distribution(Model.Get(id), pair.Second.Parameters!).Median, 1e-4);
        });
    }

    [Fact]
    public void One_batch_may_hold_every_method()
    {
        Sample sample = Sample.Of(Draw(Of("weibull-mix"), 4000, rounding: 0.7));
        Likelihood[] batch = [new(sample, Method.Mle), new(sample, Method.Interval), new(sample, Method.Msp)];
        double[] Objectives(Device on)
        {
            using var fitter = new Fitter(batch, new(), on, new(1), default);
            return Array.ConvertAll(fitter.Fit(Model.Get("weibull-mix")), estimate => estimate.Objective);
        }
        Assert.Equal(Objectives(new SimdDevice()), Objectives(Cpu.Value), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData("opencl", "typed_nww", Method.Mle, Algorithm.Auto)]
    [InlineData("opencl", "exp_weibull", Method.Interval, Algorithm.Auto)]
    [InlineData("opencl", "stacy", Method.Mle, Algorithm.Lbfgsb)]
    [InlineData("ilgpu-cpu", "cut_normal", Method.Msp, Algorithm.Auto)]
    public void Typed_models_agree(string device, string id, Method method, Algorithm optimizer)
    {
        Sample sample = Sample.Of(Draw(Of("weibull-mix"), 2000, rounding: 0.5));
        Model model = ReferenceFits.Defined.Single(typed => typed.Id == id);
        Estimate On(Device where) => Estimates(sample, method, [model], new() { Optimizer = optimizer }, where)[0];

        Estimate expected = On(new SimdDevice()), actual = On(Named(device));

        Assert.True(expected.IsUsable && actual.IsUsable);
        Assert.Equal(expected.Objective, actual.Objective, 1e-4);
    }

    [Theory]
    [MemberData(nameof(Devices))]
    public void A_long_series_gets_the_same_digits_whatever_else_is_in_the_round(string device)
    {
        Table Points(int size) => new Likelihood(Sample.Of(Draw(Of("nww"), size)), Method.Mle).Exact;
        Table[] tables = [Points(3000), Points(40), Points(9000)];
        using Evaluator evaluator = Named(device).Open(tables);
        double[] Sums(params Table[] rows)
        {
            var round = new Round(Of("nww").Model.Family);
            foreach (Table table in rows)
                Of("nww").Values.CopyTo(round.Parameters(round.Add(table)));
            evaluator.Evaluate(round);
            return round.AllSums.ToArray();
        }
        Assert.Equal([.. tables.SelectMany(table => Sums(table))], Sums(tables));

        double[] expected = new double[5];
        Of("nww").Model.Family.Compiled.Sum(tables[2], Of("nww").Values, expected);
        Assert.All(expected.Zip(Sums(tables[2])), pair => AssertClose(pair.First, pair.Second, 1e-10));
    }

    // The lengths lie on both sides of a group's threads and of its rows. The round grows, and so must the lanes' memory.
    [Theory]
    [MemberData(nameof(Devices))]
    public void Every_row_is_summed_once_whatever_the_length(string device)
    {
        const double Edge = 0.5, Sigma = 3;
        int[] lengths = [1, 2, 63, 64, 65, 1023, 1024, 1025, 2049];
        static double[] Speeds(int length) => [.. Enumerable.Range(0, length).Select(i => 1 + i * 0.004)];
        Table[] tables = Array.ConvertAll(lengths, length =>
            Table.OfPoints(Enumerable.Repeat(2.0, length).ToArray(), Speeds(length), Edge));
        using Evaluator evaluator = Named(device).Open(tables);
        var round = new Round(Baselines.Weibull);
        for (int i = 0; i < tables.Length; i++)
        {
            // A Weibull of shape 2 is a Rayleigh, for which f(x) / S(edge) = x / σ² exp((edge² - x²) / (2 σ²)).
            ((ReadOnlySpan<double>)[2, Sigma * Math.Sqrt(2)]).CopyTo(round.Parameters(round.Add(tables[i])));

            evaluator.Evaluate(round);

            for (int row = 0; row <= i; row++)
            {
                double expected = 2 * Speeds(lengths[row])
                    .Sum(x => Math.Log(x / (Sigma * Sigma)) + (Edge * Edge - x * x) / (2 * Sigma * Sigma));
                AssertClose(expected, round.Sums(row)[0], 1e-12);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Devices))]
    public void EM_and_a_search_on_bins_agree(string device)
    {
        Sample sample = Sample.Of(Draw(Of("weibull-mix"), 3000));
        Model[] models = [Model.Get("normal-mix"), Model.Get("weibull-mix")];
        Assert.All(
            Estimates(sample, Method.Mle, models)
                .Zip(Estimates(sample, Method.Mle, models, new() { Optimizer = Algorithm.Em }, Named(device))),
            pair => Assert.Equal(pair.First.Objective, pair.Second.Objective, 1e-4));
    }

    [Fact]
    public void The_self_check_passes_a_sound_device_and_fails_a_faulty_one()
    {
        Assert.Null(SelfCheck.Run(Cpu.Value));
        Assert.Contains("differ", SelfCheck.Run(new SinglePrecision()));
    }

    [Fact]
    public void Whole_fits_agree_with_AVX512_off()
    {
        string[] call = ["fit", "data/synthetic-2.csv.gz", "--models", "all", "--format", "json"];
        System.Diagnostics.ProcessStartInfo narrow = Tool.StartInfo(call);
        narrow.Environment["DOTNET_EnableAVX512"] = "0";
        static Dictionary<string, double> Logliks(Tool.Outcome run) =>
            run.Json["series"]![0]!["fits"]!.AsArray().ToDictionary(fit => (string)fit!["model"]!, fit => (double)fit!["loglik"]!);
        Dictionary<string, double> expected = Logliks(Tool.Run(call));
        Assert.All(Logliks(Tool.Run(narrow)), fit => Assert.Equal(expected[fit.Key], fit.Value, 1e-3));

        narrow.ArgumentList.Clear();
        narrow.ArgumentList.Add(Tool.Assembly);
        narrow.ArgumentList.Add("devices");
        Assert.Contains("-bit vectors", Tool.Run(narrow).Output);
    }

    private static IlgpuDevice Named(string device) => (device == "opencl" ? Pocl : Cpu).Value;

    private sealed class SinglePrecision() : WrappedDevice(new SimdDevice())
    {
        public override Evaluator Open(IReadOnlyList<Table> tables) => new Rounding(new SimdDevice().Open(tables));

        private sealed class Rounding(Evaluator exact) : Evaluator
        {
            public override int Capacity => 1;

            public override bool IsThreadSafe => false;

            public override void Evaluate(Round round)
            {
                exact.Evaluate(round);
                foreach (ref double sum in round.AllSums)
                    sum = (float)sum;
            }
        }
    }
}
