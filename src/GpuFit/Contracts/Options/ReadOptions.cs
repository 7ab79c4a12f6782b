namespace GpuFit;

/// <summary>How files are read. Whatever is left unset is taken from the files themselves.</summary>
public sealed record ReadOptions
{
    /// <summary>The speed columns or grid variables to read. A column may also be given by its number, from 1.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Read every numeric column of a wide table as a station of its own.</summary>
    public bool AllColumns { get; init; }

    /// <summary>The column that holds the date, or the date and time. Or several, with commas between them: "year,doy,hour".</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The column that names each row's station.</summary>
    public string? StationColumn { get; init; }

    /// <summary>The column that holds the direction the wind blows from.</summary>
    public string? DirectionColumn { get; init; }

    /// <summary>The column that says how often each speed occurred, in a frequency table.</summary>
    public string? CountColumn { get; init; }

    /// <summary>The unit of the speeds. By default it is the file's own, else m/s.</summary>
    public SpeedUnit? Unit { get; init; }

    /// <summary>In place of <see cref="Unit"/>, any unit as a file may spell it, such as "cm/s" or "0.1 kt".</summary>
    public string? UnitName { get; init; }

    /// <summary>Read only the rows of a table that meet these, each "COLUMN=VALUE". Several for one column are alternatives.</summary>
    public IReadOnlyList<string> Where { get => field ?? []; init; }

    /// <summary>The encoding of text files, such as "shift_jis". By default it is detected.</summary>
    public string? Encoding { get; init; }

    /// <summary>Further numbers or words that stand for a missing reading.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>How to read a date such as 01/02/2020. By default the file's other dates decide.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The clock for hours, months, years, <see cref="From"/> and <see cref="To"/>: an IANA name or an offset, such as
    /// "America/Recife" or "-03:00". Times that state no zone are then taken as UTC.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>What is joined into one series.</summary>
    public StationBy StationBy { get; init; }

    /// <summary>Reject every run of one value that lasts this many hours or more.</summary>
    public double? DropStuckHours { get; init; }

    /// <summary>Reject every reading above this speed, in m/s. By default the limit is 120.</summary>
    public double? MaxSpeed { get; init; }

    /// <summary>Round every reading to a multiple of this step, in m/s.</summary>
    public double? Round { get; init; }

    /// <summary>The first moment to read. Earlier rows are not counted at all.</summary>
    public DateTime? From { get; init; }

    /// <summary>The last moment to read. Later rows are not counted at all.</summary>
    public DateTime? To { get; init; }

    /// <summary>Read only the grid points and stations in this region.</summary>
    public Region? Bbox { get; init; }

    /// <summary>Read only the series at this height in metres, or at this pressure level in hPa.</summary>
    public double? Level { get; init; }

    /// <summary>Whether to read temperature and pressure too, and so give each series its own density of air.</summary>
    public bool AutoAirDensity { get; init; }

    /// <summary>
    /// The data are any positive numbers, such as lifetimes. Nothing is converted, rejected as too high or counted as calm, and there
    /// is no energy. It holds for an array of values too.
    /// </summary>
    public bool NotWind { get; init; }

    /// <summary>The height that a mast's shear is wanted for. The job copies it from <see cref="FitOptions.HubHeight"/>.</summary>
    internal double? ShearHeight { get; init; }
}

/// <summary>A unit of wind speed.</summary>
public enum SpeedUnit
{
    /// <summary>m/s.</summary>
    MetresPerSecond,

    /// <summary>kt: 1,852 m an hour.</summary>
    Knots,

    /// <summary>km/h.</summary>
    KilometresPerHour,

    /// <summary>mph: 1,609.344 m an hour.</summary>
    MilesPerHour,
}

/// <summary>The order of day and month in a date that ends with its year.</summary>
public enum DateOrder
{
    /// <summary>31/12/2020.</summary>
    Dmy,

    /// <summary>12/31/2020.</summary>
    Mdy,
}

/// <summary>What is joined into one series.</summary>
public enum StationBy
{
    /// <summary>The station named in the file, else the file.</summary>
    Auto,

    /// <summary>Each file.</summary>
    File,

    /// <summary>All the files of a folder.</summary>
    Folder,
}
