using System.Globalization;
using GpuFit.Readers;
using GpuFit.Wind.Energy;
using static System.FormattableString;

namespace GpuFit.Jobs.Pipeline;

/// <summary>What keeps a series' energy figures from being those of a year at the turbine, with its size where that is known.</summary>
internal static class EnergyWarnings
{
    // A difference in energy that an analyst would want to hear of.
    public const double Notable = 0.02;

    // An hour of the day is missing if it has less than this share of the time that the best hour has.
    private const double LeastOfHour = 0.75;

    public static void Add(Station station, Series whole, TimeWeights? weights, FitOptions options, List<Warning> warnings)
    {
        AddOfRecord(whole.Unfitted, weights, options, warnings);
        SiteWarnings.Add(station, whole, options, warnings);
    }

    private static void AddOfRecord(SeriesResult whole, TimeWeights? weights, FitOptions options, List<Warning> warnings)
    {
        bool wantsWeights = options.Weight == Weighting.YearRound;
        if (whole is { YearRound: { } year, Energy: { } plain } && !wantsWeights)
            AddOfUnevenness(plain, year, warnings);
        if (weights is { HasEveryMonth: false })
            AddOfLength(VectorScans.Sum(weights.SecondsInHour), warnings);
        if (weights is { HasEveryMonth: false } && (wantsWeights || options.PowerCurve is not null))
            warnings.Add(WarningCode.PartYear, PartYear(weights) + (wantsWeights ? $" {Flag.Weight} year-round was not applied." : ""));
        else if (weights is null && wantsWeights)
            warnings.Add(WarningCode.NotWeighted, $"Its readings have no times of their own, so {Flag.Weight} year-round was not applied.");

        if (whole.Coverage is { IntervalSeconds: >= Timestamps.Day } coverage)
        {
            warnings.Add(WarningCode.DailyMeans,
                $"It has one reading in {Words.Duration(coverage.IntervalSeconds)}. Means over so long hide the strong hours: daily ones "
                + "understate power density and energy, often by 10 to 30%, and overstate k. They give no 50-year wind. "
                + "Use hourly readings if there are any.");
        }
        else if (weights is not null)
        {
            AddOfHours(weights.SecondsInHour, warnings);
        }
    }

    public static string Size(double change) => Invariant($"{100 * Math.Abs(change):F1}% {(change > 0 ? "higher" : "lower")}");

    private static void AddOfLength(double secondsCovered, List<Warning> warnings)
    {
        // Less than a season is a few spells of weather, however many readings it has.
        const int FewestDays = 84;
        double days = secondsCovered / Timestamps.Day;
        if (days >= FewestDays)
            return;
        string length = days < 3 ? Words.Count((long)Math.Ceiling(24 * days), "hour") : Words.Count((long)days, "day");
        warnings.Add(WarningCode.ShortRecord,
            $"The record is short: its readings cover {length}. Its fits, power density and atlas Weibull describe that spell of "
            + "weather, and not the site. Use a year of readings or more.");
    }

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
