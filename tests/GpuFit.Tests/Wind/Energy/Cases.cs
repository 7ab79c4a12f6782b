namespace GpuFit.Tests.Wind.Energy;

/// <summary>The synthetic records of Fixtures/Energy. Their right answers are from NumPy, with a turbine of 2 MW.</summary>
internal static class Cases
{
    public static FitOptions Plain { get; } = new() { Models = [Model.Get("weibull")] };

    public static FitOptions Turbine { get; } = Plain with { PowerCurve = new([3, 6, 9, 12, 25], [0, 320, 1180, 2000, 2000]) };

    public static string Path(string name) => Repository.Path($"tests/GpuFit.Tests/Fixtures/Energy/{name}.csv.gz");

    public static IReadOnlyList<SeriesResult> Fit(string name, FitOptions options) => WindFit.Run([Path(name)], options).Series;

    public static string Warning(this SeriesResult series, string code) =>
        Assert.Single(series.CodedWarnings, warning => warning.Code.Word == code).Text;
}
