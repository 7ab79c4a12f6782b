using GpuFit.Kernels;

namespace GpuFit.Core.Devices;

/// <summary>
/// The most work in one launch. Windows resets a driver whose launch takes 2 s, so these are about half a second of a small laptop
/// card, by nominal figures: 400 billion single or 12 billion double operations a second, and 60 million in any one thread.
/// </summary>
internal static class LaunchLimit
{
    /// <summary>Operations in any one thread.</summary>
    public const double OfThread = 3e7;

    /// <summary>Operations in all threads.</summary>
    public static double OfAll(Precision precision) => precision == Precision.Single ? 2e11 : 6e9;
}
