using GpuFit.Core.Samples;
using GpuFit.Readers;

namespace GpuFit.Jobs.Pipeline;

/// <summary>The ways in which wind is recorded in one unit, and then rounded again in another.</summary>
internal static class Conversions
{
    /// <summary>From whole units or tenths of m/s, to any finer step of whole units or tenths. Steps are in m/s.</summary>
    public static Ladder[] Ladders { get; } = ListLadders();

    private static Ladder[] ListLadders()
    {
        double[] wholes = [1, Size(Unit.Knots), Size(Unit.MilesPerHour), Size(Unit.KilometresPerHour)];
        double[] firstSteps = [.. wholes, 0.1];
        List<Ladder> ladders = [];
        foreach (double first in firstSteps)
        {
            foreach (double whole in wholes)
            {
                AddIfUneven(ladders, first, whole);
                AddIfUneven(ladders, first, whole / 10);
            }
        }
        return [.. ladders];
    }

    private static void AddIfUneven(List<Ladder> ladders, double first, double published)
    {
        double ratio = first / published;
        if (ratio > 1 && Math.Abs(ratio - Math.Round(ratio)) > 1e-6)
            ladders.Add(new(first, published));
    }

    private static double Size(Unit unit) => unit.Metres / unit.Seconds;
}
