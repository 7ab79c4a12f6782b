namespace GpuFit.Writers.Atlas;

/// <summary>The long-term figures and those of the Weibull methods, under the names that they have in both fits.nc and fits.csv.</summary>
internal static class ClimateFigures
{
    private const string Speed = "m s-1", Pure = "1";

    private static readonly AtlasFigure[] OfLongTerm =
    [
        new("years", Pure, "Calendar years that are well covered", s => s.LongTerm?.Years),
        new("variability", Pure, "Standard deviation of the yearly mean speeds over their mean", s => s.LongTerm?.Variability),
        new("energy_p90_mwh", "MW h", "Energy exceeded in nine years out of ten", s => s.LongTerm?.EnergyP90Mwh) { IsAtHub = true },
        new("speed_50_year", Speed, "50-year wind at the averaging time of the readings", s => s.LongTerm?.Speed50Year),
        new("speed_50_year_low", Speed, "Low end of the 95% interval", s => s.LongTerm?.Speed50YearLow),
        new("speed_50_year_high", Speed, "High end of the 95% interval", s => s.LongTerm?.Speed50YearHigh),
    ];

    public static AtlasFigure[] Of(bool hasMethods) =>
        hasMethods ? [.. OfLongTerm, .. WeibullEstimate.Methods.SelectMany(OfMethod)] : OfLongTerm;

    private static AtlasFigure[] OfMethod(string method)
    {
        AtlasFigure Figure(string key, string unit, string description, Func<WeibullEstimate, double?> value) => new(
            $"weibull_{method.Replace('-', '_')}_{key}",
            unit,
            $"{description} of the Weibull by {method}",
            series => series.WeibullMethods?.FirstOrDefault(estimate => estimate.Method == method) is { } found ? value(found) : null);
        return
        [
            Figure("k", Pure, "Shape k", estimate => estimate.K),
            Figure("a", Speed, "Scale A", estimate => estimate.A),
            Figure("mean_speed_error", "percent", "Error in the mean speed", estimate => estimate.MeanSpeedError),
            Figure("power_density_error", "percent", "Error in the power density", estimate => estimate.PowerDensityError),
            Figure("ks", Pure, "Largest error in the cdf", estimate => estimate.Ks),
            Figure("rmse", Pure, "Root mean square error in the cdf", estimate => estimate.Rmse),
        ];
    }
}
