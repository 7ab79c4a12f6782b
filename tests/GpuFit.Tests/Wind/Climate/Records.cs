using GpuFit.Jobs.Pipeline;
using GpuFit.Readers;

namespace GpuFit.Tests.Wind.Climate;

/// <summary>Synthetic records, described as a job would describe them but without a file between.</summary>
internal static class Records
{
    public static DateTime TimeOf(int reading, int minutes = 60) => SyntheticWind.Start.AddMinutes((long)reading * minutes);

    public static int HoursIn(int years) => (int)(SyntheticWind.Start.AddYears(years) - SyntheticWind.Start).TotalHours;

    /// <summary>Readings at even steps from <see cref="SyntheticWind.Start"/>. NaN is a missing one.</summary>
    public static SeriesResult Describe(IEnumerable<double> speeds, int minutes = 60, FitOptions? options = null)
    {
        var present = speeds.Index().Where(reading => !double.IsNaN(reading.Item)).ToList();
        long[] times = [.. present.Select(reading => Timestamps.FromDateTime(TimeOf(reading.Index, minutes)))];
        double[] values = [.. present.Select(reading => reading.Item)];
        var sampling = new Sampling(times, times[0], times[^1]);
        List<Warning> warnings = [];
        var runs = StuckRuns.Find(values, times, sampling.LongestInterval);
        runs.Warn(warnings);
        var station = new Station
        {
            Name = "mast",
            Speeds = values,
            Times = times,
            Coverage = sampling.Describe([]),
            Stuck = runs.Stretches,
            Warnings = warnings,
        };
        return Preparation.Prepare(station, options ?? new()).Unfitted;
    }

    public static string WarningOf(this SeriesResult series, string code) =>
        Assert.Single(series.CodedWarnings, warning => warning.Code.Word == code).Text;
}
