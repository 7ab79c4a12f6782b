namespace GpuFit;

/// <summary>A part of a record that a warning is about. Its times are on the file's own clock.</summary>
/// <param name="Code">The code of that warning.</param>
/// <param name="Start">The time of its first reading.</param>
/// <param name="End">The time of its last reading.</param>
public sealed record Stretch(string Code, DateTime Start, DateTime End)
{
    internal static Stretch Of(WarningCode code, long start, long end) =>
        new(code.Word, Timestamps.ToDateTime(start), Timestamps.ToDateTime(end));
}
