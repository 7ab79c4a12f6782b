namespace GpuFit.Readers;

/// <summary>Bounds well above real use. Input past one of them is refused.</summary>
internal static class Limits
{
    /// <summary>In m/s. The strongest gust on record is 113.</summary>
    public const double Speed = 120;

    /// <summary>Of values that are not wind. Their fourth powers, which the kurtosis needs, must fit in a double.</summary>
    public const double LeastValue = 1e-60, GreatestValue = 1e60;

    public const string ValueRange = "1e-60 to 1e60";

    public const int LineBytes = 1 << 20;

    public const int Columns = 20_000;

    /// <summary>How far into a text file its table may begin.</summary>
    public const int HeadBytes = 8 << 20;

    public const int ReadingsInSeries = 200_000_000;

    /// <summary>Every count of a frequency table is below this.</summary>
    public const long Count = 1_000_000_000_000;

    public const int SeriesInFile = 2_000_000;

    /// <summary>Before a region or a level is taken.</summary>
    public const int PointsInGrid = 200_000_000;

    public const int ArchiveDepth = 4;

    public const int ArchiveMembers = 200_000;

    private const long UnpackedBytes = 64L << 30;
    private const long AlwaysUnpacked = 32 << 20;
    private const int Expansion = 200;

    /// <summary>The user may raise the limit of speed. A lower one is applied later, with a warning of its own.</summary>
    public static double SpeedUnder(ReadOptions options) => options.NotWind ? GreatestValue : Math.Max(Speed, options.MaxSpeed ?? 0);

    /// <summary>Refuses a file that unpacks to far more than measurements would: those shrink about 5 to 30 times.</summary>
    public static void CheckUnpacked(long unpacked, long onDisk)
    {
        if (unpacked > UnpackedBytes)
            throw new InputException($"It unpacks to more than the limit of {UnpackedBytes >> 30} GB. Split it.");
        if (unpacked > AlwaysUnpacked && unpacked / Expansion > onDisk)
        {
            throw new InputException(
                $"It unpacks to more than {AlwaysUnpacked >> 20} MB and {Expansion} times its size, which is the limit. " +
                "If it really is data, unpack it first.");
        }
    }
}
