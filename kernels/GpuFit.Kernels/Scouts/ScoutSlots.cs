namespace GpuFit.Kernels;

/// <summary>
/// What a scout keeps, for a family of so many parameters. Values, gradients and matrices are of the log-likelihood per reading,
/// in the search's coordinates. A symmetric matrix is kept as its lower triangle. A held parameter has equal bounds.
/// </summary>
internal sealed class ScoutSlots(int size)
{
    // The host sets these, up to Inputs.
    public const int StepsLeft = LaneKernel.StepsLeft, Rows = 1, Tolerance = 3, Damping = 4, Steps = 5, Edge = 6, Ranges = 7;

    public int Size => size;

    public int Triangle => size * (size + 1) / 2;

    /// <summary>The point to try next. The host reads from here on, as far as it needs.</summary>
    public int Trial => Ranges + WarpedRange<Symbol>.Size * size;

    public int Inputs => Trial + size;

    /// <summary>The best value so far.</summary>
    public int Value => Inputs;

    /// <summary>What the next step promises to gain.</summary>
    public int Promise => Value + 1;

    /// <summary>The steps taken, negated if the scout has not settled.</summary>
    public int Progress => Value + 2;

    public int Point => Value + 3;

    public int Gradient => Point + size;

    /// <summary>Its guess at the Hessian, negated.</summary>
    public int Matrix => Gradient + size;

    /// <summary>The sum of the products of the scores.</summary>
    public int Products => Matrix + Triangle;

    /// <summary>The sum of the rows' weights. With what follows, it is what one pass over the rows leaves for the step.</summary>
    public int Readings => Products + Triangle;

    public int TrialValue => Readings + 1;

    public int TrialGradient => TrialValue + 1;

    public int TrialProducts => TrialGradient + size;

    public int End => TrialProducts + Triangle;

    public static WarpedRange<Symbol> Range(Tape tape, int parameter)
    {
        Symbol[] numbers = tape.Parameters(Ranges + WarpedRange<Symbol>.Size * parameter, WarpedRange<Symbol>.Size);
        return new(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    }
}
