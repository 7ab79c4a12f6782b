namespace GpuFit.Common;

/// <summary>The meteorological seasons, named by their months so that they hold in both hemispheres.</summary>
internal static class Seasons
{
    public const int Count = 4;

    public static string Name(int season) => season switch { 0 => "DJF", 1 => "MAM", 2 => "JJA", _ => "SON" };

    public static int Of(long seconds) => OfMonth(Timestamps.ToDateTime(seconds).Month);

    public static int OfMonth(int month) => month % 12 / 3;

    /// <summary>When the next season begins.</summary>
    public static long EndOf(long seconds)
    {
        (int year, int month, _) = Timestamps.ToDateTime(seconds);
        return Timestamps.FromDateTime(month == 12 ? new(year + 1, 3, 1) : new(year, month / 3 * 3 + 3, 1));
    }
}
