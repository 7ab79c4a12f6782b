namespace GpuFit.Readers;

/// <summary>Speeds that were recorded in one unit and converted to another lie on a ladder, whose step betrays the second unit.</summary>
internal static class UnitSteps
{
    private const int Looked = 2000;
    private const int FewestRungs = 6;

    private static readonly Ladder[] Ladders =
    [
        new(Unit.Knots, Unit.MilesPerHour), new(Unit.Knots, Unit.KilometresPerHour), new(Unit.MilesPerHour, Unit.KilometresPerHour),
        new(Unit.MetresPerSecond, Unit.KilometresPerHour), new(Unit.MetresPerSecond, Unit.Knots),
        new(Unit.MetresPerSecond, Unit.MilesPerHour), new(Unit.Tenths, Unit.MilesPerHour), new(Unit.Tenths, Unit.KilometresPerHour),
    ];

    /// <summary>Why these speeds seem not to be in m/s, and the cure. Null if they lie on no such ladder.</summary>
    public static string? Doubt(ReadOnlySpan<double> speeds)
    {
        foreach (var ladder in Ladders)
        {
            if (ladder.Holds(speeds[..Math.Min(speeds.Length, Looked)]))
            {
                return $"its steps of {Words.Measure(ladder.Step)} are those of {ladder.Recorded.Symbol} written as " +
                    $"{ladder.Written.Symbol}. Set {Flag.Unit} {ladder.Written.Symbol}.";
            }
        }
        return null;
    }

    private sealed record Ladder(Unit Recorded, Unit Written)
    {
        public double Step { get; } = Recorded.Metres / Recorded.Seconds * Written.Seconds / Written.Metres;

        /// <summary>Nine in ten readings lie on it, as nearly as one decimal allows, or two where the step is fine.</summary>
        public bool Holds(ReadOnlySpan<double> speeds)
        {
            double rounding = Step > 1 ? 0.051 : 0.0051;
            int on = 0, off = 0;
            ulong rungs = 0;
            foreach (double speed in speeds)
            {
                double rung = Math.Round(speed / Step);
                if (Math.Abs(speed - rung * Step) > rounding)
                    off++;
                else if (rung > 0)
                    (on, rungs) = (on + 1, rungs | (1UL << (int)rung));
                if (off > 10 + on)
                    return false;
            }
            return off * 9 <= on && ulong.PopCount(rungs) >= FewestRungs;
        }
    }
}
