namespace GpuFit.Writers.Figures;

/// <summary>What tables say of a series that is not wind. Its values have no known unit, and may be of any size.</summary>
internal static class ValueFigures
{
    public static List<Figure<SeriesResult>> All => field ??=
    [
        Plain("mean", "Mean", "mean"),
        Plain("median", "Median", "median"),
        Plain("sd", "SD", "sd"),
        Plain("max", "Highest", "highest"),
    ];

    private static Figure<SeriesResult> Plain(string key, string label, string brief) =>
        SeriesFigures.Get(key) with { Label = label, Brief = brief, Unit = Unit.OfValues };
}
