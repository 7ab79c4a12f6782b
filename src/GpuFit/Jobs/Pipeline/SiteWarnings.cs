using GpuFit.Readers;
using GpuFit.Wind.Energy;
using static System.FormattableString;
using static GpuFit.Jobs.Pipeline.EnergyWarnings;

namespace GpuFit.Jobs.Pipeline;

/// <summary>What is doubtful in the height, the shear, the air, the turbine and the sectors that a series' energy figures take.</summary>
internal static class SiteWarnings
{
    // Sound records call up to this share of their winds variable, which raises the power of the others by as much.
    private const double FewVariable = 0.05;

    // Few turbines stop below the first of these speeds, and most stop at the second.
    private const double LowCutOut = 20, UsualCutOut = 25;

    // Weather alone seldom takes the mean air of a low, temperate site further than this from the standard.
    private const double OtherAir = 0.03;

    // A shear from less than this share of a series' winds may be that of one season, or of one spell of weather.
    private const double FewOfWinds = 0.25;

    public static void Add(Station station, Series whole, FitOptions options, List<Warning> warnings)
    {
        AddOfHeight(whole.Unfitted.Origin!, options.Height, warnings);
        AddOfAir(station.SampledAir, whole, warnings);
        AddOfShear(station, whole.Unfitted.Extrapolation, warnings);
        AddOfTurbine(whole, warnings);
        if (options.HasSectors)
        {
            AddOfSectors(whole, whole.Groups.FindAll(group => group.Kind == Grouping.Sector), warnings);
            StuckRuns.WarnOfVane(station, warnings);
        }
    }

    private static void AddOfHeight(SeriesOrigin origin, double? given, List<Warning> warnings)
    {
        if (origin.Height is not (> 0 and double stated) || given is null || given == stated)
            return;
        if (origin.HeightIsKept)
        {
            warnings.Add(WarningCode.HeightKept,
                Invariant($"Its file or mast states several heights, so it keeps its {stated} m. ")
                + Invariant($"The {given} m of {Flag.Height} was not used for it."));
        }
        else
        {
            warnings.Add(WarningCode.HeightOverridden,
                Invariant($"The file states a height of {stated} m, but the {given} m of {Flag.Height} was used."));
        }
    }

    private static void AddOfAir(AirSample? own, Series whole, List<Warning> warnings)
    {
        if (own is null || (whole.Unfitted.YearRound ?? whole.Unfitted.Energy)?.PowerDensity is not { } power)
            return;
        double used = whole.Gauge.AirDensity;
        double change = own.Density / used - 1;
        // A pressure at sea level overstates the air of any site above it, so it can show only that the air is thinner.
        if (Math.Abs(change) <= OtherAir || (own.IsAtSeaLevel && change > 0))
            return;
        string about = own.IsAtSeaLevel ? "at most" : "about";
        warnings.Add(WarningCode.AirDiffers,
            Invariant($"Its own temperature and pressure give air of {about} {own.Density:F3} kg/m³, {Size(change)} than the {used} ")
            + Invariant($"that was used, and so {about} {power * (1 + change):N0} W/m² for {power:N0}. ")
            + $"Give {Flag.AirDensity} auto to use them.");
    }

    private static void AddOfShear(Station station, Extrapolation? extrapolation, List<Warning> warnings)
    {
        if (extrapolation is not { ShearIsMeasured: true, Shear: var shear })
            return;
        string used = Invariant($"The shear that was measured and used, {shear:F2},");
        if (WindShear.IsUnusual(shear))
        {
            warnings.Add(WarningCode.ShearDoubtful, $"{used} is unusual. Check the sensors' heights, or give {Flag.Shear}.");
        }
        else if (station.ShearReadings < FewOfWinds * MastShear.Winds(station))
        {
            warnings.Add(WarningCode.ShearDoubtful,
                $"{used} rests on only {Words.Count(station.ShearReadings, "reading")}, when all of its heights had a wind. "
                + $"Choose other heights with {Flag.Column}, or give {Flag.Shear}.");
        }
        if (extrapolation.FromHeight < station.Shear!.Heights[0])
        {
            warnings.Add(WarningCode.BelowShear,
                Invariant($"{used} is that from {station.Shear.Heights[0]} m up, and may not hold down to {extrapolation.FromHeight} m. ")
                + "Quote the figures of the height nearest the hub.");
        }
    }

    /// <summary>Each size is found by doing the sum again without the fault.</summary>
    private static void AddOfTurbine(Series whole, List<Warning> warnings)
    {
        EnergyGauge gauge = whole.Gauge;
        if (gauge.Curve is not { } curve || whole.Unfitted.Energy?.CapacityFactor is not > 0)
            return;
        double Change(EnergyGauge other) => other.MeanKilowatts(whole.Sample) / gauge.MeanKilowatts(whole.Sample) - 1;

        const double Standard = Distribution.StandardAirDensity;
        if (gauge.CurveDensity is null && Math.Abs(gauge.AirDensity / Standard - 1) > Notable / 2)
        {
            double change = Change(new(curve, gauge.SpeedUp, gauge.AirDensity, Standard));
            warnings.Add(WarningCode.CurveInOtherAir,
                Invariant($"The power curve was used as it stands, in air of {gauge.AirDensity:0.###} kg/m³. If it was made for ")
                + Invariant($"{Standard}, the energy is {Size(change)}. Give the air that it is for with {Flag.CurveDensity}."));
        }
        if (curve.Speeds[^1] < LowCutOut && curve.Kilowatts[^1] > curve.RatedKilowatts / 2)
        {
            var longer = new PowerCurve([.. curve.Speeds, UsualCutOut], [.. curve.Kilowatts, curve.Kilowatts[^1]]);
            if (Change(new(longer, gauge.SpeedUp, gauge.AirDensity, gauge.CurveDensity)) is > Notable / 4 and double change)
            {
                warnings.Add(WarningCode.CurveEndsEarly,
                    Invariant($"The power curve ends at {curve.Speeds[^1]:0.##} m/s, which was taken as the cut-out. If the turbine ")
                    + Invariant($"runs on to {UsualCutOut} m/s, the energy is {Size(change)}. Add a point at its cut-out."));
            }
        }
    }

    /// <summary>Sectors hold only the readings with a direction, which may be those of some seasons or speeds alone.</summary>
    private static void AddOfSectors(Series whole, List<Series> sectors, List<Warning> warnings)
    {
        double count = 0, power = 0;
        foreach (Series sector in sectors)
        {
            count += sector.Unfitted.Weights.N;
            power += sector.Unfitted.Weights.N * sector.PowerDensity;
        }
        double ofSectors = (1 - whole.Sample.CalmShare) * power / count, change = ofSectors / whole.PowerDensity - 1;
        bool areFew = count > (1 - FewVariable) * whole.Unfitted.Weights.N;
        if (Math.Abs(change) > (areFew ? FewVariable : Notable))
        {
            string cause = change < 0 ? "" : ", or light winds have no direction";
            warnings.Add(WarningCode.DirectionsUneven,
                "The readings with a direction are not typical: the sectors, the rose and any .tab file hold "
                + Invariant($"{ofSectors:N0} W/m², {Size(change)} than the {whole.PowerDensity:N0} of all readings. ")
                + $"The vane may have been out for a season{cause}.");
        }
    }
}
