namespace GpuFit;

/// <summary>The options that decide a run's results, as they are stored with them. <see cref="FitOptions"/> explains each.</summary>
public sealed record RunSettings
{
    /// <summary>The ids of the models.</summary>
    public required IReadOnlyList<string> Models { get; init; }

    /// <summary>The method that was asked for.</summary>
    public Method Method { get; init; }

    /// <summary>The optimizer that was asked for.</summary>
    public Algorithm Optimizer { get; init; }

    /// <summary>The parameters that were held.</summary>
    public required IReadOnlyDictionary<string, double> Fix { get; init; }

    /// <summary>The statistic that ranks the fits.</summary>
    public required string RankBy { get; init; }

    /// <summary>The calm threshold, in m/s.</summary>
    public double Calm { get; init; }

    /// <summary>The rule for calms that was asked for. Each series says which it got.</summary>
    public CalmRule Calms { get; init; }

    /// <summary>In kg/m³.</summary>
    public double AirDensity { get; init; }

    /// <summary>What each reading counted for in the fits.</summary>
    public Weighting Weight { get; init; }

    /// <summary>The groups that were fitted beside each whole series, or the first kind of them.</summary>
    public Grouping? By { get; init; }

    /// <summary>Every kind of group that was fitted. With several, each group's name begins with its kind, as in month-01.</summary>
    public IReadOnlyList<Grouping> Groupings
    {
        get => field ?? (By is { } only ? new[] { only } : []);
        init;
    }

    /// <summary>The number of sectors, where any groups are sectors.</summary>
    public int? Sectors { get; init; }

    /// <summary>The turbine.</summary>
    public PowerCurve? PowerCurve { get; init; }

    /// <summary>The air that its curve is for, in kg/m³, if that was given or its file says.</summary>
    public double? CurveDensity { get; init; }

    /// <summary>The height of the readings, in metres, if it was given.</summary>
    public double? Height { get; init; }

    /// <summary>The height of the energy figures, in metres, if they were carried to one.</summary>
    public double? HubHeight { get; init; }

    /// <summary>The exponent that carried them.</summary>
    public double? Shear { get; init; }

    /// <summary>Whether the classic estimators of Weibull's k and A were asked for.</summary>
    public bool WeibullMethods { get; init; }

    /// <summary>Whether a series with a measured shear used that instead.</summary>
    public bool AutoShear { get; init; }

    /// <summary>The number of bootstrap replicates.</summary>
    public int Bootstrap { get; init; }

    /// <summary>The seed of everything random.</summary>
    public int Seed { get; init; }

    /// <summary>How the files were read.</summary>
    public required ReadOptions Input { get; init; }

    /// <summary>The height of a series' readings, if it is known.</summary>
    internal double? HeightOf(SeriesResult whole) => HeightOf(whole.Origin);

    internal double? HeightOf(SeriesOrigin? origin) => Height ?? (origin?.Height > 0 ? origin.Height : null);

    /// <summary>Whether a series' energy figures are of a height at which it has no readings.</summary>
    internal bool Extrapolates(SeriesResult whole) => HubHeight is not null && HubHeight != HeightOf(whole);

    internal static RunSettings Of(FitOptions options) => new()
    {
        Models = [.. options.Models.Select(model => model.Id)],
        Method = options.Method,
        Optimizer = options.Optimizer,
        Fix = options.Fixed,
        RankBy = options.RankBy,
        Calm = options.Calm,
        Calms = options.Calms,
        AirDensity = options.AirDensity,
        Weight = options.Weight,
        By = options.By,
        Groupings = options.Groupings,
        Sectors = options.HasSectors ? options.Sectors : null,
        PowerCurve = options.PowerCurve,
        CurveDensity = options.CurveDensity ?? options.PowerCurve?.AirDensity,
        Height = options.Height,
        HubHeight = options.HubHeight,
        Shear = options.HubHeight is null ? null : options.Shear,
        WeibullMethods = options.WeibullMethods,
        AutoShear = options.HubHeight is not null && options.GivenShear is null,
        Bootstrap = options.Bootstrap,
        Seed = options.Seed,
        Input = options.Input,
    };

    /// <summary>In results of release 0.1.0, every series has the run's.</summary>
    internal CalmRule CalmRuleOf(SeriesResult series) => series.Calms?.Rule ?? Calms;
}
