using GpuFit.Writers;
using GpuFit.Writers.Storage;
using static GpuFit.Writers.Wording;

namespace GpuFit.Cli;

/// <summary>A column of <see cref="SeriesRows"/>, and what it says of a series.</summary>
internal sealed record RowColumn(Column Column, Func<SeriesResult, string> Cell);

/// <summary>
/// One row for each series: its name, place, period and coverage, some figures, and what is wrong. Where that is too wide, it is said more
/// briefly, and the place is the one thing that may be left out.
/// </summary>
internal sealed class SeriesRows
{
    private const string AssumedUnit = "unit-assumed";
    private const int ShortestName = 10, Letters = 26, LongPlace = 28, ShortPlace = 13;

    private readonly List<string> codes = [];
    private readonly Dictionary<SeriesResult, List<string>> codesOf = new(ReferenceEqualityComparer.Instance);
    private readonly IEnumerable<StoredSeries> stored;

    public SeriesRows(FitResults results)
    {
        stored = SeriesList.Of(results).Wholes;
        foreach (StoredStation station in SeriesList.Of(results).Stations)
        {
            SeriesResult series = station.Whole.Read();
            List<string> own = station.Whole.IsUnitAssumed ? [AssumedUnit, .. series.WarningCodes] : [.. series.WarningCodes];
            codesOf[series] = [.. own.Distinct()];
            codes.AddRange(codesOf[series].FindAll(code => !codes.Contains(code)));

            // By name, 100 m would come before 20 m.
            int place = All.Count;
            while (place > 0 && StandsAbove(All[place - 1], series))
                place--;
            All.Insert(place, series);
        }
        codes = [.. codes.FindAll(IsProblem), .. codes.FindAll(code => !IsProblem(code))];
    }

    /// <summary>Each is briefer than the one before.</summary>
    private enum Brevity
    {
        None,
        Years,
        LettersForCodes,
        ShortPlaces,
        CommonAbove,
        MastsAsHeadings,
        NoPlaces,
    }

    public List<SeriesResult> All { get; } = [];

    // A grid point's name is its place.
    private bool HasPlaces => All.Exists(series => Place(series, Brevity.None) is not null && !IsPoint(series));

    /// <summary>In degrees, with the hemispheres' letters.</summary>
    public static string? Position(SeriesResult series, string format) => series.Origin is { Latitude: { } north, Longitude: { } east }
        ? $"{Number(Math.Abs(north), format)}{(north < 0 ? 'S' : 'N')} {Number(Math.Abs(east), format)}{(east < 0 ? 'W' : 'E')}"
        : null;

    /// <summary>Writes the table, and what its marks mean.</summary>
    public void Write(List<RowColumn> figures, Page page)
    {
        Brevity brevity = Brevity.None;
        TextTable table = Table(figures, brevity);
        int Room() => page.Width - table.LeastWidth + table.NameWidth;

        // A few long names take lines of their own, so as not to cost every row its place.
        bool NearlyFits() => brevity == Brevity.MastsAsHeadings && Room() >= ShortestName && 4 * table.NamesOver(Room()) <= All.Count;
        while (table.LeastWidth > page.Width && brevity < Brevity.NoPlaces && !NearlyFits())
            table = Table(figures, ++brevity);
        if (table.LeastWidth > page.Width)
            table.LongestName = Room() >= ShortestName ? Room() : page.Width / 3;
        if (brevity >= Brevity.CommonAbove && Setting(Brevity.None).FindAll(IsCommon) is [_, ..] common)
            page.Line($"All have {string.Join(", ", common.ConvertAll(one => $"{one.Column.Header} {one.Cell(All[0])}"))}.");
        table.Write(page);
        page.Blank();
        if (brevity >= Brevity.LettersForCodes && codes.Count > 0)
            page.Line("Flags:  " + string.Join("  ", codes.ConvertAll(code => $"{LetterOf(code)} {code}")), hang: 8);
        if (codes.Exists(IsProblem))
            page.Line($"{(brevity < Brevity.LettersForCodes ? "A warning with a !" : "A capital flag")} may make the figures wrong.");
        if (brevity == Brevity.NoPlaces && HasPlaces && !IsCommon(Setting(Brevity.None)[0]))
            page.Line("A wider terminal also shows the places.");
        if (UnitNote.Of(stored) is { } assumption)
            page.Line(assumption);
    }

    private static bool IsPoint(SeriesResult series) => series.Name.Contains('@');

    private static string? MastOf(SeriesResult series) => SeriesName.Station(series.Name);

    // Heights are compared within a mast, and among all the points of a grid.
    private static bool StandsAbove(SeriesResult one, SeriesResult other)
    {
        bool areTogether = MastOf(one) == MastOf(other) && (MastOf(one) is not null || (IsPoint(one) && IsPoint(other)));
        return areTogether && one.Origin?.Height > other.Origin?.Height;
    }

    private static bool IsProblem(string code) => new WarningCode(code).Problem is not null;

    // Its name, cut after a word, or else its position.
    private static string? Place(SeriesResult series, Brevity brevity)
    {
        bool isShort = brevity >= Brevity.ShortPlaces;
        if (series.Origin?.PlaceName is not { } name || name == series.Name)
            return Position(series, isShort ? "F1" : "F2");
        int room = isShort ? ShortPlace : LongPlace;
        return Wrapping.Width(name) > room && Wrapping.Lines(name, room - 1, room) is [string start, _, ..] ? start + "…" : name;
    }

    private static string Period(Coverage? coverage, Brevity brevity) =>
        coverage is null ? "-"
        : brevity < Brevity.Years ? $"{coverage.Start:yyyy-MM} to {coverage.End:yyyy-MM}"
        : coverage.Start.Year == coverage.End.Year ? $"{coverage.Start:yyyy}"
        : $"{coverage.Start:yyyy}–{coverage.End:yyyy}";

    // The problems come first, and are fewer than the letters.
    private char LetterOf(string code) =>
        IsProblem(code) ? (char)('A' + codes.IndexOf(code))
        : codes.IndexOf(code) - codes.FindAll(IsProblem).Count < Letters ? (char)('a' + codes.IndexOf(code) % Letters)
        : '?';

    private string Flags(SeriesResult series, Brevity brevity)
    {
        List<string> own = codes.FindAll(codesOf[series].Contains);
        return brevity < Brevity.LettersForCodes
            ? string.Join(' ', own.ConvertAll(code => IsProblem(code) ? code + "!" : code))
            : string.Concat(own.ConvertAll(code => $"{LetterOf(code)}"));
    }

    private bool IsCommon(RowColumn column) => All.TrueForAll(series => column.Cell(series) == column.Cell(All[0]));

    // Where and when.
    private List<RowColumn> Setting(Brevity brevity)
    {
        List<RowColumn> columns = [];
        if (HasPlaces && brevity < Brevity.NoPlaces)
            columns.Add(new("place", series => Place(series, brevity) ?? "-"));
        if (All.Exists(series => series.Coverage is not null))
        {
            columns.Add(new("period", series => Period(series.Coverage, brevity)));
            columns.Add(new(">cover", series => Percent(series.Coverage?.Share, "F0")));
        }
        return columns;
    }

    private TextTable Table(List<RowColumn> figures, Brevity brevity)
    {
        List<RowColumn> columns = Setting(brevity);
        foreach (RowColumn common in brevity < Brevity.CommonAbove ? [] : Setting(Brevity.None).FindAll(IsCommon))
            columns.RemoveAll(column => column.Column == common.Column);
        columns.AddRange(figures);
        if (codes.Count > 0)
            columns.Add(new(brevity < Brevity.LettersForCodes ? "warnings" : "flags", series => Flags(series, brevity)));

        var table = new TextTable(["series", .. columns.ConvertAll(column => column.Column)]);
        string? heading = null;
        foreach (SeriesResult series in All)
        {
            string? mast = brevity < Brevity.MastsAsHeadings ? null : MastOf(series);
            if (mast is not null && All.FindAll(other => MastOf(other) == mast).Count == 1)
                mast = null;
            if (mast is not null && mast != heading)
                table.Add(mast + ":");
            heading = mast;
            string name = mast is null ? series.Name : "  " + series.Name[(mast.Length + 1)..];
            table.Add([name, .. columns.ConvertAll(column => column.Cell(series))]);
        }
        return table;
    }
}
