using GpuFit.Readers;
using GpuFit.Wind.Climate;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs.Pipeline;

/// <summary>What a whole series shows over the years: its long-term figures, and any step in its level.</summary>
internal static class LongView
{
    /// <summary>Null without times.</summary>
    public static MonthlyRecord? Months(Station station) =>
        station.Coverage is { } coverage && station.Counts.IsEmpty
            ? new(station.Speeds, station.Times, coverage, station.Stuck)
            : null;

    public static LongTerm Of(MonthlyRecord record, EnergyFigures? energy, EnergyGauge gauge, List<Warning> warnings)
    {
        if (record.Months.Length < 12)
            return new();
        LevelStep.Warn(record, warnings);
        var years = new Years(record);
        LongTerm longTerm = years.Describe(energy?.AnnualEnergyMwh, gauge);
        years.WarnOfStormLeftOut(longTerm, warnings);
        return longTerm;
    }
}
