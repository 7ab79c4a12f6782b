using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Kernels;
using static GpuFit.Tests.Support.Examples;
using Weibull = MathNet.Numerics.Distributions.Weibull;

namespace GpuFit.Tests.Core.Fitting;

public class ScoutTests
{
    [Theory]
    [MemberData(nameof(EveryModelAndMethod), MemberType = typeof(Examples))]
    public void A_lane_sums_what_the_host_sums_in_either_precision(string id, Method method)
    {
        var space = new SearchSpace(Model.Get(id), new(Sample.Of(Draw(Of(id), 2000, rounding: 0.25)), method));
        double[] start = space.Locate(Of(id).Values), sums = new double[Of(id).Values.Length + 1];
        space.Model.Family.Compiled.Sum(space.Likelihood.Exact, space.Parameters(start), sums);
        foreach (Precision precision in Enum.GetValues<Precision>().Take(method == Method.Msp ? 1 : 2))
        {
            ScoutKernels kernels = ScoutKernels.For(space, space.Likelihood.Search.Kind, precision);
            var party = new ScoutParty(space, space.Likelihood.Search, [start], new(1, 0, 1));
            double value = double.NaN;
            ScoutLaunch.Run(new SimdDevice(), kernels.Climb, kernels.Slots, [party], kernels.Slots.Gradient, (_, end) => value = end.Value);

            // A lane's value is a mean, and there is one spacing more than there are readings.
            double weight = space.Likelihood.Count + (method == Method.Msp ? 1 : 0);
            AssertClose(sums[0], value * weight, precision == Precision.Single ? 2e-5 : 1e-12);
        }
    }

    [Fact]
    public void A_scout_gets_the_same_digits_whatever_shares_its_vector()
    {
        Likelihood[] batch = [.. ((int[])[60, 9000, 400]).Select(n => new Likelihood(Sample.Of(Draw(Of("nww"), n, n, 0.1)), Method.Mle))];
        double[][] Fit(params Likelihood[] samples)
        {
            using var fitter = new Fitter(samples, new(), new SimdDevice(), new(1), default);
            return Array.ConvertAll(fitter.Fit(Model.Get("weibull-mix")), estimate => estimate.Parameters!);
        }
        Assert.Equal([.. batch.SelectMany(likelihood => Fit(likelihood))], Fit(batch));
    }

    [Fact]
    public void Single_precision_functions_are_good_to_a_few_units_in_the_last_place_on_vectors_of_either_width()
    {
        foreach (InstructionSet instructions in (InstructionSet[])[new PortableSingleInstructions(), new WideSingleInstructions()])
        {
            var kernel = new LaneKernel("functions", repeats: false, new LaneFormula(instructions, tape =>
            {
                Symbol x = tape.Parameter(2);
                tape.Set(3, [Elementary.Exp(-x), Elementary.Expm1(x), Elementary.Log(x), Elementary.Log1p(x), ErrorFunction.Erfcx(x)]);
            }));
            float[] lanes = [.. Enumerable.Range(-200, 232).SelectMany(i => (float[])[1, 0, MathF.Exp(i / 10f + 0.01f), 0, 0, 0, 0, 0])];
            new VectorLanes<float>(kernel, lanes, slots: 8, shared: [], state: 0, new(0, 1, IsShared: false)).Run();
            foreach (float[] lane in lanes.Chunk(8))
            {
                double x = lane[2];
                double[] exact =
                [
                    Math.Exp(-x), MathNet.Numerics.SpecialFunctions.Expm1(x), Math.Log(x), MathNet.Numerics.SpecialFunctions.Log1p(x),
                    Math.Exp(x * x) * MathNet.Numerics.SpecialFunctions.Erfc(x),
                ];
                Assert.All(exact.Zip(lane[3..]), pair => AssertClose(1, pair.Second / pair.First, 2e-6, $"at {x}"));
            }
        }
    }

    [Fact]
    public void A_small_narrow_component_in_the_tail_is_found()
    {
        double[] speeds = [.. Draw(Model.Get("weibull").With(2.4, 2.3), 2000, rounding: 0.1), 5.9, 6.1, 6.2, 6.3, 6.5, 6.9, 6.4];
        FitResult fit = Fit("normal-mix", speeds);

        // No point can be better than the optimum, and this one is close to it.
        Distribution peak = Model.Get("normal-mix").With(0.99, 2.04, 0.9, 6.3, 0.35);
        Assert.True(fit.Loglik >= speeds.Where(speed => speed > 0).Sum(peak.DensityLn));
        Assert.InRange(fit.Starts!.Value, 8, 100);
        Assert.InRange(fit.Evaluations!.Value, fit.Starts.Value, 100 * fit.Starts.Value);
    }

    // Synthetic counts of 0.1, 0.2, ... m/s. The search must do as well as a point that is known to be good.
    [Fact]
    public void A_small_part_on_the_lowest_readings_is_found()
    {
        int[] counts =
        [
            51, 46, 56, 47, 60, 67, 70, 65, 63, 83, 79, 73, 76, 71, 71, 68, 63, 62, 64, 68, 58, 39, 45, 39, 36, 35, 17, 16, 14, 15, 14, 8,
            15, 9, 8, 7, 1, 4, 3, 5, 5, 2, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 1,
        ];
        double[] speeds = [.. counts.SelectMany((count, i) => Enumerable.Repeat((i + 1) / 10.0, count))];
        double known = speeds.Sum(x => Math.Log(0.028 * Weibull.PDF(2.975, 0.149, x) + 0.972 * Weibull.PDF(1.789, 1.709, x)));
        FitResult fit = WindFit.Run(speeds, new() { Models = [Model.Get("weibull-mix")] }).Fits[0];
        Assert.InRange(fit.Loglik!.Value, known, known + 0.05);
    }

    [Fact]
    public void The_peak_that_release_0_1_0_missed_is_found()
    {
        string path = Repository.Shared("cases/answers/missed-peak.csv.gz");
        FitResult fit = WindFit.Run([path], new() { Models = [Model.Get("normal-mix")], Method = Method.Mle }).Series[0].Fits[0];
        Assert.Equal([0.99, 2.017, 0.889, 6.336, 0.385], fit.Parameters.Values.Select(value => Math.Round(value!.Value, 3)));
    }
}
