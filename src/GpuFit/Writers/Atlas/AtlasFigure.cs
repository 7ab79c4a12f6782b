namespace GpuFit.Writers.Atlas;

/// <summary>A number that a series has, as a variable of fits.nc.</summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Unit">As UDUNITS spells it, or null where it is not known.</param>
/// <param name="Description">Its long_name.</param>
/// <param name="Value">Where a series keeps it.</param>
internal sealed record AtlasFigure(string Name, string? Unit, string Description, Func<SeriesResult, double?> Value)
{
    private const string Speed = "m s-1", Pure = "1";

    // Each line is a variable. One that no series has, such as the energy without a power curve, is left out of the file.
    private static readonly AtlasFigure[] OfSeries =
    [
        new("mean_speed", Speed, "Mean wind speed, with calms", s => s.Energy?.MeanSpeed) { IsAtHub = true },
        new("power_density", "W m-2", "Mean power density, with calms", s => s.Energy?.PowerDensity) { IsAtHub = true },
        new("annual_energy_mwh", "MW h", "Energy of the turbine in 8,760 hours", s => s.Energy?.AnnualEnergyMwh) { IsAtHub = true },
        new("capacity_factor", Pure, "Capacity factor of the turbine", s => s.Energy?.CapacityFactor) { IsAtHub = true },
        new("year_round_mean_speed", Speed, "Year-round mean wind speed", s => s.YearRound?.MeanSpeed) { IsAtHub = true },
        new("year_round_power_density", "W m-2", "Year-round power density", s => s.YearRound?.PowerDensity) { IsAtHub = true },
        new("year_round_annual_energy_mwh", "MW h", "Energy in a mean year", s => s.YearRound?.AnnualEnergyMwh) { IsAtHub = true },
        new("year_round_capacity_factor", Pure, "Year-round capacity factor", s => s.YearRound?.CapacityFactor) { IsAtHub = true },
        new("shear", Pure, "Exponent of the shear measured between the heights", s => s.Shear?.Exponent),
        new("extrapolation_shear", Pure, "Exponent by which the energy was extrapolated to the hub", s => s.Extrapolation?.Shear),
        new("air_density", "kg m-3", "Air density, from temperature and pressure", s => s.AirDensity),
        new("wasp_a", Speed, "Scale A of the wind atlas Weibull", s => s.Wasp?.A),
        new("wasp_k", Pure, "Shape k of the wind atlas Weibull", s => s.Wasp?.K),
        new("n", Pure, "Readings above calm", s => s.Data.N),
        new("calms", Pure, "Calm readings", s => s.Data.Calms),
        new("calm_edge", Speed, "Speed below which wind is recorded as calm", s => s.Calms?.Edge),
        new("calm_rule", Pure, "Calms are 0: separate, 1: censored, 2: truncated", s => s.Calms?.Edge is null ? null : (int)s.Calms.Rule),
        new("missing", Pure, "Rows without a reading", s => s.Data.Missing),
        new("rejected", Pure, "Readings that cannot be wind", s => s.Data.Rejected),
        new("effective_n", Pure, "Effective sample size", s => s.Data.EffectiveN),
        new("coverage", Pure, "Share of the period that has readings", s => s.Coverage?.Share),
        new("sd", Speed, "Standard deviation of the readings above calm", s => s.Data.Sd),
        new("median", Speed, "Median of the readings above calm", s => s.Data.Median),
        new("max", Speed, "Highest reading", s => s.Data.Max),
        new("skewness", Pure, "Skewness of the readings above calm", s => s.Data.Skewness),
        new("excess_kurtosis", Pure, "Excess kurtosis of the readings above calm", s => s.Data.ExcessKurtosis),
        new("mean_speed_low", Speed, "Low end of the 95% interval", s => s.Bootstrap?.Energy.MeanSpeed?.Low) { IsAtHub = true },
        new("mean_speed_high", Speed, "High end of the 95% interval", s => s.Bootstrap?.Energy.MeanSpeed?.High) { IsAtHub = true },
        new("power_density_low", "W m-2", "Low end of the 95% interval", s => s.Bootstrap?.Energy.PowerDensity?.Low) { IsAtHub = true },
        new("power_density_high", "W m-2", "High end of the 95% interval", s => s.Bootstrap?.Energy.PowerDensity?.High) { IsAtHub = true },
    ];

    /// <summary>It is at the hub height where the run has one, and not at the height of the readings.</summary>
    public bool IsAtHub { get; init; }

    /// <summary>It is of a model, and so has its variable even if no fit gave a value.</summary>
    public bool IsOfModel { get; private init; }

    /// <summary>The figures of series that have the models of this one, in an order that does not depend on their ranks.</summary>
    public static AtlasFigure[] Of(SeriesResult? example) =>
    [
        .. OfSeries,
        .. ClimateFigures.Of(hasMethods: example?.WeibullMethods is not null),
        .. (example?.Fits ?? []).OrderBy(fit => fit.Model, StringComparer.Ordinal).SelectMany(OfModel),
    ];

    /// <summary>Where a figure of every series stands among the figures.</summary>
    public static int IndexOf(string name) => Array.IndexOf(OfSeries, OfSeries.Single(figure => figure.Name == name));

    private static IEnumerable<AtlasFigure> OfModel(FitResult example)
    {
        string model = example.Model;
        foreach (string parameter in example.Parameters.Keys)
        {
            string? unit = UnitOf(model, parameter);
            yield return OfFit(model, parameter, unit, fit => fit.Parameters.GetValueOrDefault(parameter));
            yield return OfFit(model, parameter + "_robust_se", unit, fit => fit.RobustErrors?.GetValueOrDefault(parameter));
        }
        yield return OfFit(model, Statistic.Aic.Key(), Pure, fit => fit[Statistic.Aic]);
        yield return OfFit(model, "tied_with_best", Pure, fit => fit.TiedWithBest switch { true => 1, false => 0, null => null });
    }

    private static AtlasFigure OfFit(string model, string key, string? unit, Func<FitResult, double?> value)
    {
        string name = string.Concat($"{model}_{key}".Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        double? Value(SeriesResult series) =>
            series.Fits.FirstOrDefault(fit => fit.Model == model) is { IsUsable: true } found ? value(found) : null;
        return new(name, unit, $"{key} of the {model} fit", Value) { IsOfModel = true };
    }

    // A model of the caller's own may use these names otherwise.
    private static string? UnitOf(string model, string parameter) => !Model.All.Any(known => known.Id == model) ? null
        : parameter.TrimEnd('1', '2') switch
        {
            "scale" or "location" or "lower" or "upper" or "lambda" or "xi" => Speed,
            "mu" or "sigma" => model is "normal" or "normal-mix" or "rayleigh" ? Speed : Pure,
            "rate" or "theta" => "s m-1",
            "shape" or "weight" or "a" or "b" or "alpha" or "beta" or "omega" or "delta" => Pure,
            _ => null,
        };
}
