using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Readers;

namespace GpuFit.Jobs.Pipeline;

/// <summary>How a station's wind was recorded, and so how it and its groups are fitted: the method, and the rule for calms.</summary>
internal sealed class Recording
{
    private readonly double threshold, fittedAbove;
    private readonly Bulk? rounding;
    private readonly bool movesReadings;

    public Recording(Sample sample, bool isBinned, FitOptions options)
    {
        bool mayRestore = options.Method == Method.Auto || (options.Method == Method.Interval && options.Calms != CalmRule.Separate);
        bool mayTidy = options.IsWind && !isBinned;
        Ladder = mayRestore && mayTidy ? Ladder.Find(sample, Conversions.Ladders) : null;
        Bulk? bulk = mayTidy && Ladder is null ? Bulk.Of(sample) : null;
        Regular = Ladder?.Restore(sample, options.Calm) ?? bulk?.Sample ?? sample;
        Step = Ladder?.FirstStep ?? bulk?.Sample.Step;
        bool needsCells = options.Method == Method.Auto && (isBinned || options.Calms == CalmRule.Censor);
        Method = needsCells ? Method.Interval : Likelihood.Resolve(options.Method, Regular);
        Calms = Treat(Regular, isBinned, options);
        if (Method != Method.Mle)
            Regular = Regular.InFull();

        // A named method with calms left out is the papers' likelihood, of the readings as they stand.
        bool hasEdge = Calms.Rule != CalmRule.Separate;
        rounding = Method == Method.Interval && (options.Method == Method.Auto || hasEdge) ? bulk : null;
        threshold = options.Calm;
        fittedAbove = hasEdge ? Calms.Edge ?? 0 : 0;
        movesReadings = Ladder is not null || rounding is not null || (sample.Distinct > 0 && sample.Values[0] <= fittedAbove);
    }

    /// <summary>The station's readings as they were first recorded, with any strays at their nearest step.</summary>
    public Sample Regular { get; }

    public Method Method { get; }

    public CalmTreatment Calms { get; }

    /// <summary>Null unless the readings were rounded a second time, in another unit, and the fits undo that.</summary>
    public Ladder? Ladder { get; }

    /// <summary>The step of the record, where a second rounding or a few strays hide it.</summary>
    public double? Step { get; }

    /// <summary>A calm has no direction, so a sector has none to censor. Its readings are truncated at the edge.</summary>
    public CalmTreatment CalmsOf(Grouping? group) =>
        group == Grouping.Sector && Calms.CensoredAt is not null ? Calms with { Rule = CalmRule.Truncate } : Calms;

    /// <summary>The atlas Weibull is to have the power of all the time, so it is truncated only where calms cannot be counted.</summary>
    public CalmTreatment AtlasCalmsOf(Grouping? group) =>
        group != Grouping.Sector && Calms is { Rule: CalmRule.Truncate, Share: > 0 }
            ? Calms with { Rule = CalmRule.Censor }
            : CalmsOf(group);

    /// <summary>Some of the station's readings as they are fitted: calm below the edge, and else at the nearest first step.</summary>
    public (Station Readings, double Strays) Tidy(Station readings)
    {
        if (!movesReadings)
            return (readings, 0);
        double[] speeds = readings.Speeds.ToArray();
        double strays = 0;
        for (int i = 0; i < speeds.Length; i++)
        {
            double read = speeds[i];
            if (Sample.IsCalm(read, threshold))
                continue;
            double rounded = Ladder?.Restore(read) ?? rounding?.NearestStep(read) ?? read;
            bool isCalm = read < fittedAbove || rounded <= fittedAbove || Sample.IsCalm(rounded, threshold);
            bool isOnStep = Ladder?.Holds(read) ?? rounded == read;
            speeds[i] = isCalm ? 0 : rounded;
            if (isCalm || !isOnStep)
                strays += readings.Counts.IsEmpty ? 1 : readings.Counts.Span[i];
        }
        return (readings with { Speeds = speeds }, strays);
    }

    private static CalmTreatment Treat(Sample sample, bool isBinned, FitOptions options)
    {
        bool hasEdge = sample.Distinct >= 2 && (sample.Calms > 0 || options.Calms == CalmRule.Truncate);
        if (!hasEdge || CalmEdge.Of(sample, options.Calm, mayHaveStrays: !isBinned) is not { } edge)
            return new() { Rule = options.Calms == CalmRule.Censor ? CalmRule.Censor : CalmRule.Separate };
        double below = sample.Calms + sample.Ecdf.Below[sample.Ecdf.IndexAbove(edge)];
        return new()
        {
            Rule = options.Calms == CalmRule.Auto ? CalmRule.Truncate : options.Calms,
            Edge = edge,
            Share = below / (sample.Calms + sample.Count),
        };
    }
}
