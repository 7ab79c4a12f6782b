namespace GpuFit.Readers;

/// <summary>The columns that give a row its time. A column that the table lacks is -1.</summary>
internal sealed record TimeLayout
{
    /// <summary>The date, with or without a time of day.</summary>
    public int Stamp { get; init; } = -1;

    /// <summary>Where stamps are plain numbers, the seconds in one of their units. Else 0.</summary>
    public double StampScale { get; init; }

    /// <summary>The stamp of 1970.</summary>
    public double StampOrigin { get; init; }

    public int Year { get; init; } = -1;

    public int Month { get; init; } = -1;

    /// <summary>The day of the month, or of the year where there is no month.</summary>
    public int Day { get; init; } = -1;

    /// <summary>The time of day, or the hour.</summary>
    public int Clock { get; init; } = -1;

    public ClockNumbers ClockNumbers { get; init; }

    public int Minute { get; init; } = -1;

    public int Second { get; init; } = -1;

    /// <summary>Seconds to add to every time.</summary>
    public int Shift { get; init; }

    /// <summary>No time of day is given, or the first rows are all at midnight.</summary>
    public bool IsDaily { get; init; }

    public int FirstColumn => Stamp >= 0 ? Stamp : Year;

    /// <summary>From the largest part of the time to the smallest, with -1 for those that it lacks.</summary>
    public int[] Columns => [Stamp, Year, Month, Day, Clock, Minute, Second];

    public bool Uses(int column) =>
        column == Stamp || column == Year || column == Month || column == Day || column == Clock || column == Minute || column == Second;
}

/// <summary>What a plain number in a clock column means.</summary>
internal enum ClockNumbers
{
    Hours,

    /// <summary>730 is 07:30: a spreadsheet drops the leading zero.</summary>
    HoursAndMinutes,

    /// <summary>0.5 is noon, as spreadsheets count.</summary>
    DayFractions,
}
