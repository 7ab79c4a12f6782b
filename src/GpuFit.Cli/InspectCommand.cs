using System.CommandLine;
using GpuFit.Readers;
using GpuFit.Writers;
using GpuFit.Writers.Figures;

namespace GpuFit.Cli;

internal sealed class InspectCommand : Command
{
    /// <summary>How many series are shown, of too many to show.</summary>
    private const int Examples = 3;

    private const int LongestColumnName = 40;

    private readonly Argument<string[]> paths;
    private readonly JobOptions job;
    private readonly PrintOptions print;

    public InspectCommand(CancellationToken cancellation)
        : base("inspect", "Show what is read from the files, and its quality, without fitting")
    {
        paths = this.AddPaths();
        job = new(this, JobCommands.Inspect);
        print = new(this);
        Options.First(option => option.Name == Flag.Threads.Name).Description = "How many files are read at once (all cores)";
        SetAction(call => Run(call, cancellation));
    }

    private static void WriteTable(FitResults results, int shown, Page page)
    {
        bool isWind = results.Settings.IsWind;
        foreach (SeriesResult series in results.Series.Take(shown))
        {
            DataSummary data = series.Data;
            var table = new TextTable("", Column.Prose());
            string others = series.Sources.Count > 1 ? $" and {series.Sources.Count - 1:N0} more" : "";
            table.Add("files", series.Sources[0] + others);
            if (series.Origin is { } origin)
            {
                table.Add("format", origin.Format);
                table.Add("column", $"'{origin.Column}'" + (isWind ? $", in {origin.Unit}{origin.Height:', at '0.##' m'}" : ""));
                AddColumn(table, "time", origin.TimeColumn);
                AddColumn(table, "station", origin.StationColumn);
                AddColumn(table, "direction", origin.DirectionColumn);
                if (StationIds.OfPoint(origin.Latitude, origin.Longitude) is { } place)
                    table.Add("place", place);
            }
            string usable = isWind ? $"with wind + {data.Calms:N0} calm" : "usable";
            table.Add("rows", $"{data.Rows:N0} = {data.N:N0} {usable} + {data.Missing:N0} missing + " +
                $"{data.Rejected:N0} rejected + {data.Duplicates:N0} duplicate");
            table.Add("period", series.Coverage is not { } coverage ? "unknown"
                : $"{coverage.Start:yyyy-MM-dd HH:mm} to {coverage.End:yyyy-MM-dd HH:mm}, " +
                    $"every {Words.Duration(coverage.IntervalSeconds)}, {coverage.Share * 100:F1}% covered");
            if (series.Coverage?.TimeZone is not null)
                table.Add("clock", $"times are {ClockWording.Phrase(series.Coverage)}");
            if (isWind)
                table.Add("speed", DescribeSpeeds(series));
            else
                table.Add("values", DescribeValues(data));
            foreach (string warning in series.Warnings)
                table.Add("warning", warning);
            page.Line(series.Name);
            table.Write(page, "  ");
            page.Blank();
        }
        if (shown < results.Series.Count)
            page.Line($"And {results.Series.Count - shown:N0} more series. {Flag.Details} prints all, and {Flag.Format} csv a row each.");
    }

    private static string DescribeSpeeds(SeriesResult series)
    {
        DataSummary data = series.Data;
        string mean = series.Headline?.MeanSpeed is { } speed
            ? $"{(series.YearRound is null ? "" : "year-round ")}mean {speed:F2} m/s with calms, "
            : "";
        if (data.N == 0)
            return "calm throughout";
        return $"{mean}highest {data.Max:F1} m/s; {data.Distinct:N0} distinct, in steps of {data.Step:G3}";
    }

    private static string DescribeValues(DataSummary data) =>
        $"mean {Wording.Significant(data.Mean)}, from {Wording.Significant(data.Min)} to {Wording.Significant(data.Max)}; "
        + $"{data.Distinct:N0} distinct";

    private static void WriteRows(FitResults results, Page page)
    {
        var rows = new SeriesRows(results);
        RowColumn unit = new("unit", series => series.Origin?.Unit.Replace(" (assumed)", "?", StringComparison.Ordinal) ?? "-");
        rows.Write(
            [
                .. results.Settings.IsWind ? [FitRows.Mean(rows.All, over: ""), unit] : FitRows.ValueColumns(),
                new("format", series => series.Origin?.Format ?? "-"),
                new("column", series => Words.Printable(series.Origin?.Column ?? "-", LongestColumnName)),
            ],
            page);
        if (results.Settings.IsWind)
            page.Line($"Means are in m/s and {FitRows.Season(rows.All)}, with calms as no wind.{FitRows.PartYears(rows.All)}");
        page.Line($"{rows.All.Count} series. {Flag.Details} prints each one's files, columns, counts and warnings.");
    }

    private static void AddColumn(TextTable table, string role, string? column)
    {
        if (column is not null)
            table.Add(role, $"'{column}'");
    }

    private static IEnumerable<(string, Func<SeriesResult, object?>)> FigureColumns(params string[] keys)
    {
        foreach (Figure<SeriesResult> figure in keys.Select(SeriesFigures.Get))
            yield return (figure.Key, series => figure.Value(series));
    }

    private static void WriteCsv(FitResults results, Stream stream)
    {
        List<(string Key, Func<SeriesResult, object?>)> columns =
        [
            ("series", series => series.Name),
            ("files", series => series.Sources.Count),
            ("format", series => series.Origin?.Format),
            ("column", series => series.Origin?.Column),
            ("unit", series => series.Origin?.Unit),
            ("height", series => series.Origin?.Height),
            ("latitude", series => series.Origin?.Latitude),
            ("longitude", series => series.Origin?.Longitude),
            ("start", series => series.Coverage?.Start.ToString("s")),
            ("end", series => series.Coverage?.End.ToString("s")),
            ("interval_seconds", series => series.Coverage?.IntervalSeconds),
            .. FigureColumns("coverage", "rows", "missing", "rejected", "duplicates", "calms", "n"),
            ("distinct", series => series.Data.Distinct),
            ("step", series => series.Data.Step),
            .. FigureColumns("mean", "sd", "max"),
            ("power_density", series => series.Data.PowerDensity),
            ("warnings", series => string.Join(' ', series.Warnings)),
            ("time_column", series => series.Origin?.TimeColumn),
            ("station_column", series => series.Origin?.StationColumn),
            ("direction_column", series => series.Origin?.DirectionColumn),
        ];
        if (!results.Settings.IsWind)
            columns.RemoveAll(column => column.Key is "unit" or "height" or "calms" or "power_density" or "direction_column");
        CsvTable.Write<SeriesResult>(stream, columns, results.Series);
    }

    private int Run(ParseResult call, CancellationToken cancellation)
    {
        FitOptions options = job.Read(call);
        PrintChoice chosen = print.Read(call);
        FitResults results = ProgressBar.While("Reading", progress => WindFit.Inspect(call.Words(paths), options, progress, cancellation));
        View view = chosen.ViewOf(results);
        void WriteText(Page page)
        {
            if (view == View.Rows)
                WriteRows(results, page);
            else
                WriteTable(results, view == View.Full ? results.Series.Count : Examples, page);
        }
        void Print() => StandardOutput.Write(chosen.Format, WriteText, results.WriteJson, stream => WriteCsv(results, stream));

        // A series that is shown in full has its warnings with it.
        bool isWhole = view == View.Full || chosen.Format != Format.Table;
        Troubles.Around(isWhole ? results with { Series = [] } : results, view, chosen.HasDetails, Print);
        return ExitStatus.Of(results);
    }
}
