using System.Text;
using GpuFit.Writers.Atlas;
using GpuFit.Writers.Report.Maps;
using GpuFit.Writers.Storage;
using static System.FormattableString;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Report;

/// <summary>
/// report.html: maps and a table of the stations, and their details below or, for a large archive, on a page each. The points of a
/// large grid are on the maps alone.
/// </summary>
internal sealed class ReportPages
{
    public const string IndexName = "report.html";

    /// <summary>With more stations than this, one file would be slow to open.</summary>
    public const int MostInOneFile = 50;

    /// <summary>Points that lie on no grid may be stations without names. More than this are a model's mesh.</summary>
    private const int MostScatteredPoints = 1000;

    private const int MostErrors = 200;

    private const string PagesFolder = "stations/";

    private readonly FitResults results;
    private readonly List<GridAtlas> atlases;
    private readonly List<MapSet> maps;

    /// <summary>Those that get their details, and those that are only mapped.</summary>
    private readonly List<StoredStation> stations, points;
    private readonly Dictionary<StoredSeries, string> fileNames = [];

    private ReportPages(FitResults results, List<StoredStation> all, List<GridAtlas> atlases)
    {
        (this.results, this.atlases) = (results, atlases);
        maps = results.Settings.IsWind ? MapSet.Of(all, atlases, results.Settings.Height) : [];
        points = results.Settings.IsWind ? all.FindAll(GridAtlas.IsPoint) : [];
        if (points.Count <= MostScatteredPoints)
            points = [.. atlases.SelectMany(atlas => atlas.Points).Select(point => point.Station)];
        if (points.Count <= MostInOneFile)
            points = [];
        stations = [.. all.Except(points)];
        var names = new FileNames();
        stations.ForEach(station => fileNames[station.Whole] = names.For(station.Whole.Name));
    }

    private bool IsSplit => stations.Count > MostInOneFile;

    /// <summary>Nothing is drawn until a file is written.</summary>
    public static List<(string Name, Action<Stream> Write)> Of(FitResults results, List<StoredStation> stations, List<GridAtlas> atlases)
    {
        var report = new ReportPages(results, stations, atlases);
        string title = Title(results.Settings);
        List<(string, Action<Stream>)> files = [(IndexName, stream => Write(stream, title, report.Index()))];
        foreach (int i in Enumerable.Range(0, report.IsSplit ? report.stations.Count : 0))
        {
            StoredSeries series = report.stations[i].Whole;
            files.Add((report.LinkTo(series)!, stream => Write(stream, $"{series.Name} · {title}", report.Page(i))));
        }
        return files;
    }

    /// <summary>A page of one station, which links to no other. Those beside it may hold the other heights of its mast.</summary>
    public static void WriteAlone(StoredStation station, List<StoredStation> beside, RunSettings settings, Stream stream)
    {
        Profile? profile = Profile.Around(station, beside);
        Html body = Html.Of($"<nav>{Title(settings)}</nav>\n{Section(station, "series", settings)}")
            .Add($"{Comparison.Of([], profile is null ? [] : [profile], settings)}{Footer(settings)}");
        Write(stream, $"{station.Whole.Name} · {Title(settings)}", body);
    }

    private static string Title(RunSettings settings) => settings.IsWind ? "Wind report" : "Fit report";

    // The policy lets the page fetch nothing.
    private static void Write(Stream stream, string title, Html body) => stream.Write(Encoding.UTF8.GetBytes(Html.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="GpuFit">
        <link rel="icon" href="data:,">
        <title>{title}</title>
        <style>{Asset("report.css")}</style>
        </head>
        <body>
        {body}
        <script>{Palette.Script}{Asset("charts.js")}</script>
        </body>
        </html>

        """).ToString()));

    private static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPages).Assembly.GetManifestResourceStream(typeof(ReportPages), name)!);
        return Html.Trusted(reader.ReadToEnd());
    }

    // A station that cannot be drawn must not cost the others their report.
    private static Html Section(StoredStation station, string id, RunSettings settings)
    {
        try
        {
            return new StationSection(station.Read(), settings).ToHtml(id);
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException or ArithmeticException)
        {
            return Html.Of($"<section class=\"station\" id=\"{id}\"><h2>{station.Whole.Name}</h2>")
                .Add($"<p>It could not be drawn. {fault.Message}</p></section>");
        }
    }

    private static Html Footer(RunSettings settings)
    {
        string calms = settings.IsWind
            ? Invariant($" Calms, at or below {settings.Calm} m/s, are {CalmWording.Setting(settings.Calms)}.")
            : "";
        string held = string.Concat(settings.Fix.Select(pair => Invariant($" {pair.Key} is held at {pair.Value}.")));
        return Html.Of($"""
            <footer>Made by GpuFit. Models: {string.Join(", ", settings.Models)}.{held}{calms}
            results.json and fits.csv hold every figure in full.</footer>
            """);
    }

    private string? LinkTo(StoredSeries series) =>
        !fileNames.TryGetValue(series, out string? name) ? null : IsSplit ? $"{PagesFolder}{name}.html" : "#station-" + name;

    private Html Section(StoredStation station) => Section(station, "station-" + fileNames[station.Whole], results.Settings);

    private Html Index()
    {
        RunSettings settings = results.Settings;
        string share = results.Shard is { } shard ? $" (shard {shard})" : "";
        string? assumption = stations.Count + points.Count > 1 ? UnitNote.Of(SeriesList.Of(results).Wholes) : null;
        var index = new StationIndex(stations, settings, LinkTo);
        string count = settings.IsWind && points.Count == 0 && index.Profiles.Count == 0
            ? Words.Count(stations.Count, "station")
            : $"{Words.Number(stations.Count + points.Count)} series";
        Html table = stations.Count > 0 || points.Count == 0 ? index.ToHtml() : new();
        List<Profile> profiles = [.. points.Count > 0 ? Profile.OfGrids(atlases, settings) : [], .. index.Profiles];
        Html comparison = Comparison.Of([.. stations.Concat(points).Select(station => station.Whole)], profiles, settings);
        return Html.Of($"""
            <header>
            <h1>{Title(settings)}</h1>
            <p class="about">{count}{share} ·
            {Words.Count(settings.Models.Count, "model")}, ranked by {settings.RankBy.ToUpperInvariant()}</p>
            {(assumption is null ? null : Html.Of($"<p class=\"note\"><b>{assumption}</b></p>"))}
            </header>
            {Html.Join(atlases.Count > 0 ? [Maps(), table, comparison] : [table, comparison, Maps()])}
            {Findings.OfPoints(points)}
            {Findings.List("Not fitted", "problems", Errors())}
            {Findings.List("About this run", "warnings", results.Warnings.Select(warning => Html.Of($"<li>{warning}</li>")))}
            {Html.Join(IsSplit ? [] : index.Stations.Select(Section))}{Footer(settings)}
            <script>{Asset("index.js")}{(maps.Count > 0 ? Asset("Maps.maps.js") : null)}</script>
            """);
    }

    private Html Maps() => maps.Count == 0 ? new() : Html.Join(
    [
        Html.Of($"<style>{Asset("Maps.maps.css")}</style>\n"),
        .. maps.Select((set, i) => new MapSection(set, results.Settings, Invariant($"land-{i}")).ToHtml(LinkTo)),
    ]);

    private IEnumerable<Html> Errors()
    {
        foreach (SourceError error in results.Errors.Take(MostErrors))
            yield return Html.Of($"<li><b>{error.Source}</b>: {error.Message}</li>");
        if (results.Errors.Count > MostErrors)
            yield return Html.Of($"<li>And {results.Errors.Count - MostErrors:N0} more, which results.json lists.</li>");
    }

    private Html Page(int station)
    {
        Html Link(int other, string label) =>
            other >= 0 && other < stations.Count ? Html.Of($"<a href=\"{fileNames[stations[other].Whole]}.html\">{label}</a>") : new();
        Html neighbours = Html.Of($"{Link(station - 1, "Previous")}{Link(station + 1, "Next")}");
        return Html.Of($"<nav><a href=\"../{IndexName}\">All {(results.Settings.IsWind ? "stations" : "series")}</a>{neighbours}</nav>\n")
            .Add($"{Section(stations[station])}{Footer(results.Settings)}");
    }
}
