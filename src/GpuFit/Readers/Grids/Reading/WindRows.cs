using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuFit.Readers;

/// <summary>Turns the values of a wind's fields at one point into rows of speed and direction. One thread uses it at a time.</summary>
internal sealed class WindRows(ReadJob job)
{
    private readonly double[] missingCodes = job.MissingCodes();
    private readonly double speedLimit = job.SpeedLimit;

    /// <summary>By <see cref="WindRole"/>.</summary>
    private readonly double[][] values = [[], [], [], [], [], []];

    /// <summary>The room for the true values of one field, which the caller fills before <see cref="Append"/>.</summary>
    public Span<double> Values(GridSlice slice, int count)
    {
        ref double[] room = ref values[(int)slice.Field.Wind.Role];
        if (room.Length < count)
            room = new double[count];
        return room.AsSpan(0, count);
    }

    /// <summary>Says in a piece what the winds that fill it are like.</summary>
    public void Describe(Piece piece, List<GridWind> winds)
    {
        piece.HasDirections = job.NeedsDirections && winds.Exists(wind => (wind.Direction ?? wind.Eastward) is not null);
        piece.UnitIsAssumed = winds[0].Main.Unit.IsAssumed;
        piece.Warnings.AddRange(winds.SelectMany(wind => wind.Warnings).Distinct());
    }

    /// <summary>Adds the rows, all but their times.</summary>
    public void Append(GridWind wind, int point, int count, long[]? times, Readings into)
    {
        int start = into.Extend(count);
        var speeds = into.Speeds.AsSpan(start, count);
        Span<double> given = Marked(wind.Speed, count), east = Marked(wind.Eastward, count), north = Marked(wind.Northward, count);
        if (wind.Speed is null)
            Components.Speeds(east, north, speeds);
        else
            given.CopyTo(speeds);

        var unit = wind.Main.Unit;
        for (int row = Convert(speeds, unit); row < count; row += 1 + Convert(speeds[(row + 1)..], unit))
        {
            if (into.Current.OutOfRange.Add())
            {
                string when = times is null ? $"time step {start - into.Current.Start + row + 1}" : Words.Time(times[row]);
                string file = into.Current.File.Sources.Count > 1 ? $" in {wind.Main.File.Source.Name}" : "";
                into.Current.OutOfRange.First = $"{Words.Exact(speeds[row])} at {when}{file}";
            }
            speeds[row] = Readings.Rejected;
        }

        if (wind.Pressure is { } pressure)
            AddAir(wind, speeds, into.Current.Air ??= new() { IsAtSeaLevel = AirVariables.IsAtSeaLevel(pressure.Field.Variable) });
        if (!into.Current.HasDirections)
            return;
        if (wind.Direction is null && !east.IsEmpty)
        {
            double rotation = wind.Eastward!.Field.Wind.FollowsGrid ? wind.Main.Axes.Points.Rotation(point) : 0;
            Components.Directions(east, north, rotation, into.OpenDirections(start, count));
            return;
        }
        var vane = Marked(wind.Direction, count);
        bool inRadians = wind.Direction?.Field.Variable.Text("units").StartsWith("rad", StringComparison.OrdinalIgnoreCase) == true;
        bool blowsTo = wind.Direction?.Field.Wind.BlowsTo == true;
        for (int row = 0; row < count; row++)
            into.SetDirection(start + row, vane.IsEmpty ? double.NaN : FromVane(vane[row], inRadians, blowsTo));
    }

    private static double FromVane(double angle, bool inRadians, bool blowsTo)
    {
        // A full turn in single precision is a little more than 360 degrees.
        double degrees = inRadians ? Math.Round(double.RadiansToDegrees(angle), 4) : angle;
        return blowsTo && degrees is >= -180 and <= 360 ? (degrees + 180) % 360 : degrees;
    }

    /// <summary>Converts to m/s and marks what is missing, up to the first speed out of range. Returns its index, or the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Convert(Span<double> speeds, Unit unit)
    {
        Vector<double> metres = new(unit.Metres), seconds = new(unit.Seconds), limit = new(speedLimit), missing = new(Readings.Missing);
        bool converts = unit.Metres != unit.Seconds;
        int at = 0;
        foreach (ref var next in MemoryMarshal.Cast<double, Vector<double>>(speeds))
        {
            // Adding zero turns -0 into 0.
            var speed = (converts ? next * metres / seconds : next) + Vector<double>.Zero;
            if (Vector.LessThanAny(speed, Vector<double>.Zero) || Vector.GreaterThanAny(speed, limit))
                break;
            next = Vector.ConditionalSelect(Vector.Equals(speed, speed), speed, missing);
            at += Vector<double>.Count;
        }
        for (; at < speeds.Length; at++)
        {
            double speed = speeds[at] * unit.Metres / unit.Seconds + 0.0;
            if (speed < 0 || speed > speedLimit)
                break;
            speeds[at] = double.IsNaN(speed) ? Readings.Missing : speed;
        }
        return at;
    }

    private void AddAir(GridWind wind, ReadOnlySpan<double> speeds, AirTally air)
    {
        Span<double> temperatures = Marked(wind.Temperature, speeds.Length), pressures = Marked(wind.Pressure, speeds.Length);
        bool isFahrenheit = AirVariables.IsFahrenheit(wind.Temperature!.Field.Variable);
        for (int row = 0; row < speeds.Length; row++)
            air.Add(speeds[row], AirTally.Kelvin(temperatures[row], isFahrenheit), AirTally.Pascals(pressures[row]));
    }

    /// <summary>A field's values without the user's codes for no reading. Empty if the wind has no such field.</summary>
    private Span<double> Marked(GridSlice? slice, int count)
    {
        if (slice is null)
            return [];
        var marked = Values(slice, count);
        foreach (double code in missingCodes)
            marked.Replace(slice.Field.Variable.Type == TypeCode.Single ? (float)code : code, double.NaN);
        return marked;
    }
}
