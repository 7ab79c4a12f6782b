namespace GpuFit.Writers.Figures;

/// <summary>The figures of a series' long term, and those of each Weibull method.</summary>
internal static class ClimateFigures
{
    public static readonly Figure<SeriesResult> Variability = new("variability", "Variability", Unit.Share, 1, s => s.LongTerm?.Variability)
    {
        Description = "Standard deviation of the yearly mean speeds over their mean",
    };

    public static readonly Figure<SeriesResult> EnergyP90 =
        new("energy_p90_mwh", "P90 of one year", Unit.Energy, 1, s => s.LongTerm?.EnergyP90Mwh)
        {
            Description = "Energy exceeded in nine years out of ten",
            IsAtHub = true,
        };

    public static readonly Figure<SeriesResult> Speed50Year =
        new("speed_50_year", "50-year wind", Unit.Speed, 1, s => s.LongTerm?.Speed50Year)
        {
            Description = "50-year wind at the averaging time of the readings",
            Interval = s => s.LongTerm is { Speed50YearLow: { } low, Speed50YearHigh: { } high } ? new(low, high) : null,
        };

    public static Figure<WeibullEstimate>[] OfMethod => field ??=
    [
        new("k", "k", Unit.Pure, 3, e => e.K) { Description = "Shape k" },
        new("a", "A", Unit.Speed, 3, e => e.A) { Description = "Scale A" },
        new("mean_speed_error", "Mean speed", Unit.PercentError, 2, e => e.MeanSpeedError)
        {
            Description = "Error in the mean speed",
            Brief = "mean off by",
        },
        new("power_density_error", "Power density", Unit.PercentError, 2, e => e.PowerDensityError)
        {
            Description = "Error in the power density",
            Brief = "power off by",
        },
        new("ks", "KS", Unit.Pure, 4, e => e.Ks) { Description = "Largest error in the cdf" },
        new("rmse", "RMSE", Unit.Pure, 4, e => e.Rmse) { Description = "Root mean square error in the cdf" },
    ];

    /// <summary>The figures of every method as figures of the series, with keys such as weibull_justus_k.</summary>
    public static IEnumerable<Figure<SeriesResult>> ListForMethods()
    {
        foreach (string method in WeibullEstimate.Methods)
        {
            WeibullEstimate? Find(SeriesResult series) => series.WeibullMethods?.FirstOrDefault(estimate => estimate.Method == method);
            foreach (Figure<WeibullEstimate> figure in OfMethod)
            {
                yield return figure.ReadFrom<SeriesResult>(Find) with
                {
                    Key = $"weibull_{method.Replace('-', '_')}_{figure.Key}",
                    Description = $"{figure.Description} of the Weibull by {method}",
                    Needs = Needs.WeibullMethods,
                };
            }
        }
    }
}
