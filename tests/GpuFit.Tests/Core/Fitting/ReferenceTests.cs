using GpuFit.Core.Fitting;

namespace GpuFit.Tests.Core.Fitting;

public class ReferenceTests
{
    /// <summary>Each optimizer, with the models that its paper uses it for.</summary>
    private static readonly Dictionary<Algorithm, string[]> Uses = new()
    {
        [Algorithm.Auto] = [.. Model.All.Select(model => model.Id)],
        [Algorithm.Lbfgsb] = [.. Model.Default.Select(model => model.Id)],
        [Algorithm.Em] = ["normal-mix", "weibull-mix"],
        [Algorithm.NelderMead] = ["weibull3", "loglogistic3", "lognormal3", "gev", "we3-ll3", "ll3-we3"],
        [Algorithm.InteriorPoint] = ["weibull-mix", "weibull-mix23", "weibull-mix33"],
        [Algorithm.Newton] = ["exponential", "weibull", "lindley", "quasi-lindley", "utql", "ltql", "dtql"],
        [Algorithm.Genetic] = ["kum-weibull", "kum-pareto", "kum-power"],
    };

    public static MatrixTheoryData<Algorithm, string> RealCases => new(Uses.Keys, ReferenceFits.Real.Select(row => row.Sample).Distinct());

    public static TheoryData<string> SyntheticCases => [.. ReferenceFits.Synthetic.Select(row => row.Sample).Distinct()];

    [Theory]
    [MemberData(nameof(RealCases))]
    public void The_best_known_optimum_is_reached(Algorithm optimizer, string name) =>
        AssertReached(ReferenceFits.Real, optimizer, name);

    [Theory]
    [MemberData(nameof(SyntheticCases))]
    public void The_default_search_reaches_the_optimum_of_a_hard_sample(string name) =>
        AssertReached(ReferenceFits.Synthetic, Algorithm.Auto, name);

    [Theory]
    [InlineData("wg", "weibull-gamma")]
    [InlineData("www", "weibull-triple")]
    [InlineData("burr12", "burr")]
    [InlineData("stacy", "gen-gamma")]
    public void A_model_reaches_the_optima_that_SciPy_found_for_its_formula(string typed, string id)
    {
        List<ReferenceFits.Row> rows =
        [
            .. from line in File.ReadLines(Repository.Shared("reference/typed-fits.csv"))
               let cells = line.Split(',')
               where cells[2] == typed
               select new ReferenceFits.Row(
                   cells[0], Enum.Parse<Method>(cells[1], ignoreCase: true), Model.Get(id), Examples.Number(cells[3])),
        ];
        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => row.Sample).Distinct(), name => AssertReached(rows, Algorithm.Auto, name));
    }

    [Fact]
    public void Whole_metres_per_second_are_fitted_by_interval_where_the_density_would_rank_an_artefact_first()
    {
        double[] deBilt = ReferenceFits.Sample("knmi-260").WrittenOut();
        var options = new FitOptions { Models = [Model.Get("weibull"), Model.Get("dtql")] };
        SeriesResult auto = WindFit.Run(deBilt, options);
        Assert.Equal((Method.Interval, "weibull"), (auto.Fits[0].Method, auto.Best));
        Assert.Equal("dtql", WindFit.Run(deBilt, options with { Method = Method.Mle }).Best);
    }

    private static void AssertReached(List<ReferenceFits.Row> reference, Algorithm optimizer, string name)
    {
        GpuFit.Core.Samples.Sample sample = ReferenceFits.Sample(name);
        List<(string Fit, string Outcome)> misses = [];
        var wanted = reference.Where(row => row.Sample == name && IsTried(optimizer, row));
        foreach (var rows in wanted.GroupBy(row => row.Method))
        {
            Estimate[] estimates = Examples.Estimates(sample, rows.Key, rows.Select(row => row.Model), new() { Optimizer = optimizer });
            foreach ((ReferenceFits.Row row, Estimate estimate) in rows.Zip(estimates))
            {
                if (!estimate.IsUsable || estimate.Objective < row.Objective - Tolerance(optimizer, row.Model))
                    misses.Add(($"{row.Method} {row.Model}", $"{estimate.Status} at {estimate.Objective - row.Objective:F3}"));
            }
        }
        Assert.Empty(misses);
    }

    // These two take far longer than the default search, so their models take turns with the series.
    private static bool IsTried(Algorithm optimizer, ReferenceFits.Row row)
    {
        int model = Array.IndexOf(Uses[optimizer], row.Model.Id);
        if (model < 0 || optimizer is not (Algorithm.NelderMead or Algorithm.Genetic))
            return model >= 0;
        int series = ReferenceFits.Real.Select(other => other.Sample).Distinct().ToList().IndexOf(row.Sample);
        return Crossings.Takes(model, series);
    }

    // The papers' own optimizers may stop early on the long ridges of these models. The default may not.
    private static double Tolerance(Algorithm optimizer, Model model) => optimizer != Algorithm.Auto && HasLongRidges(model) ? 0.5 : 0.01;

    private static bool HasLongRidges(Model model) =>
        model.Id is "we3-ll3" or "ll3-we3" or "weibull-mix23" or "weibull-mix33" || model.Id.StartsWith("kum-", StringComparison.Ordinal);
}
