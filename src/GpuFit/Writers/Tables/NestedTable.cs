using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>The likelihood-ratio tests between a series' nested models.</summary>
internal static class NestedTable
{
    private const double LeastP = 0.0001;

    public static bool Applies(SeriesResult series) => series.NestedTests is { Count: > 0 };

    public static string Note(SeriesResult series)
    {
        string basis = HasOrder(series) ? "p allows for autocorrelation" : "The readings have no order, and are taken as independent";
        string gain = series.Fits[0].Method == Method.Msp ? "log spacings" : "log-likelihood";
        return $"The statistic is twice the larger model's gain in {gain}, and a small p speaks for that model. {basis}.";
    }

    public static Table Build(SeriesResult series)
    {
        int Count(string model) => series.Fits.First(fit => fit.Model == model).FreeParameters;
        List<TableColumn<NestedTest>> columns =
        [
            new("Smaller", null, "smaller", test => test.Smaller),
            new("Larger", null, "larger", test => test.Larger),
            new("Further", "parameters", "further", test => Number(Count(test.Larger) - Count(test.Smaller), "F0")),
            new("Statistic", "", "statistic", test => Number(test.Statistic, "F2")),
            new("p", "if independent", "p if independent", test => WriteP(test.PIfIndependent)),
        ];
        if (HasOrder(series))
            columns.Add(new("p", "", "p", test => WriteP(test.P)));
        columns.Add(new("Law", null, "law", test => test.IsApproximate ? "approximate" : "asymptotic"));
        return Table.Build(columns, series.NestedTests) with { Keys = 2 };
    }

    private static bool HasOrder(SeriesResult series) => series.Fits.Any(fit => fit.RobustErrors is not null);

    private static string WriteP(double p) => (p < LeastP ? "<" : "") + Number(Math.Max(p, LeastP), "F4");
}
