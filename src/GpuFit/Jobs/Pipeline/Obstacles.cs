using GpuFit.Core.Samples;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>Why no model can be fitted to a series, or null.</summary>
internal static class Obstacles
{
    public static string? OfWhole(Sample sample, FitOptions options) => sample.Distinct switch
    {
        0 => Invariant($"All {sample.Calms:N0} readings are calm (at or below {options.Calm} m/s), so there is no wind to fit. ")
            + $"Check the sensor, {Flag.Column} and {Flag.Calm}.",
        1 when !options.IsWind => Invariant($"The series is constant: all {sample.Count:N0} readings are {sample.Mean:G6}, ")
            + $"so no distribution can be fitted. Check {Flag.Column}.",
        1 => Invariant($"The series is constant: all {sample.Count:N0} readings above calm are {sample.Mean:G6} m/s, ")
            + $"so no distribution can be fitted. Check the sensor and {Flag.Column}.",
        _ => null,
    };

    public static string? OfGroup(Sample sample, string name) =>
        sample.Distinct < 2 ? $"Group {name} has too few different values to fit." : null;
}
