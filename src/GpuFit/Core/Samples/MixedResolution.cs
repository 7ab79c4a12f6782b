namespace GpuFit.Core.Samples;

/// <summary>Finds mixed resolution: finer readings make the step look fine, while most are heaped on a coarse one.</summary>
internal static class MixedResolution
{
    // Knots that were rounded to whole km/h lie one or two steps apart, and are of one resolution.
    private const double FewestSteps = 2.5;

    // Records converted from knots lie up to 0.6 m/s apart, and often hold a few strays that leave the leading models as they are.
    private const double BeyondKnots = 0.65;

    /// <summary>The spacing of the heaps, if they hold half of the readings and are coarse enough to mislead the likelihood.</summary>
    public static double? Spacing(Sample sample) =>
        Bulk.Heaps(sample) is { } heaps && heaps.Step > Math.Max(0.2 * sample.Sd, BeyondKnots) && heaps.Step >= FewestSteps * sample.Step
            ? heaps.Step
            : null;
}
