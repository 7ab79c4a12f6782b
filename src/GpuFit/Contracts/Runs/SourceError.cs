namespace GpuFit;

/// <summary>A file or series that gave no result.</summary>
/// <param name="Source">The path, or the name of the series.</param>
/// <param name="Message">The cause, with the line and the cure where there is one.</param>
public sealed record SourceError(string Source, string Message)
{
    /// <summary>Each once, in an order that does not depend on who met it first.</summary>
    internal static List<SourceError> InOrder(IEnumerable<SourceError> errors)
    {
        List<SourceError> all = [.. errors];
        all.Sort((a, b) => a.Source != b.Source ? string.CompareOrdinal(a.Source, b.Source) : string.CompareOrdinal(a.Message, b.Message));
        return all.Count < 2 ? all : [.. all.Distinct()];
    }
}
