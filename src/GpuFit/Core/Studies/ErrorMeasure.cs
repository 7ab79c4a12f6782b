using GpuFit.Core.Devices;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Kernels;
using static GpuFit.Kernels.Algebra;

namespace GpuFit.Core.Studies;

/// <summary>Each refit's standard errors, from its observed information. One that does not exist is NaN.</summary>
internal sealed class ErrorMeasure(Family family) : ReplicateMeasure
{
    /// <summary>One for each parameter, and for a mixture's last weight, which another order makes a parameter.</summary>
    public override int Figures => family.Parameters.Count + (family is MixtureFamily ? 1 : 0);

    // A step of Newton's method follows. But the curvature is taken before it, and changes fast in the models that need doubles.
    public override double Tolerance(Precision precision) => precision == Precision.Single ? Tolerances.Rough : Tolerances.Scout;

    public override LaneKernel[] Kernels(ScoutKernels kernels, ReplicateRows rows) => [Curvature(kernels), Errors(kernels)];

    public override void Run(Lanes lanes, ScoutKernels kernels, in DrawPlan plan, int table)
    {
        lanes.Fill(plan.Slots.End + ScoutSlots.StepsLeft, [2 * family.Parameters.Count]);
        lanes.Run(Curvature(kernels), plan.Slots.End, plan.FittedRows, new(plan.MostRows, 2 * family.Parameters.Count));
        lanes.Run(Errors(kernels), plan.Slots.End, plan.FittedRows, new(Rows: 0));
    }

    public override void OnHost(Estimate estimate, Span<double> figures)
    {
        estimate.StandardErrors.CopyTo(figures);
        if (family is MixtureFamily)
            figures[^1] = ComponentOrder.FindLastWeightError(estimate);
    }

    public override double[] Reorder(double[] figures, int[] order) =>
        Array.ConvertAll(((MixtureFamily)family).ListSources(order), source => figures[source]);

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
        Symbol FindError(Func<Symbol[], Symbol> slopeAlong, int boundedBy)
        {
            Symbol[] slopes = Array.ConvertAll(published.Jacobian, column => slopeAlong(column));
            Symbol error = Symbol.Sqrt(Dot(slopes, hessian.Solve(slopes)) / tape.Parameter(slots.Readings));
            WarpedRange<Symbol> range = ScoutSlots.Range(tape, boundedBy);
            return If(Less(range.Lower, point[boundedBy]) * Less(point[boundedBy], range.Upper), error, double.NaN);
        }

        Symbol[] errors = Each(slots.Size, parameter => FindError(slopes => slopes[parameter], parameter));
        if (kernels.Model.Family is MixtureFamily mixture)
            errors = [.. errors, mixture.PartCount == 2 ? errors[0] : FindError(slopes => slopes[0] + slopes[1], boundedBy: 1)];
        Report(tape, slots, Measured * isSound, published.Parameters, errors);
    }
}
