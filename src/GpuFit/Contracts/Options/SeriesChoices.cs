namespace GpuFit;

/// <summary>How a series is divided into groups, each of which is fitted beside the whole.</summary>
public enum Grouping
{
    /// <summary>Calendar years.</summary>
    Year,

    /// <summary>DJF, MAM, JJA and SON.</summary>
    Season,

    /// <summary>The months of the year, 01 to 12.</summary>
    Month,

    /// <summary>The hours of the day, 00 to 23, on the file's own clock.</summary>
    Hour,

    /// <summary>Sectors of direction, each named by its centre in degrees. The first is centred on north.</summary>
    Sector,
}

/// <summary>What each reading counts for in the fits.</summary>
public enum Weighting
{
    /// <summary>Each counts once.</summary>
    None,

    /// <summary>Each counts as in <see cref="SeriesResult.YearRound"/>, scaled so that the weights add up to n.</summary>
    YearRound,
}
