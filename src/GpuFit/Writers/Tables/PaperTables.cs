using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>The tables of fits and of a study, laid out as papers print them.</summary>
internal static class PaperTables
{
    /// <summary>A row for each parameter of each fit, from the best fit down. A fit's first row has its statistics.</summary>
    public static Table BuildFits(SeriesResult series, RunSettings settings)
    {
        List<TableColumn<FitRow>> columns =
        [
            new("Model", null, "model", row => row.IsFirst ? NameWithStatus(row.Fit) : ""),
            new("Parameter", null, "parameter", row => row.Parameter),
            new("Estimate", "", "estimate", row => WriteFigure(row.Fit.Parameters[row.Parameter])),
            new("SE", "", "SE", row => WriteError(row, row.Fit.StandardErrors, settings)),
        ];
        if (HasRobustErrors(series))
            columns.Add(new("Robust", "SE", "robust SE", row => WriteError(row, row.Fit.RobustErrors, settings)));

        List<Statistic> statistics = [Statistic.Loglik, Statistic.Aic, Statistic.Bic, Statistic.Ks, Statistic.Cvm, Statistic.Ad];
        if (StatisticKeys.Find(settings.RankBy) is { } ranker && !statistics.Contains(ranker))
            statistics.Add(ranker);
        foreach (Statistic statistic in statistics)
            columns.Add(new(Label(statistic), "", statistic.Key(), row => row.IsFirst ? WriteStatistic(row.Fit, statistic) : ""));

        IEnumerable<FitRow> rows = series.Fits.SelectMany(fit => fit.Parameters.Keys.Select((name, i) => new FitRow(fit, name, i == 0)));
        return Table.Build(columns, rows) with { Keys = 2 };
    }

    public static string FitsNote(SeriesResult series, RunSettings settings) =>
        $"Fitted by {Keyword.Of(series.Fits[0].Method)}, and ranked by {settings.RankBy}. SE is the standard error, as if the readings "
        + $"were independent.{(HasRobustErrors(series) ? " The robust one allows for autocorrelation." : "")}";

    public static Table BuildStudy(IReadOnlyList<StudyRow> rows)
    {
        List<TableColumn<StudyRow>> columns =
        [
            new("n", "", "n", row => Number(row.Size, "F0")),
            new("Parameter", null, "parameter", row => row.Parameter),
            new("Truth", "", "truth", row => Number(row.Truth, "G6")),
            new("Bias", "", "bias", row => WriteFigure(row.Bias)),
            new("MAE", "", "mae", row => WriteFigure(row.Mae)),
            new("MSE", "", "mse", row => WriteFigure(row.Mse)),
            new("Coverage", "", "coverage", row => Number(row.Coverage, "F3")),
            new("Failed", "", "failed", row => Number(row.Failed, "F0")),
        ];
        return Table.Build(columns, rows) with { Keys = 2 };
    }

    private static bool HasRobustErrors(SeriesResult series) => series.Fits.Any(fit => fit.RobustErrors is not null);

    private static string NameWithStatus(FitResult fit) =>
        fit.Status == FitStatus.Converged ? fit.Model : $"{fit.Model} ({Keyword.Of(fit.Status)})";

    private static string Label(Statistic statistic) => statistic switch
    {
        Statistic.Loglik => "log L",
        Statistic.Cvm => "CvM",
        _ => statistic.Key().ToUpperInvariant(),
    };

    private static string WriteStatistic(FitResult fit, Statistic statistic) =>
        statistic.IsLikelihood() ? Number(fit[statistic], "F3") : WriteFigure(fit[statistic]);

    private static string WriteError(FitRow row, IReadOnlyDictionary<string, double?>? errors, RunSettings settings) =>
        settings.Fix.ContainsKey(row.Parameter) ? "fixed" : WriteFigure(errors?.GetValueOrDefault(row.Parameter));

    // Four decimals, unless that would leave under two digits or be very long.
    private static string WriteFigure(double? value) =>
        Number(value, Math.Abs(value ?? 0) is 0 or (>= 0.001 and < 1e6) ? "F4" : "0.00E0");

    private sealed record FitRow(FitResult Fit, string Parameter, bool IsFirst);
}
