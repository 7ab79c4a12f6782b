using static System.FormattableString;

namespace GpuFit;

/// <summary>A turbine's power at each wind speed: straight lines between the points, and nothing outside them.</summary>
public sealed partial class PowerCurve
{
    private readonly double[] speeds, kilowatts;
    private readonly double highest;

    /// <summary>A curve through points.</summary>
    /// <param name="speeds">Rising speeds, in m/s. There is no power above the last.</param>
    /// <param name="kilowatts">The power at each.</param>
    /// <exception cref="ArgumentException">The points are no power curve.</exception>
    public PowerCurve(IReadOnlyList<double> speeds, IReadOnlyList<double> kilowatts)
    {
        (this.speeds, this.kilowatts) = ([.. speeds], [.. kilowatts]);
        if (speeds.Count != kilowatts.Count || speeds.Count < 2)
            throw new ArgumentException("A power curve needs two or more points, each a speed in m/s and a power in kW.");
        for (int i = 0; i < speeds.Count; i++)
        {
            if (Fault(i > 0 ? speeds[i - 1] : null, speeds[i], kilowatts[i]) is { } fault)
                throw new ArgumentException($"Point {i + 1} of the power curve: {fault}");
            if (kilowatts[i] > 0)
                (highest, CutOut) = (Math.Max(highest, kilowatts[i]), speeds[i]);
        }
        if (highest == 0)
            throw new ArgumentException("The power curve gives no power at any speed.");
    }

    /// <summary>In m/s.</summary>
    public IReadOnlyList<double> Speeds => speeds;

    /// <summary>The power at each speed.</summary>
    public IReadOnlyList<double> Kilowatts => kilowatts;

    /// <summary>The highest power of the curve, or 1 if it is normalised.</summary>
    public double RatedKilowatts => IsNormalised ? 1 : highest;

    /// <summary>The speed of the last point that has power, in m/s.</summary>
    public double CutOut { get; }

    /// <summary>Its powers are shares of an unknown rated power, not kW. So it gives a capacity factor and no MWh.</summary>
    public bool IsNormalised { get; init; }

    /// <summary>The air that it was made for, in kg/m³, if its file says.</summary>
    public double? AirDensity { get; init; }

    /// <summary>All of its file's curves for its mode of running, where those are for several densities of air.</summary>
    internal IReadOnlyList<PowerCurve>? Tables { get; set; }

    /// <summary>The power at a speed, in kW.</summary>
    public double At(double speed)
    {
        if (!(speed >= speeds[0] && speed <= speeds[^1]))
            return 0;
        int found = Array.BinarySearch(speeds, speed), above = ~found;
        return found >= 0
            ? kilowatts[found]
            : double.Lerp(kilowatts[above - 1], kilowatts[above], (speed - speeds[above - 1]) / (speeds[above] - speeds[above - 1]));
    }

    /// <summary>The first of the curves whose air is nearest to this.</summary>
    internal static PowerCurve FindNearest(IReadOnlyList<PowerCurve> tables, double airDensity) =>
        tables.MinBy(table => MeasureGap(table.AirDensity, airDensity))!;

    /// <summary>How far a curve's air is from a site's. A curve that states none is taken to be for the standard.</summary>
    internal static double MeasureGap(double? curveDensity, double airDensity) =>
        Math.Abs((curveDensity ?? Distribution.StandardAirDensity) - airDensity);

    /// <summary>What is wrong with a point, if anything.</summary>
    internal static string? Fault(double? previousSpeed, double speed, double power) =>
        speed is not (>= 0 and <= 100) ? Invariant($"{speed} is no wind speed. Give the speed in m/s first, then the power in kW.")
        : speed <= previousSpeed ? Invariant($"the speeds must rise, but {speed} follows {previousSpeed}.")
        : power is not (>= 0 and < 1e5) ? Invariant($"{power} is no turbine's power. Give it in kW, from 0 up.")
        : null;
}
