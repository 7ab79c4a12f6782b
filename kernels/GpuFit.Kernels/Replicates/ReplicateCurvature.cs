using static GpuFit.Kernels.Algebra;
using static GpuFit.Kernels.ScoutSlots;

namespace GpuFit.Kernels;

/// <summary>
/// The Hessian where a scout has settled, by <see cref="Differences"/>, whose passes <see cref="StepsLeft"/> counts down. It takes the
/// place of the scout's own matrix.
/// </summary>
internal static class ReplicateCurvature
{
    /// <summary>Before a pass: the trial is the point, nudged.</summary>
    public static void Nudge(Tape tape, ScoutSlots slots) =>
        tape.Set(slots.Trial, Differences.NudgePoint(tape, tape.Parameters(slots.Point, slots.Size), tape.Parameter(StepsLeft)));

    /// <summary>After it: its gradient joins the matrix.</summary>
    public static void Collect(Tape tape, ScoutSlots slots)
    {
        Symbol left = tape.Parameter(StepsLeft);
        tape.Set(slots.Matrix, Differences.Collect(tape, slots, left));
        tape.Set(StepsLeft, left - 1);
    }

    /// <summary>
    /// The point after a last step of Newton's method, and the Hessian's factors over the coordinates that are on no bound.
    /// </summary>
    /// <param name="tape">The tape.</param>
    /// <param name="slots">The scout's slots.</param>
    /// <param name="mostGain">What that step may gain, at a true optimum.</param>
    /// <param name="isSound">1 if the differences can be believed and show an optimum, and else 0.</param>
    public static (Symbol[] Point, Cholesky Hessian) Conclude(Tape tape, ScoutSlots slots, double mostGain, out Symbol isSound)
    {
        Symbol[] point = tape.Parameters(slots.Point, slots.Size), gradient = tape.Parameters(slots.Gradient, slots.Size);
        Symbol[] room = Each(slots.Size, i => Symbol.AtMost(point[i] - Range(tape, i).Lower, Range(tape, i).Upper - point[i]));
        Symbol[] isFree = Each(slots.Size, i => Less(0, room[i]));
        var hessian = new Cholesky(tape.Parameters(slots.Matrix, slots.Triangle), isFree);
        Symbol[] step = hessian.Solve(gradient);

        isSound = Less(Differences.LeastPivot(tape), hessian.LeastPivot)
            * Less(0.5 * Dot(step, gradient) * tape.Parameter(slots.Readings), mostGain);
        for (int i = 0; i < slots.Size; i++)
            isSound *= If(isFree[i], Less(Differences.Nudge(tape) + Symbol.Abs(step[i]), room[i]), 1);
        return (Each(slots.Size, i => point[i] + step[i]), hessian);
    }
}
