namespace GpuFit;

/// <summary>The period that a series spans, and how much of it has usable readings.</summary>
/// <param name="Start">The time of the first row.</param>
/// <param name="End">The time of the last row.</param>
/// <param name="IntervalSeconds">The usual time from one reading to the next.</param>
/// <param name="Share">The share of the period that readings cover, from 0 to 1.</param>
/// <param name="Months">That share for each calendar month, from the month of <paramref name="Start"/> on.</param>
public sealed record Coverage(DateTime Start, DateTime End, long IntervalSeconds, double Share, IReadOnlyList<double> Months)
{
    internal const string LocalTime = "local";

    /// <summary>
    /// The clock that the series' hours, months and years are on: "UTC", an offset such as "UTC-03:00", an IANA name, or "local" for
    /// a local time whose offset the file does not state. Null where the file does not say, or its files differ.
    /// </summary>
    public string? TimeZone { get; init; }
}
