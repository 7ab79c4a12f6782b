namespace GpuFit.Readers;

/// <summary>Finds long runs of one value: a dead, iced or disconnected sensor.</summary>
internal sealed class StuckRuns
{
    /// <summary>A run this long is suspect in any record.</summary>
    private const int SuspectHours = 48;

    /// <summary>A few daily means in a row can be equal by chance.</summary>
    private const int FewestReadings = 8;

    /// <summary>A shorter run is suspect if it is beyond chance, but never one of less than this.</summary>
    private const int FlatHours = 6, FlatReadings = 12;

    /// <summary>Below this speed, in m/s, cups may stand still for a night.</summary>
    private const double Stalled = 0.5, NightHours = 12;

    /// <summary>A steady wind may hold a coarse vane for a day or two, and a vane need not turn below this speed, in m/s.</summary>
    private const double VaneHours = 72, Turning = 1;

    private readonly long[] times;

    /// <summary>Runs of <see cref="SuspectHours"/> or more.</summary>
    private readonly List<Run> dead = [];

    /// <summary>Shorter runs that are beyond chance in this record.</summary>
    private readonly List<Run> flat = [];

    private StuckRuns(long[] times) => this.times = times;

    /// <summary>Where the runs lie. Their readings are not wind.</summary>
    public IReadOnlyList<Stretch> Stretches => dead.Count + flat.Count == 0
        ? []
        : [.. Locate(WarningCode.StuckSensor, dead, times), .. Locate(WarningCode.FlatRuns, flat, times)];

    public static StuckRuns Find(ReadOnlySpan<double> speeds, long[] times, long interval)
    {
        var found = new StuckRuns(times);
        if (interval == 0)
            return found;
        int deadFrom = Fewest(SuspectHours, interval);
        int flatFrom = (int)Math.Max(Math.Max(FlatReadings, Fewest(FlatHours, interval)), RunChance.Limit(speeds));
        Dictionary<double, double>? limits = null;
        foreach (Run run in FindRuns(speeds, times, interval, Math.Min(deadFrom, flatFrom)))
        {
            if (run.Lasts(SuspectHours))
            {
                found.dead.Add(run);
            }
            else if (run.Length >= flatFrom && run.Lasts(run.Value < Stalled ? NightHours : FlatHours))
            {
                limits ??= [];
                if (!limits.ContainsKey(run.Value))
                    limits[run.Value] = RunChance.LimitOf(run.Value, speeds, flatFrom);
                if (run.Length >= limits[run.Value])
                    found.flat.Add(run);
            }
        }
        return found;
    }

    public void Warn(List<Warning> warnings)
    {
        if (dead.Count > 0)
            warnings.Add(Describe(WarningCode.StuckSensor, "stuck or dead", dead, times, SuspectHours));
        if (flat.Count > 0)
        {
            long hours = flat.Min(run => run.Seconds) / Timestamps.Hour;
            warnings.Add(Describe(WarningCode.FlatRuns, "iced or stuck, since this record seldom stays flat so long", flat, times, hours));
        }
    }

    /// <summary>Warns of one direction that lasts while the wind blows.</summary>
    public static void WarnOfVane(Station station, List<Warning> warnings)
    {
        if (station.Coverage is not { IntervalSeconds: > 0 and long interval }
            || !MayHoldRun(station.Directions.Span, Fewest(VaneHours, interval)))
            return;
        double[] bearings = Array.ConvertAll(station.Directions.ToArray(), degrees => (double)degrees);
        long[] times = station.Times.ToArray();
        int fewest = (int)Math.Max(Fewest(VaneHours, interval), RunChance.Limit(bearings));
        int Winds(Run run) => station.Speeds.Slice(run.Start, run.Length).ToArray().Count(speed => speed > Turning);
        List<Run> runs = FindRuns(bearings, times, interval, fewest).FindAll(run => run.Lasts(VaneHours) && Winds(run) >= fewest);
        if (runs.MaxBy(run => run.Seconds) is not { } longest)
            return;
        string text = $"The vane looks stuck: it points to {Words.Measure(longest.Value)}° for "
            + $"{Words.Count(longest.Seconds / Timestamps.Hour, "hour")} from {Words.Time(times[longest.Start])}. The sectors hold "
            + $"{Words.Count(runs.Sum(run => run.Length), "reading")} of such runs. Fit the rest with {Flag.From} and {Flag.To}.";
        warnings.Add(About(WarningCode.StuckVane, text, runs, times));
    }

    /// <summary>Without times a run is measured in readings, and means nothing if the readings were sorted.</summary>
    public static void WarnWithoutTimes(ReadOnlySpan<double> speeds, List<Warning> warnings)
    {
        if (Candidates(speeds, SuspectHours).MaxBy(run => run.Length) is not { } longest)
            return;
        int rises = 0, falls = 0;
        for (int i = 1; i < speeds.Length; i++)
        {
            rises += speeds[i] > speeds[i - 1] ? 1 : 0;
            falls += speeds[i] < speeds[i - 1] ? 1 : 0;
        }
        if (rises > 0 && falls > 0)
        {
            warnings.Add(WarningCode.StuckSensor,
                $"The sensor may be stuck or dead: {Words.Number(longest.Length)} readings in a row are " +
                $"{Words.Measure(longest.Value)} m/s.");
        }
    }

    /// <summary>Marks the runs as rejected, and says whether there were any.</summary>
    public static bool Reject(Readings readings, long interval, double hours, List<Warning> warnings)
    {
        if (interval == 0)
            return false;
        var runs = FindRuns(readings.Speeds.AsSpan(0, readings.Length), readings.Times, interval, Fewest(hours, interval));
        runs.RemoveAll(run => !run.Lasts(hours));
        if (runs.Count == 0)
            return false;
        string text = $"Rejected {Words.Count(runs.Sum(run => run.Length), "stuck reading")} in {Words.Count(runs.Count, "run")} of " +
            $"{Words.Measure(hours)} hours or more, the first from {Words.Time(readings.Times[runs[0].Start])}.";
        warnings.Add(About(WarningCode.StuckRejected, text, runs, readings.Times));
        runs.ForEach(run => readings.Speeds.AsSpan(run.Start, run.Length).Fill(Readings.Rejected));
        return true;
    }

    private static Warning Describe(WarningCode code, string fault, List<Run> runs, long[] times, long hours)
    {
        var longest = runs.MaxBy(run => run.Seconds)!;
        string others = runs.Count == 1
            ? ""
            : $" There are {Words.Number(runs.Count)} such runs, of {Words.Number(runs.Sum(run => run.Length))} readings in all.";
        string text = $"The sensor looks {fault}: {Words.Number(longest.Length)} readings in a row are " +
            $"{Words.Measure(longest.Value)} m/s, for {Words.Count(longest.Seconds / Timestamps.Hour, "hour")} from " +
            $"{Words.Time(times[longest.Start])}.{others} {Flag.DropStuck} {hours} leaves them out.";
        return About(code, text, runs, times);
    }

    private static Warning About(WarningCode code, string text, List<Run> runs, long[] times) =>
        new(code, text) { Stretches = Locate(code, runs, times) };

    private static List<Stretch> Locate(WarningCode code, List<Run> runs, long[] times) =>
        runs.ConvertAll(run => Stretch.Of(code, times[run.Start], times[run.Start + run.Length - 1]));

    /// <summary>The readings that a run of so many hours must have.</summary>
    private static int Fewest(double hours, long interval) =>
        (int)Math.Ceiling(Math.Max(Math.Clamp(hours, 2, FewestReadings), hours * Timestamps.Hour / interval));

    private static List<Run> FindRuns(ReadOnlySpan<double> speeds, long[] times, long interval, int fewest) =>
        Candidates(speeds, fewest).ConvertAll(run => run with { Seconds = Duration(times.AsSpan(run.Start, run.Length), interval) });

    /// <summary>The time that readings cover. Gaps in the record do not count, and the last reading lasts as long as the others.</summary>
    private static long Duration(ReadOnlySpan<long> times, long interval)
    {
        long seconds = 0;
        for (int i = 1; i < times.Length; i++)
            seconds += Math.Min(times[i] - times[i - 1], interval);
        return seconds + seconds / (times.Length - 1);
    }

    /// <summary>Any run of the least length holds three probes in a row.</summary>
    private static bool MayHoldRun(ReadOnlySpan<float> values, int fewest)
    {
        int stride = Math.Max(fewest / 3, 1);
        for (int at = 2 * stride; at < values.Length; at += stride)
        {
            if (values[at] == values[at - stride] && values[at] == values[at - 2 * stride] && values[at] == values[at - 1]
                && values[at] == values[at - stride - 1])
                return true;
        }
        return false;
    }

    /// <summary>Any run of the least length holds a probe and the reading after it, so most readings are never touched.</summary>
    private static List<Run> Candidates(ReadOnlySpan<double> speeds, int fewest)
    {
        var runs = new List<Run>();
        int stride = Math.Min(fewest - 1, speeds.Length);
        for (int probe = 0; probe < speeds.Length - 1; probe += stride)
        {
            double speed = speeds[probe];
            if (speeds[probe + 1] != speed)
                continue;
            int start = probe, end = probe;
            while (start > 0 && speeds[start - 1] == speed)
                start--;
            while (end < speeds.Length && speeds[end] == speed)
                end++;
            if (end - start >= fewest)
                runs.Add(new(speed, start, end - start, 0));
            probe = Math.Max(probe, end - stride);
        }
        return runs;
    }

    private sealed record Run(double Value, int Start, int Length, long Seconds)
    {
        public bool Lasts(double hours) => Seconds >= hours * Timestamps.Hour;
    }
}
