namespace GpuFit.Writers;

/// <summary>Says which clock a series' hours, months and years are on.</summary>
internal static class ClockWording
{
    /// <summary>Such as "in UTC".</summary>
    public static string Phrase(Coverage? coverage) => coverage?.TimeZone switch
    {
        null => "on the file's own clock",
        Coverage.LocalTime => "in the file's local time",
        var zone when zone.StartsWith("UTC", StringComparison.Ordinal) => $"in {zone}",
        var zone => $"in {zone} time",
    };

    /// <summary>With a space before it. Empty for sectors.</summary>
    public static string Sentence(SeriesResult whole, Grouping by) =>
        by == Grouping.Sector ? "" : $" {by}s are {Phrase(whole.Coverage)}.";
}
