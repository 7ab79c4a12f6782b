using System.Text.Json.Serialization;

namespace GpuFit;

/// <summary>One series: what it holds, and its fits in order of rank.</summary>
public sealed record SeriesResult
{
    /// <summary>The group of a series that has not been divided.</summary>
    public const string Whole = "all";

    /// <summary>The station, column or grid point.</summary>
    public required string Name { get; init; }

    /// <summary>Which of its readings these are: <see cref="Whole"/>, or a group as <see cref="Grouping"/> names it.</summary>
    /// <remarks>In a run with several <see cref="FitOptions.Groupings"/>, its kind stands in front, as in month-01.</remarks>
    public required string Group { get; init; }

    /// <summary>The files that it was read from. A group leaves them, its origin and its coverage to its whole.</summary>
    public required IReadOnlyList<string> Sources { get; init; }

    /// <summary>The format, column and unit taken.</summary>
    public SeriesOrigin? Origin { get; init; }

    /// <summary>The period that it spans, where it has times.</summary>
    public Coverage? Coverage { get; init; }

    /// <summary>Counts and descriptive statistics.</summary>
    public required DataSummary Data { get; init; }

    /// <summary>For a sector, its share of the readings above calm that have a direction, by their weights if they have any.</summary>
    public double? Frequency { get; init; }

    /// <summary>What its fits made of the calms. Null in results of release 0.1.0.</summary>
    public CalmTreatment? Calms { get; init; }

    /// <summary>The energy figures of the readings themselves.</summary>
    public EnergyFigures? Energy { get; init; }

    /// <summary>
    /// Those of a mean year: each reading weighs as the time that it stands for, and each calendar month as its days. Null without
    /// times, where a calendar month is all but absent, and for groups other than years.
    /// </summary>
    public EnergyFigures? YearRound { get; init; }

    /// <summary>Their 95% intervals, which allow for autocorrelation and the seasons. Null in results of releases before 0.3.0.</summary>
    public EnergyIntervals? YearRoundIntervals { get; init; }

    /// <summary>The shear of its mast or grid point, where that has several heights. A group leaves it to its whole.</summary>
    public WindShear? Shear { get; init; }

    /// <summary>How its energy figures were carried to the hub. Null where they are at the height of the readings.</summary>
    public Extrapolation? Extrapolation { get; init; }

    /// <summary>In kg/m³, where it was found from the temperature and pressure. Otherwise it is that of the settings.</summary>
    public double? AirDensity { get; init; }

    /// <summary>What its readings count for, if its fits, wasp and histogram are weighted.</summary>
    public WeightedCounts? Weighted { get; init; }

    /// <summary>The wind atlas Weibull. It leaves calms out only under <see cref="CalmRule.Separate"/>.</summary>
    public WaspWeibull? Wasp { get; init; }

    /// <summary>The Weibulls of the classic methods, if they were asked for.</summary>
    public IReadOnlyList<WeibullEstimate>? WeibullMethods { get; init; }

    /// <summary>The figures of its years. Null for a group, and without times.</summary>
    public LongTerm? LongTerm { get; init; }

    /// <summary>
    /// The mean of the readings, calms included, in each of the months of <see cref="Coverage"/>, or null where it has none. Null for a
    /// group, without times, and in results of release 0.1.0.
    /// </summary>
    public IReadOnlyList<double?>? MonthlyMeans { get; init; }

    /// <summary>For a whole series, bins of whole recording steps. For a sector, bins of 1 m/s. Other groups have none.</summary>
    public Histogram? Histogram { get; init; }

    /// <summary>
    /// For a whole series that is not wind, up to 200 bins with about equal counts, for the cumulative charts. In a small sample each
    /// distinct value has its own.
    /// </summary>
    public Histogram? QuantileBins { get; init; }

    /// <summary>How it was resampled, if it was.</summary>
    public SeriesBootstrap? Bootstrap { get; init; }

    /// <summary>What in the readings might mislead.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>A stable word for each of <see cref="Warnings"/>, in their order.</summary>
    public IReadOnlyList<string> WarningCodes
    {
        get => field?.Count == Warnings.Count ? field : [.. Warnings.Select(_ => WarningCode.Other.Word)];
        init;
    }

    /// <summary>The parts of the record that its warnings are about.</summary>
    public IReadOnlyList<Stretch> Stretches
    {
        get => field ?? [];
        init;
    }

    /// <summary>The id of the best model, if any reached an optimum.</summary>
    public string? Best => BestFit?.Model;

    /// <summary>
    /// The id of the model to use: the simplest that ties with the best, has a credible power density and next to no mass below zero.
    /// In results of release 0.1.0 it is the best.
    /// </summary>
    public string? Recommended
    {
        get => field ?? Best;
        init;
    }

    /// <summary>A sentence on why the best model is not the recommended one, where they differ.</summary>
    public string? WhyNotBest { get; init; }

    /// <summary>The likelihood-ratio tests between those of its models that are nested.</summary>
    public IReadOnlyList<NestedTest> NestedTests
    {
        get => field ?? [];
        init;
    }

    /// <summary>The fits, best first.</summary>
    public required IReadOnlyList<FitResult> Fits { get; init; }

    /// <summary>The best fit, if any reached an optimum.</summary>
    [JsonIgnore]
    public FitResult? BestFit => Fits is [{ IsUsable: true } best, ..] ? best : null;

    /// <summary>The fit to use, if any reached an optimum.</summary>
    [JsonIgnore]
    public FitResult? RecommendedFit => Fits.FirstOrDefault(fit => fit.Model == Recommended);

    internal IEnumerable<Warning> CodedWarnings => WarningCodes.Zip(Warnings, (word, text) => new Warning(new(word), text));

    /// <summary>The energy figures to quote.</summary>
    internal EnergyFigures? Headline => YearRound ?? Energy;

    internal WeightedCounts Weights => Weighted ?? new(Data.N, Data.Calms);

    internal double CalmShare => Weights.Calms / (Weights.N + Weights.Calms);

    /// <summary>This result with further warnings.</summary>
    internal SeriesResult Warned(params List<Warning> more) => more.Count == 0 ? this : this with
    {
        Warnings = [.. Warnings, .. more.ConvertAll(warning => warning.Text)],
        WarningCodes = [.. WarningCodes, .. more.ConvertAll(warning => warning.Code.Word)],
        Stretches = [.. Stretches, .. more.SelectMany(warning => warning.Stretches ?? [])],
    };

    /// <summary>A group's share of its whole's readings, calms included.</summary>
    internal double ShareOf(SeriesResult whole) => (Weights.N + Weights.Calms) / (whole.Weights.N + whole.Weights.Calms);
}
