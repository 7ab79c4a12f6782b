using System.Globalization;
using GpuFit.Readers;
using GpuFit.Wind.Energy;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>What keeps a series' energy figures from being those of a year at the turbine, with its size where that is known.</summary>
internal static class EnergyWarnings
{
    // A difference in energy that an analyst would want to hear of.
    private const double Notable = 0.02;

    // An hour of the day is missing if it has less than this share of the time that the best hour has.
    private const double LeastOfHour = 0.75;

    // Sound records call up to this share of their winds variable, which raises the power of the others by as much.
    private const double FewVariable = 0.05;

    // Few turbines stop below the first of these speeds, and most stop at the second.
    private const double LowCutOut = 20, UsualCutOut = 25;

    // Beyond these, a shear tells of a sheltered, faulty or mislabelled sensor.
    private const double LeastShear = -0.05, MostShear = 0.6;

    // A shear from less than this share of a series' winds may be that of one season, or of one spell of weather.
    private const double FewOfWinds = 0.25;

    public static void Add(Station station, Series whole, TimeWeights? weights, FitOptions options, List<Warning> warnings)
    {
        AddOfRecord(whole.Unfitted, weights, options, warnings);
        AddOfShear(station, whole.Unfitted.Extrapolation, warnings);
        AddOfTurbine(whole, warnings);
        if (options.HasSectors)
        {
            AddOfSectors(whole, whole.Groups.FindAll(group => group.Kind == Grouping.Sector), warnings);
            StuckRuns.WarnOfVane(station, warnings);
        }
    }

    private static void AddOfRecord(SeriesResult whole, TimeWeights? weights, FitOptions options, List<Warning> warnings)
    {
        bool wantsWeights = options.Weight == Weighting.YearRound;
        if (whole is { YearRound: { } year, Energy: { } plain } && !wantsWeights)
            AddOfUnevenness(plain, year, warnings);
        if (weights is { HasEveryMonth: false } && (wantsWeights || options.PowerCurve is not null))
            warnings.Add(WarningCode.PartYear, PartYear(weights) + (wantsWeights ? $" {Flag.Weight} year-round was not applied." : ""));
        else if (weights is null && wantsWeights)
            warnings.Add(WarningCode.NotWeighted, $"Its readings have no times of their own, so {Flag.Weight} year-round was not applied.");

        if (whole.Coverage is { IntervalSeconds: >= Timestamps.Day } coverage)
        {
            warnings.Add(WarningCode.DailyMeans,
                $"It has one reading in {Words.Duration(coverage.IntervalSeconds)}. Means over so long hide the strong hours: daily ones "
                + "understate power density and energy, often by 10 to 30%, and overstate k. Use hourly readings if there are any.");
        }
        else if (weights is not null)
        {
            AddOfHours(weights.SecondsInHour, warnings);
        }
    }

    private static void AddOfShear(Station station, Extrapolation? extrapolation, List<Warning> warnings)
    {
        if (extrapolation is not { ShearIsMeasured: true, Shear: var shear })
            return;
        string used = Invariant($"The shear that was measured and used, {shear:F2},");
        if (shear is < LeastShear or > MostShear)
        {
            warnings.Add(WarningCode.ShearDoubtful, $"{used} is unusual. Check the sensors' heights, or give {Flag.Shear}.");
        }
        else if (station.ShearReadings < FewOfWinds * MastShear.Winds(station))
        {
            warnings.Add(WarningCode.ShearDoubtful,
                $"{used} rests on only {Words.Count(station.ShearReadings, "reading")}, when all of its heights had a wind. "
                + $"Choose other heights with {Flag.Column}, or give {Flag.Shear}.");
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

    private static string Size(double change) => Invariant($"{100 * Math.Abs(change):F1}% {(change > 0 ? "higher" : "lower")}");

    private static void AddOfUnevenness(EnergyFigures plain, EnergyFigures year, List<Warning> warnings)
    {
        double power = plain.PowerDensity / year.PowerDensity - 1 ?? 0, energy = plain.CapacityFactor / year.CapacityFactor - 1 ?? 0;
        double speed = plain.MeanSpeed / year.MeanSpeed - 1 ?? 0;
        if (!(Math.Abs(power) > Notable || Math.Abs(energy) > Notable || Math.Abs(speed) > Notable))
            return;
        string ofTurbine = year.CapacityFactor > 0 ? $", their energy {Size(energy)}" : "";
        warnings.Add(WarningCode.UnevenRecord,
            $"The readings do not cover the year evenly: their power density is {Size(power)}{ofTurbine} and their mean speed "
            + $"{Size(speed)} than year-round. The fits share that bias, unless {Flag.Weight} year-round is given.");
    }

    private static string PartYear(TimeWeights weights)
    {
        IEnumerable<string> absent = Enumerable.Range(0, 12).Where(month => !weights.Has(month))
            .Select(month => CultureInfo.InvariantCulture.DateTimeFormat.GetAbbreviatedMonthName(month + 1));
        return $"It has few or no readings in {Words.List(absent)}, so it has no year-round figures: its energy is that of its own months.";
    }

    private static void AddOfHours(ReadOnlySpan<double> seconds, List<Warning> warnings)
    {
        // A few days' readings are uneven by their ends alone, and an hour or two is much like those beside it.
        const int FewestDays = 7, FewestHours = 3;
        int best = 0;
        for (int hour = 1; hour < 24; hour++)
            best = seconds[hour] > seconds[best] ? hour : best;
        List<string> missing = [];
        for (int from = best, to; from < best + 24 && seconds[best] >= FewestDays * Timestamps.Hour; from = to + 1)
        {
            to = from;
            while (seconds[to % 24] < LeastOfHour * seconds[best])
                to++;
            if (to - from >= FewestHours)
                missing.Add(Invariant($"from {from % 24:00}:00 to {to % 24:00}:00"));
        }
        if (missing.Count > 0)
        {
            warnings.Add(WarningCode.HoursMissing,
                $"Readings are often missing {string.Join(" and ", missing)}. The wind varies through the day, so all figures, "
                + "year-round ones too, lean to the other hours, and may be far from the whole day's.");
        }
    }
}
