using static GpuFit.Kernels.Algebra;

namespace GpuFit.Kernels;

/// <summary>
/// A lane's negated Hessian, by central differences of its gradient. That takes two passes over the rows for each coordinate, which
/// the caller counts down.
/// </summary>
internal static class Differences
{
    public static double Nudge(Tape tape) => tape.Precision == Precision.Single ? 1.0 / 512 : 1e-5;

    /// <summary>The least pivot that can be believed: some twenty times the error of the differences.</summary>
    public static double LeastPivot(Tape tape) => tape.Precision == Precision.Single ? 1e-3 : 1e-7;

    /// <summary>Where to take the gradient when so many passes are left.</summary>
    public static Symbol[] NudgePoint(Tape tape, Symbol[] point, Symbol left)
    {
        Symbol[] direction = Direction(point.Length, left);
        return Each(point.Length, i => point[i] + Nudge(tape) * direction[i]);
    }

    /// <summary>The lane's matrix, with the gradient of that pass taken in. The first pass starts it afresh.</summary>
    public static Symbol[] Collect(Tape tape, ScoutSlots slots, Symbol left)
    {
        Symbol[] direction = Direction(slots.Size, left);
        Symbol[] gradient = tape.Parameters(slots.TrialGradient, slots.Size);
        Symbol hasBegun = Less(left, 2 * slots.Size);
        return Symmetric(slots.Size, (i, j) => If(hasBegun, tape.Parameter(slots.Matrix + Place(i, j)), 0)
            - (direction[i] * gradient[j] + direction[j] * gradient[i]) * (0.25 / Nudge(tape)));
    }

    // Coordinate i goes up when 2i + 2 passes are left, and down at the next.
    private static Symbol[] Direction(int size, Symbol left) => Each(size, i =>
    {
        Symbol offset = left - (2 * i + 1.5);
        return Symbol.IfLess(Symbol.Abs(offset), 1, 2 * offset, 0);
    });
}
