using GpuFit.Core.Models;

namespace GpuFit.Contracts;

// One declaration for each option, in the order of the help. Those of dist, sample, study and bench alone stand in their commands.
internal sealed partial class Flag
{
    private const JobCommands OfFits = JobCommands.Fit | JobCommands.Submit;
    private const JobCommands OfEstimates = OfFits | JobCommands.Study;
    private const JobCommands OfReading = OfFits | JobCommands.Inspect;

    // It stands first, since the declarations below fill it.
    private static readonly List<Flag> Declared = [];

    public static Flag Out { get; } = new("--out", "DIR", Sections.Output, JobCommands.Fit)
    {
        Help = "Also write results.json, fits.csv, report.html and a grid's fits.nc to this folder",
        ShortName = "-o",
        Property = nameof(BatchOptions.Folder),
        SetBatch = (text, batch) => batch with { Folder = text.Word },
    };

    public static Flag Write { get; } = new("--write", "LIST", Sections.Output, OfFits)
    {
        Help = "Which of json, csv, nc, report and tab go into --out (all that apply)",
        IsRepeatable = true,
        SetBatch = (text, batch) => batch with { Write = text.AsOutputs() },
        CheckBatch = batch => batch switch
        {
            { Write: <= 0 or > Outputs.All } => $"{Write} takes one or more of json, csv, nc, report and tab.",
            { Write: not Outputs.All, Folder: null } => $"{Write} needs {Out}, with the folder for the files.",
            _ => null,
        },
    };

    public static Flag Format { get; } = new("--format", "table|json|csv", Sections.Output, JobCommands.None)
    {
        Help = "What goes to standard output (table)",
    };

    public static Flag Details { get; } = new("--details", null, Sections.Output, JobCommands.None)
    {
        Help = "Print every series and warning in full, however many",
    };

    public static Flag Series { get; } = new("--series", "NAME", Sections.Output, JobCommands.None)
    {
        Help = "Draw only this series, such as 100m@55.5,8, on a page of its own",
    };

    public static Flag Shards { get; } = new("--shards", "N", Sections.Slurm, JobCommands.None)
    {
        Help = "How many tasks share the stations",
    };

    public static Flag Gpus { get; } = new("--gpus", "N", Sections.Slurm, JobCommands.None)
    {
        Help = "GPUs for each task (0)",
    };

    public static Flag Throttle { get; } = new("--throttle", "N", Sections.Slurm, JobCommands.None)
    {
        Help = "The most tasks that run at once (all)",
    };

    /// <summary>The one option whose value is itself an option.</summary>
    public static Flag MergeOption { get; } = new("--merge-option", "OPTION", Sections.Slurm, JobCommands.None)
    {
        Help = "An option of sbatch for the merge alone, such as --partition=short",
        IsRepeatable = true,
    };

    public static Flag DryRun { get; } = new("--dry-run", null, Sections.Slurm, JobCommands.None)
    {
        Help = "Print the scripts, and submit nothing",
    };

    // It comes before the models, which may name what it defines.
    public static Flag Define { get; } = new("--define", "TEXT|FILE", Sections.Fitting, OfFits)
    {
        Help = "A distribution of your own, as in 'mine(k, s) = 1 - exp(-(x/s)^k)', or a file of them; may be repeated",
        IsRepeatable = true,
        Property = nameof(FitOptions.Definitions),
        SetFit = (text, options) =>
        {
            List<Model> defined = Definitions.Read(text.Words);
            return options with { Definitions = defined, Models = [.. options.Models, .. defined] };
        },
        Check = options => Definitions.HaveClash([.. options.Definitions, .. options.Models])
            ? "Two different definitions have the same name."
            : null,
        Store = (options, settings) => settings with { Definitions = Definitions.ListTexts([.. options.Definitions, .. options.Models]) },
    };

    public static Flag Models { get; } = new("--models", "a,b|all", Sections.Fitting, OfFits)
    {
        Help = "The models to fit (normal,weibull,normal-mix,weibull-mix,nww)",
        IsRepeatable = true,
        SetFit = (text, options) => options with { Models = new ModelScope(options.Definitions).GetEach(text.Items) },
        Check = options => options.Models.Count switch
        {
            0 => $"{Models} names no model.",
            int count when options.Models.DistinctBy(model => model.Id).Count() < count => "Two of the models have the same id.",
            _ => null,
        },
        Store = (options, settings) => settings with { Models = [.. options.Models.Select(model => model.Id)] },
    };

    public static Flag NotWind { get; } = new("--not-wind", null, Sections.Fitting, OfReading)
    {
        Help = "The data are any positive numbers, such as lifetimes: no units, calms or energy",
        SetInput = (_, input) => input with { NotWind = true },
        Check = options => options.IsWind ? null : WindOptions.Refuse(options),
    };

    public static Flag RankBy { get; } = new("--rank-by", "KEY", Sections.Fitting, OfFits)
    {
        Help = "The statistic that ranks the fits (aic)",
        SetFit = (text, options) => options with { RankBy = text.Word.ToLowerInvariant() },
        Check = options => StatisticKeys.Find(options.RankBy) is not null
            ? null
            : $"{RankBy} {options.RankBy} is no statistic. Choose loglik, {string.Join(", ", StatisticKeys.Stored)}.",
        Store = (options, settings) => settings with { RankBy = options.RankBy },
    };

    public static Flag Method { get; } = new("--method", Choices(typeof(Method)), Sections.Fitting, OfEstimates)
    {
        Help = "What to maximise. auto takes interval for coarsely rounded readings, else mle",
        SetFit = (text, options) => options with { Method = text.AsChoice<Method>() },
        Check = options => CheckDefined(Method, options.Method),
        Store = (options, settings) => settings with { Method = options.Method },
    };

    public static Flag Optimizer { get; } = new("--optimizer", Choices(typeof(Algorithm)), Sections.Fitting, OfEstimates)
    {
        Help = "How to search (auto)",
        SetFit = (text, options) => options with { Optimizer = text.AsChoice<Algorithm>() },
        Check = options => options.Optimizer == Algorithm.Em ? CheckEm(options.Models) : CheckDefined(Optimizer, options.Optimizer),
        Store = (options, settings) => settings with { Optimizer = options.Optimizer },
    };

    public static Flag Fix { get; } = new("--fix", "name=value", Sections.Fitting, OfEstimates)
    {
        Help = "Hold a parameter, in every model that has it",
        IsRepeatable = true,
        Property = nameof(FitOptions.Fixed),
        SetFit = (text, options) => options with { Fixed = OptionText.ParseAssignments(text.Items) },
        Check = options => options.Fixed.Count == 0 ? null : CheckFixed(options),
        Store = (options, settings) => settings with { Fix = options.Fixed },
    };

    public static Flag Weight { get; } = new("--weight", Choices(typeof(Weighting)), Sections.Fitting, OfFits)
    {
        Help = "Weight the fits and .tab files by time and calendar month (none)",
        SetFit = (text, options) => options with { Weight = text.AsChoice<Weighting>() },
        Check = options => CheckDefined(Weight, options.Weight) ?? options switch
        {
            { Weight: Weighting.None } => null,
            { Bootstrap: not 0 } => $"{Bootstrap} has no weighted form. Leave out {Weight} or {Bootstrap}.",
            { Method: GpuFit.Method.Msp } => $"{Method} msp has no weighted form. Leave out {Weight} or {Method}.",
            _ => null,
        },
        Store = (options, settings) => settings with { Weight = options.Weight },
    };

    public static Flag WeibullMethods { get; } = new("--weibull-methods", null, Sections.Fitting, OfFits)
    {
        Help = "Also give Weibull's k and A by the eight classic methods, side by side",
        SetFit = (_, options) => options with { WeibullMethods = true },
        Store = (options, settings) => settings with { WeibullMethods = options.WeibullMethods },
    };

    public static Flag Profile { get; } = new("--profile", null, Sections.Fitting, OfFits)
    {
        Help = "Profile-likelihood 95% intervals for the parameters, as if the readings were independent",
        SetFit = (_, options) => options with { Profile = true },
        Store = (options, settings) => settings with { Profile = options.Profile },
    };

    public static Flag Bootstrap { get; } = new("--bootstrap", "N", Sections.Fitting, OfFits)
    {
        Help = "Replicates for 95% intervals that allow for autocorrelation, and for p-values",
        SetFit = (text, options) => options with { Bootstrap = text.AsInteger() },
        Check = options => options.Bootstrap is 0 or (>= 20 and <= 100_000)
            ? null
            : $"{Bootstrap} takes from 20 to 100000 replicates. 1000 is usual.",
        Store = (options, settings) => settings with { Bootstrap = options.Bootstrap },
    };

    public static Flag Seed { get; } = new("--seed", "N", Sections.Fitting, OfEstimates)
    {
        Help = "The seed of everything random (1)",
        SetFit = (text, options) => options with { Seed = text.AsInteger() },
        Store = (options, settings) => settings with { Seed = options.Seed },
    };

    public static Flag By { get; } = new("--by", Choices(typeof(Grouping)), Sections.Groups, OfFits)
    {
        Help = "Also fit each group; may be repeated. With --out, sector also writes WAsP .tab files",
        IsRepeatable = true,
        Property = nameof(FitOptions.Groupings),
        OtherProperty = nameof(FitOptions.By),
        SetFit = (text, options) => options with { Groupings = text.AsChoices<Grouping>() },
        Check = options => options.Groupings.Count == 0 ? null : CheckGroupings(options.Groupings),
        Store = (options, settings) => settings with { By = options.By, Groupings = options.Groupings },
    };

    public static Flag Sectors { get; } = new("--sectors", "N", Sections.Groups, OfFits)
    {
        Help = "How many sectors --by sector makes (12)",
        SetFit = (text, options) => options.HasSectors
            ? options with { Sectors = text.AsInteger() }
            : throw new ArgumentException($"{Sectors} needs {By} sector."),
        Check = options => options.Sectors is >= 2 and <= 36 ? null : $"{Sectors} must be from 2 to 36.",
        Store = (options, settings) => settings with { Sectors = options.HasSectors ? options.Sectors : null },
    };

    public static Flag Height { get; } = new("--height", "METRES", Sections.Energy, OfFits)
    {
        Help = "The height of the readings, unless their file states several (from the file)",
        SetFit = (text, options) => options with { Height = text.AsNumber() },
        Check = options => CheckHeight(Height, options.Height),
        Doubt = options => OptionDoubts.QuestionHeight(options.Height, "anemometers", lowest: 1),
        Store = (options, settings) => settings with { Height = options.Height },
    };

    public static Flag HubHeight { get; } = new("--hub-height", "METRES", Sections.Energy, OfFits)
    {
        Help = "Carry the energy figures to this height by the power law",
        SetFit = (text, options) => options with { HubHeight = text.AsNumber() },
        Check = options => CheckHeight(HubHeight, options.HubHeight),
        Doubt = options => OptionDoubts.QuestionHeight(options.HubHeight, "hubs", lowest: 5),
        Store = (options, settings) => settings with { HubHeight = options.HubHeight },
    };

    public static Flag Shear { get; } = new("--shear", "EXPONENT", Sections.Energy, OfFits)
    {
        Help = "The exponent of that law (measured where there are several heights, else 1/7)",
        SetFit = (text, options) => options.HubHeight is not null
            ? options with { Shear = text.AsFraction() }
            : throw new ArgumentException($"{Shear} needs {HubHeight}, the height to carry the wind to."),
        Check = options => options.Shear is >= -1 and <= 1
            ? null
            : $"{Shear} is the exponent of the power law, such as 0.14, and must be from -1 to 1.",
        Doubt = options => OptionDoubts.QuestionShear(options.GivenShear),
        Store = (options, settings) => options.HubHeight is null
            ? settings
            : settings with { Shear = options.Shear, AutoShear = options.GivenShear is null },
    };

    public static Flag AirDensity { get; } = new("--air-density", "KG/M3|auto", Sections.Energy, OfReading)
    {
        Help = "The site's air, or auto for the file's temperature and pressure (1.225)",
        OtherProperty = nameof(ReadOptions.AutoAirDensity),
        SetFit = (text, options) => text.Word.Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? options with { Input = options.Input with { AutoAirDensity = true } }
            : options with { AirDensity = text.AsNumber() },
        Check = options => CheckDensity(AirDensity, options.AirDensity),
        Doubt = options => OptionDoubts.QuestionDensity(options.AirDensity),
        Store = (options, settings) => settings with { AirDensity = options.AirDensity },
    };

    /// <summary>The command line loads the file last, since the densities of air decide which of its curves is read.</summary>
    public static Flag PowerCurve { get; } = new("--power-curve", "FILE", Sections.Energy, OfFits)
    {
        Help = "A CSV file of m/s and kW, or a .wtg, .trbx or .pow file, for annual energy",
        Store = (options, settings) => settings with { PowerCurve = options.PowerCurve, PowerCurveTables = options.PowerCurveTables },
    };

    public static Flag CurveDensity { get; } = new("--curve-density", "KG/M3", Sections.Energy, OfFits)
    {
        Help = "The air that the curve is for, to adjust it to the site's (from its file)",
        SetFit = (text, options) => options with { CurveDensity = text.AsNumber() },
        Check = options => CheckDensity(CurveDensity, options.CurveDensity)
            ?? (options is { CurveDensity: not null, PowerCurve: null } ? $"{CurveDensity} needs {PowerCurve}." : null),
        Doubt = options => OptionDoubts.QuestionDensity(options.CurveDensity),
        Store = (options, settings) => options.PowerCurveTables is null
            ? settings with { CurveDensity = options.CurveDensity ?? options.PowerCurve?.AirDensity }
            : settings,
    };

    public static Flag From { get; } = new("--from", "DATE", Sections.Selection, OfReading)
    {
        Help = "The first year, month, day or time to read",
        SetInput = (text, input) => input with { From = text.AsStartOfPeriod() },
        Check = options => options.Input.From > options.Input.To ? $"{From} lies after {To}." : null,
    };

    public static Flag To { get; } = new("--to", "DATE", Sections.Selection, OfReading)
    {
        Help = "The last year, month, day or time to read",
        SetInput = (text, input) => input with { To = text.AsEndOfPeriod() },
    };

    public static Flag Where { get; } = new("--where", "COLUMN=VALUE", Sections.Selection, OfReading)
    {
        Help = "Read only these rows; may be repeated",
        IsRepeatable = true,
        SetInput = (text, input) => input with { Where = text.Words },
        Check = options => options.Input.Where.FirstOrDefault(condition => condition.IndexOf('=') < 1) is { } malformed
            ? $"{Where} takes COLUMN=VALUE, like height=80, not {Words.Quote(malformed)}."
            : null,
    };

    public static Flag Bbox { get; } = new("--bbox", "W,S,E,N", Sections.Selection, OfReading)
    {
        Help = "Read only the points in this region, in degrees",
        SetInput = (text, input) => input with { Bbox = text.AsRegion() },
        Check = options => options.Input.Bbox is null or { IsOnEarth: true }
            ? null
            : $"{Bbox} takes the degrees of its west, south, east and north edges, in that order.",
    };

    public static Flag Level { get; } = new("--level", "M|HPA", Sections.Selection, OfReading)
    {
        Help = "Read only this height or pressure level",
        SetInput = (text, input) => input with { Level = text.AsNumber() },
        Check = options => double.IsFinite(options.Input.Level ?? 0) ? null : $"{Level} takes a height in metres, or a pressure in hPa.",
    };

    public static Flag Calm { get; } = new("--calm", "SPEED", Sections.Cleaning, OfReading)
    {
        Help = "A reading at or below this, in m/s, is a calm (0)",
        SetFit = (text, options) => options with { Calm = text.AsNumber() },
        Check = options => options.Calm >= 0 && double.IsFinite(options.Calm) ? null : $"{Calm} must be a speed of 0 or more.",
        Doubt = options => OptionDoubts.QuestionCalm(options.Calm),
        Store = (options, settings) => settings with { Calm = options.Calm },
    };

    public static Flag Calms { get; } = new("--calms", Choices(typeof(CalmRule)), Sections.Cleaning, OfReading)
    {
        Help = "Leave calms out, make them a cell of the likelihood, or truncate it (auto)",
        SetFit = (text, options) => options with { Calms = text.AsChoice<CalmRule>() },
        Check = options => options is { Calms: CalmRule.Censor, Method: GpuFit.Method.Mle or GpuFit.Method.Msp }
            ? $"{Calms} censor needs the interval likelihood, not {Method} {Keyword.Of(options.Method)}. Use {Method} interval or auto."
            : CheckDefined(Calms, options.Calms),
        Store = (options, settings) => settings with { Calms = options.Calms },
    };

    public static Flag Missing { get; } = new("--missing", "VALUE", Sections.Cleaning, OfReading)
    {
        Help = "A mark for a missing reading; may be repeated",
        IsRepeatable = true,
        Property = nameof(ReadOptions.MissingValues),
        SetInput = (text, input) => input with { MissingValues = text.Words },
    };

    public static Flag DropStuck { get; } = new("--drop-stuck", "HOURS", Sections.Cleaning, OfReading)
    {
        Help = "Reject runs of one value this long or longer",
        Property = nameof(ReadOptions.DropStuckHours),
        SetInput = (text, input) => input with { DropStuckHours = text.AsNumber() },
        Check = options => options.Input.DropStuckHours is null or > 0 ? null : $"{DropStuck} takes a number of hours above 0.",
        Doubt = options => OptionDoubts.QuestionStuckHours(options.Input.DropStuckHours),
    };

    public static Flag MaxSpeed { get; } = new("--max-speed", "SPEED", Sections.Cleaning, OfReading)
    {
        Help = "Reject readings above this, in m/s (120)",
        SetInput = (text, input) => input with { MaxSpeed = text.AsNumber() },
        Check = options => options.Input.MaxSpeed is null or (> 0 and < double.PositiveInfinity)
            ? null
            : $"{MaxSpeed} takes a speed above 0, in m/s.",
        Doubt = options => OptionDoubts.QuestionMaxSpeed(options.Input.MaxSpeed),
    };

    public static Flag Round { get; } = new("--round", "STEP", Sections.Cleaning, OfReading)
    {
        Help = "Round readings to multiples of this, in m/s",
        SetInput = (text, input) => input with { Round = text.AsNumber() },
        Check = options => options.Input switch
        {
            { Round: null or (>= 1e-6 and <= 10) } or { NotWind: true, Round: > 0 and < double.PositiveInfinity } => null,
            { NotWind: true } => $"{Round} takes a step above 0.",
            _ => $"{Round} takes a step from 0.000001 to 10, in m/s.",
        },
        Doubt = options => options.IsWind ? OptionDoubts.QuestionStep(options.Input.Round) : null,
    };

    /// <summary>The readers know the spellings of units, so they check the name, and the command line asks them for its member.</summary>
    public static Flag Unit { get; } = new("--unit", "UNIT", Sections.Reading, OfReading)
    {
        Help = "The unit of the speeds: m/s, kt, km/h, mph, cm/s, '0.1 m/s'... (the file's, else m/s)",
        OtherProperty = nameof(ReadOptions.UnitName),
        SetInput = (text, input) => input with { UnitName = text.Word },
        Check = options => CheckDefined(Unit, options.Input.Unit),
    };

    public static Flag Column { get; } = new("--column", "NAME", Sections.Reading, OfReading)
    {
        Help = "The speed column; repeat it for several (detected)",
        IsRepeatable = true,
        Property = nameof(ReadOptions.Columns),
        SetInput = (text, input) => input with { Columns = text.Words },
    };

    public static Flag AllColumns { get; } = new("--all-columns", null, Sections.Reading, OfReading)
    {
        Help = "Read every numeric column as a station of its own",
        SetInput = (_, input) => input with { AllColumns = true },
        Check = options => options.Input is { AllColumns: true, Columns.Count: > 0 }
            ? $"Give either {Column} or {AllColumns}, not both."
            : null,
    };

    public static Flag TimeColumn { get; } = new("--time-column", "NAME", Sections.Reading, OfReading)
    {
        Help = "The column of times, or several, as in year,month,day,hour (detected)",
        IsRepeatable = true,
        SetInput = (text, input) => input with { TimeColumn = string.Join(',', text.Words) },
    };

    public static Flag StationColumn { get; } = new("--station-column", "NAME", Sections.Reading, OfReading)
    {
        Help = "The column of stations (detected)",
        SetInput = (text, input) => input with { StationColumn = text.Word },
    };

    public static Flag DirectionColumn { get; } = new("--direction-column", "NAME", Sections.Reading, OfReading)
    {
        Help = "The column of directions (detected)",
        SetInput = (text, input) => input with { DirectionColumn = text.Word },
    };

    public static Flag CountColumn { get; } = new("--count-column", "NAME", Sections.Reading, OfReading)
    {
        Help = "The counts of a frequency table (detected)",
        SetInput = (text, input) => input with { CountColumn = text.Word },
    };

    public static Flag StationBy { get; } = new("--station-by", Choices(typeof(StationBy)), Sections.Reading, OfReading)
    {
        Help = "What is one series (auto: the station named in the file, else the file)",
        SetInput = (text, input) => input with { StationBy = text.AsChoice<StationBy>() },
        Check = options => CheckDefined(StationBy, options.Input.StationBy),
    };

    public static Flag TimeZone { get; } = new("--time-zone", "ZONE", Sections.Reading, OfReading)
    {
        Help = "The clock for hours, months and years: America/Recife, -03:00",
        SetInput = (text, input) => input with { TimeZone = text.Word },
        Check = options => options.Input.TimeZone is { } name && Zone.Find(name) is null
            ? $"{TimeZone} takes an offset, like -03:00, or an IANA name that this system knows, like America/Recife, " +
                $"not {Words.Quote(name)}."
            : null,
    };

    public static Flag DateOrder { get; } = new("--date-order", Choices(typeof(DateOrder)), Sections.Reading, OfReading)
    {
        Help = "How to read 01/02/2020 (detected)",
        SetInput = (text, input) => input with { DateOrder = text.AsChoice<DateOrder>() },
        Check = options => CheckDefined(DateOrder, options.Input.DateOrder),
    };

    /// <summary>The readers know the encodings, so they check the name.</summary>
    public static Flag Encoding { get; } = new("--encoding", "NAME", Sections.Reading, OfReading)
    {
        Help = "Of text files, such as shift_jis (detected)",
        SetInput = (text, input) => input with { Encoding = text.Word },
    };

    public static Flag Device { get; } = new("--device", "auto|simd|ilgpu-cpu|cuda[:N]|opencl[:N]", Sections.Running, OfEstimates)
    {
        Help = "Where the kernels run (auto)",
        SetFit = (text, options) => options with { Device = text.Word.ToLowerInvariant() },
        Check = options => IsDeviceName(options.Device)
            ? null
            : $"{Device} {options.Device} is no device. Choose auto, simd, ilgpu-cpu, cuda, cuda:N, opencl or opencl:N.",
    };

    public static Flag Threads { get; } = new("--threads", "N", Sections.Running, OfEstimates | JobCommands.Inspect)
    {
        Help = "The most threads to use (all cores)",
        SetFit = (text, options) => options with { Threads = text.AsInteger(least: 1) },
        Check = options => options.Threads > 0 ? null : $"{Threads} must be 1 or more.",
    };

    public static Flag Resume { get; } = new("--resume", null, Sections.Running, JobCommands.Fit)
    {
        Help = "Keep the series that an earlier run finished in --out, unless their files changed",
        SetBatch = (_, batch) => batch with { Resume = true },
        CheckBatch = batch => batch is { Resume: true, Folder: null }
            ? $"{Resume} needs {Out}, with the folder of the run to go on with."
            : null,
    };

    public static Flag Shard { get; } = new("--shard", "I/N", Sections.Running, JobCommands.Fit)
    {
        Help = "Fit only share I, from 0, of N shares of the stations. `gpufit merge` joins them",
        SetBatch = (text, batch) => batch with { Shard = text.AsShard() },
        CheckBatch = batch => batch.Shard is { } shard && (shard.Index < 0 || shard.Index >= shard.Count)
            ? $"There is no shard {shard}. The N shards of a job are 0/N to N-1/N."
            : null,
    };

    private static string Choices(Type choices) => OptionText.ListChoices(choices);

    // A cast makes an enum of any number.
    private static string? CheckDefined(Flag? flag, Enum? value) => value is null || Enum.IsDefined(value.GetType(), value)
        ? null
        : $"{flag} takes a member of {value.GetType().Name}, and {value} is none.";

    private static string? CheckHeight(Flag? flag, double? metres) =>
        metres is null or (> 0 and <= 1000) ? null : $"{flag} must be above 0 and at most 1000, in metres.";

    private static string? CheckDensity(Flag? flag, double? density) =>
        density is null or (> 0 and < 10) ? null : $"{flag} is in kg/m³, such as 1.225, and must be above 0 and below 10.";

    private static string? CheckGroupings(IReadOnlyList<Grouping> groupings)
    {
        for (int i = 0; i < groupings.Count; i++)
        {
            if (CheckDefined(By, groupings[i]) is { } fault)
                return fault;
        }
        return groupings.Count > 1 && groupings.Distinct().Count() < groupings.Count ? $"{By} names a kind of group twice." : null;
    }

    private static string? CheckEm(IReadOnlyList<Model> models)
    {
        List<Model> others = [.. models.Where(model =>
            (model.Parent ?? model).Family is not MixtureFamily { HasMaximizationStep: true })];
        if (others.Count == 0)
            return null;
        return $"{Optimizer} em cannot fit {string.Join(", ", others)}. Use {Models} normal-mix,weibull-mix, or another optimizer.";
    }

    private static string? CheckFixed(FitOptions options)
    {
        foreach ((string name, double value) in options.Fixed)
        {
            List<Model> having = [.. options.Models.Where(model => model.SlotOf(name) >= 0)];
            if (having.Count == 0)
                return $"{Fix} {name}: none of {string.Join(", ", options.Models)} has that parameter. `gpufit models` lists them.";
            foreach (Model model in having)
                model.Family.Parameters[model.SlotOf(name)].Check(value, model.Id);
        }
        foreach (Model model in options.Models)
            Weights.Check(model.Family, options.Fixed, model.Id);
        return null;
    }

    /// <summary>Whether a name is one that a device may have, whatever this machine has.</summary>
    private static bool IsDeviceName(string name) =>
        name.Split(':') is ["auto" or "simd" or "ilgpu-cpu" or "cuda" or "opencl"]
        || (name.Split(':') is ["cuda" or "opencl", string index] && uint.TryParse(index, out _));

    private static class Sections
    {
        public const string Output = "Output (defaults are in brackets)";
        public const string Slurm = "Slurm";
        public const string Fitting = "Models and fitting";
        public const string Groups = "Groups";
        public const string Energy = "Height, air and energy";
        public const string Selection = "Which readings";
        public const string Cleaning = "Calms and bad readings";
        public const string Reading = "How files are read";
        public const string Running = "Running";
    }
}
