using GpuFit.Writers.Figures;
using GpuFit.Writers.Storage;
using static System.FormattableString;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Report;

/// <summary>The table of the stations, which index.js sorts and filters. A mast's heights stand together, from the lowest up.</summary>
internal sealed class StationIndex
{
    private const int FewestToFilter = 4;

    private readonly RunSettings settings;
    private readonly List<Figure<SeriesResult>> headlines;
    private readonly List<Figure<SeriesResult>> others;
    private readonly List<Row> rows;

    // Each station is read once, and only its row is kept.
    public StationIndex(List<StoredStation> stations, RunSettings settings, Func<StoredSeries, string?> linkTo)
    {
        this.settings = settings;
        headlines = EnergyFigure.ListHeadlines(settings);
        others = settings.IsWind ? SeriesFigures.List(Shown.Rows, settings) : ValueFigures.All;
        var sites = stations.Select(station => RowOf(station, linkTo(station.Whole))).GroupBy(row => row.Level?.Mast ?? (object)row.Station)
            .Select(site => site.OrderBy(row => row.Level?.Height).ToList()).ToList();
        rows = [.. sites.SelectMany(site => site)];
        Profiles = [.. sites.Select(site => Profile.Of([.. site.Select(row => row.Level).OfType<MastLevel>()])).OfType<Profile>()];
    }

    public IEnumerable<StoredStation> Stations => rows.Select(row => row.Station);

    public List<Profile> Profiles { get; }

    public static string? Coordinates(SeriesResult series) => series.Origin is { Latitude: { } north, Longitude: { } east }
        ? Invariant($"{Math.Abs(north):0.###}° {(north < 0 ? 'S' : 'N')}, {Math.Abs(east):0.###}° {(east < 0 ? 'W' : 'E')}")
        : null;

    public Html ToHtml()
    {
        (string, string?)[] leading = [("Series", null), ("Readings", "")];
        if (settings.IsWind)
        {
            leading =
            [
                ("Station", null), ("Height", "m"), ("Period", null), ("Readings", ""), ("Coverage", "%"),
                .. headlines.Select(Heading), ("Basis", null),
            ];
        }
        var table = new HtmlTable([.. leading, .. others.Select(Heading), ("Model", null), ("Warnings", null)])
        {
            IsSortable = true,
        };
        rows.ForEach(row => table.Add(row.Cells, row.HasProblems ? "troubled" : null));
        string height = settings.HubHeight is { } hub ? Invariant($"{hub} m") : "the height of the readings";
        Html? basis = settings.IsWind
            ? Html.Of($"Speed and power are at {height}, with calms as no wind. A and k are WAsP's, at the height of the readings.")
            : null;
        return Html.Of($"""
            <div class="index">{Filter()}{table.ToHtml()}
            <p class="note">{basis}
            The model is the recommended one. <span class="screen">Click a heading to sort, or a name for its details.</span>
            </p></div>
            """);
    }

    private static (string, string?) Heading(Quantity figure) => (figure.ColumnLabel, figure.Unit.Text);

    // A mast's long name wraps before its column's, and not in the middle of a word.
    private static Html Breakable(string name) =>
        SeriesName.Station(name) is { } mast ? Html.Of($"{mast}:<wbr>{name[(mast.Length + 1)..]}") : Html.Of($"{name}");

    private static string Period(Coverage? coverage) => coverage is null ? "-"
        : coverage.Months.Count > 2 ? Invariant($"{coverage.Start:yyyy-MM} to {coverage.End:yyyy-MM}")
        : Invariant($"{coverage.Start:yyyy-MM-dd} to {coverage.End:MM-dd}");

    private Html Filter()
    {
        int troubled = rows.Count(row => row.HasProblems);
        Html only = troubled == 0 ? new() : Html.Of($"<label><input type=\"checkbox\"> Only the {troubled:N0} with problems</label>");
        return rows.Count < FewestToFilter ? new() : Html.Of($"""
            <div class="filter screen"><input type="search" aria-label="Filter" placeholder="Filter by name, place, model or problem">
            {only}<output></output></div>
            """);
    }

    private Row RowOf(StoredStation stored, string? link)
    {
        StationResult station = stored.Read();
        SeriesResult series = station.Whole;
        var findings = new Findings(station);
        string? place = series.Origin?.PlaceName ?? (Atlas.GridAtlas.IsPoint(stored) ? null : Coordinates(series));
        return new(stored, MastLevel.Of(series), findings.HasProblems,
        [
            Html.Of($"<a href=\"{link}\">{Breakable(series.Name)}</a>{(place is null ? null : Html.Of($" <small>{place}</small>"))}"),
            .. settings.IsWind ? WindCells(series) : [Number(series.Data.N, "N0")],
            .. others.Select(figure => figure.Text(series)),
            series.Recommended ?? "-",
            findings.InBrief(),
        ]);
    }

    private object[] WindCells(SeriesResult series)
    {
        string[] basis = HeadlineSource(series, settings).Split(", ");
        return
        [
            Number(settings.HeightOf(series), "0.##"),
            Period(series.Coverage),
            Number(series.Data.N + series.Data.Calms, "N0"),
            series.Coverage is { Share: < 0.5 and double share }
                ? Html.Of($"<strong>{100 * share:F1}</strong>")
                : Number(100 * series.Coverage?.Share, "F1"),
            .. headlines.Select(figure => figure.Text(series)),
            HtmlTable.WithRange(basis[0], basis.ElementAtOrDefault(1) ?? ""),
        ];
    }

    private sealed record Row(StoredStation Station, MastLevel? Level, bool HasProblems, object[] Cells);
}
