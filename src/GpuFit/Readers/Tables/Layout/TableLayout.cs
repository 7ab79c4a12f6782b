namespace GpuFit.Readers;

/// <summary>What each column of a table is for: all that is kept of its head.</summary>
internal sealed class TableLayout
{
    // For each column, whether a wind is read from it, and whether one needs it for its unit, its air or a spare vane.
    private readonly bool[] ofWind = [], besideWind = [];

    /// <summary>Also gives the head as the format names it, with a sample of the rows that are read.</summary>
    public TableLayout(TableHead head, Source source, ReadJob job, out TableHead sampled)
    {
        var options = job.Options;
        Format = options.NotWind ? Formats.AnyTable : Formats.Of(head);
        Station = Format.Station?.Invoke(head, source);
        var position = Format.Position?.Invoke(head);
        string? placeName = Format.PlaceName?.Invoke(head);
        ProvisionalMark = Format.ProvisionalMark?.Invoke(head) ?? Clues.ProvisionalInPreamble(head);
        head = Format.Reshape?.Invoke(head) ?? head;
        var data = head.Data;
        if (data.Count == 0)
            throw new InputException("It has a header but no rows.");
        Dialect = head.Dialect;
        FirstOffset = head.Rows[head.DataRow].Offset;
        FirstLine = head.Rows[head.DataRow].Line;
        Header = head.HeaderRow < 0 ? [] : head.Rows[head.HeaderRow].Cells;
        BytesARow = head.BytesARow;
        UsualFields = data[data.Count / 2].Cells.Length;
        NamedFields = head.HeaderRow < 0 ? Math.Max(head.Labels.Length, UsualFields) : head.Labels.Length;
        CheckAlignment(head, data[data.Count / 2]);

        int passedOver = head.Preamble.FindAll(row => row.HasValue && !row.IsComment && IsShapedLike(row, data[0])).Count;
        if (passedOver > 2)
            Warnings.Add(WarningCode.RowsAboveTable,
                $"The table begins on line {FirstLine}, and {passedOver} rows of numbers above it were not read.");

        Filter = RowFilter.Of(head, options.Where);
        head = Filter?.Narrow(head, source, job.Cancellation) ?? head;
        var element = Element.Of(head, source, Filter, job);
        if (element is not null)
        {
            Filter ??= new();
            Filter.Demand(element.Column, element.Name);
            head = Filter.Narrow(head, source, job.Cancellation);
        }
        (sampled, data) = (head, head.Data);
        Names = head.ColumnNames();

        Time = options.NotWind ? ValueChoice.FindTime(head, job) : TimeChoice.Of(head, Format, options.TimeColumn);
        Timing = job.TimingOf(ClockChoice.Choose(head, Format, Time));
        LevelColumn = Format.QualityLevel is { } levels ? head.Find(levels) : -1;
        if (Time is null && !options.NotWind && Array.FindIndex(head.Labels, TimeChoice.IsTimeName) is >= 0 and int unread
            && data[0][unread] is { Bytes.Length: > 5 } time)
        {
            Warnings.Add(WarningCode.TimesUnused,
                $"Times were not used: column {head.ColumnList([unread])} holds {Words.Quote(time.Text)}, which is no date.");
        }
        StationColumns = options.StationColumn is { } name ? [head.Require(name, Flag.StationColumn)]
            : Station is null ? StationChoice.Of(head, Format, Time, options)
            : [];
        CountColumn = FindCountColumn(head, options);
        var free = new List<int>();
        for (int column = 0; column < head.Labels.Length; column++)
        {
            if (!Measures(column) && column != element?.Column)
                free.Add(column);
        }
        Speeds = options.NotWind ? ValueChoice.Choose(head, options, free, element) : ChooseWinds(head, source, job, free, element);
        ofWind = new bool[head.Labels.Length];
        besideWind = new bool[head.Labels.Length];
        Speeds.ForEach(MarkColumns);
        if (Time is null && CountColumn < 0 && Speeds is [var only])
            FrequencyTable.RefuseUncounted(head, only.Column, Measures);
        Kind = Format.Kind?.Invoke(head) ?? (Time is { IsDaily: true } && data.Count > 1 ? "daily" : null);
        SiteColumns = SiteColumns.Of(head, Format, StationColumns);
        var first = SiteColumns.In(column => data[0][column]);
        Site = new(
            position?.Latitude ?? first.Latitude ?? head.NumericSetting("latitude") ?? head.NumericSetting("lat"),
            position?.Longitude ?? first.Longitude ?? head.NumericSetting("longitude") ?? head.NumericSetting("lon"),
            options.NotWind ? null : first.Height,
            placeName ?? first.Name);
    }

    public TableFormat Format { get; }

    public Dialect Dialect { get; }

    /// <summary>Where the first row of readings starts.</summary>
    public int FirstOffset { get; }

    public int FirstLine { get; }

    public Cell[] Header { get; }

    public string[] Names { get; }

    /// <summary>Null if every row is read.</summary>
    public RowFilter? Filter { get; }

    public double BytesARow { get; }

    public int UsualFields { get; }

    /// <summary>Anything in a later field shows that the row has slipped.</summary>
    public int NamedFields { get; }

    public TimeLayout? Time { get; }

    public Timing Timing { get; }

    /// <summary>What in its head shows that the table is provisional, if anything does.</summary>
    public string? ProvisionalMark { get; }

    /// <summary>The column of each row's level of quality control, or -1.</summary>
    public int LevelColumn { get; }

    /// <summary>The station that the preamble or the path names.</summary>
    public string? Station { get; }

    /// <summary>The column that names each row's station, or its latitude and longitude, or none.</summary>
    public int[] StationColumns { get; }

    /// <summary>The count of a frequency table, or -1.</summary>
    public int CountColumn { get; }

    public List<SpeedColumn> Speeds { get; } = [];

    public string? Kind { get; }

    public SiteColumns SiteColumns { get; }

    /// <summary>That of the preamble or the first row.</summary>
    public Site Site { get; }

    public List<Warning> Warnings { get; } = [];

    /// <summary>Whether reading the table needs this column.</summary>
    public bool Uses(int column) =>
        Measures(column) || Filter?.Uses(column) == true || SiteColumns.Uses(column)
        || IsMarked(besideWind, column) || column == Format.Suspicion?.Column;

    /// <summary>With commas between them, and without any -1. Null for none.</summary>
    public string? NamesOf(int[]? columns)
    {
        string? names = null;
        foreach (int column in columns ?? [])
            names = column < 0 ? names : names is null ? Names[column] : $"{names},{Names[column]}";
        return names;
    }

    /// <summary>Whether it gives a reading its time, station, count, speed or direction.</summary>
    public bool Measures(int column) =>
        Time?.Uses(column) == true || Array.IndexOf(StationColumns, column) >= 0 || column == CountColumn
        || IsMarked(ofWind, column);

    private static bool IsMarked(bool[] marks, int column) => column < marks.Length && marks[column];

    private static void Mark(bool[] marks, int column)
    {
        if (column >= 0)
            marks[column] = true;
    }

    private void MarkColumns(SpeedColumn speed)
    {
        Mark(ofWind, speed.Column);
        Mark(ofWind, speed.Northward);
        Mark(ofWind, speed.Direction);
        Mark(besideWind, speed.UnitColumn?.Column ?? -1);
        foreach (SpeedColumn spare in speed.Spares)
            Mark(besideWind, spare.Direction);
        speed.Air?.Thermometers.ForEach(sensor => Mark(besideWind, sensor.Column));
        speed.Air?.Barometers.ForEach(sensor => Mark(besideWind, sensor.Column));
    }

    private static bool IsShapedLike(Row row, Row reading) =>
        row[0].Kind == reading[0].Kind && (row[0].Kind == CellKind.Date || (row.Width == reading.Width && row[row.Width - 1].IsValue));

    private List<SpeedColumn> ChooseWinds(TableHead head, Source source, ReadJob job, List<int> free, Element? element)
    {
        var evidence = new ColumnEvidence(head, Format, source, element);
        var speeds = new SpeedChoice(head, Format, evidence, job.Options, free, Warnings).Choose(element);
        var vanes = new VaneChoice(head, Format, evidence, job, free);
        AirColumns? air = AirColumns.Find(head, Format, free);
        return speeds.ConvertAll(speed => vanes.For(speed with { Air = air?.Near(speed.Height) }, speeds.Count));
    }

    /// <summary>A name above the wrong column would be a silent misread.</summary>
    private void CheckAlignment(TableHead head, Row typical)
    {
        if (head.HeaderRow < 0 || Format.Ragged || Dialect.Separator is not (',' or ' '))
            return;
        int names = Dialect.IsSpaced ? Array.FindLastIndex(head.Labels, label => label.Text is not "") + 1 : Header.Length;
        bool slipped = Dialect.IsSpaced ? names != typical.Width && head.KindOf(names) != CellKind.Clock : typical.Width > names;
        if (!slipped || (names == 1 && typical.Width == 1))
            return;
        int line = head.Data.Find(row => row.Width == typical.Width)!.Line;
        throw new InputException(
            $"The header on line {head.Rows[head.HeaderRow].Line} has {Words.Count(names, "name")}, but line {line} has " +
            $"{Words.Count(typical.Width, "value")}. " + (Dialect.IsSpaced
                ? "Write each name as one word, or save the table with commas or tabs."
                : "Name every column, or if the numbers have decimal commas, save the table with semicolons."));
    }

    /// <summary>Beside a time, a count is the number of samples in a mean, so only a table without times is a frequency table.</summary>
    private int FindCountColumn(TableHead head, ReadOptions options)
    {
        if (options.CountColumn is not { } name)
        {
            if (Time is not null || head.Labels.Length == 1)
                return -1;
            return options.NotWind ? ValueChoice.FindCounts(head, options) : FrequencyTable.CountColumn(head);
        }
        int column = head.Require(name, Flag.CountColumn);
        if (FrequencyTable.HoldsShares(head, column))
            Warnings.Add(WarningCode.CountsAssumed,
                $"Column {head.ColumnList([column])} was read as counts. If it holds shares, errors and ranks mean little.");
        return column;
    }
}
