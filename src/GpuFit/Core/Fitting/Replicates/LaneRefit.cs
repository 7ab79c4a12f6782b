using System.Buffers;
using GpuFit.Core.Devices;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using static GpuFit.Core.Fitting.ReplicateMeasure;

namespace GpuFit.Core.Fitting;

/// <summary>
/// One model's scouts on lanes that hold replicates: their start, their launch, and the host's checks of what comes back.
/// </summary>
internal sealed class LaneRefit
{
    private const int MostSteps = 80, MostStepsOnRidges = 400;

    private readonly SearchSpace space;
    private readonly SearchSettings search;
    private readonly ScoutKernels kernels;
    private readonly ScoutOrders orders;
    private readonly bool hasFreeEnd, followsEnds;
    private readonly int table;

    /// <param name="results">The model, and where its results go.</param>
    /// <param name="precision">The lanes'.</param>
    /// <param name="search">The parameters to hold.</param>
    /// <param name="haveOwnEnds">Whether replicates differ in their least and greatest values.</param>
    /// <param name="table">The place of the measure's table among the shared numbers.</param>
    public LaneRefit(Refits results, Precision precision, SearchSettings search, bool haveOwnEnds, int table)
    {
        (Results, space, this.search, this.table) = (results, results.Space, search, table);
        kernels = ScoutKernels.For(space, space.Likelihood.Exact.Kind, precision);
        hasFreeEnd = DependsOnEnds(space.Model.Family);
        followsEnds = haveOwnEnds && hasFreeEnd;

        // Sampling blurs the curvature. To trust all of it in a small sample is to leap out of the basin.
        int steps = space.Model.Terrain == Terrain.Peaks ? MostSteps : MostStepsOnRidges;
        orders = new(steps, results.Measure.Tolerance(precision), Damping: 2 / space.Likelihood.Count);
    }

    public Refits Results { get; }

    public ScoutKernels Kernels => kernels;

    /// <summary>Slots to a lane, besides its replicate's.</summary>
    public int Slots => kernels.Slots.End + Width;

    private int Width => Parameters + kernels.Slots.Size + Results.Measure.Figures;

    /// <summary>A support may end nearer to a reading than a float can tell.</summary>
    public static bool MayBeSingle(Model model, Method method) =>
        model.Terrain == Terrain.Peaks && Scouting.MayBeSingle(model, method) && !DependsOnEnds(model.Family);

    /// <summary>Fits the model in every lane, and records the fits of some. Returns those of them that are left to the host.</summary>
    public List<int> Run(Lanes lanes, in DrawPlan plan, ReadOnlySpan<double> summaries, List<int> wanted)
    {
        int state = plan.Slots.End;
        if (followsEnds)
            lanes.Write(state, InputsByLane(lanes.Count, summaries, wanted));
        else
            lanes.Fill(state, Inputs(space));
        lanes.Run(kernels.Climb, state, plan.FittedRows, new(plan.MostRows, orders.Steps));
        Results.Measure.Run(lanes, kernels, plan, table);

        int width = Width;
        double[] read = ArrayPool<double>.Shared.Rent(lanes.Count * width);
        lanes.Read(state + kernels.Slots.End, read.AsSpan(0, lanes.Count * width));
        var checks = new ReplicateChecks(
            space, read.AsSpan(Parameters), width, wanted.FindAll(lane => read[lane * width + ReplicateMeasure.Verdict] > 0));
        List<int> unsettled = [];
        foreach (int lane in wanted)
        {
            ReadOnlySpan<double> summary = summaries.Slice(lane * ReplicateSlots.SummaryEnd, ReplicateSlots.SummaryEnd);
            int replicate = plan.FirstReplicate + lane;
            if (!TryRecord(replicate, read.AsSpan(lane * width, width), summary, checks) || IsHeldByFloor(replicate, summary))
                unsettled.Add(lane);
        }
        ArrayPool<double>.Shared.Return(read);
        return unsettled;
    }

    private static bool DependsOnEnds(Family family)
    {
        Extent extent = new(Mean: 5, Sd: 2, Min: 1, Max: 9, 0.9, 9.1, 1, 9), moved = new(Mean: 5, Sd: 2, Min: 2, Max: 8, 1.9, 8.1, 2, 8);
        foreach (Parameter parameter in family.Parameters)
        {
            (Axis before, Axis after) = (parameter.Range(extent), parameter.Range(moved));
            if (before.Low != after.Low || before.High != after.High)
                return true;
        }
        return false;
    }

    private double[] Inputs(SearchSpace own)
    {
        double[] inputs = orders.Inputs(own, kernels.Slots), start = own.Locate(Results.Start);
        for (int i = 0; i < start.Length; i++)
            inputs[kernels.Slots.Trial + own.Slots[i]] = start[i];
        return inputs;
    }

    // Where the support's ends are bounded by the readings', each replicate has ranges of its own. Any other lane takes no step.
    private double[] InputsByLane(int count, ReadOnlySpan<double> summaries, List<int> wanted)
    {
        double[] all = new double[count * kernels.Slots.Inputs];
        foreach (int lane in wanted)
        {
            ReadOnlySpan<double> summary = summaries.Slice(lane * ReplicateSlots.SummaryEnd, ReplicateSlots.SummaryEnd);
            Inputs(OwnSpace(summary)).CopyTo(all, lane * kernels.Slots.Inputs);
        }
        return all;
    }

    private SearchSpace OwnSpace(ReadOnlySpan<double> summary) =>
        new(space.Model, space.Likelihood, search.Fixed, space.Likelihood.ExtentWith(summary[ReplicateSlots.Least..].ToArray()));

    // The host then looks for a maximum past the floor, as it does for a series.
    private bool IsHeldByFloor(int replicate, ReadOnlySpan<double> summary)
    {
        if (!hasFreeEnd || !Results.IsFitted(replicate))
            return false;
        SearchSpace own = followsEnds ? OwnSpace(summary) : space;
        return own.IsHeldByFloor(own.Locate(Results.ParametersOf(replicate)));
    }

    // A replicate with too few values, or whose optimum has collapsed, is done with: it has no estimate.
    private bool TryRecord(int replicate, Span<double> read, ReadOnlySpan<double> summary, ReplicateChecks checks)
    {
        if (summary[ReplicateSlots.Distinct] < Fitting.Verdict.FewestValues(space))
            return true;
        Span<double> parameters = read.Slice(Parameters, kernels.Slots.Size), figures = read[(Parameters + parameters.Length)..];
        if (!(read[ReplicateMeasure.Verdict] > Unsettled))
            return false;
        if (checks.IsCollapsed(parameters, summary[ReplicateSlots.Sd]))
            return true;
        if (read[ReplicateMeasure.Verdict] == Unmeasured)
            Results.Measure.OnHost(new(space) { Parameters = parameters.ToArray() }, figures);
        Results.Record(replicate, read[Loglik], parameters, figures);
        if (checks.FindOrder(parameters) is { } order)
            Results.Reorder(replicate, order);
        return true;
    }
}
