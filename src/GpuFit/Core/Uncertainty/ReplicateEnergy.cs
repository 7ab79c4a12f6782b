using GpuFit.Core.Fitting;
using GpuFit.Kernels;
using GpuFit.Wind.Energy;

namespace GpuFit.Core.Uncertainty;

/// <summary>The energy figures of a series' replicates, and their intervals. Threads may record different replicates at once.</summary>
internal sealed class ReplicateEnergy
{
    private readonly EnergyGauge gauge;
    private readonly double airDensity;
    private readonly bool describesCalms;

    // By replicate: the share of the time above calm, and the figures of that time, as EnergyMeasure orders them.
    private readonly double[] windy;
    private readonly double[][] observed;

    /// <param name="gauge">The series' turbine and hub.</param>
    /// <param name="airDensity">In kg/m³.</param>
    /// <param name="describesCalms">Whether a fitted model describes all of the time.</param>
    /// <param name="replicates">How many there are.</param>
    public ReplicateEnergy(EnergyGauge gauge, double airDensity, bool describesCalms, int replicates)
    {
        (this.gauge, this.airDensity, this.describesCalms) = (gauge, airDensity, describesCalms);
        double[] Column() => Refits.Column(replicates);
        (windy, Readings, observed) = (Column(), Column(), [Column(), Column(), Column()]);
    }

    /// <summary>n of each replicate's likelihood, or NaN if it could not be fitted.</summary>
    public double[] Readings { get; }

    /// <summary>How many replicates could be fitted.</summary>
    public int Drawn => Readings.Length - Readings.AsSpan().Count(double.NaN);

    public void Record(int replicate, ReadOnlySpan<double> summary)
    {
        double count = summary[ReplicateSlots.Count], all = count + summary[ReplicateSlots.Calms];
        (windy[replicate], Readings[replicate]) = (count / all, describesCalms ? all : count);
        observed[EnergyMeasure.Mean][replicate] = summary[ReplicateSlots.Mean];
        observed[EnergyMeasure.MeanCube][replicate] = summary[ReplicateSlots.MeanCube];
        observed[EnergyMeasure.Kilowatts][replicate] = summary[ReplicateSlots.Power] / count;
    }

    /// <param name="percentiles">The ends to take.</param>
    /// <param name="exact">The figures of the series.</param>
    /// <param name="centre">Those of the pooled readings from which replicates are drawn.</param>
    public EnergyIntervals Observed(Percentiles percentiles, EnergyFigures? exact, EnergyFigures? centre) =>
        Intervals(observed, isOfAllTime: false, percentiles, exact, centre);

    public EnergyIntervals Modelled(Refits refits, Percentiles percentiles, EnergyFigures? exact, EnergyFigures? centre) =>
        Intervals(refits.Figures, describesCalms, percentiles, exact, centre);

    // Each figure is a multiple of one of the three means.
    private EnergyIntervals Intervals(
        double[][] means, bool isOfAllTime, Percentiles percentiles, EnergyFigures? exact, EnergyFigures? centre)
    {
        EnergyFigures unit = gauge.Figures(mean: 1, powerDensity: airDensity / 2, kilowatts: 1);
        double[] values = new double[windy.Length];
        Interval? Of(int mean, Func<EnergyFigures?, double?> figure)
        {
            if (figure(unit) is not { } factor)
                return null;
            for (int i = 0; i < values.Length; i++)
                values[i] = factor * means[mean][i] * (isOfAllTime ? 1 : windy[i]);
            return percentiles.Of(values, figure(exact) - figure(centre));
        }
        return new(
            Of(EnergyMeasure.Mean, figures => figures?.MeanSpeed),
            Of(EnergyMeasure.MeanCube, figures => figures?.PowerDensity),
            Of(EnergyMeasure.Kilowatts, figures => figures?.AnnualEnergyMwh),
            Of(EnergyMeasure.Kilowatts, figures => figures?.CapacityFactor));
    }
}
