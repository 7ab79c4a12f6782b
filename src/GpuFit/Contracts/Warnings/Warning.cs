namespace GpuFit.Contracts;

/// <summary>Something about a series that might mislead. Programs go by the code, and people by the text.</summary>
internal sealed record Warning(WarningCode Code, string Text)
{
    /// <summary>The parts of the record that it is about, if it is about parts.</summary>
    public IReadOnlyList<Stretch>? Stretches { get; init; }
}

internal static class WarningLists
{
    public static void Add(this List<Warning> warnings, WarningCode code, string text) => warnings.Add(new(code, text));
}
