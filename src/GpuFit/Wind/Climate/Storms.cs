using static System.FormattableString;

namespace GpuFit.Wind.Climate;

/// <summary>The strongest storm of each year, and the 50-year wind that they give.</summary>
internal sealed class Storms
{
    // Readings over six hours apart miss a storm's peak, or average it away. A year may lack a tenth of them.
    private const double FewestReadings = 0.9 * 4 * 365;

    // Peaks that are no further apart are of one storm.
    private const long StormSeconds = 3L * Timestamps.Day;

    // The gap between the two highest of Gumbel's maxima is about exponential. With a scale of a tenth of the location, which is
    // usual, about one record in 50 has this ratio.
    private const double FarAbove = 4.0 / 3;

    private readonly MonthlyRecord record;
    private readonly List<Peak> peaks = [];

    /// <param name="record">The readings.</param>
    /// <param name="years">The months of each year that is well covered.</param>
    public Storms(MonthlyRecord record, List<Month[]> years)
    {
        this.record = record;
        if (years.Count < ExtremeWind.FewestYears)
            return;
        foreach (Month[] year in years)
        {
            if (year[^1].Row + year[^1].Count - year[0].Row >= FewestReadings)
                peaks.Add(FindPeak(year));
        }
        for (int i = 1; i < peaks.Count; i++)
        {
            // A storm across New Year belongs to the year of its peak.
            if (peaks[i].Time - peaks[i - 1].Time > StormSeconds)
                continue;
            int lesser = peaks[i].Speed > peaks[i - 1].Speed ? i - 1 : i;
            peaks[lesser] = FindNextStorm(peaks[lesser]);
        }
        Extreme = ExtremeWind.Of(ListSpeeds(below: double.PositiveInfinity));
    }

    public ExtremeWind? Extreme { get; }

    public void Warn(List<Warning> warnings)
    {
        if (Extreme is null)
            return;
        WarnOfStormLeftOut(Extreme.Speed, warnings);
        WarnOfLoneStorm(Extreme.Speed, warnings);
    }

    // The storm that wrecks a sensor also costs its year the coverage, and so hides itself from the 50-year wind.
    private void WarnOfStormLeftOut(double extreme, List<Warning> warnings)
    {
        Peak highest = FindPeak(Array.FindAll(record.Months, month => month.Count > 0));
        if (highest.Speed <= extreme || peaks.Exists(peak => peak.Speed == highest.Speed))
            return;
        warnings.Add(WarningCode.StormLeftOut,
            $"The highest reading, {Describe(highest)}, is above the 50-year wind, which leaves it out because its year is poorly "
            + "covered. If it is a real storm, the 50-year wind is too low.");
    }

    // A fault may come back in another year, so the gap is sought among all of the upper half.
    private void WarnOfLoneStorm(double extreme, List<Warning> warnings)
    {
        peaks.Sort((one, other) => other.Speed.CompareTo(one.Speed));
        int lone = (peaks.Count - 1) / 2;
        while (lone > 0 && peaks[lone - 1].Speed <= FarAbove * peaks[lone].Speed)
            lone--;
        if (lone == 0)
            return;
        double usual = peaks[lone].Speed;
        double without = ExtremeWind.FitSpeed(ListSpeeds(below: peaks[lone - 1].Speed)) ?? usual;
        string storms = lone == 1 ? "One storm sets the 50-year wind:" : $"{Words.Count(lone, "storm")} set the 50-year wind, the highest";
        warnings.Add(WarningCode.LoneStorm,
            $"{storms} {Describe(peaks[0])}, where no other year passes {Words.Measure(usual)}. "
            + Invariant($"The other years give {without:F1} m/s, not {extreme:F1}. Check it against a station nearby, and if it is ")
            + $"false, reject it with {Flag.MaxSpeed}.");
    }

    private static string Describe(Peak peak) => $"{Words.Measure(peak.Speed)} m/s at {Words.Time(peak.Time)}";

    private double[] ListSpeeds(double below)
    {
        List<Peak> kept = peaks.FindAll(peak => peak.Speed < below);
        double[] speeds = new double[kept.Count];
        for (int i = 0; i < speeds.Length; i++)
            speeds[i] = kept[i].Speed;
        return speeds;
    }

    private Peak FindPeak(Month[] months)
    {
        Month stormiest = months[0];
        foreach (Month month in months)
        {
            if (month.HighestOfYear > stormiest.HighestOfYear)
                stormiest = month;
        }

        // In a year of calms, no reading is above the 0 that the search began with.
        int row = Math.Max(record.Speeds(stormiest).IndexOf(stormiest.HighestOfYear), 0);
        return new(months, stormiest.HighestOfYear, record.Times(stormiest)[row]);
    }

    private Peak FindNextStorm(Peak first)
    {
        Peak next = first with { Speed = 0 };
        foreach (Month month in first.Months)
        {
            ReadOnlySpan<double> speeds = record.Speeds(month);
            ReadOnlySpan<long> times = record.Times(month);
            for (int i = 0; i < speeds.Length; i++)
            {
                if (speeds[i] > next.Speed && Math.Abs(times[i] - first.Time) > StormSeconds)
                    next = new(first.Months, speeds[i], times[i]);
            }
        }
        return next;
    }

    // The highest reading of some months.
    private sealed record Peak(Month[] Months, double Speed, long Time);
}
