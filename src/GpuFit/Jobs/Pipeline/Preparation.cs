using GpuFit.Readers;

namespace GpuFit.Jobs.Pipeline;

/// <summary>The steps from a station as it was read to a series that is ready to fit. <see cref="BatchFit"/> takes it from there.</summary>
internal static class Preparation
{
    public static Series Prepare(Station station, FitOptions options)
    {
        var siting = new Siting(station, options);
        var counter = new PortionCounter(station, options);
        var builder = new SeriesBuilder(station, counter.Recording, siting, options);
        List<Warning> warnings = [.. station.Warnings];

        Portion whole = counter.CountWhole(siting.Obstacle);
        Series series = builder.Build(whole);
        if (options.IsWind)
            series.Unfitted = LongView.AddTo(series.Unfitted, station, siting.Gauge, warnings);
        if (series.Obstacle is null)
        {
            AddGroups(series, whole, counter, builder, options.Groupings, warnings);
            if (options.IsWind)
            {
                CalmWarnings.Add(station, counter.Recording, options.Calm, warnings);
                EnergyWarnings.Add(station, series, whole.Times, options, warnings);
            }
            SeriesWarnings.Add(station, series, options, warnings);
        }
        series.Unfitted = series.Unfitted.Warned(warnings);
        return series;
    }

    private static void AddGroups(
        Series series, Portion whole, PortionCounter counter, SeriesBuilder builder, IReadOnlyList<Grouping> kinds, List<Warning> warnings)
    {
        for (int i = 0; i < kinds.Count; i++)
        {
            List<(Series Group, double Count)> sectors = [];
            foreach (Portion portion in counter.CountGroups(whole, kinds[i], warnings))
            {
                Series group = builder.Build(portion);
                if (group.Unfitted.Data.Rows > 0)
                    series.Groups.Add(group);
                if (kinds[i] == Grouping.Sector)
                    sectors.Add((group, (portion.Weighted ?? portion.AsRead.Sample).Count));
            }
            AddFrequencies(sectors);
        }
    }

    // The counts are those of the sectors' histograms, and so of the .tab file.
    private static void AddFrequencies(List<(Series Group, double Count)> sectors)
    {
        double total = 0;
        foreach ((_, double count) in sectors)
            total += count;
        foreach ((Series group, double count) in sectors)
            group.Unfitted = group.Unfitted with { Frequency = Figure.Finite(count / total) };
    }
}
