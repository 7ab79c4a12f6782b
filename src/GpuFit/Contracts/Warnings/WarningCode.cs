namespace GpuFit.Contracts;

/// <summary>The stable word for a kind of warning. It is no enum, since stored results may hold the words of a later release.</summary>
internal readonly record struct WarningCode(string Word)
{
    // It stands first, since the declarations below fill it.
    private static readonly Dictionary<string, string> Problems = [];

    /// <summary>The code of a warning that was stored before there were codes.</summary>
    public static WarningCode Other { get; } = Declare("other");

    // What a reader had to assume, or leave out.
    public static WarningCode UnitOverridden { get; } = Declare("unit-overridden");
    public static WarningCode UnitDoubtful { get; } = Declare("unit-doubtful", problem: "doubtful unit");
    public static WarningCode RowsAboveTable { get; } = Declare("rows-above-table");
    public static WarningCode TimesUnused { get; } = Declare("times-unused");
    public static WarningCode TimeZoneUnused { get; } = Declare("time-zone-unused");
    public static WarningCode CountsAssumed { get; } = Declare("counts-assumed");
    public static WarningCode NominalCounts { get; } = Declare("nominal-counts");
    public static WarningCode StationsJoined { get; } = Declare("stations-joined");
    public static WarningCode TypicalYear { get; } = Declare("typical-year");
    public static WarningCode CutShort { get; } = Declare("cut-short", problem: "file cut short");
    public static WarningCode ColumnsLeftOut { get; } = Declare("columns-left-out");
    public static WarningCode ColumnAssumed { get; } = Declare("column-assumed");
    public static WarningCode ColumnDoubtful { get; } = Declare("column-doubtful", problem: "doubtful column");
    public static WarningCode DirectionsAssumed { get; } = Declare("directions-assumed");
    public static WarningCode CalmsMissing { get; } = Declare("calms-missing", problem: "calms missing");
    public static WarningCode JoinedWithoutTimes { get; } = Declare("joined-without-times");
    public static WarningCode RejectedRows { get; } = Declare("rejected-rows");
    public static WarningCode ProvisionalReplaced { get; } = Declare("provisional-replaced");
    public static WarningCode ConflictingFiles { get; } = Declare("conflicting-files", problem: "files conflict");
    public static WarningCode ComponentMissing { get; } = Declare("component-missing");
    public static WarningCode GridDirections { get; } = Declare("grid-directions");
    public static WarningCode RepeatedFields { get; } = Declare("repeated-fields");
    public static WarningCode MeanFields { get; } = Declare("mean-fields");

    // What in a record may bias its energy.
    public static WarningCode StuckSensor { get; } = Declare("stuck-sensor", problem: "stuck sensor");
    public static WarningCode StuckRejected { get; } = Declare("stuck-rejected");
    public static WarningCode Spikes { get; } = Declare("spikes", problem: "spikes");
    public static WarningCode IntervalChanges { get; } = Declare("interval-changes");
    public static WarningCode Gaps { get; } = Declare("gaps");
    public static WarningCode RepeatedTimes { get; } = Declare("repeated-times");
    public static WarningCode NoGroups { get; } = Declare("no-groups");
    public static WarningCode OwnSectors { get; } = Declare("own-sectors");
    public static WarningCode MissingDirections { get; } = Declare("missing-directions");
    public static WarningCode HeightOverridden { get; } = Declare("height-overridden");
    public static WarningCode HeightKept { get; } = Declare("height-kept");
    public static WarningCode SensorReplaced { get; } = Declare("sensor-replaced");

    // Parts of a record that are not like the rest, or too little of it.
    public static WarningCode FlatRuns { get; } = Declare("flat-runs", problem: "iced or stuck");
    public static WarningCode StuckVane { get; } = Declare("stuck-vane", problem: "stuck vane");
    public static WarningCode LevelStep { get; } = Declare("level-step", problem: "step in level");
    public static WarningCode StormLeftOut { get; } = Declare("storm-left-out", problem: "storm left out");
    public static WarningCode LoneStorm { get; } = Declare("lone-storm", problem: "lone storm");
    public static WarningCode AboveMaxSpeed { get; } = Declare("above-max-speed");
    public static WarningCode SmallSample { get; } = Declare("small-sample", problem: "small sample");
    public static WarningCode ShortRecord { get; } = Declare("short-record", problem: "short record");

    // What limits the trust in a fit.
    public static WarningCode GroupNotFitted { get; } = Declare("group-not-fitted");
    public static WarningCode MixedResolution { get; } = Declare("mixed-resolution");
    public static WarningCode CalmEdgeChanges { get; } = Declare("calm-edge-changes", problem: "threshold changes");
    public static WarningCode BootstrapLimited { get; } = Declare("bootstrap-limited");
    public static WarningCode BootstrapTooShort { get; } = Declare("bootstrap-too-short");
    public static WarningCode NoCredibleModel { get; } = Declare("no-credible-model", problem: "no credible model");
    public static WarningCode PoorFit { get; } = Declare("poor-fit", problem: "poor fit");
    public static WarningCode Device { get; } = Declare("device");

    // What keeps the energy figures from being those of a year at the turbine.
    public static WarningCode UnevenRecord { get; } = Declare("uneven-record");
    public static WarningCode PartYear { get; } = Declare("part-year", problem: "part of a year");
    public static WarningCode NotWeighted { get; } = Declare("not-weighted");
    public static WarningCode DailyMeans { get; } = Declare("daily-means", problem: "sparse readings");
    public static WarningCode HoursMissing { get; } = Declare("hours-missing", problem: "hours missing");
    public static WarningCode DirectionsUneven { get; } = Declare("directions-uneven", problem: "uneven directions");
    public static WarningCode ShearDoubtful { get; } = Declare("shear-doubtful", problem: "doubtful shear");
    public static WarningCode AirDoubtful { get; } = Declare("air-doubtful");
    public static WarningCode AirDiffers { get; } = Declare("air-differs");
    public static WarningCode BelowShear { get; } = Declare("below-shear");
    public static WarningCode OptionDoubtful { get; } = Declare("option-doubtful");
    public static WarningCode CurveInOtherAir { get; } = Declare("curve-in-other-air");
    public static WarningCode CurveEndsEarly { get; } = Declare("curve-ends-early", problem: "curve ends early");

    /// <summary>
    /// A few words for a problem: a warning that the figures to quote may be wrong. Null for a note, which says what was assumed, left
    /// out or allowed for, and for a word that this release does not know.
    /// </summary>
    public string? Problem => Word is not null && Problems.TryGetValue(Word, out string? problem) ? problem : null;

    private static WarningCode Declare(string word, string? problem = null)
    {
        if (problem is not null)
            Problems.Add(word, problem);
        return new(word);
    }
}
