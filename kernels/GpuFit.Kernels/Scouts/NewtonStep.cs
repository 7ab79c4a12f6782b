using static GpuFit.Kernels.Algebra;
using static GpuFit.Kernels.ScoutSlots;

namespace GpuFit.Kernels;

/// <summary>Newton's method in a lane, from where a scout has settled: what follows each pass over the rows.</summary>
/// <remarks><code>
/// A pass is either a move, which gives the value and the gradient g at a new point, or one of the probes around that point that
/// measure the negated Hessian H. With both in hand, the step p solves H p = g, and promises the gain g'p / 2. The lane has settled
/// once that is under its tolerance. H is the observed information, so it is measured again after any step that was not tiny.
///
/// There is no damping, and no coordinate meets or leaves a bound. A lane that would need either stops unsettled, and so does one
/// whose H is not plainly positive definite. The host's optimizers take those.
/// </code></remarks>
internal static class NewtonStep
{
    // After a step that gains this many tolerances, the Hessian is no longer from close by.
    private const double StaleGain = 1000;

    // The rounding error of a sum over the rows, beside the sum.
    private const double Noise = 1e-13;

    // A value or a gradient beyond this has saturated.
    private const double Unreachable = 1e20;

    // It has no damping, and counts its probes in that slot.
    private const int ProbesLeft = Damping;

    /// <summary>The passes that a lane needs to measure the Hessian so many times, and to take two steps with each.</summary>
    public static int CountPasses(int size, int hessians) => 1 + hessians * (2 * size + 2);

    public static void Record(Tape tape, ScoutSlots slots)
    {
        int size = slots.Size;
        Symbol passes = tape.Parameter(Steps);
        Symbol probesLeft = tape.Parameter(ProbesLeft);
        Symbol tolerance = tape.Parameter(Tolerance) / tape.Parameter(slots.Readings);
        Symbol isFirst = Less(passes, 1);
        Symbol isProbe = Less(0, probesLeft);

        // Take the pass in.
        Symbol isSound = JudgePass(tape, slots, isFirst + isProbe);
        Symbol value = If(isProbe, tape.Parameter(slots.Value), tape.Parameter(slots.TrialValue));
        Symbol[] point = If(isProbe, tape.Parameters(slots.Point, size), tape.Parameters(slots.Trial, size));
        Symbol[] gradient = If(isProbe, tape.Parameters(slots.Gradient, size), tape.Parameters(slots.TrialGradient, size));
        Symbol[] matrix = If(isProbe, Differences.Collect(tape, slots, probesLeft), tape.Parameters(slots.Matrix, slots.Triangle));
        Symbol isStale = If(isFirst, 1, Less(StaleGain * tolerance, tape.Parameter(slots.Promise)));
        probesLeft = If(isProbe, probesLeft - 1, isStale * (2 * size));

        // Propose the next.
        Symbol mustProbe = Less(0, probesLeft);
        Symbol[] step = Solve(tape, point, gradient, matrix, out Symbol isRegular);
        Symbol promise = 0.5 * Dot(step, gradient);
        Symbol canGoOn = isSound * If(mustProbe, 1, isRegular);
        Symbol hasSettled = canGoOn * (1 - mustProbe) * Less(promise, tolerance);

        tape.Set(StepsLeft, If(canGoOn - hasSettled, tape.Parameter(StepsLeft) - 1, 0));
        tape.Set(Steps, passes + 1);
        tape.Set(ProbesLeft, probesLeft);
        tape.Set(slots.Value, value);
        tape.Set(slots.Promise, promise);
        tape.Set(slots.Progress, If(hasSettled, passes + 1, -1 - passes));
        tape.Set(slots.Point, point);
        tape.Set(slots.Gradient, gradient);
        tape.Set(slots.Matrix, matrix);
        tape.Set(slots.Trial, If(mustProbe, Differences.NudgePoint(tape, point, probesLeft), Each(size, i => point[i] + step[i])));
    }

    // The likelihood must exist at every pass, and a step must not lose.
    private static Symbol JudgePass(Tape tape, ScoutSlots slots, Symbol mayLose)
    {
        Symbol[] trialGradient = tape.Parameters(slots.TrialGradient, slots.Size);
        Symbol trialValue = tape.Parameter(slots.TrialValue);
        Symbol value = tape.Parameter(slots.Value);
        Symbol exists = Less(Symbol.Abs(trialValue) + Dot(trialGradient, trialGradient), Unreachable);
        return exists * If(mayLose, 1, Less(value - Noise * (1 + Symbol.Abs(value)), trialValue));
    }

    // The step of the coordinates that are on no bound. It is regular if they stay clear, and the gradient holds the others on theirs.
    private static Symbol[] Solve(Tape tape, Symbol[] point, Symbol[] gradient, Symbol[] matrix, out Symbol isRegular)
    {
        int size = point.Length;
        Symbol[] below = Each(size, i => point[i] - Range(tape, i).Lower);
        Symbol[] above = Each(size, i => Range(tape, i).Upper - point[i]);
        Symbol[] room = Each(size, i => Symbol.AtMost(below[i], above[i]));
        Symbol[] isFree = Each(size, i => Less(0, room[i]));
        var hessian = new Cholesky(matrix, isFree);
        Symbol[] step = hessian.Solve(gradient);

        isRegular = Less(Differences.LeastPivot(tape), hessian.LeastPivot);
        for (int i = 0; i < size; i++)
        {
            Symbol staysClear = Less(Differences.Nudge(tape) + Symbol.Abs(step[i]), room[i]);
            Symbol roomUphill = Symbol.IfLess(gradient[i], 0, below[i], above[i]);
            isRegular *= If(isFree[i], staysClear, 1 - Less(0, roomUphill));
        }
        return step;
    }
}
