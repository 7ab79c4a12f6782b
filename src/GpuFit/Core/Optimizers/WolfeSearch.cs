namespace GpuFit.Core.Optimizers;

/// <summary>
/// A line search for a step that meets the strong Wolfe conditions: it brackets one, and narrows the bracket by cubic
/// interpolation (Nocedal and Wright, Numerical Optimization, algorithms 3.5 and 3.6).
/// </summary>
internal struct WolfeSearch(double value, double slope, double first, double longest)
{
    private const double Decrease = 1e-4, Flattening = 0.9;
    private const int MostTrials = 25;

    private readonly End origin = new(0, value, slope);
    private End low = new(0, value, slope), high = new(double.NaN, 0, 0);
    private int trials;

    /// <summary>The step to try next.</summary>
    public double Length { get; private set; } = Math.Min(first, longest);

    public bool IsDone { get; private set; }

    /// <summary>Takes the value and slope at <see cref="Length"/>. True if that is the best step so far.</summary>
    public bool Tell(double value, double slope)
    {
        var here = new End(Length, value, slope);
        bool isBest = value <= origin.Value + Decrease * Length * origin.Slope && value < low.Value;
        if (!isBest)
            high = here;
        else if (double.IsNaN(high.Length) ? slope >= 0 : slope * (high.Length - low.Length) >= 0)
            high = low;
        low = isBest ? here : low;

        bool isBracketed = !double.IsNaN(high.Length);
        IsDone = ++trials == MostTrials
            || (isBest && (Math.Abs(slope) <= -Flattening * origin.Slope || (!isBracketed && Length >= longest)));
        Length = isBracketed ? Interpolate() : Math.Min(4 * Length, longest);
        return isBest;
    }

    // The minimum of the cubic through both ends, kept clear of them. Against a wall there is no cubic.
    private readonly double Interpolate()
    {
        double width = high.Length - low.Length, a = low.Slope * width, b = high.Slope * width;
        double mixed = a + b - 3 * (high.Value - low.Value), root = Math.Sqrt(mixed * mixed - a * b);
        double share = 1 - (b + root - mixed) / (b - a + 2 * root);
        return low.Length + width * (double.IsFinite(share) && high.Value - low.Value < -100 * a ? Math.Clamp(share, 0.1, 0.9) : 0.2);
    }

    private readonly record struct End(double Length, double Value, double Slope);
}
