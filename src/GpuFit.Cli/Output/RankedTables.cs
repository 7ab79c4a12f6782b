using GpuFit.Core.Uncertainty;
using GpuFit.Wind.Energy;
using GpuFit.Writers;
using GpuFit.Writers.Storage;
using static GpuFit.Writers.AdviceWording;
using static GpuFit.Writers.Wording;

namespace GpuFit.Cli;

/// <summary>
/// The results for a reader: for each station some lines on the wind, the ranking, the estimates, the energy and the groups.
/// </summary>
internal sealed class RankedTables(RunSettings settings, Page page)
{
    private static Column Beside => new("") { Follows = true };

    public static void Write(FitResults results, Page page)
    {
        var tables = new RankedTables(results.Settings, page);
        SeriesList.Of(results).Stations.ForEach(station => tables.WriteStation(station.Read()));
        page.Line("Speeds are in m/s. A model is 'tied' if the record cannot tell it from the best.");
        if (results.Settings.Bootstrap > 0)
            page.Line("[low – high] is a 95% interval; 'first' is the share of resamplings won; p assumes independent readings.");
    }

    private void WriteStation(StationResult station)
    {
        SeriesResult series = station.Whole;
        WriteHeading(series);
        WriteAdvice(series);
        WriteRanking(series);
        WriteEstimates(series);
        if (series.Bootstrap is not null || settings is not { PowerCurve: null, HubHeight: null, Input.AutoAirDensity: false })
            WriteEnergy(series);
        ClimateLines.Write(series, page);
        for (int i = 0; i < settings.Groupings.Count; i++)
        {
            if (station.GroupsBy(settings.Groupings[i], settings) is [_, ..] groups)
                WriteGroups(series, settings.Groupings[i], groups);
        }
    }

    private void WriteHeading(SeriesResult series)
    {
        DataSummary data = series.Data;
        string period = series.Coverage is { } coverage ? $", {coverage.Start:yyyy-MM-dd} to {coverage.End:yyyy-MM-dd}" : "";
        page.Line($"{series.Name}: {data.N:N0} readings and {data.Calms:N0} calms{period}", hang: 4);
        if (UnitNote.Of(series) is { } assumption)
            Note(assumption);

        // The figures that the report leads with.
        EnergyFigures? wind = series.Headline;
        string height = settings.Extrapolates(series) ? $" to {settings.HubHeight} m"
            : settings.HeightOf(series) is null ? ""
            : " " + At(series);
        string energy = series.YearRound?.AnnualEnergyMwh is { } made ? $", {made:N0} MWh a year" : "";
        Note($"{HeadlineSource(series, settings)}{height}: mean {Number(wind?.MeanSpeed, "F2")} m/s, "
            + $"power {Number(wind?.PowerDensity, "N1")} W/m²{energy}");
        string atlas = series.Wasp is { } wasp ? $"WAsP A {wasp.A:F2} m/s, k {wasp.K:F2}; " : "";
        Note($"{(settings.Extrapolates(series) ? At(series) + ": " : "")}{atlas}highest reading {data.Max:F1} m/s");
        if (series.Weighted is not null)
            Note("the fits and WAsP's A and k are weighted year-round");
        if (series.Shear is { } shear)
            Note(Shear(shear));
        if (CalmWording.Rule(series) is { } rule)
            Note(rule);
        if (CalmWording.Strays(data) is { } strays)
            Note(strays);
        if (WindAtlas.CalmNote(series, settings) is { } note)
            Note(note);
        List<string> record = [];
        if (series.Origin?.PlaceName is { } place)
            record.Add(place);
        if (SeriesRows.Position(series, "F2") is { } position)
            record.Add(position);
        if (series.Coverage is not null)
            record.Add($"{Percent(series.Coverage.Share, "F0")} covered");
        if (data.EffectiveN is { } size)
            record.Add($"effective sample size {size:N0}");
        if (record.Count > 0)
            Note(string.Join("; ", record));
        if (series.Bootstrap is { } bootstrap)
            Note($"intervals from {Resampling(series, bootstrap, settings)}");
        page.Blank();
    }

    private void WriteAdvice(SeriesResult series)
    {
        if (series.RecommendedFit is not { } fit)
            return;
        page.Line($"  Recommended: {fit.Model}  {OnOneLine(Estimates(fit))}", hang: 13);
        if (series.WhyNotBest is { } reason)
            Note(reason);
        page.Line($"  {ErrorBasis(series)}.");
        page.Blank();
    }

    private void WriteRanking(SeriesResult series)
    {
        string key = settings.RankBy, format = RankFormat(key);
        bool isResampled = series.Bootstrap is not null;
        bool hasStatus = series.Fits.Any(fit => fit.Status != FitStatus.Converged);
        string height = settings.Extrapolates(series) ? " " + At(series) : "";
        page.Line($"  Fitted by {Keyword.Of(series.Fits[0].Method)}{height}. 'off by' is from {ObservedPower(series)}.");
        Column PValues(string test) => new("p " + test) { IsRight = true, Follows = true };
        Column[] tests = isResampled ? [">first", PValues("KS"), PValues("AD"), PValues("CvM")] : [];
        Column error = new("off by") { IsRight = true, Follows = true };
        Column[] status = hasStatus ? ["status"] : [];
        var table = new TextTable([">#", "model", ">" + key, ">behind", "tied", ">KS", ">AD", ">W/m²", error, .. status, .. tests])
        {
            Keys = 2,
        };
        int rank = 0;
        foreach (FitResult fit in series.Fits)
        {
            IReadOnlyDictionary<string, double?> statistics = fit.Statistics;
            string[] tested = isResampled
                ? [Percent(fit.Bootstrap?.RankedFirst, "F0"), .. FitTests.Keys.Select(test => PValue(fit, test, settings))]
                : [];
            table.Add(
            [
                $"{++rank}",
                fit.Model,
                Number(RankValue(fit, key), format),
                fit == series.BestFit ? "best" : Number(fit.DistanceFromBest, format),
                Tie(fit),
                Number(statistics["ks"], "F4"),
                Number(statistics["ad"], "F2"),
                Number(statistics["power_density"], "N1"),
                Percent(statistics["power_density_error"] / 100),
                .. hasStatus ? [Keyword.Of(fit.Status)] : (string[])[],
                .. tested,
            ]);
        }
        Write(table);
    }

    // The fits are of the readings as they stand, which may differ from the heading's figures in height and in weights.
    private static string ObservedPower(SeriesResult series) => series.Weighted is not null
        ? "the weighted readings' power"
        : $"the readings' {(series.YearRound is null ? "" : "unweighted ")}{Number(series.Data.PowerDensity, "N1")} W/m²";

    private string At(SeriesResult whole) => settings.HeightOf(whole) is { } metres ? $"at {metres} m" : "at the height of the readings";

    private void Note(string text) => page.Line("  " + text, hang: 2);

    // With intervals a line is too long for more than one parameter.
    private void WriteEstimates(SeriesResult series)
    {
        var table = series.Bootstrap is null ? new TextTable("", Column.Prose()) : new TextTable("", "", ">", "", "");
        List<string> notes = [];
        foreach (FitResult fit in series.Fits)
        {
            List<string[]> rows = Estimates(fit);
            if (series.Bootstrap is null)
            {
                rows = rows.Count > 0 ? [[OnOneLine(rows)]] : [];
                rows.AddRange(fit.Notes.Select(note => new[] { note }));
            }
            else
            {
                notes.AddRange(fit.Notes.Select(note => $"{fit.Model}: {note}"));
            }
            for (int i = 0; i < rows.Count; i++)
                table.Add([i == 0 ? fit.Model : "", .. rows[i]]);
        }
        table.Write(page, "  ");
        notes.ForEach(Note);
        page.Blank();
    }

    // Each parameter's name, value, error and interval.
    private static List<string[]> Estimates(FitResult fit)
    {
        List<string[]> rows = [];
        foreach (string name in fit.Status == FitStatus.Failed ? [] : fit.Parameters.Keys)
        {
            (double? error, Interval? interval) = (Error(fit, name), fit.Bootstrap?.Parameters[name]);
            string format = EstimateFormat(error, interval);
            string spread = error is null ? "" : "±" + Number(error, format);
            rows.Add([name, Number(fit.Parameters[name], format), spread, Range(interval, format)]);
        }
        return rows;
    }

    private static string OnOneLine(List<string[]> estimates) =>
        string.Join("  ", estimates.ConvertAll(row => $"{row[0]} {row[1]} {row[2]}".TrimEnd()));

    private void WriteEnergy(SeriesResult series)
    {
        page.Line($"  Energy {EnergyBasis(series, settings)}:");
        var table = new TextTable(["", .. EnergyHeaders(series, isBrief: false)]);
        if (series.YearRound is not null)
            table.Add([YearRoundSource(series, settings), .. EnergyCells(series.YearRound, null, isBrief: false)]);
        table.Add([EnergySource(series, settings), .. EnergyCells(series.Energy, series.Bootstrap?.Energy, isBrief: false)]);
        foreach (FitResult fit in RecommendedFirst(series).Where(fit => fit.IsUsable))
            table.Add([fit.Model, .. EnergyCells(fit.Energy, fit.Bootstrap?.Energy, isBrief: false)]);
        Write(table);
    }

    private void WriteGroups(SeriesResult whole, Grouping by, List<SeriesResult> groups)
    {
        bool hasWeibull = settings.Models.Contains("weibull"), isExtrapolated = settings.Extrapolates(whole);
        string hub = isExtrapolated ? $"at {settings.HubHeight} m" : "", own = isExtrapolated ? $", {settings.HeightOf(whole)} m" : "";
        Column[] Pair(string fit) => [Column.Number("A", fit + own), Column.Number("k", fit + own) with { Follows = true }];
        var basis = new GroupBasis(whole, by);
        page.Line($"  Each {Keyword.Of(by)}'s own readings{(by == Grouping.Sector ? ", without calms" : "")}. {basis.Note}"
            + (isExtrapolated ? $" Figures {hub} are extrapolated." : "")
            + (settings.PowerCurve is null ? "" : " MWh are as if its wind blew for 8,760 hours."));
        IEnumerable<Column> energy = EnergyHeaders(whole, isBrief: true).Select(column => column with { Over = hub });
        var table = new TextTable(
            [Keyword.Of(by), ">n", ">share", .. energy, .. hasWeibull ? Pair("Weibull") : [], .. Pair("WAsP"), "recommended"]);
        foreach (SeriesResult group in groups)
        {
            string[] fitted = hasWeibull ? [Number(Weibull(group, "scale"), "F2"), Number(Weibull(group, "shape"), "F2")] : [];
            table.Add(
            [
                basis.Name(group),
                Number(group.Data.N, "N0"),
                Percent(group.ShareOf(whole)),
                .. EnergyCells(basis.Energy(group), group.Bootstrap?.Energy, isBrief: true),
                .. fitted,
                Number(group.Wasp?.A, "F2"),
                Number(group.Wasp?.K, "F2"),
                group.Recommended ?? "-",
            ]);
        }
        Write(table);
    }

    private IEnumerable<Column> EnergyHeaders(SeriesResult whole, bool isBrief) =>
        EnergyFigure.Of(settings, isYearRound: isBrief || whole.YearRound is not null).SelectMany(figure =>
        {
            string name = figure.Label.Split(' ')[0].ToLowerInvariant();
            string header = !isBrief ? $"{name} {figure.Unit}" : figure.Unit switch { "m/s" => name, "%" => "CF %", string unit => unit };
            return new[] { Column.Number(header, over: ""), Beside }.Take(Columns(figure, isBrief));
        });

    private IEnumerable<string> EnergyCells(EnergyFigures? figures, EnergyIntervals? intervals, bool isBrief) =>
        EnergyFigure.Of(settings).SelectMany(figure =>
            new[] { figure.Text(figure.Value(figures)), figure.Range(intervals) }.Take(Columns(figure, isBrief)));

    // A figure and its interval. A table of groups has no room for the turbine's intervals.
    private int Columns(EnergyFigure figure, bool isBrief) => settings.Bootstrap > 0 && !(isBrief && figure.NeedsCurve) ? 2 : 1;

    private void Write(TextTable table)
    {
        table.Write(page, "  ");
        page.Blank();
    }
}
