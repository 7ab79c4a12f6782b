using GpuFit.Core.Models;

namespace GpuFit;

/// <summary>What a fit maximises.</summary>
public enum Method
{
    /// <summary><see cref="Interval"/> for a series that is coarsely rounded, else <see cref="Mle"/>.</summary>
    Auto,

    /// <summary>The likelihood of the density at the readings.</summary>
    Mle,

    /// <summary>The exact likelihood of rounded readings: each stands for its cell.</summary>
    Interval,

    /// <summary>The product of the spacings of the cdf between readings.</summary>
    Msp,
}

/// <summary>How the optimum is searched for.</summary>
public enum Algorithm
{
    /// <summary>L-BFGS-B from every start, and Newton's method to finish the best.</summary>
    Auto,

    /// <summary>L-BFGS-B.</summary>
    Lbfgsb,

    /// <summary>Expectation-maximisation, for mixtures of normals or of two-parameter Weibulls.</summary>
    Em,

    /// <summary>Newton-Raphson with safeguards.</summary>
    Newton,

    /// <summary>The Nelder-Mead simplex.</summary>
    NelderMead,

    /// <summary>The log-barrier interior-point method.</summary>
    InteriorPoint,

    /// <summary>A genetic algorithm.</summary>
    Genetic,
}

/// <summary>What becomes of readings at or below the calm threshold.</summary>
public enum CalmRule
{
    /// <summary>They are counted and left out, and the model describes the other readings.</summary>
    Separate,

    /// <summary>They join the interval likelihood as its lowest cell, and the model describes all readings.</summary>
    Censor,

    /// <summary>They are left out, and the likelihood is divided by the model's probability above the calm edge.</summary>
    Truncate,

    /// <summary>
    /// <see cref="Truncate"/> where there are calms and their edge is 5% of the mean or more, else <see cref="Separate"/>.
    /// </summary>
    Auto,
}

/// <summary>How a series is divided into groups, each of which is fitted beside the whole.</summary>
public enum Grouping
{
    /// <summary>Calendar years.</summary>
    Year,

    /// <summary>DJF, MAM, JJA and SON.</summary>
    Season,

    /// <summary>The months of the year, 01 to 12.</summary>
    Month,

    /// <summary>The hours of the day, 00 to 23, on the file's own clock.</summary>
    Hour,

    /// <summary>Sectors of direction, each named by its centre in degrees. The first is centred on north.</summary>
    Sector,
}

/// <summary>What each reading counts for in the fits.</summary>
public enum Weighting
{
    /// <summary>Each counts once.</summary>
    None,

    /// <summary>Each counts as in <see cref="SeriesResult.YearRound"/>, scaled so that the weights add up to n.</summary>
    YearRound,
}

/// <summary>What to fit, how, and where. The defaults are those of <c>gpufit fit</c>.</summary>
public sealed record FitOptions
{
    /// <summary>The models to fit and rank.</summary>
    public IReadOnlyList<Model> Models { get; init; } = Model.Default;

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

    /// <summary>The height of the readings, in metres. By default it is the one that their file states.</summary>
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

    internal bool HasSectors => Groupings.Count > 0 && Groupings.Contains(Grouping.Sector);

    internal Statistic Ranker => StatisticKeys.Find(RankBy)
        ?? throw new ArgumentException($"--rank-by {RankBy} is no statistic. Choose loglik, {string.Join(", ", StatisticKeys.Stored)}.");

    /// <summary>These options, unless they cannot work together.</summary>
    /// <exception cref="ArgumentException">They cannot. The message names the cure.</exception>
    internal FitOptions Checked()
    {
        static void Require(bool holds, string otherwise)
        {
            if (!holds)
                throw new ArgumentException(otherwise);
        }

        Require(Models.Count > 0, "--models names no model.");
        Require(Models.DistinctBy(model => model.Id).Count() == Models.Count, "Two of the models have the same id.");
        _ = Ranker;
        Require(Calm >= 0 && double.IsFinite(Calm), "--calm must be a speed of 0 or more.");
        Require(AirDensity is > 0 and < 10, "--air-density is in kg/m³, such as 1.225, and must be above 0 and below 10.");
        Require(CurveDensity is null or (> 0 and < 10), "--curve-density is in kg/m³, such as 1.225, and must be above 0 and below 10.");
        Require(CurveDensity is null || PowerCurve is not null, "--curve-density needs --power-curve.");
        Require(Weight == Weighting.None || Bootstrap == 0, "--bootstrap has no weighted form. Leave out --weight or --bootstrap.");
        Require(Weight == Weighting.None || Method != Method.Msp, "--method msp has no weighted form. Leave out --weight or --method.");
        Require(Groupings.Count < 2 || Groupings.Distinct().Count() == Groupings.Count, "--by names a kind of group twice.");
        Require(Sectors is >= 2 and <= 36, "--sectors must be from 2 to 36.");
        Require(Height is null or (> 0 and <= 1000), "--height must be above 0 and at most 1000, in metres.");
        Require(HubHeight is null or (> 0 and <= 1000), "--hub-height must be above 0 and at most 1000, in metres.");
        Require(Shear is >= -1 and <= 1, "--shear is the exponent of the power law, such as 0.14, and must be from -1 to 1.");
        Require(Bootstrap is 0 or (>= 20 and <= 100_000), "--bootstrap takes from 20 to 100000 replicates. 1000 is usual.");
        Require(Threads > 0, "--threads must be 1 or more.");
        Require(IsDeviceName(Device),
            $"--device {Device} is no device. Choose auto, simd, ilgpu-cpu, cuda, cuda:N, opencl or opencl:N.");
        Require(Accelerators is not { Count: 0 }, "Accelerators is empty. Leave it null to go by Device.");
        if (Calms == CalmRule.Censor && Method is Method.Mle or Method.Msp)
            throw new ArgumentException(
                $"--calms censor needs the interval likelihood, not --method {Keyword.Of(Method)}. Use --method interval or auto.");
        if (Optimizer == Algorithm.Em
            && Models.Where(model => model.Family is not MixtureFamily { HasMaximizationStep: true }).ToList() is [_, ..] others)
            throw new ArgumentException(
                $"--optimizer em cannot fit {string.Join(", ", others)}. Use --models normal-mix,weibull-mix, or another optimizer.");
        if (Fixed.Count > 0)
            CheckFixed();
        return this;
    }

    /// <summary>Whether a name is one that --device takes, whatever this machine has.</summary>
    private static bool IsDeviceName(string name) =>
        name.Split(':') is ["auto" or "simd" or "ilgpu-cpu" or "cuda" or "opencl"]
        || (name.Split(':') is ["cuda" or "opencl", string index] && uint.TryParse(index, out _));

    private void CheckFixed()
    {
        foreach ((string name, double value) in Fixed)
        {
            List<Model> having = [.. Models.Where(model => model.SlotOf(name) >= 0)];
            if (having.Count == 0)
                throw new ArgumentException(
                    $"--fix {name}: none of {string.Join(", ", Models)} has that parameter. `gpufit models` lists them.");
            having.ForEach(model => model.Family.Parameters[model.SlotOf(name)].Check(value, model.Id));
        }
    }
}
