using static GpuFit.Writers.Figures.EnergyFigure;

namespace GpuFit.Writers.Figures;

/// <summary>Every figure of a series. A new one is a line at the end of the list, which by default puts it in both files.</summary>
internal static class SeriesFigures
{
    private const string YearRoundPrefix = "year_round_";

    public static readonly Figure<SeriesResult> Frequency = new("frequency", "Frequency", Unit.Share, 1, s => s.Frequency)
    {
        Description = "Share of the sector in the readings above calm that have a direction",
        Needs = Needs.Sectors,
    };

    /// <summary>In the order of fits.nc and of the tables.</summary>
    public static readonly List<Figure<SeriesResult>> All =
    [
        Observed(MeanSpeed, "Mean wind speed, with calms", Shown.Atlas | Shown.Maps),
        Observed(PowerDensity, "Mean power density, with calms", Shown.Atlas | Shown.Maps),
        Observed(AnnualEnergy, "Energy of the turbine in 8,760 hours", Shown.Atlas),
        Observed(CapacityFactor, "Capacity factor of the turbine", Shown.Atlas | Shown.Maps),
        YearRound(MeanSpeed, "Year-round mean wind speed"),
        YearRound(PowerDensity, "Year-round power density"),
        YearRound(AnnualEnergy, "Energy in a mean year"),
        YearRound(CapacityFactor, "Year-round capacity factor"),

        new("shear", "Exponent of the shear measured between the heights", Unit.Pure, 3, s => s.Shear?.Exponent),
        new("extrapolation_shear", "Exponent by which the energy was extrapolated to the hub", Unit.Pure, 3, s => s.Extrapolation?.Shear)
        {
            Needs = Needs.HubHeight,
        },
        new("air_density", "Air density, from temperature and pressure", Unit.AirDensity, 3, s => s.AirDensity)
        {
            Needs = Needs.AutoAirDensity,
        },

        new("weibull_scale", "Weibull A", Unit.Speed, 2, s => Wording.Weibull(s, "scale"))
        {
            Shown = Shown.Groups, Needs = Needs.WeibullModel, Family = "Weibull", Brief = "A",
        },
        new("weibull_shape", "Weibull k", Unit.Pure, 2, s => Wording.Weibull(s, "shape"))
        {
            Shown = Shown.Groups, Needs = Needs.WeibullModel, Family = "Weibull", Brief = "k", Follows = true,
        },
        new("wasp_a", "WAsP Weibull A", Unit.Speed, 2, s => s.Wasp?.A)
        {
            Shown = Shown.Everywhere, Description = "Scale A of the wind atlas Weibull", Family = "WAsP", Brief = "A",
        },
        new("wasp_k", "WAsP Weibull k", Unit.Pure, 2, s => s.Wasp?.K)
        {
            Shown = Shown.Everywhere, Description = "Shape k of the wind atlas Weibull", Family = "WAsP", Brief = "k", Follows = true,
        },

        new("n", "Readings above calm", Unit.Count, 0, s => s.Data.N) { Brief = "Fitted", IsOfAnyData = true },
        new("calms", "Calm readings", Unit.Count, 0, s => s.Data.Calms) { Brief = "Calms" },
        new("calm_edge", "Speed below which wind is recorded as calm", Unit.Speed, 2, s => s.Calms?.Edge),
        new("calm_rule", "Calms are 0: separate, 1: censored, 2: truncated", Unit.Pure, 0, CalmRuleNumber) { Shown = Shown.Atlas },
        new("rows", "Rows", Unit.Count, 0, s => s.Data.Rows) { Shown = Shown.ByName },
        new("missing", "Rows without a reading", Unit.Count, 0, s => s.Data.Missing) { Shown = Shown.Atlas, Brief = "Missing" },
        new("rejected", "Readings that cannot be wind", Unit.Count, 0, s => s.Data.Rejected) { Shown = Shown.Atlas, Brief = "Rejected" },
        new("duplicates", "Duplicates", Unit.Count, 0, s => s.Data.Duplicates) { Shown = Shown.ByName },
        new("effective_n", "Effective sample size", Unit.Count, 0, s => s.Data.EffectiveN) { IsOfAnyData = true },
        new("coverage", "Share of the period that has readings", Unit.Share, 1, s => s.Coverage?.Share) { Shown = Shown.Atlas },
        new("mean", "Mean of the readings above calm", Unit.Speed, 2, s => s.Data.Mean) { Shown = Shown.ByName, Brief = "Mean" },
        new("sd", "Standard deviation of the readings above calm", Unit.Speed, 2, s => s.Data.Sd) { Shown = Shown.Atlas, Brief = "SD" },
        new("median", "Median of the readings above calm", Unit.Speed, 2, s => s.Data.Median) { Shown = Shown.Atlas, Brief = "Median" },
        new("max", "Highest reading", Unit.Speed, 2, s => s.Data.Max) { Shown = Shown.Atlas, Brief = "Highest" },
        new("skewness", "Skewness of the readings above calm", Unit.Pure, 2, s => s.Data.Skewness) { Shown = Shown.Atlas },
        new("excess_kurtosis", "Excess kurtosis of the readings above calm", Unit.Pure, 2, s => s.Data.ExcessKurtosis)
        {
            Shown = Shown.Atlas,
        },
        .. Observed(MeanSpeed, "", Shown.Atlas).Ends(),
        .. Observed(PowerDensity, "", Shown.Atlas).Ends(),

        new("years", "Calendar years that are well covered", Unit.Count, 0, s => s.LongTerm?.Years),
        ClimateFigures.Variability,
        ClimateFigures.EnergyP90,
        ClimateFigures.Speed50Year,
        .. ClimateFigures.Speed50Year.Ends(Needs.Nothing),
        .. YearRound(MeanSpeed, "").Ends(Needs.Nothing),
        .. YearRound(PowerDensity, "").Ends(Needs.Nothing),
        .. YearRound(AnnualEnergy, "").Ends(Needs.Nothing),
        .. YearRound(CapacityFactor, "").Ends(Needs.Nothing),
        Frequency,
    ];

    // A map reads the stored figures, as fits.nc does.
    private static readonly List<Figure<SeriesResult>> Stored = All.FindAll(figure => (figure.Shown & (Shown.Atlas | Shown.Maps)) != 0);

    /// <summary>Those that a run shows in a place.</summary>
    public static List<Figure<SeriesResult>> List(Shown place, RunSettings settings) =>
        All.FindAll(figure => (figure.Shown & place) != 0 && figure.IsIn(settings));

    public static Figure<SeriesResult> Get(string key) =>
        All.Find(figure => figure.Key == key) ?? throw new KeyNotFoundException($"No figure has the key {key}.");

    /// <summary>Those that are stored as doubles with each series that has these models.</summary>
    public static Figure<SeriesResult>[] ListStored(List<ModelParameters> models, List<Model> known)
    {
        List<Figure<SeriesResult>> figures = [.. Stored, .. ClimateFigures.ListForMethods()];
        HashSet<string> keys = [.. figures.ConvertAll(figure => figure.Key)];
        foreach (ModelParameters model in models)
            figures.AddRange(ModelFigures.List(model, known.Find(one => one.Id == model.Id), keys));
        return [.. figures];
    }

    /// <summary>Where a figure stands among the stored ones, or -1.</summary>
    public static int StoredIndex(string key) => Stored.FindIndex(figure => figure.Key == key);

    public static string YearRoundKey(string key) => YearRoundPrefix + key;

    private static Figure<SeriesResult> Observed(Figure<EnergyEstimate> figure, string description, Shown shown) =>
        figure.ReadFrom<SeriesResult>(EnergyEstimate.Observed) with { Description = description, Shown = shown };

    private static Figure<SeriesResult> YearRound(Figure<EnergyEstimate> figure, string description) =>
        figure.ReadFrom<SeriesResult>(EnergyEstimate.YearRound) with { Key = YearRoundKey(figure.Key), Description = description };

    private static double? CalmRuleNumber(SeriesResult series) => series.Calms?.Edge is null ? null : (int)series.Calms.Rule;
}
