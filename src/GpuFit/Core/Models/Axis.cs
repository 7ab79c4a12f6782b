using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>
/// The range of one parameter, and the coordinate t in which it is searched: value = origin + unit warp(t). The warps make
/// every coordinate a pure number of order one, and straighten the ridges that three-parameter models have.
/// </summary>
internal sealed class Axis
{
    private readonly double origin, unit, valueAtLower, valueAtUpper;

    private Axis(Warp warp, double origin, double unit, double low, double high)
    {
        (Warp, this.origin, this.unit) = (warp, origin, unit);
        (valueAtLower, valueAtUpper) = unit > 0 ? (low, high) : (high, low);
        (Lower, Upper) = (Unwarp(valueAtLower), Unwarp(valueAtUpper));
        (Low, High, UsualLow, UsualHigh) = (low, high, Lower, Upper);
    }

    public Warp Warp { get; }

    public WarpedRange<Scalar> Range => new(origin, unit, Lower, Upper, valueAtLower, valueAtUpper);

    /// <summary>The least value.</summary>
    public double Low { get; }

    public double High { get; }

    /// <summary>The least coordinate.</summary>
    public double Lower { get; }

    public double Upper { get; }

    /// <summary>The coordinates between which starts are scattered.</summary>
    public double UsualLow { get; private set; }

    public double UsualHigh { get; private set; }

    /// <summary>The readings set this parameter directly: it counts as free, but is not searched.</summary>
    public bool IsPinned { get; private init; }

    public static Axis Linear(double low, double high, double origin, double unit) => new(Warp.Linear, origin, unit, low, high);

    /// <summary>Searched as the log of the distance above an origin.</summary>
    public static Axis Log(double low, double high, double origin = 0) => new(Warp.Exponential, origin, 1, low, high);

    /// <summary>Searched as the log of the distance below a limit.</summary>
    public static Axis LogBelow(double low, double high, double limit) => new(Warp.Exponential, limit, -1, low, high);

    /// <summary>Searched as the logit of its distance from an origin, as a share of a limit.</summary>
    public static Axis Logit(double low, double high, double limit = 1, double origin = 0) => new(Warp.Logistic, origin, limit, low, high);

    public static Axis Pinned(double value) => new(Warp.Linear, 0, 1, value, value) { IsPinned = true };

    /// <summary>The part of this range from a value up.</summary>
    public Axis From(double low) => new Axis(Warp, origin, unit, Math.Clamp(low, Low, High), High)
        .Usually(Value(UsualLow, out _), Value(UsualHigh, out _));

    public Axis Usually(double from, double to)
    {
        (UsualLow, UsualHigh) = (Coordinate(from), Coordinate(to));
        return this;
    }

    /// <summary>The coordinate of a value, or of the nearest one in range.</summary>
    public double Coordinate(double value) => Unwarp(Math.Clamp(value, Low, High));

    /// <summary>The value at t, exact at the bounds, and its derivative in t.</summary>
    public double Value(double t, out double slope)
    {
        double value = Range.Value(Warp, t, out Scalar derivative).Value;
        slope = derivative.Value;
        return value;
    }

    private double Unwarp(double value)
    {
        double warped = (value - origin) / unit;
        return Warp switch { Warp.Linear => warped, Warp.Exponential => Math.Log(warped), _ => Math.Log(warped / (1 - warped)) };
    }
}
