using CsvHelper;

namespace GpuFit.Readers;

/// <summary>Cuts the wanted part out of a cell that holds several.</summary>
internal delegate ReadOnlySpan<byte> CellPart(ReadOnlySpan<byte> cell);

/// <summary>
/// What a publisher's tables have in common. Columns are given by their <see cref="Label.Key"/>, and whatever is left unset
/// is found as in any table.
/// </summary>
/// <param name="Name">The format's name, as users see it.</param>
/// <param name="Recognises">Whether a table is in this format.</param>
internal sealed record TableFormat(string Name, Func<TableHead, bool> Recognises)
{
    /// <summary>Stations of one name are joined within a network.</summary>
    public string Network { get; init; } = Name;

    /// <summary>Names the columns of a format that has no ordinary header.</summary>
    public Func<TableHead, TableHead>? Reshape { get; init; }

    /// <summary>The speed column: the first of these that the table has.</summary>
    public string[]? Speed { get; init; }

    /// <summary>What a column holds, in the words of a long name, where its own name is a code.</summary>
    public Func<TableHead, Label, string?>? Describe { get; init; }

    /// <summary>Of the format's speed, where its name gives none.</summary>
    public Func<TableHead, double?>? Height { get; init; }

    /// <summary>The column that gives each station its sensor's height.</summary>
    public string? HeightColumn { get; init; }

    /// <summary>Every speed column is a series, even where their names give no heights.</summary>
    public bool SeveralSpeeds { get; init; }

    /// <summary>The unit, where the column's name gives none.</summary>
    public Unit? Unit { get; init; }

    /// <summary>Its user chooses the unit, seldom m/s, and the file does not tell.</summary>
    public bool UnitVaries { get; init; }

    public double[] Missing { get; init; } = [];

    /// <summary>A code that no publisher vouches for. It is a reading if the user's limit of speed takes it in.</summary>
    public double? LikelyMissing { get; init; }

    /// <summary>The clock of its times, where neither they nor their headings say.</summary>
    public Func<TableHead, FileClock>? Clock { get; init; }

    /// <summary>How final a file is that has this word in its path.</summary>
    public Func<string, Stage?>? StageOfWord { get; init; }

    /// <summary>What in the head shows that a table is provisional, if anything does.</summary>
    public Func<TableHead, string?>? ProvisionalMark { get; init; }

    /// <summary>The column whose number rises with the checks that a row has passed: the first of these that the table has.</summary>
    public string[]? QualityLevel { get; init; }

    public Suspicion? Suspicion { get; init; }

    public CellPart? SpeedPart { get; init; }

    public string[]? Direction { get; init; }

    public double DirectionScale { get; init; } = 1;

    /// <summary>North is written as 360, and 0 means no direction.</summary>
    public bool ZeroIsNoDirection { get; init; }

    public CellPart? DirectionPart { get; init; }

    /// <summary>The degrees that a temperature of 1 stands for.</summary>
    public double TemperatureScale { get; init; } = 1;

    /// <summary>Its pressure is reduced to sea level, though the column's name does not say so.</summary>
    public bool PressureIsAtSeaLevel { get; init; }

    /// <summary>The station, where it is named in the preamble or the path. Such a table has no station column.</summary>
    public Func<TableHead, Source, string?>? Station { get; init; }

    /// <summary>What the preamble calls the place, beside the station's id.</summary>
    public Func<TableHead, string?>? PlaceName { get; init; }

    /// <summary>The columns that together name a row's station.</summary>
    public string[]? StationColumns { get; init; }

    /// <summary>Whether the publisher puts just one station in a file like this, so that it need not be searched for others.</summary>
    public Func<TableHead, bool>? HasOneStation { get; init; }

    /// <summary>What keeps this table from being joined with others of its station.</summary>
    public Func<TableHead, string?>? Kind { get; init; }

    /// <summary>The latitude and the longitude, where they have no name.</summary>
    public Func<TableHead, Site?>? Position { get; init; }

    /// <summary>
    /// Hours run from 1 to 24 and name the end of the hour. Readings are timed at its start, which keeps them in their day.
    /// </summary>
    public bool HourEnding { get; init; }

    /// <summary>Where no date of the station settles it.</summary>
    public FieldOrder? DateOrder { get; init; }

    /// <summary>The months may come from different years.</summary>
    public bool TypicalYear { get; init; }

    /// <summary>Rows may be shorter or longer than the header without anything having slipped.</summary>
    public bool Ragged { get; init; }
}

/// <summary>Missing readings that may be calms: those with a 0 in this column.</summary>
internal sealed record Suspicion(int Column, string Warning)
{
    public bool Holds(CsvReader row) => Cells.TryNumber(row.GetSpan(Column), out double value) && value == 0;
}
