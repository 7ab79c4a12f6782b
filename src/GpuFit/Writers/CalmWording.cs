using static System.FormattableString;

namespace GpuFit.Writers;

/// <summary>Tells a reader what the fits made of calms and strays, alike in the terminal and in the report.</summary>
internal static class CalmWording
{
    /// <summary>Null where calms are simply left out.</summary>
    public static string? Rule(SeriesResult series) => series.Calms switch
    {
        { TruncatedAt: { } edge } => Invariant($"the fits are truncated at {edge:G3} m/s, below which wind reads as calm"),
        { CensoredAt: { } edge } => Invariant($"the fits take a calm as any wind below {edge:G3} m/s"),
        _ => null,
    };

    public static string? Strays(DataSummary data) => data.Strays == 0 ? null
        : Invariant($"the fits take {Words.Count(data.Strays, "stray reading")} to the nearest step of {data.Step:G2} m/s, or as calm");

    public static string? FirstStep(DataSummary data) => data.PublishedStep is not { } published ? null
        : Invariant($"the fits take the wind in its first steps of {data.Step:G3} m/s, which were rounded again to {published:G3} m/s");

    public static string Setting(CalmRule rule) => rule switch
    {
        CalmRule.Censor => "the lowest cell of the likelihood",
        CalmRule.Truncate => "left out of the fits, which are truncated at their edge",
        CalmRule.Auto => "left out of the fits, which are truncated where a station has any",
        _ => "counted and left out of the fits",
    };
}
