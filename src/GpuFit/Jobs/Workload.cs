using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using GpuFit.Readers;

namespace GpuFit.Jobs;

/// <summary>
/// The work of a job's lanes, estimated before any reading is read, and the cost model by which auto chooses a device. The host's
/// figures are measured and the GPU's are not: hardware.md derives them.
/// </summary>
/// <param name="threads">The cores that would share the work.</param>
internal sealed class Workload(int threads)
{
    // A core's time for one operation on a vector; and a thread's on a card, when it has nothing else to run meanwhile.
    private const double CoreSeconds = 0.4e-9, LoneSingleSeconds = 2e-9, LoneDoubleSeconds = 6e-9;

    // ILGPU's start, its time for a kernel, and the driver's first assembly of that. Then the share of its peak that a card reaches.
    private const double StartSeconds = 0.5, CompileSeconds = 0.2, AssembleSeconds = 0.25, Efficiency = 0.4;

    // A GPU must promise to be this much faster, since the promise is only an estimate.
    private const double Margin = 1.5;

    // Rows of a station's table and of a grid point's fine bins.
    private const int StationRows = 100, GridRows = 200;

    // Passes over the rows that a replicate takes with its figures, on average and at most.
    private const int BootstrapSteps = 7, StudySteps = 18, SlowestReplicate = 4;

    private readonly List<Replicates> replicateRuns = [];
    private double singles, doubles, loneSeconds;
    private int kernels = 2;

    /// <summary>Too little for any GPU, as one series is.</summary>
    public static Workload Small { get; } = new(threads: 1);

    /// <summary>The time that the vector units would need, in seconds.</summary>
    public double OnCpu => (singles / 2 + doubles) * CoreSeconds / InstructionSet.Best.Lanes / threads;

    public static Workload Of(Archive archive, FitOptions options)
    {
        (int stations, int points, long steps) = (0, 0, 0);
        foreach (ArchivePart part in archive.Parts)
        {
            foreach (SeriesPlan plan in part.Series)
                (stations, points, steps) = plan.Files[0].IsGrid ? (stations, points + 1, plan.Rows) : (stations + 1, points, steps);
        }
        return Of(stations, points, steps, options);
    }

    public static Workload Of(int stations, int gridPoints, long gridSteps, FitOptions options)
    {
        var work = new Workload(options.Threads);
        double rows = ((double)StationRows * stations + (double)GridRows * gridPoints) / Math.Max(stations + gridPoints, 1);
        double series = (stations + gridPoints) * (1 + 12.0 * options.Groupings.Count);

        // A long unrounded series waits with its readings, so the host's memory bounds a batch of those.
        double pointsABatch = Math.Clamp(IlgpuDevice.MostTableBytes / (16.0 * gridSteps * options.Threads), 1, IlgpuDevice.SeriesThatFill);
        double batches = Math.Max(Math.Ceiling((double)stations / IlgpuDevice.SeriesThatFill + gridPoints / pointsABatch), options.Threads);
        foreach (Model model in options.Models)
        {
            work.AddSearch(model, options, series, batches, rows);

            // A bootstrap refits twice for each replicate, for the intervals and for the tests, and takes one series at a time.
            if (options.Bootstrap > 0)
                work.AddReplicates(model, options.Method, options.Bootstrap, 2 * series, rows, BootstrapSteps);
        }
        work.kernels += options.Bootstrap > 0 ? 2 * options.Models.Count + 1 : 0;
        return work;
    }

    public static Workload Of(Study study, FitOptions options)
    {
        var work = new Workload(options.Threads) { kernels = 6 };
        foreach (int size in study.Sizes)
        {
            double rows = study.Rounding is null ? size : Math.Min(size, StationRows);
            if (study.FullSearch || options.Optimizer != Algorithm.Auto)
                work.AddSearch(study.Truth.Model, options, study.Replicates, study.Replicates / (16.0 * IlgpuDevice.SeriesThatFill),
                    Math.Min(rows, GridRows));
            else
                work.AddReplicates(study.Truth.Model, options.Method, study.Replicates, runs: 1, rows, StudySteps);
        }
        return work;
    }

    /// <summary>The time that cards would need, start-up included. A launch lasts at least as long as its slowest lane.</summary>
    public double OnCards(CardSpeed cards)
    {
        double start = StartSeconds + kernels * (CompileSeconds / Math.Min(threads, kernels) + AssembleSeconds);
        double busy = (singles / cards.Single + doubles / cards.Double) / Efficiency;
        double waiting = loneSeconds;
        foreach (Replicates replicates in replicateRuns)
            waiting += replicates.WaitForSlowest(cards.Average);
        return start + busy + waiting / cards.Cards;
    }

    public bool Repays(CardSpeed cards) => Margin * OnCards(cards) < OnCpu;

    // A formula's length grows with its parameters, and a cell has two edges, each with a cumulative hazard.
    private static double OperationsARow(Model model, Method method) =>
        model.Family.Parameters.Count * (method is Method.Interval or Method.Msp ? 250 : 40);

    // Under a named optimizer every step is the host's, which leaves a card too little to gain.
    private void AddSearch(Model model, FitOptions options, double series, double batches, double rows)
    {
        if (options.Optimizer != Algorithm.Auto)
            return;
        (int size, bool hasRidges) = (model.Family.Parameters.Count, model.Terrain != Terrain.Peaks);
        double pass = rows * OperationsARow(model, options.Method), steps = !Starts.AreSeveral(model) ? 6 : size * (hasRidges ? 120 : 28);
        Add(series * steps * pass, batches * (hasRidges ? 100 : 40) * pass, Scouting.MayBeSingle(model, options.Method));
        if (hasRidges)
            Add(series * 30 * pass, batches * 100 * pass, isSingle: false);

        // The finish measures a Hessian and takes a step, and its slowest lane does so twice.
        Add(series * (2 * size + 2) * pass, batches * NewtonStep.CountPasses(size, hessians: 2) * pass, isSingle: false);
        kernels += hasRidges ? 3 : 2;
    }

    private void AddReplicates(Model model, Method method, int replicates, double runs, double rows, int steps)
    {
        double operations = steps * rows * OperationsARow(model, method);
        bool isSingle = LaneRefit.MayBeSingle(model, method);
        Add(runs * replicates * operations, inSlowestLanes: 0, isSingle);

        int cells = ReplicateRun.RowsOf(method) == ReplicateRows.Points ? 0 : 1;
        double slots = rows * (ReplicateSlots.PointColumns + cells * ReplicateSlots.CellColumns);
        double laneBytes = slots * (isSingle ? sizeof(float) : sizeof(double));
        replicateRuns.Add(new(runs, replicates, laneBytes, SlowestReplicate * operations, isSingle));
    }

    private void Add(double operations, double inSlowestLanes, bool isSingle)
    {
        if (isSingle)
            singles += operations;
        else
            doubles += operations;
        loneSeconds += TimeAlone(inSlowestLanes, isSingle);
    }

    private static double TimeAlone(double operations, bool isSingle) => operations * (isSingle ? LoneSingleSeconds : LoneDoubleSeconds);

    /// <summary>Runs of so many replicates each. How many launches they take depends on the card.</summary>
    private sealed record Replicates(double Runs, int Count, double LaneBytes, double SlowestOperations, bool IsSingle)
    {
        public double WaitForSlowest(CardSpeed card)
        {
            double aThread = Math.Min(SlowestOperations, LaunchLimit.OfThread);
            int threads = LaunchLimit.CountThreads(card, IsSingle ? Precision.Single : Precision.Double, aThread);
            int lanes = Math.Min(LaunchLimit.CountLanes(card, LaneBytes), threads);
            return Runs * Math.Ceiling((double)Count / lanes) * TimeAlone(SlowestOperations, IsSingle);
        }
    }
}
