using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using static GpuFit.Kernels.Algebra;

namespace GpuFit.Core.Studies;

/// <summary>Each refit's standard errors, from its observed information. One that does not exist is NaN.</summary>
internal sealed class ErrorMeasure(Family family) : ReplicateMeasure
{
    public override int Figures => family.Parameters.Count;

    // A step of Newton's method follows. But the curvature is taken before it, and changes fast in the models that need doubles.
    public override double Tolerance(Precision precision) => precision == Precision.Single ? Tolerances.Rough : Tolerances.Scout;

    public override LaneKernel[] Kernels(ScoutKernels kernels, ReplicateRows rows) => [Curvature(kernels), Errors(kernels)];

    public override void Run(Lanes lanes, ScoutKernels kernels, in DrawPlan plan, int table)
    {
        lanes.Fill(plan.Slots.End + ScoutSlots.StepsLeft, [2 * Figures]);
        lanes.Run(Curvature(kernels), plan.Slots.End, plan.FittedRows, new(plan.MostRows, 2 * Figures));
        lanes.Run(Errors(kernels), plan.Slots.End, plan.FittedRows, new(Rows: 0));
    }

    public override void OnHost(Estimate estimate, Span<double> figures) => estimate.StandardErrors.CopyTo(figures);

    public override int Twin(int figure) => ((MixtureFamily)family).Twin(figure);

    private static LaneKernel Curvature(ScoutKernels kernels) => kernels.Kernel("curvature", name => new(
        name,
        repeats: true,
        new LaneFormula(kernels.Precision, tape => ReplicateCurvature.Nudge(tape, kernels.Slots)),
        kernels.Scores,
        new LaneFormula(kernels.Precision, tape => ReplicateCurvature.Collect(tape, kernels.Slots))));

    private static LaneKernel Errors(ScoutKernels kernels) =>
        kernels.Kernel(
            "errors", name => new(name, repeats: false, new LaneFormula(kernels.Precision, tape => RecordErrors(tape, kernels))));

    // By the delta method, as Information does on the host.
    private static void RecordErrors(Tape tape, ScoutKernels kernels)
    {
        ScoutSlots slots = kernels.Slots;
        (Symbol[] point, Cholesky hessian) = ReplicateCurvature.Conclude(tape, slots, Tolerances.UnsettledHandicap, out Symbol isSound);
        Published published = kernels.Publish(tape, point);
        Symbol[] errors = Each(slots.Size, parameter =>
        {
            Symbol[] slopes = Each(slots.Size, coordinate => published.Jacobian[coordinate][parameter]);
            Symbol error = Symbol.Sqrt(Dot(slopes, hessian.Solve(slopes)) / tape.Parameter(slots.Readings));
            WarpedRange<Symbol> range = ScoutSlots.Range(tape, parameter);
            return If(Less(range.Lower, point[parameter]) * Less(point[parameter], range.Upper), error, double.NaN);
        });
        Report(tape, slots, Measured * isSound, published.Parameters, errors);
    }
}
