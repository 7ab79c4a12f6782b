using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;
using GpuFit.Readers;

namespace GpuFit.Jobs.Pipeline;

/// <summary>How a station's wind was recorded, and so how it and its groups are fitted: the method, and the rule for calms.</summary>
internal sealed class Recording
{
    // An edge below this share of the mean hides too little of the wind to matter.
    private const double LeastEdge = 0.05;

    private readonly double threshold, fittedAbove;
    private readonly Bulk? rounding;
    private readonly bool hasStrays;

    public Recording(Sample sample, bool isBinned, FitOptions options)
    {
        Bulk = isBinned ? null : Bulk.Of(sample);
        Regular = Bulk?.Sample ?? sample;
        bool needsCells = options.Method == Method.Auto && (isBinned || options.Calms == CalmRule.Censor);
        Method = needsCells ? Method.Interval : Likelihood.Resolve(options.Method, Regular);
        Calms = Treat(Regular, isBinned, options);
        if (Method != Method.Mle)
            Regular = Regular.InFull();

        // A named method with calms left out is the papers' likelihood, of the readings as they stand.
        bool hasEdge = Calms.Rule != CalmRule.Separate;
        rounding = Method == Method.Interval && (options.Method == Method.Auto || hasEdge) ? Bulk : null;
        threshold = options.Calm;
        fittedAbove = hasEdge ? Calms.Edge ?? 0 : 0;
        hasStrays = rounding is not null || (sample.Distinct > 0 && sample.Values[0] <= fittedAbove);
    }

    /// <summary>The station's readings, with any strays at their nearest step.</summary>
    public Sample Regular { get; }

    public Method Method { get; }

    public CalmTreatment Calms { get; }

    /// <summary>Null unless a few readings are off the steps of the rest.</summary>
    public Bulk? Bulk { get; }

    /// <summary>A calm has no direction, so a sector has none to censor. Its readings are truncated at the edge.</summary>
    public CalmTreatment CalmsOf(Grouping? group) =>
        group == Grouping.Sector && Calms.CensoredAt is not null ? Calms with { Rule = CalmRule.Truncate } : Calms;

    /// <summary>The atlas Weibull is to have the power of all the time, so it is truncated only where calms cannot be counted.</summary>
    public CalmTreatment AtlasCalmsOf(Grouping? group) =>
        group != Grouping.Sector && Calms is { Rule: CalmRule.Truncate, Share: > 0 }
            ? Calms with { Rule = CalmRule.Censor }
            : CalmsOf(group);

    /// <summary>Some of the station's readings as they are fitted: a stray is calm below the edge, and else at its nearest step.</summary>
    public (Station Readings, double Strays) Tidy(Station readings)
    {
        if (!hasStrays)
            return (readings, 0);
        double[] speeds = readings.Speeds.ToArray();
        double strays = 0;
        for (int i = 0; i < speeds.Length; i++)
        {
            double read = speeds[i];
            if (Sample.IsCalm(read, threshold))
                continue;
            double rounded = rounding?.NearestStep(read) ?? read;
            speeds[i] = read < fittedAbove || rounded <= fittedAbove ? 0 : rounded;
            strays += speeds[i] == read ? 0 : readings.Counts.IsEmpty ? 1 : readings.Counts.Span[i];
        }
        return (readings with { Speeds = speeds }, strays);
    }

    private static CalmTreatment Treat(Sample sample, bool isBinned, FitOptions options)
    {
        bool hasEdge = sample.Distinct >= 2 && (sample.Calms > 0 || options.Calms == CalmRule.Truncate);
        if (!hasEdge || CalmEdge.Of(sample, options.Calm, mayHaveStrays: !isBinned) is not { } edge)
            return new() { Rule = options.Calms == CalmRule.Censor ? CalmRule.Censor : CalmRule.Separate };
        CalmRule automatic = edge >= LeastEdge * sample.Mean ? CalmRule.Truncate : CalmRule.Separate;
        double below = sample.Calms + sample.Ecdf.Below[sample.Ecdf.IndexAbove(edge)];
        return new()
        {
            Rule = options.Calms == CalmRule.Auto ? automatic : options.Calms,
            Edge = edge,
            Share = below / (sample.Calms + sample.Count),
        };
    }
}
