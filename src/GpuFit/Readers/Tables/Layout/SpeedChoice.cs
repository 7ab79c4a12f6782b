namespace GpuFit.Readers;

/// <summary>Chooses a table's speed columns, with the unit and height of each. It never guesses between two candidates.</summary>
/// <param name="head">The top of the table.</param>
/// <param name="format">Its format.</param>
/// <param name="evidence">What is said of each column.</param>
/// <param name="options">What is asked for.</param>
/// <param name="free">The columns that hold neither the time, the station nor a count.</param>
/// <param name="warnings">Takes what the user should know of the choice.</param>
internal sealed class SpeedChoice(
    TableHead head, TableFormat format, ColumnEvidence evidence, ReadOptions options, List<int> free, List<Warning> warnings)
{
    private static readonly string[] CalendarParts = ["year", "month", "day", "hour", "minute", "time", "t", "date", "hours", "seconds"];

    private readonly Label[] labels = head.Labels;

    public List<SpeedColumn> Choose(Element? element)
    {
        var speeds = options.Columns.Count > 0 ? Named()
            : options.AllColumns ? All()
            : element is not null ? [new(element.Name, element.ValueColumn)]
            : format.Speed is null ? Detected()
            : OfFormat();
        var names = speeds.ConvertAll(speed => evidence[speed.Column].Name);
        var units = UnitColumn.Of(head, free);
        return speeds.ConvertAll(speed => Described(speed, speeds, names, units));
    }

    private static List<int> Prefer(List<int> columns, Predicate<int> isBetter) =>
        columns.Count > 1 && columns.FindAll(isBetter) is { Count: > 0 } better ? better : columns;

    private SpeedColumn Described(SpeedColumn speed, List<SpeedColumn> all, List<Label> names, UnitColumn? unitColumn)
    {
        var said = evidence[speed.Column];
        if (speed.Northward >= 0 && (said.Unit, evidence[speed.Northward].Unit) is ({ } east, { } north) && east != north)
            throw new InputException($"The components {head.ColumnList([speed.Column, speed.Northward])} differ in unit. Convert one.");
        var units = StatedUnit(speed.Column) is null ? unitColumn : null;
        bool hasNamesake = !options.AllColumns && all.Exists(other => other != speed && other.ShortName == speed.ShortName);
        double? height = options.AllColumns ? said.Height : said.HeightAmong(names);
        return speed with
        {
            ShortName = hasNamesake ? speed.Name : speed.ShortName,
            Unit = UnitOf(speed.Column, units?.First.Label),
            UnitColumn = units,
            Height = height ?? (format.Speed?.Contains(said.Name.Name) != false ? format.Height?.Invoke(head) : null),
        };
    }

    private SpeedColumn At(int column) => new(head.ColumnName(column), column);

    private List<SpeedColumn> Named()
    {
        List<SpeedColumn> speeds = [];
        foreach (string name in options.Columns)
        {
            int column = head.Require(name, Flag.Column);
            // A component is never a speed, so naming one takes its partner too.
            var speed = Pairs(anyGrade: true).Find(pair => pair.Column == column || pair.Northward == column) ?? At(column);
            if (speed.Northward < 0 && (evidence[column].IsComponent ? HasNegatives(column) : IsSignedAxis(column)))
                throw LoneComponent(column);
            if (evidence[column].Doubt(head.ColumnName(column)) is { } doubt)
                warnings.Add(doubt);
            if (!speeds.Contains(speed))
                speeds.Add(speed);
        }
        return speeds;
    }

    private List<SpeedColumn> All()
    {
        var numeric = free.FindAll(column =>
            head.KindOf(column) == CellKind.Number || (head.KindOf(column) == CellKind.Missing && labels[column].Text is not ""));
        bool MayBeSpeed(int column) => IsMeasured(column) && !labels[column].IsPlainlyDirection;
        var columns = numeric.FindAll(MayBeSpeed);
        // A station may well be called NO or DIR.
        if (numeric.FindAll(column => labels[column].Text is not "" && !MayBeSpeed(column)) is { Count: > 0 } left)
            warnings.Add(WarningCode.ColumnsLeftOut,
                $"{Flag.AllColumns} left out {head.ColumnList(left)}, which by name are no speeds. {Flag.Column} reads them.");
        return columns.Count > 0 ? columns.ConvertAll(At) : throw NoWind();
    }

    private List<SpeedColumn> OfFormat() => head.Find(format.Speed!) is >= 0 and int column ? [At(column)] : throw NoWind();

    private List<SpeedColumn> Detected()
    {
        var named = free.FindAll(column => evidence[column] is { Role: WindRole.Speed, IsWind: true });
        var speeds = WithoutFalseRivals(named.FindAll(column => !IsSignedAxis(column)));
        if (speeds.Count == 0)
        {
            return Pairs(anyGrade: false) is { Count: > 0 } pairs ? pairs
                : named.Count > 0 ? throw LoneComponent(named[0])
                : [At(Unnamed())];
        }
        if (speeds is [int only])
            WarnOfDoubt(only);
        if (speeds.Count == 1 || format.SeveralSpeeds || AreSensors(speeds))
            return speeds.ConvertAll(At);
        bool areAlike = speeds.TrueForAll(column => labels[column].Text == labels[speeds[0]].Text);
        throw new InputException(
            $"Several columns might be the wind speed: {head.ColumnList(speeds)}. Choose with {Flag.Column}, which can be repeated" +
            (areAlike ? $", by number: {Words.List(speeds.Select(column => Words.Number(column + 1)))}." : "."));
    }

    private void WarnOfDoubt(int column)
    {
        string taken = $"Column {head.ColumnList([column])} was taken as the mean wind speed";
        if (evidence.LineOfFigure is { } line)
            warnings.Add(WarningCode.ColumnDoubtful, $"{taken}, but the file says {Words.Quote(line.Text)}.");
        else if (format == Formats.AnyTable && labels[column].UnknownWord is { } word)
            warnings.Add(WarningCode.ColumnAssumed, $"{taken}. That is wrong if {Words.Quote(word)} means a gust, an extreme or a spread.");
    }

    private List<int> WithoutFalseRivals(List<int> speeds)
    {
        if (speeds.Count < 2)
            return speeds;
        speeds = Prefer(speeds, column => head.KindOf(column) != CellKind.Text);
        speeds = Prefer(speeds, column => evidence[column] is { OtherUnit: null, IsBeaufort: false });
        speeds = Prefer(speeds, column => !evidence[column].IsOnPressureLevel);
        speeds = Prefer(speeds, column => !labels[column].HasWord(["daily", "monthly"]));
        speeds = Prefer(speeds, column => evidence[column].Grade != Grade.Described);
        // Beside a ship's heading, a bare "speed" is the ship's.
        if (Array.Exists(labels, label => label.HasWord(Vocabulary.SignsOfOtherMovers)))
            speeds = Prefer(speeds, column => evidence[column].Grade == Grade.Named || evidence[column].Height is not null);
        return IsOneSpeedInSeveralUnits(speeds) ? [Prefer(speeds, column => evidence[column].Unit == Unit.MetresPerSecond)[0]] : speeds;
    }

    /// <summary>Each has a unit of its own, and the first rows agree to within the rounding of whole units.</summary>
    private bool IsOneSpeedInSeveralUnits(List<int> speeds)
    {
        var units = speeds.ConvertAll(column => evidence[column].Unit);
        return speeds.Count > 1 && !units.Contains(null) && units.Distinct().Count() == units.Count
            && head.Data.TrueForAll(row => speeds.TrueForAll(column => !(Math.Abs(Speed(row, column) - Speed(row, speeds[0])) > 0.5)))
            && speeds.TrueForAll(column => evidence[column].Height == evidence[speeds[0]].Height);

        double Speed(Row row, int column) =>
            (row[column].Number ?? double.NaN) * evidence[column].Unit!.Metres / evidence[column].Unit!.Seconds;
    }

    /// <summary>Those of a mast: some have a height, or their names differ only in a number.</summary>
    private bool AreSensors(List<int> speeds) =>
        speeds.Exists(column => evidence[column].Height is not null)
        || (speeds.TrueForAll(column => Heights.LettersOf(labels[column]) == Heights.LettersOf(labels[speeds[0]]))
            && speeds.DistinctBy(column => labels[column].Key).Count() == speeds.Count);

    /// <summary>Where no name says wind: the one column in a unit of speed, or of numbers, if nothing says what else it is.</summary>
    private int Unnamed()
    {
        var numeric = free.FindAll(column => head.KindOf(column) == CellKind.Number && IsMeasured(column));
        var possible = Prefer(numeric.FindAll(column => evidence[column].MayBeSpeed), column => StatedUnit(column) is not null);
        if (possible.Count == 0 || format != Formats.AnyTable || evidence.IsAboutOtherThing
            || Array.Exists(labels, label => label.IsGarbled))
            throw NoWind();
        if (possible is not [int only])
            throw NoneNamed(possible);
        if (HasNegatives(only))
            throw evidence[only].IsComponent ? LoneComponent(only) : NoWind();
        bool isAlone = numeric.TrueForAll(column => column == only || evidence[column].Role == WindRole.Direction);
        bool isHinted = evidence.IsAboutWind || Unit.Asked(options) is not null;
        bool isLikely = labels[only].IsPlain ? isAlone || isHinted || StatedUnit(only) is not null
            : isHinted && evidence[only].Grade != Grade.Vague && (isAlone || StatedUnit(only) is not null);
        if (!isLikely)
            throw NoWind();
        if (labels[only].Key is not ("" or "v" or "x" or "value") && !(labels[only].IsPlain && StatedUnit(only) is not null))
            warnings.Add(WarningCode.ColumnAssumed,
                $"Column {head.ColumnList(possible)} was taken as the wind speed, since no other column of numbers could be it.");
        return only;
    }

    private List<SpeedColumn> Pairs(bool anyGrade)
    {
        var components = free.FindAll(column => evidence[column].IsComponent && (anyGrade || evidence[column].IsWind));
        List<SpeedColumn> pairs = [];
        foreach (int east in components.FindAll(column => evidence[column].Role == WindRole.Eastward))
        {
            int at = components.FindIndex(
                north => evidence[north].Role == WindRole.Northward && evidence[north].Pair == evidence[east].Pair);
            if (at >= 0)
                pairs.Add(new($"{labels[east].Text}, {labels[components[at]].Text}", east, components[at]));
        }
        var norths = free.FindAll(column => evidence[column].Axis is { IsEastward: false });
        foreach (int east in free.FindAll(column => evidence[column].Axis is { IsEastward: true }))
        {
            int at = norths.FindIndex(north => evidence[north].Axis!.Pair == evidence[east].Axis!.Pair);
            if (at < 0)
                continue;
            if (IsSigned(east) || IsSigned(norths[at]))
                pairs.Add(new($"{labels[east].Text}, {labels[norths[at]].Text}", east, norths[at]));
            norths.RemoveAt(at);
        }
        return pairs;
    }

    // A legend may speak of a boom's direction, so in a table even a described axis needs negative values.
    private bool IsSignedAxis(int column) =>
        evidence[column].Axis is { } axis && free.Exists(other => evidence[other].Axis?.Pair == axis.Pair && IsSigned(other));

    private bool IsSigned(int column) => Negatives(column) >= AxisHint.NegativesOfComponent;

    /// <summary>More of them than there would be codes for no reading.</summary>
    private bool HasNegatives(int column) => Negatives(column) > 1;

    private int Negatives(int column) => AxisHint.CountNegatives(head.Data.Select(row => row[column].Number));

    /// <summary>Not a row number, as pandas and R write one under an empty name, nor a part of the time.</summary>
    private bool IsMeasured(int column) =>
        !ValueChoice.NamesRowNumbers(labels[column]) && !CalendarParts.Contains(labels[column].Name)
        && !(column == 0 && labels.Length > 1 && labels[0].Text is "" && (head.HeaderRow >= 0 || ValueChoice.CountsRows(head)));

    private InputException NoWind()
    {
        string cure = Array.Exists(labels, label => label.IsGarbled) ? $"If those names are garbled, give the file's {Flag.Encoding}."
            : head.Has("jan", "feb", "dec") ? "It has a column for each month: write it with one reading to a row."
            : free.Exists(column => evidence[column] is { IsComponent: true, IsWind: true }) ? "A wind needs both of its components."
            : free.FindAll(column => evidence[column] is { Role: WindRole.Speed, IsRuledOut: true }) is [_, ..] others
                ? $"A gust, an extreme or another thing's speed, as in {head.ColumnList(others)}, will not do: download the mean wind. " +
                    $"If its name misleads, {Flag.Column} reads it."
            : $"If one of them is the mean wind speed, name it with {Flag.Column}.";
        string whose = format == Formats.AnyTable ? "its" : $"this {format.Name} file's";
        return new($"It has no wind speed: {whose} columns are {head.ColumnList()}. {cure}") { HasNoWind = true, MayBeOtherData = true };
    }

    private InputException LoneComponent(int column) =>
        new($"It has no wind speed: column {head.ColumnList([column])} is only one component. Add the other to the table.")
        { HasNoWind = true };

    private InputException NoneNamed(List<int> numeric) => new(
        $"It has no wind speed by name, and several columns of numbers: {head.ColumnList(numeric)}. If one is the speed, choose it with " +
        $"{Flag.Column}. If each is the wind of a station, use {Flag.AllColumns}." +
        (head.HeaderRow < 0 && head.Dialect.Separator == ',' ? " If the commas are decimal, put a line 'speed' above the numbers." : ""))
    { HasNoWind = true, MayBeOtherData = true };

    private Unit UnitOf(int column, Label? inRows)
    {
        var said = evidence[column];
        var asked = Unit.Asked(options);
        if (asked is null && (said.IsBeaufort || inRows?.IsBeaufort == true))
            throw new InputException(Unit.NotKnown(head.ColumnName(column), "Beaufort"));
        // In a wide table, what stands in brackets may be a station's country.
        string? unknown = inRows is not null ? (inRows.Unit is null ? inRows.Text : null)
            : format.Unit is not null || (options.AllColumns && !said.Name.HasUnknownUnit) ? null
            : said.OtherUnit;
        if (asked is null && unknown is not null)
            throw new InputException(Unit.NotKnown(head.ColumnName(column), unknown)) { MayBeOtherData = true };
        var stated = StatedUnit(column) ?? inRows?.Unit ?? CustomaryUnit(said.Name) ?? format.Unit ?? evidence.UnitInPreamble();
        if ((asked ?? stated) is null && format.UnitVaries)
            throw new InputException($"{format.Name} writes speeds in any unit, and does not say which. Give it with {Flag.Unit}.");
        return Unit.Choose(asked, stated, warnings);
    }

    /// <summary>In a wide table, a column called KT or CMS is a station.</summary>
    private Unit? StatedUnit(int column) =>
        options.AllColumns && Unit.Spelled(labels[column].Key) is not null ? null : evidence[column].Unit;

    /// <summary>Names that carry their unit with them when a preamble is cut off.</summary>
    private static Unit? CustomaryUnit(Label label) => label.Key is "sknt" or "wdsp" ? Unit.Knots : null;
}
