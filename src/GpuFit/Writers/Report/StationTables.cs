using GpuFit.Core.Uncertainty;
using GpuFit.Wind.Energy;
using static GpuFit.Writers.AdviceWording;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Report;

/// <summary>The tables of one station.</summary>
internal sealed class StationTables(SeriesResult series, RunSettings settings)
{
    public Html Ranking()
    {
        string key = settings.RankBy, format = RankFormat(key);
        bool isResampled = series.Bootstrap is not null;
        (string, string?)[] tests =
            isResampled ? [("Ranked first", "on resampling"), ("KS", "p-value"), ("AD", "p-value"), ("CvM", "p-value")] : [];
        var table = new HtmlTable(
        [
            ("#", ""), ("Model", null), (key.ToUpperInvariant(), ""), ("Behind", ""), ("Tied", "with the best"), ("KS", ""), ("AD", ""),
            ("Power density", "error"), .. tests, ("Status", null),
        ]);
        foreach ((int i, FitResult fit) in series.Fits.Index())
        {
            string[] tested = isResampled
                ? [Percent(fit.Bootstrap?.RankedFirst, "F0"), .. FitTests.Keys.Select(test => PValue(fit, test, settings))]
                : [];
            string Show(Statistic statistic, string digits) => Number(fit[statistic], digits);
            table.Add(
                [
                    i + 1,
                    fit.Model,
                    Number(RankValue(fit, key), format.Replace('F', 'N')),
                    fit == series.BestFit ? "best" : Number(fit.DistanceFromBest, format.Replace('F', 'N')),
                    Tie(fit),
                    Show(Statistic.Ks, "F4"),
                    Show(Statistic.Ad, "N2"),
                    Percent(fit[Statistic.PowerDensityError] / 100),
                    .. tested,
                    Keyword.Of(fit.Status),
                ],
                isMarked: fit.Model == series.Recommended);
        }
        return table.ToHtml();
    }

    public Html Estimates()
    {
        var table = new HtmlTable(
            ("Model", null), (series.Bootstrap is null ? "Estimate ± standard error" : "Estimate ± standard error [95% interval]", null));
        foreach (FitResult fit in RecommendedFirst(series))
        {
            IEnumerable<Html> estimates = fit.Parameters.Where(parameter => parameter.Value is not null).Select(parameter =>
            {
                (double? error, Interval? interval) =
                    (Error(fit, parameter.Key), fit.Bootstrap?.Parameters.GetValueOrDefault(parameter.Key));
                string format = EstimateFormat(error, interval);
                string estimate = Number(parameter.Value, format) + (error is null ? "" : " ± " + Number(error, format));
                return Html.Of($"<span><i>{parameter.Key}</i> {HtmlTable.WithRange(estimate, Range(interval, format))}</span>");
            });
            Html notes = Html.Join(fit.Notes.Select(note => Html.Of($"<p class=\"note\">{note}</p>")));
            table.Add([fit.Model, Html.Of($"<div class=\"estimates\">{Html.Join(estimates)}</div>{notes}")]);
        }
        if (series.Wasp is { } wasp)
        {
            table.Add(["WAsP Weibull", Html.Of($"""
                <div class="estimates"><span><i>k</i> {wasp.K:F3}</span><span><i>A</i> {wasp.A:F3}</span></div>
                <p class="note">The wind atlas fit: it keeps the readings' mean cube, and their share above the mean.
                {WindAtlas.CalmNote(series, settings) ?? ""}</p>
                """)]);
        }
        return table.ToHtml();
    }

    public Html Energy()
    {
        var table = new HtmlTable([("From", null), .. EnergyColumns(series.YearRound is not null)]);
        if (series.YearRound is not null)
            table.Add([$"the readings, {YearRoundSource(series, settings)}", .. EnergyCells(series.YearRound, null)], isMarked: true);
        string plain = settings.Extrapolates(series) ? "the readings, extrapolated" : "the readings";
        table.Add([plain, .. EnergyCells(series.Energy, series.Bootstrap?.Energy)], isMarked: series.YearRound is null);
        foreach (FitResult fit in RecommendedFirst(series).Where(fit => fit.IsUsable))
            table.Add([fit.Model, .. EnergyCells(fit.Energy, fit.Bootstrap?.Energy)]);
        return Html.Of($"<div class=\"energy\">{table.ToHtml()}</div>");
    }

    public Html Groups(Grouping by, IReadOnlyList<SeriesResult> groups)
    {
        bool hasWeibull = settings.Models.Contains("weibull");
        (string, string?)[] likelihood = hasWeibull ? [("Weibull A", "m/s"), ("k", "")] : [];
        var basis = new GroupBasis(series, by);
        var table = new HtmlTable(
        [
            ($"{by}", null), ("Readings", "above calm"), ("Share", "of time"), .. EnergyColumns(isYearRound: false),
            .. likelihood, ("WAsP A", "m/s"), ("k", ""), ("Recommended model", null),
        ]);
        foreach (SeriesResult group in groups.Append(series))
        {
            string[] fitted = hasWeibull ? [Number(Weibull(group, "scale"), "F2"), Number(Weibull(group, "shape"), "F2")] : [];
            table.Add(
                [
                    basis.Name(group),
                    Number(group.Data.N, "N0"),
                    Percent(group.ShareOf(series)),
                    .. EnergyCells(basis.Energy(group), group.Bootstrap?.Energy),
                    .. fitted,
                    Number(group.Wasp?.A, "F2"),
                    Number(group.Wasp?.K, "F2"),
                    group.Recommended ?? "-",
                ],
                isMarked: ReferenceEquals(group, series));
        }
        return table.ToHtml();
    }

    private IEnumerable<(string, string?)> EnergyColumns(bool isYearRound) =>
        EnergyFigure.Of(settings, isYearRound).Select(figure => (figure.Label, (string?)figure.Unit));

    private IEnumerable<Html> EnergyCells(EnergyFigures? values, EnergyIntervals? intervals) =>
        EnergyFigure.Of(settings).Select(figure => HtmlTable.WithRange(figure.Text(figure.Value(values)), figure.Range(intervals)));
}
