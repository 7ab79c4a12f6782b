using GpuFit.Core.Assessment;
using GpuFit.Core.Fitting;
using GpuFit.Core.Uncertainty;
using GpuFit.Kernels;

namespace GpuFit.Wind.Energy;

/// <summary>The energy figures of a series' replicates, and their intervals. Threads may record different replicates at once.</summary>
/// <param name="gauge">The series' turbine and hub.</param>
/// <param name="describesCalms">Whether a fitted model describes all of the time.</param>
/// <param name="replicates">How many there are.</param>
internal sealed class ReplicateEnergy(EnergyGauge gauge, bool describesCalms, int replicates) : IReplicateFigures
{
    // By replicate: the share of the time above calm, and the figures of that time, as EnergyMeasure orders them.
    private readonly double[] windy = Refits.Column(replicates);
    private readonly double[][] observed = [Refits.Column(replicates), Refits.Column(replicates), Refits.Column(replicates)];

    public double Summand(double value) => gauge.KilowattsAt(value);

    public void Record(int replicate, ReadOnlySpan<double> summary)
    {
        double count = summary[ReplicateSlots.Count];
        windy[replicate] = count / (count + summary[ReplicateSlots.Calms]);
        observed[EnergyMeasure.Mean][replicate] = summary[ReplicateSlots.Mean];
        observed[EnergyMeasure.MeanCube][replicate] = summary[ReplicateSlots.MeanCube];
        observed[EnergyMeasure.Kilowatts][replicate] = summary[ReplicateSlots.Power] / count;
    }

    public ReplicateMeasure MeasureFor(Distribution fit, double? truncatedAt) => new EnergyMeasure(fit, gauge, truncatedAt);

    public FurtherStatistics StatisticsFor(Likelihood replicate) =>
        gauge.PowerStatistics(replicate, gauge.PowerDensityOf(replicate.Sample)!.Value);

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
        EnergyFigures unit = gauge.Figures(mean: 1, powerDensity: gauge.AirDensity / 2, kilowatts: 1);
        double[] values = new double[windy.Length];
        Interval? Find(int mean, Func<EnergyFigures?, double?> figure)
        {
            if (figure(unit) is not { } factor)
                return null;
            for (int i = 0; i < values.Length; i++)
                values[i] = factor * means[mean][i] * (isOfAllTime ? 1 : windy[i]);
            return percentiles.Of(values, figure(exact) - figure(centre));
        }
        return new(
            Find(EnergyMeasure.Mean, figures => figures?.MeanSpeed),
            Find(EnergyMeasure.MeanCube, figures => figures?.PowerDensity),
            Find(EnergyMeasure.Kilowatts, figures => figures?.AnnualEnergyMwh),
            Find(EnergyMeasure.Kilowatts, figures => figures?.CapacityFactor));
    }
}
