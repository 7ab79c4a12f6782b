using System.Runtime.Intrinsics;

namespace GpuFit.Wind.Energy;

/// <summary>The energy of a mean year and its 95% intervals, in one pass over a record that may favour some months or hours.</summary>
internal static class YearRound
{
    /// <param name="speeds">The readings, in order of time.</param>
    /// <param name="weights">Theirs, with every month.</param>
    /// <param name="leastWind">The least reading that is no calm.</param>
    /// <param name="gauge">The site and the turbine.</param>
    public static (EnergyFigures Figures, EnergyIntervals Intervals) Measure(
        ReadOnlySpan<double> speeds, TimeWeights weights, double leastWind, EnergyGauge gauge)
    {
        PowerTable? table = gauge.Curve is null ? null : PowerTable.Of(gauge.Curve);
        double edge = Math.BitDecrement(leastWind);

        // Each month's share of the mean year, and its part of each mean.
        int[] months = weights.ListMonths();
        double[] shares = new double[months.Length];
        double[] speed = new double[months.Length];
        double[] power = new double[months.Length];
        double[] kilowatts = new double[months.Length];
        int i = 0;
        foreach (TimeWeights.Run run in weights.Runs)
        {
            if (run.Month != months[i])
                i++;
            ReadOnlySpan<double> readings = speeds.Slice(run.Start, run.Length);
            double share = weights.ShareOf(run);
            shares[i] += share * run.Length;
            speed[i] += share * SumAbove(readings, edge, out double cubes);
            power[i] += share * gauge.AirDensity / 2 * cubes;
            kilowatts[i] += share * (table?.Sum(readings, gauge.CurveSpeedUp, edge) ?? 0);
        }

        var scatter = new MonthlyScatter(months, shares);
        return (
            gauge.Figures(VectorScans.Sum(speed), VectorScans.Sum(power), VectorScans.Sum(kilowatts)),
            CarryToHub(scatter.FindInterval(speed), scatter.FindInterval(power), scatter.FindInterval(kilowatts), gauge));
    }

    private static EnergyIntervals CarryToHub(Interval speed, Interval power, Interval kilowatts, EnergyGauge gauge)
    {
        EnergyFigures low = gauge.Figures(speed.Low, power.Low, kilowatts.Low);
        EnergyFigures high = gauge.Figures(speed.High, power.High, Math.Min(kilowatts.High, gauge.Curve?.RatedKilowatts ?? 0));
        return new(
            Between(low.MeanSpeed, high.MeanSpeed),
            Between(low.PowerDensity, high.PowerDensity),
            Between(low.AnnualEnergyMwh, high.AnnualEnergyMwh),
            Between(low.CapacityFactor, high.CapacityFactor));
    }

    private static Interval? Between(double? low, double? high) => low is null || high is null ? null : new(low.Value, high.Value);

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
