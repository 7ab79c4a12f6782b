using GpuFit.Core.Assessment;
using GpuFit.Core.Fitting;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Wind.Energy;

/// <summary>Turns a station's readings, and the models fitted to them, into energy figures. Several threads may use it.</summary>
internal sealed class EnergyGauge
{
    private const double HoursInYear = 8760, WidestPanel = 0.25;

    /// <param name="curve">The turbine, if there is one.</param>
    /// <param name="speedUp">The wind at its hub, over the wind that was measured.</param>
    /// <param name="airDensity">The site's.</param>
    /// <param name="curveDensity">The air that the curve is for. Without it, the curve is used as it stands.</param>
    public EnergyGauge(PowerCurve? curve, double speedUp, double airDensity, double? curveDensity)
    {
        (Curve, SpeedUp, AirDensity, CurveDensity) = (curve, speedUp, airDensity, curveDensity);
        CurveSpeedUp = speedUp * Math.Cbrt(airDensity / curveDensity ?? 1);
        if (curve is not null)
            (Nodes, Weights) = Quadrature(curve, CurveSpeedUp);
    }

    public PowerCurve? Curve { get; }

    /// <summary>A model's mean power is the sum of <see cref="Weights"/> times its survival function at these speeds.</summary>
    public double[] Nodes { get; } = [];

    public double[] Weights { get; } = [];

    public double SpeedUp { get; }

    public double AirDensity { get; }

    public double? CurveDensity { get; }

    /// <summary>The speed that has the hub's power in the curve's air, as in IEC 61400-12-1, over the speed that was measured.</summary>
    public double CurveSpeedUp { get; }

    /// <summary>The power law. Without both heights, the wind stays where it was measured.</summary>
    public static double PowerLaw(double? height, double? hubHeight, double shear) =>
        hubHeight / height is { } ratio ? Math.Pow(ratio, shear) : 1;

    /// <summary>The turbine's power at a speed as it was read.</summary>
    public double KilowattsAt(double speed) => Curve?.At(CurveSpeedUp * speed) ?? 0;

    /// <summary>At the readings' own height, with calms as no wind. Null if all are calm.</summary>
    public double? PowerDensityOf(Sample sample) =>
        sample.Distinct == 0 ? null : AirDensity / 2 * (1 - sample.CalmShare) * Description.MeanCube(sample);

    /// <summary>The same of a fitted model, with the readings that it does not describe as no wind.</summary>
    public double PowerDensityOf(Distribution fit, Likelihood likelihood) =>
        likelihood.ShareDescribed * (AirDensity / 2 * fit.MeanCubeAbove(likelihood.TruncatedAt));

    /// <summary>The statistics that set a fit's power density beside that of its readings.</summary>
    public FurtherStatistics PowerStatistics(Likelihood likelihood, double observed) => (fit, statistics) =>
    {
        double power = PowerDensityOf(fit, likelihood);
        statistics[Statistic.PowerDensity] = power;
        statistics[Statistic.PowerDensityError] = 100 * Math.Abs(power / observed - 1);
        return double.IsFinite(power) ? null : "Its third moment is infinite, so it has no power density.";
    };

    /// <summary>The figures of the readings themselves, given their power density at their own height.</summary>
    public EnergyFigures Observed(Sample sample, double powerDensity)
    {
        double mean = sample.Count > 0 ? sample.Mean * sample.Count / (sample.Count + sample.Calms) : 0;
        return Figures(mean, powerDensity, MeanKilowatts(sample));
    }

    public double MeanKilowatts(Sample sample) =>
        Curve is null || sample.Count == 0 ? 0 : TotalPower(Curve, sample.Ecdf) / (sample.Count + sample.Calms);

    /// <summary>The figures of a fitted model, given its power density at its own height.</summary>
    public EnergyFigures Modelled(Distribution fit, Likelihood likelihood, double? powerDensity)
    {
        double share = likelihood.ShareDescribed;
        double? edge = likelihood.TruncatedAt;
        return Figures(share * fit.MeanAbove(edge), powerDensity, share * MeanPower(fit, edge));
    }

    /// <summary>The turbine's mean power under a model, in kW.</summary>
    public double MeanPower(Distribution distribution, double? above)
    {
        if (Curve is null)
            return 0;
        var tails = new Tails(Nodes, above: above);
        tails.Compute(distribution.Model.Family, distribution.Values);
        double kilowatts = 0;
        for (int i = 0; i < Nodes.Length; i++)
            kilowatts += Weights[i] * tails.Survival(i);
        return Math.Max(kilowatts, 0);
    }

    /// <summary>At the hub, from the mean speed and power density at the readings' height, and the turbine's mean power.</summary>
    public EnergyFigures Figures(double mean, double? powerDensity, double kilowatts) => new(
        Figure.Finite(SpeedUp * mean),
        Figure.Finite(SpeedUp * SpeedUp * SpeedUp * powerDensity),
        Curve is null or { IsNormalised: true } ? null : Figure.Finite(kilowatts * HoursInYear / 1000),
        Figure.Finite(kilowatts / Curve?.RatedKilowatts));

    // By parts, E P(V) = P(first) S(first) - P(last) S(last) + the integral of P' S, and P' is constant between points.
    // S is smooth where a density need not be, so two Gauss points to a narrow panel are plenty.
    private static (double[] Nodes, double[] Weights) Quadrature(PowerCurve curve, double speedUp)
    {
        (IReadOnlyList<double> speeds, IReadOnlyList<double> power) = (curve.Speeds, curve.Kilowatts);
        List<double> nodes = [speeds[0], speeds[^1]], weights = [power[0], -power[^1]];
        for (int i = 1; i < speeds.Count; i++)
        {
            int panels = power[i] == power[i - 1] ? 0 : (int)Math.Ceiling((speeds[i] - speeds[i - 1]) / WidestPanel);
            for (int point = 0; point < 2 * panels; point++)
            {
                double place = point / 2 + 0.5 + (point % 2 - 0.5) / Math.Sqrt(3);
                nodes.Add(double.Lerp(speeds[i - 1], speeds[i], place / panels));
                weights.Add((power[i] - power[i - 1]) / (2 * panels));
            }
        }
        return ([.. nodes.Select(speed => speed / speedUp)], [.. weights]);
    }

    // The power is linear between the curve's points, so the readings there count as their mean.
    private double TotalPower(PowerCurve turbine, Ecdf readings)
    {
        ReadOnlySpan<double> values = readings.Values, below = readings.Below;
        double total = 0;
        int i = 0;
        while (i < values.Length && CurveSpeedUp * values[i] < turbine.Speeds[0])
            i++;
        for (int point = 1; point < turbine.Speeds.Count; point++)
        {
            double from = turbine.Speeds[point - 1], to = turbine.Speeds[point], before = below[i], excess = 0;
            for (; i < values.Length && CurveSpeedUp * values[i] <= to; i++)
                excess += (below[i + 1] - below[i]) * (CurveSpeedUp * values[i] - from);
            double count = below[i] - before;
            total += count > 0 ? count * turbine.At(Math.Min(from + excess / count, to)) : 0;
        }
        return total;
    }
}
