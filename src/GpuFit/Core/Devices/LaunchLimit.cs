using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>
/// The size of a launch, for the device that makes it and the cost model that counts it. Too few lanes leave a card idle, and Windows
/// resets a driver whose launch takes 2 s.
/// </summary>
internal static class LaunchLimit
{
    /// <summary>Operations in any one thread: about half a second, at 60 million a second.</summary>
    public const double OfThread = 3e7;

    // More lanes than a large card runs at once.
    private const int LanesThatFill = 1 << 18;

    // The lanes of a batch lie in one buffer, whose numbers are counted by an int.
    private const double MemoryShare = 1.0 / 8, MostBufferBytes = 1L << 32;

    // A launch is so long at the card's peak, which is half a second at the share of it that kernels are taken to reach.
    private const double PeakSeconds = 0.2;

    // Half a second at the peak of a small laptop card. It also serves a device whose speed is unknown.
    private const double FewestSingles = 2e11, FewestDoubles = 6e9;

    /// <summary>How many lanes of so many bytes each one card holds at once.</summary>
    public static int CountLanes(CardSpeed card, double laneBytes) =>
        (int)Math.Clamp(Math.Min(MemoryShare * card.Memory, MostBufferBytes) / laneBytes, 1, LanesThatFill);

    /// <summary>How many threads of so many operations each one card is given in a launch.</summary>
    public static int CountThreads(CardSpeed card, Precision precision, double operationsAThread)
    {
        double operations = Math.Max(PeakSeconds * card.PeakIn(precision), precision == Precision.Single ? FewestSingles : FewestDoubles);
        return (int)Math.Clamp(operations / operationsAThread, 1, int.MaxValue);
    }
}
