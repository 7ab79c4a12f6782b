using GpuFit.Core.Fitting;
using GpuFit.Core.Models;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// The values of one parameter to one side of its estimate. Distances along it are in the parameter's search coordinate, so they are of
/// order one whatever the model and the unit.
/// </summary>
internal sealed class ProfileLine
{
    private readonly SearchSpace space;
    private readonly double[] origin;
    private readonly int coordinate, side;

    /// <param name="estimate">A usable fit.</param>
    /// <param name="coordinate">The parameter's place among those that were searched.</param>
    /// <param name="side">-1 for lesser values, and 1 for greater.</param>
    public ProfileLine(Estimate estimate, int coordinate, int side)
    {
        // An interval for an end of the support may reach past the floor, though the estimate does not.
        space = estimate.Space.IsPastFloor ? estimate.Space : estimate.Space.PastFloor();
        this.coordinate = coordinate;
        this.side = Math.Sign(side);
        Slot = space.Slots[coordinate];

        // In a T-X model xi lies a gap below the start of the support, and can rise furthest where that gap is closed.
        double[] parameters = [.. estimate.Parameters!];
        if (space.Model.Chart is not null && Slot == SupportChart.Xi && side > 0 && !space.DeltaIsHeld)
            parameters[SupportChart.Delta] = 0;

        // The second of three weights can rise furthest where the first is least.
        if (space.Model.Family.Parameters[Slot].IsSecondWeight)
            parameters[Slot - 1] = Weights.Least;
        origin = space.Locate(parameters);

        // Some coordinates fall as their parameter rises.
        if (ValueOf(space.Upper[coordinate]) < ValueOf(space.Lower[coordinate]))
            this.side = -this.side;
        Length = this.side > 0 ? space.Upper[coordinate] - origin[coordinate] : origin[coordinate] - space.Lower[coordinate];
    }

    /// <summary>The parameter's place in the kernel's order.</summary>
    public int Slot { get; }

    /// <summary>The distance from the estimate to the end of the range that is searched.</summary>
    public double Length { get; }

    public double ValueAt(double distance) => ValueOf(origin[coordinate] + side * distance);

    private double ValueOf(double t)
    {
        double[] point = [.. origin];
        point[coordinate] = t;
        return space.Parameters(point)[Slot];
    }
}
