using GpuFit.Writers.Figures;
using GpuFit.Writers.Tables;
using static System.FormattableString;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Report;

/// <summary>All that the report says of one station: the answer first, then the evidence.</summary>
internal sealed class StationSection(StationResult station, RunSettings settings)
{
    private readonly SeriesResult series = station.Whole;

    public Html ToHtml(string id)
    {
        Html page = Html.Of($"""
            <section class="station" id="{id}">
            <h2>{series.Name}</h2>
            <p class="about">{About()}</p>
            <dl class="tiles">{Tiles()}</dl>
            <p class="note">{(settings.IsWind ? Basis() : null)}{Intervals()}
            {(UnitNote.Of(series) is { } assumption ? Html.Of($"<b>{assumption}</b>") : null)}</p>

            """);
        page.Add($"{new Findings(station).InFull()}");
        if (series.Histogram is { Counts.Count: > 0 } histogram)
            page.Add($"{new FitCharts(series, histogram, settings).ToHtml()}");
        if (series.Coverage is { Months.Count: > 0 } coverage)
            page.Add($"{new TimeCharts(series, coverage, settings).ToHtml()}");
        if (series.Fits.Count > 0)
        {
            Html ranking = HtmlTable.Render(RankingTable.Build(series, settings, Room.Wide));
            page.Add($"{Part("Ranking", RankingNote(), ranking)}");
            page.Add($"{Part("Estimates", EstimatesNote(), EstimatesTable.Render(series, settings))}");
            if (ProfileTable.Applies(series))
                page.Add($"{Part("Profile intervals", ProfileTable.Note(series), HtmlTable.Render(ProfileTable.Build(series)))}");
            if (NestedTable.Applies(series))
                page.Add($"{Part("Likelihood-ratio tests", NestedTable.Note(series), HtmlTable.Render(NestedTable.Build(series)))}");
        }
        if (series.Fits.Count > 0 && settings.IsWind)
        {
            Html energy = HtmlTable.Render(EnergyTable.Build(series, settings, Room.Wide));
            page.Add($"{Part("Energy", $"All are {EnergyBasis(series, settings)}.", Html.Of($"<div class=\"energy\">{energy}</div>"))}");
        }
        if (series.LongTerm is { Variability: not null } longTerm)
        {
            string note = ClimateWording.LongTermNote(series, longTerm);
            page.Add($"{Part("Long term", note, HtmlTable.Render(ClimateTables.BuildLongTerm(series, longTerm)))}");
        }
        if (series.WeibullMethods is { Count: > 0 } estimates)
        {
            string note = $"The Weibulls {ClimateWording.MethodsBasis(series)}.";
            page.Add($"{Part("Weibull methods", note, HtmlTable.Render(ClimateTables.BuildMethods(estimates)))}");
        }
        foreach (Grouping by in settings.Groupings)
        {
            if (station.GroupsBy(by, settings) is [_, ..] groups)
                page.Add($"{Groups(by, groups)}");
        }
        return page.Add($"{Record()}</section>\n");
    }

    private static Html Part(string heading, string note, Html content) =>
        Html.Of($"<div class=\"part\"><h3>{heading}</h3><p class=\"note\">{note}</p>\n{content}</div>\n");

    private static Html Tile(string label, string value, string unit, string detail) =>
        Html.Of($"<div><dt>{label}</dt><dd><b>{value}</b> {unit}<small>{detail}</small></dd></div>");

    private string Basis() => $"The figures are {HeadlineSource(series, settings)}, {EnergyBasis(series, settings)}.";

    private string About() => string.Join(" · ", new[]
    {
        series.Origin?.PlaceName,
        series.Coverage is { } coverage ? Invariant($"{coverage.Start:d MMM yyyy} to {coverage.End:d MMM yyyy}") : null,
        Words.Count(series.Data.N + series.Data.Calms, "reading"),
        settings.IsWind ? Percent((double)series.Data.Calms / (series.Data.N + series.Data.Calms)) + " calm" : null,
        CalmWording.Rule(series),
        CalmWording.FirstStep(series.Data),
        CalmWording.Strays(series.Data),
        settings.HeightOf(series) is { } height ? Invariant($"{height} m above ground") : null,
        series.Shear is { } shear ? Shear(shear) : null,
        StationIndex.Coordinates(series),
    }.OfType<string>());

    private Html Tiles() => Html.Join(
    [
        .. EnergyFigure.List(settings, series.YearRound is not null).Select(EnergyTile),
        .. settings.IsWind ? [] : ValueFigures.All.ConvertAll(figure => Tile(figure.Label, figure.Text(series), "", "")),
        Tile("Recommended model", series.Recommended ?? "none", "",
            series.Recommended == series.Best ? "" : $"{series.Best} is first by {settings.RankBy.ToUpperInvariant()}"),
        series.Data.EffectiveN is { } size
            ? Tile("Effective sample size", Number(size, "N0"), "", $"of {Words.Count(series.Data.N, "reading")}")
            : new(),
    ]);

    // The bootstrap's interval is that of the readings as they come, and must not pass for that of a figure that differs from theirs.
    private Html EnergyTile(Figure<EnergyEstimate> figure)
    {
        var headline = EnergyEstimate.Headline(series);
        var observed = EnergyEstimate.Observed(series);
        string value = figure.Text(headline);
        string note = figure.Range(headline);
        if (figure.Text(observed) != value)
            note = $"{note} unweighted {figure.Text(observed)} {figure.Range(observed)}".Trim();
        return Tile(figure.Label, value, figure.Unit.Text, note);
    }

    private string Intervals()
    {
        List<string> sources = [];
        if (series.YearRoundIntervals is not null)
            sources.Add("from the scatter of the months for year-round figures");
        if (series.Bootstrap is { } bootstrap)
            sources.Add($"from {Resampling(series, bootstrap, settings)}");
        return sources.Count == 0 ? "" : $" Brackets hold 95% intervals, {string.Join(", and otherwise ", sources)}.";
    }

    private string RankingNote()
    {
        string method = series.Fits[0].Method switch
        {
            Method.Interval => "the exact likelihood of rounded readings",
            Method.Msp => "maximum spacing",
            _ => "maximum likelihood",
        };
        string caution = settings.IsWind ? ", so they are too small for real wind" : "";
        return $"Fitted by {method}{(series.Weighted is null ? "" : ", with year-round weights")}."
            + (series.WhyNotBest is { } reason ? $" {reason}" : "")
            + " KS (Kolmogorov-Smirnov) and AD (Anderson-Darling) measure the distance from the readings: less is better."
            + (series.Bootstrap is null ? "" : $" The p-values assume independent readings{caution}.");
    }

    private string EstimatesNote() =>
        $"Scales and locations are in {(settings.IsWind ? "m/s, at the height" : "the unit")} of the readings. "
        + $"{AdviceWording.ErrorBasis(series)}.";

    private Html Groups(Grouping by, List<SeriesResult> groups)
    {
        Html table = HtmlTable.Render(new GroupTable(series, by, settings, Room.Wide).Build(groups));
        if (!settings.IsWind)
            return Part($"By {Keyword.Of(by)}", "Each group's own readings." + ClockWording.Sentence(series, by), table);

        Html Bars(Figure<EnergyEstimate> figure, int height) => BarCharts.Groups(series, by, groups, figure, settings, height);
        Html charts = by == Grouping.Sector && settings.Sectors is { } sectors
            ? Html.Of($"{WindRose.Of(series, groups, sectors)}{Bars(EnergyFigure.PowerDensity, 400)}")
            : Html.Of($"{Bars(EnergyFigure.MeanSpeed, 260)}{Bars(EnergyFigure.PowerDensity, 260)}");
        string note = $"Each group's own readings, as if its wind blew all year. {new GroupBasis(series, by).Note}"
            + " A and k are at the height of the readings." + ClockWording.Sentence(series, by)
            + (by != Grouping.Sector ? "" : " Calms and readings without a direction are in no sector.");
        return Part($"By {Keyword.Of(by)}", note, Html.Of($"<div class=\"row\">{charts}</div>{table}"));
    }

    private Html Record()
    {
        string files = series.Sources switch
        {
            [] => "",
            [string only] => $" of {Path.GetFileName(only)}",
            [string first, .., string last] => $" of {series.Sources.Count} files, {Path.GetFileName(first)} to {Path.GetFileName(last)}",
        };
        string unit = settings.IsWind ? $" in {series.Origin?.Unit}," : "";
        string origin = series.Origin is { } from ? $"Read as {from.Format},{unit} from {Words.Quote(from.Column)}{files}." : "";
        return Part("Record", origin, HtmlTable.Render(settings.IsWind ? RecordTable.Build(series) : RecordTable.BuildForValues(series)));
    }
}
