using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

public class ThreePartTests
{
    private static readonly Model Triple = Model.Get("weibull-triple");

    // So far apart that each reading's part is known. The weights then have the errors of a multinomial's shares.
    private static readonly Distribution Apart = Triple.With(0.6, 0.1, 12, 30, 3, 2, 8, 10);

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Em)]
    [InlineData(Algorithm.Newton)]
    public void Parts_come_in_the_order_of_their_means_with_the_errors_of_their_shares(Algorithm optimizer)
    {
        const int Size = 3000;
        double[] speeds = Draw(Apart, Size, rounding: 0.1);
        using var fitter = new Fitter([new(Sample.Of(speeds), Method.Mle)], new(optimizer), new GpuFit.Core.Devices.SimdDevice(), new(1), default);
        Estimate fit = fitter.FitFrom(Triple, Apart.Values)[0];
        double low = speeds.Count(x => x < 4.3) / (double)Size, middle = speeds.Count(x => x is >= 4.3 and < 14) / (double)Size;
        Assert.Equal(low, fit.Parameters![0], 0.002);
        Assert.Equal(middle, fit.Parameters[1], 0.002);
        Assert.Equal(Math.Sqrt(low * (1 - low) / Size), fit.StandardErrors[0], 1e-4);
        Assert.Equal(Math.Sqrt(middle * (1 - middle) / Size), fit.StandardErrors[1], 1e-4);
        Assert.Equal(-low * middle / Size, fit.Covariance![1], 1e-6);
    }

    [Fact]
    public void A_study_keeps_the_labels_of_a_truth_that_is_out_of_order()
    {
        IReadOnlyList<StudyRow> rows = new Study(Apart) { Sizes = [1000], Replicates = 200 }.Run();
        Assert.Equal(0.6 * 0.4 / 1000, rows[0].Mse!.Value, 7e-5);
        Assert.Equal(0.1 * 0.9 / 1000, rows[1].Mse!.Value, 3e-5);
        Assert.All(rows, row => Assert.InRange(row.Coverage!.Value, 0.89, 0.995));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("weight1")]
    [InlineData("weight2")]
    public void No_point_of_the_search_leaves_a_part_under_one_percent(string? held)
    {
        var space = new SearchSpace(Triple, new(Seguro, Method.Mle), held is null ? null : new Dictionary<string, double> { [held] = 0.7 });
        foreach (double[] corner in (double[][])[space.Lower, space.Upper, [space.Lower[0], .. space.Upper[1..]]])
        {
            double[] p = space.Parameters(corner);
            Assert.Equal(0.01, Math.Min(Math.Min(p[0], p[1]), 1 - p[0] - p[1]), 1e-12);
        }
    }

    [Fact]
    public void A_part_that_the_readings_hardly_have_is_named_as_on_its_bound()
    {
        FitResult fit = Fit("weibull-triple", Draw(Triple.With(0.5, 0.496, 3, 2, 8, 10, 12, 30), 3000, rounding: 0.1));
        Assert.Contains("The weight of part 3 is at its bound, 0.01.", fit.Notes);
        Assert.Equal(0.99, fit.Parameters["weight1"]!.Value + fit.Parameters["weight2"]!.Value, 1e-9);
    }
}
