namespace GpuFit;

/// <summary>The period that a series spans, and how much of it has usable readings.</summary>
/// <param name="Start">The time of the first row.</param>
/// <param name="End">The time of the last row.</param>
/// <param name="IntervalSeconds">The usual time from one reading to the next.</param>
/// <param name="Share">The share of the period that readings cover, from 0 to 1.</param>
/// <param name="Months">That share for each calendar month, from the month of <paramref name="Start"/> on.</param>
public sealed record Coverage(DateTime Start, DateTime End, long IntervalSeconds, double Share, IReadOnlyList<double> Months);
