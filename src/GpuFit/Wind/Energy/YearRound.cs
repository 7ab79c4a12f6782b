using System.Runtime.Intrinsics;

namespace GpuFit.Wind.Energy;

/// <summary>The energy of a mean year, from a record that may favour some months or hours. It takes one pass, and no tally.</summary>
internal static class YearRound
{
    /// <param name="speeds">The readings, in order of time.</param>
    /// <param name="weights">Theirs, with every month.</param>
    /// <param name="leastWind">The least reading that is no calm.</param>
    /// <param name="gauge">The site and the turbine.</param>
    public static EnergyFigures Of(ReadOnlySpan<double> speeds, TimeWeights weights, double leastWind, EnergyGauge gauge)
    {
        PowerTable? table = gauge.Curve is null ? null : PowerTable.Of(gauge.Curve);
        double edge = Math.BitDecrement(leastWind), mean = 0, meanCube = 0, kilowatts = 0;
        foreach (TimeWeights.Run run in weights.Runs)
        {
            ReadOnlySpan<double> readings = speeds.Slice(run.Start, run.Length);
            double share = weights.ShareOf(run);
            mean += share * SumAbove(readings, edge, out double cubes);
            meanCube += share * cubes;
            kilowatts += share * (table?.Sum(readings, gauge.CurveSpeedUp, edge) ?? 0);
        }
        return gauge.Figures(mean, gauge.AirDensity / 2 * meanCube, kilowatts);
    }

    private static unsafe double SumAbove(ReadOnlySpan<double> speeds, double edge, out double sumOfCubes)
    {
        int at = 0;
        Vector128<double> edges = Vector128.Create(edge), sums = default, cubes = default;
        fixed (double* first = speeds)
        {
            for (; at <= speeds.Length - 4; at += 4)
            {
                Vector128<double> lower = Vector128.Load(first + at), upper = Vector128.Load(first + at + 2);
                lower &= Vector128.GreaterThan(lower, edges);
                upper &= Vector128.GreaterThan(upper, edges);
                sums += lower + upper;
                cubes += lower * lower * lower + upper * upper * upper;
            }
        }
        double sum = sums[0] + sums[1];
        sumOfCubes = cubes[0] + cubes[1];
        for (; at < speeds.Length; at++)
        {
            double speed = speeds[at] > edge ? speeds[at] : 0;
            sum += speed;
            sumOfCubes += speed * speed * speed;
        }
        return sum;
    }
}
