using System.Buffers;
using GpuFit.Core.Devices;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>How replicates are fitted.</summary>
/// <param name="Method">As it was asked for. Under auto, each replicate decides for itself.</param>
/// <param name="Calms">The rule for calms, with the edge that all replicates share.</param>
/// <param name="Search">Any optimizer but auto keeps every fit on the host.</param>
/// <param name="SearchesFully">Whether each is searched as a series is, and not from one start.</param>
internal sealed record ReplicateRules(Method Method, CalmTreatment? Calms, SearchSettings Search, bool SearchesFully = false)
{
    public Likelihood LikelihoodOf(Sample sample) =>
        new(sample, Likelihood.Resolve(Method, sample), Calms, searchesBins: SearchesFully || sample.Distinct > 2000);
}

/// <summary>
/// Draws replicates and fits models to them, a lane to each. The drawing, the scouts' steps and the figures follow one another on
/// the device, and only results come back. The host draws again and fits those that did not settle, or met the floor.
/// </summary>
internal sealed class ReplicateRun
{
    // Beyond this, a float's sum is too rough to rank models, or for Anderson and Darling's statistic.
    private const double MostSingleReadings = 2e5;

    private readonly ReplicateSource source;
    private readonly ReplicateRules rules;
    private readonly LaneRefit[] refits;
    private readonly Likelihood typical;
    private readonly ReplicateRows rows;
    private readonly Precision precision;
    private readonly double[] shared;
    private readonly int slots;

    /// <param name="source">What to draw.</param>
    /// <param name="rules">How to fit it.</param>
    /// <param name="models">What to fit. Their spaces share one likelihood, which is like the replicates'.</param>
    public ReplicateRun(ReplicateSource source, ReplicateRules rules, params Refits[] models)
    {
        this.source = source;
        this.rules = rules;
        typical = models[0].Space.Likelihood;
        rows = RowsOf(typical.Method);
        precision = ChoosePrecision(models);

        List<double> numbers = [.. source.Shared];
        numbers[DrawPlan.CalmEdge] = rules.Calms?.CensoredAt ?? double.NegativeInfinity;
        numbers[DrawPlan.Start] = rules.Calms?.TruncatedAt ?? double.NegativeInfinity;
        refits = new LaneRefit[models.Length];
        for (int i = 0; i < models.Length; i++)
        {
            refits[i] = new(models[i], precision, rules.Search, source.HasOwnEnds, table: numbers.Count);
            numbers.AddRange(models[i].Measure.Table);
            slots = Math.Max(slots, refits[i].Slots);
        }
        shared = [.. numbers];
        slots += source.Plan(rows, 0).Slots.End;
    }

    /// <summary>Told of each replicate that can be fitted, with its summary as <see cref="ReplicateSlots"/> lays it out.</summary>
    public Action<int, ReadOnlySpan<double>>? OnDrawn { get; init; }

    private long LaneBytes => (long)slots * (precision == Precision.Single ? sizeof(float) : sizeof(double));

    private bool UsesLanes =>
        rules is { Search.Optimizer: Algorithm.Auto, SearchesFully: false }
        && shared.Length < Lanes.MostShared
        && Array.TrueForAll(refits, StepFitsInALaunch);

    public static ReplicateRows RowsOf(Method method) =>
        method switch { Method.Interval => ReplicateRows.Intervals, Method.Msp => ReplicateRows.Spacings, _ => ReplicateRows.Points };

    /// <summary>What prepares each kernel that it will launch.</summary>
    public IEnumerable<Action<Device>> Kernels() => !UsesLanes ? []
        : refits.SelectMany(refit => refit.Results.Measure.WithScouts(refit.Kernels, rows));

    /// <summary>How many fits each replicate gets.</summary>
    public int Models => refits.Length;

    /// <summary>How many replicates to give a device at once.</summary>
    public int BatchSize(Device device)
    {
        int mostLanes = device.MostLanes(LaneBytes);
        if (UsesLanes)
            return mostLanes;

        // The host holds the samples of a whole batch at once.
        int mostSamples = Math.Clamp(4_000_000 / source.MostValues, 1, device.IsHost ? 16 : 16 * device.BatchSize);
        return Math.Min(mostLanes, mostSamples);
    }

    /// <summary>The samples of some replicates.</summary>
    public Sample[] Draw(int first, int count) => source.Draw(first, Offsets(count), precision);

    /// <summary>Fits some replicates. Threads may fit different ones at once.</summary>
    public void Fit(Device device, int first, int count, WorkerPool workers, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        List<int>[] unsettled = UsesLanes ? FitInLanes(device, first, count) : DrawOnly(first, count);
        int[] needed = [.. unsettled.SelectMany(lanes => lanes).Distinct()];
        if (needed.Length == 0)
            return;

        Sample[] samples = source.Draw(first, Array.ConvertAll(needed, lane => (double)lane), precision);
        Dictionary<int, Likelihood> likelihoods =
            needed.Zip(samples).ToDictionary(pair => pair.First, pair => rules.LikelihoodOf(pair.Second));
        foreach ((LaneRefit refit, List<int> lanes) in refits.Zip(unsettled))
        {
            using var fitter = new Fitter(lanes.ConvertAll(lane => likelihoods[lane]), rules.Search, device, workers, cancellation);
            Refits results = refit.Results;
            double[] Start(int i) => results.IsFitted(first + lanes[i]) ? results.ParametersOf(first + lanes[i]) : results.Start;
            Estimate[] estimates = rules.SearchesFully ? fitter.Fit(results.Space.Model) : fitter.FitFrom(results.Space.Model, Start);
            workers.For(estimates.Length, i => Record(results, first + lanes[i], estimates[i]));
        }
        foreach (Likelihood likelihood in likelihoods.Values)
            likelihood.Recycle();
    }

    public static double[] Offsets(int count)
    {
        double[] offsets = new double[count];
        for (int lane = 0; lane < count; lane++)
            offsets[lane] = lane;
        return offsets;
    }

    private static void Record(Refits results, int replicate, Estimate estimate)
    {
        if (!estimate.IsUsable)
            return;
        Span<double> figures = stackalloc double[results.Measure.Figures];
        results.Measure.OnHost(estimate, figures);
        results.Record(replicate, estimate.Objective, estimate.Parameters, figures);
    }

    // A replicate without two values is left out.
    private static bool CanBeFitted(ReadOnlySpan<double> summary) => summary[ReplicateSlots.Distinct] >= 2;

    private Precision ChoosePrecision(Refits[] models)
    {
        if (!source.SuitsSingle || typical.Count > MostSingleReadings)
            return Precision.Double;
        foreach (Refits refit in models)
        {
            Model model = refit.Space.Model;
            if (!LaneRefit.MayBeSingle(model, typical.Method) || !Scouting.SuitsSingle(model, typical))
                return Precision.Double;
        }
        return Precision.Single;
    }

    private bool StepFitsInALaunch(LaneRefit refit) =>
        refit.Kernels.Scores.OperationsARow * (double)source.Plan(rows, 0).MostRows < LaunchLimit.OfThread;

    private List<int>[] DrawOnly(int first, int count)
    {
        DrawPlan plan = source.Plan(ReplicateRows.Points, first);
        using Lanes lanes = new SimdDevice().OpenLanes(precision, count, plan.Slots.End, shared);
        double[] summaries = new double[count * ReplicateSlots.SummaryEnd];
        lanes.Write(ReplicateSlots.Number, Offsets(count));
        lanes.Draw(plan);
        List<int> fittable = ReadSummaries(lanes, first, summaries);
        return Array.ConvertAll(refits, _ => fittable);
    }

    private List<int>[] FitInLanes(Device device, int first, int count)
    {
        DrawPlan plan = source.Plan(rows, first);
        using Lock.Scope turn = device.TurnFor(count * LaneBytes).EnterScope();
        using Lanes lanes = device.OpenLanes(precision, count, slots, shared);
        lanes.Write(ReplicateSlots.Number, Offsets(count));
        lanes.Draw(plan);
        double[] memory = ArrayPool<double>.Shared.Rent(count * ReplicateSlots.SummaryEnd);
        Span<double> summaries = memory.AsSpan(0, count * ReplicateSlots.SummaryEnd);
        List<int> fittable = ReadSummaries(lanes, first, summaries);

        // Those that need another method than the lanes' are left to the host.
        List<int> strangers = [];
        if (rules.Method == Method.Auto)
        {
            strangers = fittable.FindAll(lane => !HasTypicalMethod(memory.AsSpan(lane * ReplicateSlots.SummaryEnd)));
            if (strangers.Count > 0)
                fittable = [.. fittable.Except(strangers)];
        }

        var unsettled = new List<int>[refits.Length];
        for (int i = 0; i < refits.Length; i++)
            unsettled[i] = [.. refits[i].Run(lanes, plan, summaries, fittable), .. strangers];
        ArrayPool<double>.Shared.Return(memory);
        return unsettled;
    }

    private List<int> ReadSummaries(Lanes lanes, int first, Span<double> summaries)
    {
        lanes.Read(0, summaries);
        List<int> fittable = new(lanes.Count);
        for (int lane = 0; lane < lanes.Count; lane++)
        {
            Span<double> summary = summaries.Slice(lane * ReplicateSlots.SummaryEnd, ReplicateSlots.SummaryEnd);
            if (!CanBeFitted(summary))
                continue;
            fittable.Add(lane);
            OnDrawn?.Invoke(first + lane, summary);
        }
        return fittable;
    }

    // Under auto, a replicate is fitted by intervals if its readings are coarse. The lanes have only the typical method's kernels.
    private bool HasTypicalMethod(ReadOnlySpan<double> summary)
    {
        double readings = summary[ReplicateSlots.Count];
        double distinct = summary[ReplicateSlots.Distinct];
        double step = source.Shared[DrawPlan.Rounding];
        bool needsIntervals = Sample.AreCoarse(readings, distinct, step, summary[ReplicateSlots.Sd]);
        bool lanesUseIntervals = typical.Method == Method.Interval;
        return needsIntervals == lanesUseIntervals;
    }
}
