using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using GpuFit.Readers;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>What limits the trust in a series' fits. Its reader has already warned of what is amiss in the files.</summary>
internal static class SeriesWarnings
{
    // A distance between cdfs that shows at a glance.
    private const double PlainDistance = 0.15;

    public static void Add(Station station, Series series, FitOptions options, List<Warning> warnings)
    {
        if (!station.IsBinned && MixedResolution.Spacing(series.Sample) is { } spacing)
        {
            string unit = options.IsWind ? " m/s" : "";
            warnings.Add(WarningCode.MixedResolution,
                Invariant($"Its resolution is mixed: most readings are in steps of {spacing:G2}{unit}, and some are finer. ")
                + "A model can then win by fitting the ties. "
                + $"Give {Flag.Round} the coarser step, or fit each period with {Flag.From} and {Flag.To}.");
        }
        if (options.Bootstrap > 0)
            AddOfBootstrap(series, station.IsBinned, warnings);
    }

    /// <summary>Of the best fit to so many readings.</summary>
    public static List<Warning> OfBestFit(FitResult? best, double readings)
    {
        if (best?[Statistic.Ks] is not { } distance || distance < PoorDistance(readings))
            return [];
        string text = Invariant($"Even the best model fits poorly: its cdf is up to {distance:F2} from the readings'.");
        return [new(WarningCode.PoorFit, text + " Look at the histogram before you use it.")];
    }

    /// <summary>Chance alone keeps the distance between cdfs below 2 / sqrt(n), and rounding adds a few percent.</summary>
    public static double PoorDistance(double readings) => PlainDistance + 2 / Math.Sqrt(readings);

    private static void AddOfBootstrap(Series series, bool isBinned, List<Warning> warnings)
    {
        if (series.Blocks is null)
        {
            warnings.Add(WarningCode.BootstrapLimited,
                series.IsResampled ? "Its readings are not in order of time, so the intervals assume that they are independent."
                : isBinned ? "It is in bins, so it gets no bootstrap."
                : $"It has fewer than {Persistence.FewestReadings} readings, so it gets no bootstrap.");
        }
        else if (series.Blocks.IsTooShort)
        {
            warnings.Add(WarningCode.BootstrapTooShort,
                "Its level drifts, or its record is short, so even the bootstrap intervals may be too narrow.");
        }
    }
}
