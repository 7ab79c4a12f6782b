namespace GpuFit.Writers.Report.Maps;

/// <summary>
/// The part of the Earth that a map shows, and where its places fall. Meridians and parallels are straight, and distances are true at
/// the middle latitude.
/// </summary>
internal sealed class MapFrame
{
    /// <summary>In the map's own units, which are the pixels of its canvas.</summary>
    public const int Width = 1000;

    private const double Flattest = 0.5, Tallest = 1, LeastSpan = 0.01, MostTicks = 6;

    /// <summary>Places that leave no wider gap than this go round the Earth.</summary>
    private const double WidestGapInRing = 20;

    private static readonly double[] TickSteps = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 90];

    private readonly double firstLongitude;

    /// <param name="latitudes">Of the places to show.</param>
    /// <param name="longitudes">Of the places, counted from any meridian.</param>
    /// <param name="margin">The room on each side, as a share of the longer side.</param>
    public MapFrame(IReadOnlyList<double> latitudes, IReadOnlyList<double> longitudes, double margin)
    {
        firstLongitude = FirstAfterWidestGap(longitudes);
        (double south, double north, double east) = (latitudes.Min(), latitudes.Max(), longitudes.Max(Unwrapped));
        double narrowing = Math.Max(Math.Cos(double.DegreesToRadians((south + north) / 2)), 0.1);
        (double across, double up) = ((east - firstLongitude) * narrowing, north - south);
        double room = 2 * margin * Math.Max(Math.Max(across, up), LeastSpan);
        across = Math.Min(Math.Max(across + room, (up + room) / Tallest), 360 * narrowing);
        up = Math.Min(Math.Max(up + room, across * Flattest), 180);

        West = (firstLongitude + east - across / narrowing) / 2;
        East = West + across / narrowing;
        South = Math.Clamp((south + north - up) / 2, -90, 90 - up);
        North = South + up;
        Height = (int)Math.Round(Width * up / across);
    }

    public double West { get; }

    /// <summary>Above 180 where the map crosses that meridian.</summary>
    public double East { get; }

    public double South { get; }

    public double North { get; }

    public int Height { get; }

    /// <summary>Round numbers of degrees within a range.</summary>
    public static IEnumerable<double> Ticks(double low, double high)
    {
        double step = Array.Find(TickSteps, step => (high - low) / step <= MostTicks);
        for (double tick = Math.Ceiling(low / step); tick * step < high; tick++)
            yield return Math.Round(tick * step, 3);
    }

    /// <summary>The same meridian, as the frame counts it.</summary>
    public double Unwrapped(double longitude) => longitude - 360 * Math.Floor((longitude - firstLongitude) / 360 + 1e-9);

    public double X(double unwrappedLongitude) => Width * (unwrappedLongitude - West) / (East - West);

    public double Y(double latitude) => Height * (North - latitude) / (North - South);

    private static double FirstAfterWidestGap(IReadOnlyList<double> longitudes)
    {
        double[] sorted = [.. longitudes.Select(longitude => longitude - 360 * Math.Floor((longitude + 180) / 360)).Order()];
        (double first, double widest) = (sorted[0], Math.Max(sorted[0] + 360 - sorted[^1], WidestGapInRing));
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] > widest)
                (first, widest) = (sorted[i], sorted[i] - sorted[i - 1]);
        }
        return first;
    }
}
