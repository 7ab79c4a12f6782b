using GpuFit.Wind.Energy;
using GpuFit.Writers;
using GpuFit.Writers.Figures;
using static GpuFit.Writers.Wording;

namespace GpuFit.Cli;

/// <summary>The fits of an archive, a row for each series, and what their figures are of.</summary>
internal static class FitRows
{
    public static void Write(FitResults results, Page page)
    {
        RunSettings settings = results.Settings;
        var rows = new SeriesRows(results);
        if (!settings.IsWind)
        {
            rows.Write([.. ValueColumns(), new("recommended", series => series.Recommended ?? "-")], page);
            return;
        }

        List<SeriesResult> all = rows.All;
        bool isExtrapolated = all.Exists(settings.Extrapolates);
        double? height = settings.HeightOf(all[0]);
        bool heightsDiffer = all.Exists(series => settings.HeightOf(series) != height);

        // Where the figures are of two heights, a heading above each says which.
        string hub = "";
        string own = "";
        if (isExtrapolated)
        {
            hub = $"at {Words.Exact(settings.HubHeight!.Value)} m";
            own = heightsDiffer ? "as read" : "at " + Metres(height);
        }

        List<RowColumn> columns = HeadlineColumns(all, settings, hub);
        if (heightsDiffer)
            columns.Insert(isExtrapolated ? columns.Count : 0, new(Column.Number("height", own), one => Metres(settings.HeightOf(one))));
        foreach (Figure<SeriesResult> figure in SeriesFigures.List(Shown.Rows, settings))
            columns.Add(FigureColumn(figure, over: figure.IsAtHub ? hub : own));
        columns.Add(new("recommended", series => series.Recommended ?? "-"));
        rows.Write(columns, page);

        string air = settings.Input.AutoAirDensity ? "each series' own air" : $"air of {Words.Exact(settings.AirDensity)} kg/m³";
        page.Line($"Mean (m/s) and power are {Season(all)}, with calms as no wind, in {air}.{PartYears(all)}");
        if (isExtrapolated)
        {
            string which = all.TrueForAll(settings.Extrapolates) ? "They" : "Those read at other heights";
            page.Line($"{which} are extrapolated to {Metres(settings.HubHeight)}, by {Shears(all, settings)}.");
        }
        if (settings.PowerCurve is { } curve)
            page.Line($"MWh are of 8,760 hours and CF is the capacity factor, before losses, of {Turbine(curve)}.");
        int withoutCalms = all.FindAll(series => WindAtlas.CalmNote(series, settings) is not null).Count;
        string level = heightsDiffer || height is null ? "" : ", " + Metres(height);
        page.Line($"A (m/s) and k are WAsP's, at the height of the readings{level}."
            + (all.Exists(series => series.Weighted is not null) ? " They are weighted year-round where the mean is." : "")
            + (withoutCalms > 0 ? $" They leave calms out in {withoutCalms} series." : ""));
        page.Blank();
    }

    /// <summary>Of data that are not wind.</summary>
    public static List<RowColumn> ValueColumns() =>
        [FigureColumn(SeriesFigures.Get("n") with { Brief = "n" }, ""), .. ValueFigures.All.ConvertAll(figure => FigureColumn(figure, ""))];

    /// <summary>The mean that the report leads with. Where others are year-round, one that is not has a star.</summary>
    public static RowColumn Mean(List<SeriesResult> all, string over)
    {
        RowColumn mean = FigureColumn(EnergyFigure.MeanSpeed.ReadFrom<SeriesResult>(EnergyEstimate.Headline), over);
        if (PartYears(all) == "")
            return mean;
        return new(mean.Column with { Header = mean.Column.Header + " " }, one => mean.Cell(one) + (one.YearRound is null ? "*" : " "));
    }

    public static string Season(List<SeriesResult> all) =>
        all.Exists(series => series.YearRound is not null) ? "year-round" : "of the readings as they come, not year-round";

    public static string PartYears(List<SeriesResult> all) =>
        all.Exists(series => series.YearRound is null) && all.Exists(series => series.YearRound is not null)
            ? " Those marked * are not, for lack of some months or of times."
            : "";

    private static List<RowColumn> HeadlineColumns(List<SeriesResult> all, RunSettings settings, string over)
    {
        List<Figure<SeriesResult>> figures = EnergyFigure.ListHeadlines(settings);
        if (settings.PowerCurve is { IsNormalised: true })
            figures.RemoveAll(figure => figure.Key == EnergyFigure.AnnualEnergy.Key);
        return figures.ConvertAll(figure => figure.Key == EnergyFigure.MeanSpeed.Key ? Mean(all, over) : FigureColumn(figure, over));
    }

    private static RowColumn FigureColumn(Figure<SeriesResult> figure, string over) => new(
        Column.Number(figure.Brief, over) with { Follows = figure.Follows },
        series => figure.FormatAlone(figure.Value(series), figure.RowDigits));

    private static string Metres(double? height) => height is { } metres ? Words.Measure(metres) + " m" : "-";

    private static string Shears(List<SeriesResult> all, RunSettings settings)
    {
        List<SeriesResult> carried = all.FindAll(settings.Extrapolates);
        int measured = carried.FindAll(series => series.Extrapolation is { ShearIsMeasured: true }).Count;
        string given = $"{(settings.AutoShear ? "an assumed" : "a")} shear of {Number(settings.Shear, "0.###")}";
        return measured == 0 ? given
            : measured == carried.Count ? "the measured shear"
            : $"the measured shear in {measured} series, and {given} in {carried.Count - measured}";
    }
}
