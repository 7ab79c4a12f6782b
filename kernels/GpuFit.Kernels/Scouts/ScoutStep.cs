using static GpuFit.Kernels.Algebra;
using static GpuFit.Kernels.ScoutSlots;

namespace GpuFit.Kernels;

/// <summary>One step of damped scoring, which is Levenberg and Marquardt's method: judge the last trial, and propose the next.</summary>
/// <remarks><code>
/// Near its point x, where the gradient is g, a scout takes the log-likelihood per reading to be
///
///     f(x + p) = f(x) + g'p - p'Mp / 2.
///
/// The step p solves (M + damping D) p = g, where D is about the diagonal of M. With no damping that is the top of the parabola, and
/// promises the gain g'p / 2. With much, it is a short step uphill. A trial that gains is kept, and the damping falls. Otherwise the
/// scout stays where it is, and the damping rises.
///
/// M is the sum B of the scores' products, plus a correction. B alone is the negated Hessian only where the model is true, and on real
/// readings no model is: without the correction, scouts take 40% more steps. If the last move was s, and the gradient fell by y along
/// it, then the true curvature has M s = y. The BFGS update makes that hold:
///
///     M + y y' / (y's) - Ms (Ms)' / (s'Ms).
///
/// A lane cannot branch. So each condition is a number, 1 or 0: a product is "and", 1 - c is "not", and If chooses between two values
/// that have both been computed.
/// </code></remarks>
internal sealed class ScoutStep
{
    // No coordinate moves further in one step, so that a scout stays in its start's basin.
    private const double LongestStep = 0.45;

    // D is the diagonal of M plus this.
    private const double LeastDiagonal = 1e-3;

    // What a gain and a loss do to the damping. Past the most, a scout is stuck.
    private const double OnGain = 1.0 / 3, OnLoss = 6, LeastAfterLoss = 1e-3, OnNoPromise = 0.05, MostDamping = 1e4;

    // Gains per reading. Above the first, a step says nothing of the curvature at its end; above the second, what earlier steps
    // said no longer holds.
    private const double TellingGain = 1e-2, NearGain = 1e-3;

    // A value or a product of scores beyond this has saturated.
    private const double Unreachable = 1e20;

    private readonly Tape tape;
    private readonly ScoutSlots slots;
    private readonly int size;
    private readonly Symbol[] lower, upper;

    private ScoutStep(Tape tape, ScoutSlots slots)
    {
        this.tape = tape;
        this.slots = slots;
        size = slots.Size;
        lower = Each(size, i => Range(tape, i).Lower);
        upper = Each(size, i => Range(tape, i).Upper);
    }

    // The rounding error of a sum over the rows, beside the sum.
    private double Noise => tape.Precision == Precision.Single ? 1e-6 : 1e-14;

    private double LeastDamping => tape.Precision == Precision.Single ? 1e-6 : 1e-11;

    public static void Record(Tape tape, ScoutSlots slots) => new ScoutStep(tape, slots).Record();

    private static Symbol Clamp(Symbol x, Symbol least, Symbol most) => Symbol.AtMost(Symbol.AtLeast(x, least), most);

    private void Record()
    {
        Symbol[] trial = tape.Parameters(slots.Trial, size);
        Symbol[] trialGradient = tape.Parameters(slots.TrialGradient, size);
        Symbol[] point = tape.Parameters(slots.Point, size);
        Symbol[] gradient = tape.Parameters(slots.Gradient, size);
        Symbol trialValue = tape.Parameter(slots.TrialValue);
        Symbol value = tape.Parameter(slots.Value);
        Symbol steps = tape.Parameter(Steps);
        Symbol isFirst = Less(steps, 1);

        // Judge the trial. The first is the start itself, which is kept if the likelihood exists there.
        Symbol[] moved = Each(size, i => trial[i] - point[i]);
        Symbol[] change = Each(size, i => gradient[i] - trialGradient[i]);
        Symbol gain = MeasureGain(value, trialValue, gradient, moved, change);
        Symbol exists = Less(Symbol.Abs(trialValue) + TrialTrace(), Unreachable);
        Symbol isKept = exists * If(isFirst, 1, Less(0, gain));

        // Learn from it. A trial that lost tells of the curvature too, unless it lost far more than was promised.
        Symbol isTelling = (1 - isFirst) * exists * Less(gain, TellingGain) * Less(-gain, 10 * tape.Parameter(slots.Promise));
        Symbol keepsCorrection = isKept * (1 - isFirst) * Less(gain, NearGain);
        Symbol[] matrix = Learn(isKept, keepsCorrection, isTelling, moved, change);
        point = If(isKept + isFirst, trial, point);
        gradient = If(isKept, trialGradient, gradient);

        // Propose the next.
        Symbol damping = AdjustDamping(isKept, isFirst);
        (Symbol[] step, Symbol promise, Symbol isDamped) = Solve(matrix, damping, point, gradient);

        // Only a step that is hardly damped can tell that nothing is left to gain.
        Symbol isSmall = Less(promise * tape.Parameter(slots.Readings), tape.Parameter(Tolerance));
        Symbol isHardlyDamped = Symbol.IfLess(2 * LeastDamping, damping, 1 - isDamped, 1);
        Symbol hasStarted = If(isFirst, exists, 1);
        Symbol hasSettled = isSmall * isHardlyDamped * hasStarted;
        Symbol goesOn = (1 - hasSettled) * Less(damping, MostDamping) * hasStarted;

        tape.Set(StepsLeft, If(goesOn, tape.Parameter(StepsLeft) - 1, 0));
        tape.Set(Steps, steps + 1);
        tape.Set(Damping, damping * If(isSmall * isKept, OnNoPromise, 1));
        tape.Set(slots.Value, If(isKept, trialValue, If(isFirst, double.NegativeInfinity, value)));
        tape.Set(slots.Promise, promise);
        tape.Set(slots.Progress, If(hasSettled, steps + 1, -1 - steps));
        tape.Set(slots.Point, point);
        tape.Set(slots.Gradient, gradient);
        tape.Set(slots.Trial, Each(size, i => Clamp(point[i] + step[i], lower[i], upper[i])));
    }

    // A gain too small for the values to show is still plain in the gradients. On a parabola it is g's - y's / 2.
    private Symbol MeasureGain(Symbol value, Symbol trialValue, Symbol[] gradient, Symbol[] moved, Symbol[] change)
    {
        Symbol bySlopes = Dot(gradient, moved) - 0.5 * Dot(change, moved);
        Symbol byValues = trialValue - value;
        return Symbol.IfLess(Symbol.Abs(byValues), Noise * (1 + Symbol.Abs(value)), bySlopes, byValues);
    }

    // The trace of B at the trial, which is huge or NaN if any score is.
    private Symbol TrialTrace()
    {
        Symbol trace = 0;
        for (int i = 0; i < size; i++)
            trace += tape.Parameter(slots.TrialProducts + Place(i, i));
        return trace;
    }

    private Symbol AdjustDamping(Symbol isKept, Symbol isFirst)
    {
        Symbol damping = tape.Parameter(Damping);
        Symbol afterGain = Symbol.AtLeast(damping * If(isFirst, 1, OnGain), LeastDamping);
        Symbol afterLoss = Symbol.AtLeast(damping * OnLoss, LeastAfterLoss);
        return If(isKept, afterGain, afterLoss);
    }

    // M at the point that is kept.
    private Symbol[] Learn(Symbol isKept, Symbol keepsCorrection, Symbol isTelling, Symbol[] moved, Symbol[] change)
    {
        // The correction so far is the old M less the old B.
        Symbol[] trialProducts = tape.Parameters(slots.TrialProducts, slots.Triangle);
        Symbol[] oldProducts = tape.Parameters(slots.Products, slots.Triangle);
        Symbol[] products = If(isKept, trialProducts, oldProducts);
        Symbol[] corrected = Each(slots.Triangle, i => products[i] + (tape.Parameter(slots.Matrix + i) - oldProducts[i]));
        Symbol[] guess = If(keepsCorrection, corrected, products);

        // BFGS keeps M positive definite only if the curvature that was seen, y's, and the one that was due, s'Ms, are both positive.
        Symbol[] expected = Multiply(guess, moved);
        Symbol seen = Dot(moved, change);
        Symbol due = Dot(moved, expected);
        Symbol[] gained = Each(size, i => change[i] * (1 / seen));
        Symbol[] lost = Each(size, i => expected[i] * (1 / due));
        Symbol[] updated = Symmetric(size, (i, j) => guess[Place(i, j)] + gained[i] * change[j] - lost[i] * expected[j]);
        Symbol isSafe = isTelling * Less(0, due) * Less(0.01 * due, seen);
        Symbol[] matrix = If(isSafe, updated, guess);

        tape.Set(slots.Products, products);
        tape.Set(slots.Matrix, matrix);
        return matrix;
    }

    // The step within the bounds, the gain that the full step promises, and whether the damping is what keeps that gain small.
    private (Symbol[] Step, Symbol Promise, Symbol IsDamped) Solve(Symbol[] matrix, Symbol damping, Symbol[] point, Symbol[] gradient)
    {
        Symbol[] added = Each(size, i => damping * (Symbol.Abs(matrix[Place(i, i)]) + LeastDiagonal));
        Symbol[] damped = Symmetric(size, (i, j) => i == j ? matrix[Place(i, i)] + added[i] : matrix[Place(i, j)]);

        // A coordinate stays on a bound that the gradient presses on.
        Symbol[] below = Each(size, i => lower[i] - point[i]);
        Symbol[] above = Each(size, i => upper[i] - point[i]);
        Symbol[] isFree = Each(size, i => Less(0, Symbol.IfLess(gradient[i], 0, -below[i], above[i])));
        Symbol[] full = new Cholesky(damped, isFree).Solve(gradient);
        Symbol[] wanted = Shortened(full);

        // One that the step would take past a bound stops there.
        Symbol[] allowed = Each(size, i => Clamp(wanted[i], below[i], above[i]));
        Symbol[] stops = Each(size, i => Less(0, Symbol.Abs(wanted[i] - allowed[i])));
        Symbol[] stopped = Each(size, i => stops[i] * allowed[i]);

        // The others are solved for again, with the gradient that is left after that move.
        Symbol[] spent = Multiply(damped, stopped);
        var others = new Cholesky(damped, Each(size, i => isFree[i] * (1 - stops[i])));
        Symbol[] rest = Shortened(others.Solve(Each(size, i => gradient[i] - spent[i])));

        // Going a hair past a bound makes sure, in spite of rounding, of ending on it.
        Symbol promise = 0.5 * Dot(full, gradient);
        Symbol[] step = Each(size, i => 1.0001 * stopped[i] + rest[i]);

        // g'p = p'Mp + damping p'Dp, and the step counts as damped if the second term is the larger.
        Symbol dampingTerm = Dot(Each(size, i => full[i] * full[i]), added);
        return (step, promise, Less(promise, dampingTerm));
    }

    private Symbol[] Shortened(Symbol[] step)
    {
        Symbol longest = LongestStep;
        foreach (Symbol part in step)
            longest = Symbol.AtLeast(Symbol.Abs(part), longest);
        return Each(size, i => step[i] * (LongestStep / longest));
    }
}
