using GpuFit.Wind.Energy;
using GpuFit.Writers;
using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;
using GpuFit.Writers.Tables;
using static GpuFit.Writers.AdviceWording;
using static GpuFit.Writers.Wording;

namespace GpuFit.Cli;

/// <summary>
/// The results for a reader: for each station some lines on the wind, the ranking, the estimates, the energy and the groups.
/// </summary>
internal sealed class RankedTables(RunSettings settings, bool hasDetails, Page page)
{
    public static void Write(FitResults results, bool hasDetails, Page page)
    {
        var tables = new RankedTables(results.Settings, hasDetails, page);
        SeriesList.Of(results).Stations.ForEach(station => tables.WriteStation(station.Read()));
        page.Line((results.Settings.IsWind ? "Speeds are in m/s. " : "") + "A model is 'tied' if the record cannot tell it from the best.");
        if (results.Settings.Bootstrap > 0)
            page.Line("[low – high] is a 95% interval; 'first' is the share of resamplings won; p assumes independent readings.");
    }

    private void WriteStation(StationResult station)
    {
        SeriesResult series = station.Whole;
        if (settings.IsWind)
            WriteHeading(series);
        else
            WriteHeadingOfValues(series);
        WriteAdvice(series);
        WriteRanking(series);
        WriteEstimates(series);
        if (ProfileTable.Applies(series))
        {
            Note(ProfileTable.Note(series));
            Write(ProfileTable.Build(series));
        }
        if (hasDetails && NestedTable.Applies(series))
        {
            Note($"Likelihood-ratio tests. {NestedTable.Note(series)}");
            Write(NestedTable.Build(series));
        }
        bool asksForEnergy = settings is not { PowerCurve: null, HubHeight: null, Input.AutoAirDensity: false };
        if (settings.IsWind && (series.Bootstrap is not null || asksForEnergy))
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
        var wind = EnergyEstimate.Headline(series);
        string height = settings.Extrapolates(series) ? $" to {settings.HubHeight} m"
            : settings.HeightOf(series) is null ? ""
            : " " + At(series);
        string energy = series.YearRound?.AnnualEnergyMwh is { } made ? $", {made:N0} MWh a year" : "";
        Note($"{HeadlineSource(series, settings)}{height}: mean {EnergyFigure.MeanSpeed.Text(wind)} m/s, "
            + $"power {EnergyFigure.PowerDensity.Text(wind)} W/m²{energy}");
        if (series.YearRoundIntervals is { } intervals)
        {
            string ofEnergy = intervals.AnnualEnergyMwh is { } range ? $", {Range(range, "N0")} MWh" : "";
            Note($"95% intervals: mean {EnergyFigure.MeanSpeed.Range(wind)}, power {EnergyFigure.PowerDensity.Range(wind)}{ofEnergy}");
        }
        string atlas = series.Wasp is { } wasp ? $"WAsP A {wasp.A:F2} m/s, k {wasp.K:F2}; " : "";
        Note($"{(settings.Extrapolates(series) ? At(series) + ": " : "")}{atlas}highest reading {data.Max:F1} m/s");
        if (series.Weighted is not null)
            Note("the fits and WAsP's A and k are weighted year-round");
        if (series.Shear is { } shear)
            Note(Shear(shear));
        if (CalmWording.Rule(series) is { } rule)
            Note(rule);
        if (CalmWording.FirstStep(data) is { } firstStep)
            Note(firstStep);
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
            Note($"{(series.YearRoundIntervals is null ? "" : "other ")}intervals from {Resampling(series, bootstrap, settings)}");
        page.Blank();
    }

    private void WriteHeadingOfValues(SeriesResult series)
    {
        page.Line($"{series.Name}: {Words.Count(series.Data.N, "reading")}", hang: 4);
        Note(string.Join(", ", ValueFigures.All.ConvertAll(figure => $"{figure.Brief} {figure.Text(series)}")));
        if (series.Data.EffectiveN is { } size)
            Note($"effective sample size {size:N0}");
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
        string height = settings.Extrapolates(series) ? " " + At(series) : "";
        string power = settings.IsWind ? $" 'off by' is from {ObservedPower(series)}." : "";
        page.Line($"  Fitted by {Keyword.Of(series.Fits[0].Method)}{height}.{power}");
        Write(RankingTable.Build(series, settings, Room.Narrow));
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
        if (fit.Status == FitStatus.Failed)
            return [];
        return ParameterText.List(fit).ConvertAll<string[]>(
            text => [text.Name, text.Value, text.Error == "" ? "" : "±" + text.Error, text.Range]);
    }

    private static string OnOneLine(List<string[]> estimates) =>
        string.Join("  ", estimates.ConvertAll(row => $"{row[0]} {row[1]} {row[2]}{row[3]}".TrimEnd()));

    private void WriteEnergy(SeriesResult series)
    {
        page.Line($"  Energy {EnergyBasis(series, settings)}:");
        Write(EnergyTable.Build(series, settings, Room.Narrow));
    }

    private void WriteGroups(SeriesResult whole, Grouping by, List<SeriesResult> groups)
    {
        page.Line($"  Each {Keyword.Of(by)}'s own readings{(by == Grouping.Sector ? ", without calms" : "")}. "
            + (settings.IsWind ? new GroupBasis(whole, by).Note : "")
            + ClockWording.Sentence(whole, by)
            + (settings.Extrapolates(whole) ? $" Figures at {settings.HubHeight} m are extrapolated." : "")
            + (settings.PowerCurve is null ? "" : " MWh are as if its wind blew for 8,760 hours."));
        Write(new GroupTable(whole, by, settings, Room.Narrow).Build(groups));
    }

    private void Write(Table table)
    {
        TextTable.From(table).Write(page, "  ");
        page.Blank();
    }
}
