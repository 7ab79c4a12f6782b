using static GpuFit.Tests.Support.Examples;

namespace GpuFit.Tests.Core.Fitting;

/// <summary>The papers' own tables. docs/validation.md names the cells that are slips.</summary>
public class PublishedTests
{
    [Theory]
    [InlineData("exponential", -189.6184)]
    [InlineData("weibull", -145.4956)]
    [InlineData("lindley", -174.5525)]
    [InlineData("quasi-lindley", -166.4620)]
    [InlineData("utql", -156.3664)]
    [InlineData("ltql", -149.0833)]
    [InlineData("dtql", -143.6434)]
    public void The_quasi_Lindley_papers_log_likelihoods(string id, double expected) =>
        Assert.Equal(expected, Fit(id, Seguro.WrittenOut()).Loglik!.Value, 1e-4);

    [Theory]
    [InlineData(0.1, 0.25, 10, 5.3677, 7.6760)]
    [InlineData(0.25, 0.75, 5, 2.3789, 2.0116)]
    [InlineData(0.5, 1, 15, 2.9626, 6.4725)]
    [InlineData(1, 0.25, 10, 1.7962, 1.9250)]
    public void The_quasi_Lindley_papers_means_and_variances(double theta, double alpha, double upper, double mean, double variance)
    {
        Distribution d = Model.Get("utql").With(theta, alpha, upper);
        Assert.Equal(mean, d.Mean, 1e-4);
        Assert.Equal(variance, d.Variance, 1e-4);
    }

    [Fact]
    public void Bowleys_skewness_is_the_corrected_one() => Assert.Equal(-0.0540, Model.Get("utql").With(0.1, 0.25, 5).BowleySkewness, 1e-4);

    [Theory]
    [InlineData(1.09455, 2.44439, 1.24356, 2.23302, 1.5673)]
    [InlineData(0.97219, 4.14273, 2.21499, 4.82613, 3.0988)]
    [InlineData(0.93287, 5.11736, 2.74024, 4.47508, 3.2281)]
    [InlineData(1.16262, 4.61159, 2.17717, 4.74835, 3.2822)]
    [InlineData(0.92095, 3.26931, 2.87659, 4.76046, 2.8755)]
    public void The_means_of_the_nww_papers_stations(double shape1, double scale1, double shape2, double scale2, double mean) =>
        Assert.Equal(mean, Model.Get("nww").With(shape1, scale1, shape2, scale2).Mean, 1e-4);

    // The paper's "bias" is the mean absolute error. With 4,000 replicates ours is good to 1.5%, and its MSE to 3%.
    [Theory]
    [InlineData(new[] { 1.4, 1.6, 4.8, 5.1 }, new[] { 0.06333, 0.03001, 0.22205, 0.04259 }, new[] { 0.00633, 0.00143, 0.07816, 0.00286 })]
    [InlineData(new[] { 1.3, 2, 1.5, 1.8 }, new[] { 0.13429, 0.11752, 0.17774, 0.11164 }, new[] { 0.03154, 0.02332, 0.05049, 0.01887 })]
    public void The_nww_papers_study(double[] truth, double[] absoluteErrors, double[] squaredErrors)
    {
        IReadOnlyList<StudyRow> rows = new Study(Model.Get("nww").With(truth)) { Sizes = [500], Replicates = 4000 }.Run();
        Assert.All(rows.Zip(absoluteErrors), pair => AssertClose(1, pair.First.Mae / pair.Second, 0.1, pair.First.Parameter));
        Assert.All(rows.Zip(squaredErrors), pair => AssertClose(1, pair.First.Mse / pair.Second, 0.2, pair.First.Parameter));
    }

    [Theory]
    [InlineData("weibull3", new[] { 1.6392, 4.2325, -0.1573 }, 121.262)]
    [InlineData("lognormal3", new[] { 1.6539, 0.4051, -2.0398 }, 129.091)]
    [InlineData("gev", new[] { 0.0484, 1.7539, 2.5308 }, 131.404)]
    [InlineData("we3-ll3", new[] { 0.9619, 1.8805, 0.7394, 3.1318, 0.7489, -2.3133 }, 122.166)]
    [InlineData("ll3-we3", new[] { 3.4232, 1.5701, 1.6756, 6.1670, 1.3805, -6.2797 }, 124.587)]
    public void The_TX_papers_mean_cubes(string id, double[] parameters, double cube) =>
        Assert.Equal(cube, Model.Get(id).With(parameters).PowerDensity(2), 1e-3);

    [Fact]
    public void The_TX_papers_log_logistic_mean_cube() =>
        Assert.Equal(250.991, Model.Get("loglogistic3").With(1 / 0.2594, Math.Exp(1.5289), -1.4711).PowerDensity(2), 1e-3);
}
