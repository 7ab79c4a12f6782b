namespace GpuFit;

/// <summary>What to fit, how, and where. The defaults are those of <c>gpufit fit</c>.</summary>
public sealed record FitOptions
{
    /// <summary>The models to fit and rank.</summary>
    public IReadOnlyList<Model> Models { get; init; } = Model.Default;

    /// <summary>
    /// Typed models whose definitions the results store, fitted or not. Those among <see cref="Models"/> are stored anyway.
    /// </summary>
    public IReadOnlyList<Model> Definitions { get; init; } = [];

    /// <summary>What to maximise.</summary>
    public Method Method { get; init; }

    /// <summary>How to search.</summary>
    public Algorithm Optimizer { get; init; }

    /// <summary>Parameters to hold, by name, in every model that has them.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = new Dictionary<string, double>();

    /// <summary>The key of the statistic that ranks the fits, or loglik.</summary>
    public string RankBy { get; init; } = "aic";

    /// <summary>A reading at or below this speed, in m/s, is a calm.</summary>
    public double Calm { get; init; }

    /// <summary>What becomes of calms.</summary>
    public CalmRule Calms { get; init; } = CalmRule.Auto;

    /// <summary>In kg/m³, unless <see cref="ReadOptions.AutoAirDensity"/> gives each series its own.</summary>
    public double AirDensity { get; init; } = Distribution.StandardAirDensity;

    /// <summary>What each reading counts for in the fits, the wind atlas Weibull and .tab files.</summary>
    public Weighting Weight { get; init; }

    /// <summary>The groups to fit beside each whole series. It reads the first of <see cref="Groupings"/>, and sets all.</summary>
    public Grouping? By
    {
        get => Groupings.Count > 0 ? Groupings[0] : null;
        init => Groupings = value is { } only ? new[] { only } : [];
    }

    /// <summary>Every kind of group to fit. With several, each group's name begins with its kind, as in month-01 and sector-030.</summary>
    public IReadOnlyList<Grouping> Groupings { get; init; } = [];

    /// <summary>How many sectors <see cref="Grouping.Sector"/> makes, at most 36.</summary>
    public int Sectors { get; init; } = 12;

    /// <summary>The turbine whose annual energy and capacity factor are wanted.</summary>
    public PowerCurve? PowerCurve { get; init; }

    /// <summary>The air that the curve is for, in kg/m³. By default it is the curve's own. With neither, it is not adjusted.</summary>
    public double? CurveDensity { get; init; }

    /// <summary>The height of the readings, in metres. By default it is their file's. A file or mast with several keeps them.</summary>
    public double? Height { get; init; }

    /// <summary>The height to which the energy figures are carried, in metres. The fits stay at the height of the readings.</summary>
    public double? HubHeight { get; init; }

    /// <summary>
    /// The exponent of the power law that carries speeds to <see cref="HubHeight"/>. Unless it is set, a station with several heights
    /// uses its measured one, and any other 1/7.
    /// </summary>
    public double Shear { get => GivenShear ?? 1.0 / 7; init => GivenShear = value; }

    /// <summary>Also estimate Weibull's k and A by each of the classic methods.</summary>
    public bool WeibullMethods { get; init; }

    /// <summary>Also find each parameter's 95% profile-likelihood interval, which takes the readings as independent.</summary>
    public bool Profile { get; init; }

    /// <summary>How many replicates give intervals and p-values, or 0 for none.</summary>
    public int Bootstrap { get; init; }

    /// <summary>The seed of everything random. The same seed gives the same results.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How files are read.</summary>
    public ReadOptions Input { get; init; } = new();

    /// <summary>auto, simd, ilgpu-cpu, cuda, cuda:N, opencl or opencl:N.</summary>
    public string Device { get; init; } = "auto";

    /// <summary>Accelerators of your own to run on, in place of <see cref="Device"/>. They stay yours to dispose.</summary>
    public IReadOnlyList<ILGPU.Runtime.Accelerator>? Accelerators { get; init; }

    /// <summary>The most threads to use. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    internal double? GivenShear { get; init; }

    /// <summary>What the job's outputs show. The job sets it, once it knows its size.</summary>
    internal Demand Demand { get; init; } = Demand.Everything;

    internal bool IsWind => !Input.NotWind;

    /// <summary>The curves among which each series takes the one for its own air. Null where all take <see cref="PowerCurve"/>.</summary>
    internal IReadOnlyList<PowerCurve>? PowerCurveTables => Input.AutoAirDensity && CurveDensity is null ? PowerCurve?.Tables : null;

    internal bool HasSectors => Groupings.Count > 0 && Groupings.Contains(Grouping.Sector);

    /// <summary>Of options that are <see cref="Checked"/>.</summary>
    internal Statistic Ranker => StatisticKeys.Find(RankBy)!.Value;

    /// <summary>These options, unless they cannot work together.</summary>
    /// <exception cref="ArgumentException">They cannot. The message names the cure.</exception>
    internal FitOptions Checked()
    {
        Flag.CheckAll(this);
        if (Accelerators is { Count: 0 })
            throw new ArgumentException("Accelerators is empty. Leave it null to go by Device.", nameof(Accelerators));
        return this;
    }
}

/// <summary>The options that decide a run's results, as they are stored with them. <see cref="FitOptions"/> explains each.</summary>
public sealed record RunSettings
{
    /// <summary>The ids of the models.</summary>
    public required IReadOnlyList<string> Models { get; init; }

    /// <summary>The typed distributions, as they were written. Each may name those before it.</summary>
    public IReadOnlyList<string> Definitions { get => field ?? []; init; }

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

    /// <summary>Its curves for several densities of air, where each series took the one nearest to its own air.</summary>
    public IReadOnlyList<PowerCurve>? PowerCurveTables { get; init; }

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

    /// <summary>Whether profile-likelihood intervals were asked for.</summary>
    public bool Profile { get; init; }

    /// <summary>The number of bootstrap replicates.</summary>
    public int Bootstrap { get; init; }

    /// <summary>The seed of everything random.</summary>
    public int Seed { get; init; }

    /// <summary>How the files were read.</summary>
    public required ReadOptions Input { get; init; }

    internal bool IsWind => !Input.NotWind;

    /// <summary>The height of a series' readings, if it is known.</summary>
    internal double? HeightOf(SeriesResult whole) => HeightOf(whole.Origin);

    internal double? HeightOf(SeriesOrigin? origin) => origin is null ? Height : origin.ChooseHeight(Height);

    /// <summary>The curve that gave a series' energy.</summary>
    internal PowerCurve? CurveOf(SeriesResult series) =>
        PowerCurveTables is { } tables && series.AirDensity is { } air ? PowerCurve.FindNearest(tables, air) : PowerCurve;

    /// <summary>Whether a series' energy figures are of a height at which it has no readings.</summary>
    internal bool Extrapolates(SeriesResult whole) => HubHeight is not null && HubHeight != HeightOf(whole);

    /// <summary>Each option's declaration says what is stored of it.</summary>
    internal static RunSettings Of(FitOptions options) =>
        Flag.StoreAll(options, new() { Models = [], Fix = options.Fixed, RankBy = "", Input = options.Input });

    /// <summary>In results of release 0.1.0, every series has the run's.</summary>
    internal CalmRule CalmRuleOf(SeriesResult series) => series.Calms?.Rule ?? Calms;
}
