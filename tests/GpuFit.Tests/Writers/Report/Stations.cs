namespace GpuFit.Tests.Writers.Report;

internal static class Stations
{
    /// <summary>The results of one synthetic station under many names, with a mean speed that is ten times its place in the list.</summary>
    public static FitResults Named(IEnumerable<string> names, Grouping? by = null, string[]? models = null)
    {
        using var folder = new ScratchFolder();
        string table = folder.Write("mast.csv", SyntheticWind.Csv(SyntheticWind.Hours(3000, 0.9, seed: 1, step: 0.1)));
        FitResults one = WindFit.Run([table], new() { Models = [.. (models ?? ["weibull", "gamma"]).Select(Model.Get)], By = by });
        return one with
        {
            Series =
            [
                .. names.SelectMany((name, i) => one.Series.Select(series =>
                    series with { Name = name, Sources = [name], Warnings = [name], Energy = series.Energy! with { MeanSpeed = 10 * i } })),
            ],
        };
    }
}
