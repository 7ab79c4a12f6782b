using GpuFit.Core.Assessment;
using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Kernels;
using static GpuFit.Kernels.Algebra;

namespace GpuFit.Core.Uncertainty;

/// <summary>Each refit's <see cref="Tests"/>, on its own replicate. One that does not exist is infinite.</summary>
internal sealed class EdfMeasure : ReplicateMeasure
{
    public static readonly Statistic[] Tests = [Statistic.Ks, Statistic.Ad, Statistic.Cvm];

    public override int Figures => Tests.Length;

    public override LaneKernel[] Kernels(ScoutKernels kernels, ReplicateRows rows) =>
    [
        kernels.Kernel(rows == ReplicateRows.Intervals ? "grouped-edf" : "edf", name =>
            new(name, repeats: false, new LaneFormula(kernels.Precision, tape => Record(tape, kernels, rows)))),
    ];

    public override void Run(Lanes lanes, ScoutKernels kernels, in DrawPlan plan, int table)
    {
        LaneRows rows = plan.Rows == ReplicateRows.Intervals ? ReplicateSlots.RowsOfCells : ReplicateSlots.RowsOfPoints;
        lanes.Run(Kernels(kernels, plan.Rows)[0], plan.Slots.End, rows, new(plan.MostRows));
    }

    public override void OnHost(Estimate estimate, Span<double> figures)
    {
        (Family family, Likelihood likelihood) = (estimate.Space.Model.Family, estimate.Space.Likelihood);
        var statistics = new FitStatistics();
        if (likelihood.Method == Method.Interval)
        {
            new CellStatistics(likelihood).Compute(family, estimate.Parameters!, estimate.Space.FreeParameters, statistics);
        }
        else
        {
            using var orderStatistics = new OrderStatistics(likelihood);
            orderStatistics.Compute(family, estimate.Parameters!, statistics);
        }
        for (int i = 0; i < Tests.Length; i++)
            figures[i] = statistics[Tests[i]] ?? double.PositiveInfinity;
    }

    private static void Record(Tape tape, ScoutKernels kernels, ReplicateRows rows)
    {
        Symbol[] parameters = kernels.Publish(tape, tape.Parameters(kernels.Slots.Point, kernels.Slots.Size)).Parameters;
        Logged<Symbol> HazardAt(Logged<Symbol> x) => kernels.CumulativeHazard(tape, parameters, x);

        // There is one spacing more than there are readings.
        Symbol n = tape.Parameter(kernels.Slots.Readings) - (rows == ReplicateRows.Spacings ? 1 : 0);
        (Symbol ks, Symbol cvm, Symbol ad) = rows == ReplicateRows.Intervals ? OfCell(tape, n, HazardAt) : OfPoint(tape, n, HazardAt);
        Symbol sum = tape.Total(ad);
        Symbol[] figures = [tape.Record(Operation.Largest, ks), Symbol.IfLess(sum, 1e20, sum, double.PositiveInfinity), tape.Total(cvm)];
        Report(tape, kernels.Slots, Measured, parameters, figures);
    }

    private static (Symbol Ks, Symbol Cvm, Symbol Ad) OfPoint(Tape tape, Symbol n, Func<Logged<Symbol>, Logged<Symbol>> hazardAt)
    {
        Logged<Symbol> hazard = hazardAt(new(tape[1], tape[2]));
        Symbol count = tape[0], share = (tape[3] + 0.5 * count) / n, cdf = -Elementary.Expm1(-hazard.Value);
        (Symbol ks, Symbol cvm, Symbol ad) = Edf.OfRun(count, share, n, cdf, -hazard.FlipValue(), -hazard.Value);
        return (ks, cvm + count * count * count / (12 * n * n), ad);
    }

    // A cell gives half of its probability to each of its edges. An open end has no terms.
    private static (Symbol Ks, Symbol Cvm, Symbol Ad) OfCell(Tape tape, Symbol n, Func<Logged<Symbol>, Logged<Symbol>> hazardAt)
    {
        Symbol count = tape[0], hasLower = Less(double.NegativeInfinity, tape[1]), hasUpper = Less(tape[3], double.PositiveInfinity);
        Logged<Symbol> lower = new(tape[1], tape[2]), upper = new(tape[3], tape[4]);
        Symbol before = If(hasLower, hazardAt(Logged<Symbol>.IfLess(0, hasLower, lower, upper)).Value, 0);
        Symbol after = If(hasUpper, hazardAt(Logged<Symbol>.IfLess(0, hasUpper, upper, lower)).Value, double.PositiveInfinity);
        (Symbol Ks, Symbol Cvm, Symbol Ad) At(Symbol below, Symbol hazard) =>
            Edf.OfEdge(below, n, -Elementary.Expm1(-hazard), Elementary.Exp(-hazard));

        (Symbol Ks, Symbol Cvm, Symbol Ad) low = At(tape[5], before), high = At(tape[5] + count, after);
        Symbol half = -0.5 * Elementary.Exp(-before) * Elementary.Expm1(before - after);
        return (If(count, high.Ks, 0), If(count, half * (low.Cvm + high.Cvm), 0), If(count, half * (low.Ad + high.Ad), 0));
    }
}
