using GpuFit.Writers.Figures;
using static System.FormattableString;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>A station's groups of one kind. On a page, the whole series closes the table.</summary>
internal sealed class GroupTable(SeriesResult whole, Grouping by, RunSettings settings, Room room)
{
    private readonly GroupBasis basis = new(whole, by);

    public Table Build(List<SeriesResult> groups)
    {
        List<TableColumn<SeriesResult>> columns =
        [
            new($"{by}", null, Keyword.Of(by), basis.Name),
            new("Readings", settings.IsWind ? "above calm" : "", "n", SeriesFigures.Get("n").Text),
            new("Share", settings.IsWind ? "of time" : "", "share", group => Percent(group.ShareOf(whole))),
            .. EnergyFigure.List(settings, isYearRound: false).ConvertAll(figure => Column(figure.ReadFrom<SeriesResult>(basis.Energy))),
            .. (settings.IsWind ? SeriesFigures.List(Shown.Groups, settings) : ValueFigures.All).ConvertAll(Column),
            new("Recommended model", null, "recommended", group => group.Recommended ?? "-"),
        ];
        List<SeriesResult> rows = room == Room.Wide ? [.. groups, whole] : groups;
        return Table.Build(columns, rows, isMarked: group => ReferenceEquals(group, whole));
    }

    private TableColumn<SeriesResult> Column(Figure<SeriesResult> figure)
    {
        // A terminal has no room for the turbine's intervals.
        bool hasRoom = room == Room.Wide || (figure.Needs & Needs.PowerCurve) == 0;
        Heading heading = Heading.For(figure) with
        {
            Label = figure is { Family: not null, Follows: false } ? $"{figure.Family} {figure.Brief}" : figure.ColumnLabel,
            Brief = figure.Unit == Unit.Share ? figure.Brief + " %" : figure.Brief,
            Over = Over(figure),
            HasRanges = figure.Interval is not null && settings.Bootstrap > 0 && hasRoom,
        };
        return new(heading, figure);
    }

    // Where the figures are of two heights, each says which.
    private string Over(Quantity figure)
    {
        if (!settings.Extrapolates(whole))
            return figure.Family ?? "";
        if (figure.IsAtHub)
            return Invariant($"at {settings.HubHeight} m");
        return figure.Family is null ? "" : Invariant($"{figure.Family}, {settings.HeightOf(whole)} m");
    }
}
