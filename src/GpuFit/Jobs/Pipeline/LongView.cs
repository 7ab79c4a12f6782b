using GpuFit.Readers;
using GpuFit.Wind.Climate;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs.Pipeline;

/// <summary>What a whole series shows over the years: its monthly means, its long-term figures, and any step in its level.</summary>
internal static class LongView
{
    public static SeriesResult AddTo(SeriesResult whole, Station station, EnergyGauge gauge, List<Warning> warnings)
    {
        if (station.Coverage is not { } coverage || !station.Counts.IsEmpty)
            return whole;
        var record = new MonthlyRecord(station.Speeds, station.Times, coverage, station.Stuck);
        return whole with { MonthlyMeans = record.Means, LongTerm = Describe(record, whole.Headline, gauge, warnings) };
    }

    private static LongTerm Describe(MonthlyRecord record, EnergyFigures? energy, EnergyGauge gauge, List<Warning> warnings)
    {
        if (record.Months.Length < 12)
            return new();
        LevelStep.Warn(record, warnings);
        return new Years(record).Describe(energy?.AnnualEnergyMwh, gauge, warnings);
    }
}
