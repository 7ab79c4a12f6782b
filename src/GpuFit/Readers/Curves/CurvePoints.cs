using static GpuFit.Readers.PowerCurveFile;

namespace GpuFit.Readers;

/// <summary>The points that a file of any kind gives, on their way to being a power curve.</summary>
internal sealed class CurvePoints
{
    /// <summary>An idle turbine draws up to this share of its highest power.</summary>
    private const double MostStandbyDraw = 0.05;

    /// <summary>In m/s. No turbine peaks below it.</summary>
    private const double Breeze = 6;

    private readonly List<Point> points = [];

    /// <summary>The cut-out that the file states, in m/s.</summary>
    public double? CutOut { get; init; }

    public double? AirDensity { get; init; }

    public bool IsNormalised { get; init; }

    public void Add(int line, double speed, double kilowatts) => points.Add(new(line, speed, kilowatts));

    public PowerCurve ToCurve()
    {
        LeaveOutStandbyDraw();
        TrimUprightEnds();
        for (int i = 0; i < points.Count; i++)
        {
            if (PowerCurve.Fault(i > 0 ? points[i - 1].Speed : null, points[i].Speed, points[i].Power) is { } fault)
                throw ErrorAt(points[i].Line, fault);
        }
        RefuseOddShape();
        if (CutOut is { } cutOut)
            EndAt(cutOut);
        return Curve();
    }

    private PowerCurve Curve() => new(points.ConvertAll(point => point.Speed), points.ConvertAll(point => point.Power))
    {
        AirDensity = AirDensity,
        IsNormalised = IsNormalised,
    };

    private double Highest() => points.Aggregate(0.0, (highest, point) => Math.Max(highest, point.Power));

    /// <summary>What a turbine uses itself is a loss, and the energy figures are before losses.</summary>
    private void LeaveOutStandbyDraw()
    {
        double lowest = -MostStandbyDraw * Highest();
        for (int i = 0; i < points.Count; i++)
        {
            if (points[i].Power < 0 && points[i].Power >= lowest)
                points[i] = points[i] with { Power = 0 };
        }
    }

    /// <summary>A speed given twice draws the step at the cut-in or the cut-out. A curve has no power beyond its ends anyway.</summary>
    private void TrimUprightEnds()
    {
        int last = points.FindLastIndex(point => point.Power != 0);
        if (last >= 0 && last + 1 < points.Count && points[last + 1].Speed == points[last].Speed)
            points.RemoveRange(last + 1, points.Count - last - 1);
        int first = points.FindIndex(point => point.Power != 0);
        if (first > 0 && points[first - 1].Speed == points[first].Speed)
            points.RemoveRange(0, first);
    }

    /// <summary>A turbine may ease off in a storm, but it does not peak in a breeze, or all but stop and then recover.</summary>
    private void RefuseOddShape()
    {
        double highest = Highest();
        for (int i = 1, top = 0; i < points.Count; i++)
        {
            top = points[i].Power > points[top].Power ? i : top;
            (double power, double peak) = (points[i].Power, points[top].Power);
            if (peak < highest / 10 || power >= peak / 2)
                continue;
            bool recovers = power < peak / 10 && i + 1 < points.Count && points[i + 1].Power > power;
            if (recovers || (power > 0 && points[top].Speed < Breeze))
            {
                throw ErrorAt(points[i].Line, $"the power falls from {Words.Measure(peak)} to {Words.Measure(power)} kW, as no " +
                    "turbine's does there. Check the column and its numbers.");
            }
        }
    }

    /// <summary>The turbine runs up to its stated cut-out, at its last power if the points end sooner, and no further.</summary>
    private void EndAt(double cutOut)
    {
        PowerCurve whole = Curve();
        double power = whole.At(Math.Min(cutOut, whole.Speeds[^1]));
        points.RemoveAll(point => point.Speed >= cutOut);
        points.Add(new(0, cutOut, power));
    }

    private sealed record Point(int Line, double Speed, double Power);
}
