using System.CommandLine;
using System.Globalization;

namespace GpuFit.Cli;

/// <summary>The paths, and how they are read: the options that fit and inspect share.</summary>
internal sealed class InputOptions(Command command)
{
    private static readonly string[] TimeFormats =
        ["yyyy", "yyyy-M", "yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d'T'H:mm", "yyyy-M-d H:mm:ss", "yyyy-M-d'T'H:mm:ss"];

    private readonly Argument<string[]> paths = command.AddArguments("path", "Files, folders, globs, or - for standard input");
    private readonly Option<string[]> columns = command.AddList("--column", "NAME", "The speed column; repeat it for several (detected)");
    private readonly Option<bool> allColumns = command.AddFlag("--all-columns", "Read every numeric column as a station of its own");
    private readonly Option<string[]> time =
        command.AddList("--time-column", "NAME", "The column of times, or several, as in year,month,day,hour (detected)");
    private readonly Option<string> station = command.AddValue("--station-column", "NAME", "The column of stations (detected)");
    private readonly Option<string> direction = command.AddValue("--direction-column", "NAME", "The column of directions (detected)");
    private readonly Option<string> count = command.AddValue("--count-column", "NAME", "The counts of a frequency table (detected)");
    private readonly Option<string[]> where = command.AddList("--where", "COLUMN=VALUE", "Read only these rows; may be repeated");
    private readonly Option<string> unit =
        command.AddValue("--unit", "UNIT", "The unit of the speeds: m/s, kt, km/h, mph, cm/s, '0.1 m/s'... (the file's, else m/s)");
    private readonly Option<string> encoding = command.AddValue("--encoding", "NAME", "Of text files, such as shift_jis (detected)");
    private readonly Option<string[]> missing = command.AddList("--missing", "VALUE", "A mark for a missing reading; may be repeated");
    private readonly Option<string> dateOrder = command.AddChoice("--date-order", typeof(DateOrder), "How to read 01/02/2020 (detected)");
    private readonly Option<string> stationBy =
        command.AddChoice("--station-by", typeof(StationBy), "What is one series (auto: the station named in the file, else the file)");
    private readonly Option<string> dropStuck = command.AddValue("--drop-stuck", "HOURS", "Reject runs of one value this long or longer");
    private readonly Option<string> maxSpeed = command.AddValue("--max-speed", "SPEED", "Reject readings above this, in m/s");
    private readonly Option<string> round = command.AddValue("--round", "STEP", "Round readings to multiples of this, in m/s");
    private readonly Option<string> from = command.AddValue("--from", "DATE", "The first year, month, day or time to read");
    private readonly Option<string> to = command.AddValue("--to", "DATE", "The last year, month, day or time to read");
    private readonly Option<string> bbox = command.AddValue("--bbox", "W,S,E,N", "Read only the points in this region, in degrees");
    private readonly Option<string> level = command.AddValue("--level", "M|HPA", "Read only this height or pressure level");
    private readonly Option<string> calm = command.AddValue("--calm", "SPEED", "A reading at or below this, in m/s, is a calm (0)");
    private readonly Option<string> calms =
        command.AddChoice("--calms", typeof(CalmRule), "Leave calms out, make them a cell of the likelihood, or truncate it (auto)");
    private readonly Option<string> airDensity =
        command.AddValue("--air-density", "KG/M3|auto", "The site's air, or auto for the file's temperature and pressure (1.225)");

    public string[] Paths(ParseResult call) => call.Words(paths);

    public FitOptions Apply(ParseResult call, FitOptions options) => options with
    {
        Input = new()
        {
            Columns = call.GetValue(columns) ?? [],
            AllColumns = call.GetValue(allColumns),
            TimeColumn = call.GetValue(time) is [_, ..] times ? string.Join(',', times) : null,
            StationColumn = call.GetValue(station),
            DirectionColumn = call.GetValue(direction),
            CountColumn = call.GetValue(count),
            Unit = call.GetValue(unit) is { } symbol ? Readers.Unit.Parse(symbol) : null,
            UnitName = call.GetValue(unit) is { } name && Readers.Unit.Parse(name) is null ? name : null,
            Where = call.GetValue(where) ?? [],
            Encoding = call.GetValue(encoding),
            MissingValues = call.GetValue(missing) ?? [],
            DateOrder = call.GetValue(dateOrder) is null ? null : call.Choice<DateOrder>(dateOrder),
            StationBy = call.Choice<StationBy>(stationBy),
            DropStuckHours = call.Number(dropStuck),
            MaxSpeed = call.Number(maxSpeed),
            Round = call.Number(round),
            From = call.GetValue(from) is { } first ? Period(first, from.Name).Start : null,
            To = call.GetValue(to) is { } last ? Period(last, to.Name).End : null,
            Bbox = call.GetValue(bbox) is { } edges ? ParseRegion(edges) : null,
            Level = call.Number(level),
            AutoAirDensity = IsAirAuto(call),
        },
        Calm = call.Number(calm) ?? options.Calm,
        Calms = call.Choice(calms, CalmRule.Auto),
        AirDensity = (IsAirAuto(call) ? null : call.Number(airDensity)) ?? options.AirDensity,
    };

    private bool IsAirAuto(ParseResult call) => "auto".Equals(call.GetValue(airDensity), StringComparison.OrdinalIgnoreCase);

    private Region ParseRegion(string edges) =>
        edges.Split(',') is { Length: 4 } texts && Array.ConvertAll(texts, text => Parsing.Number(text, bbox.Name)) is var degrees
            ? new(degrees[0], degrees[1], degrees[2], degrees[3])
            : throw new ArgumentException($"{bbox.Name} takes its west, south, east and north edges, like -5,48,9.5,56, not '{edges}'.");

    /// <summary>The first and the last second of a year, a month or a day, or else one moment.</summary>
    private static (DateTime Start, DateTime End) Period(string text, string option)
    {
        if (!DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, default, out DateTime start) || start.Year == 9999)
            throw new ArgumentException($"{option} takes a date like 2020, 2020-01, 2020-01-31 or 2020-01-31T13:00, not '{text}'.");
        DateTime next = text.Contains(':') ? start.AddSeconds(1) : text.Split('-').Length switch
        {
            1 => start.AddYears(1),
            2 => start.AddMonths(1),
            _ => start.AddDays(1),
        };
        return (start, next.AddSeconds(-1));
    }
}
