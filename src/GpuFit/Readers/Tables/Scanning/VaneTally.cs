namespace GpuFit.Readers;

/// <summary>Counts for how many of a series' winds one vane gave a direction.</summary>
internal sealed class VaneTally
{
    // A vane that keeps one value for more winds than this is stuck.
    private const int LongestRun = 72;

    private long winds, present, moving, run;
    private float last = float.NaN;

    public bool IsSound => moving >= SensorCoverage.Enough * winds;

    /// <summary>Which vane to take, of those that were tallied over the same rows, the nearest first.</summary>
    public static int Choose(VaneTally[] vanes)
    {
        // Where no vane moves for even half of the time, steadiness does not tell them apart.
        bool anyMoves = Array.Exists(vanes, vane => 2 * vane.moving > vane.winds);
        return SensorCoverage.Choose(Array.ConvertAll(vanes, vane => (double)(anyMoves ? vane.moving : vane.present)));
    }

    /// <summary>Counts a row. Calms and rows without a speed need no direction.</summary>
    public void Add(double speed, float direction)
    {
        if (!(speed > 0))
            return;
        winds++;
        if (direction is not (>= -180 and <= 360))
            return;
        present++;
        run = direction == last ? run + 1 : 1;
        last = direction;
        // A negative value that repeats is a code for no reading.
        if (run <= (direction < 0 ? 1 : LongestRun))
            moving++;
    }
}
