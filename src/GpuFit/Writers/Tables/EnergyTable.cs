using GpuFit.Writers.Figures;
using static GpuFit.Writers.Wording;

namespace GpuFit.Writers.Tables;

/// <summary>The energy figures of a series: year-round, as read, and under each model.</summary>
internal static class EnergyTable
{
    public static Table Build(SeriesResult series, RunSettings settings, Room room)
    {
        bool hasRanges = settings.Bootstrap > 0 || series.YearRoundIntervals is not null;
        List<TableColumn<Source>> columns = [new("From", null, "", source => source.Name)];
        foreach (Figure<EnergyEstimate> figure in EnergyFigure.List(settings, isYearRound: series.YearRound is not null))
        {
            string firstWord = figure.Label.Split(' ')[0].ToLowerInvariant();
            Heading heading = Heading.For(figure) with { Brief = $"{firstWord} {figure.Unit.Text}", HasRanges = hasRanges };
            columns.Add(new(heading, figure.ReadFrom<Source>(source => source.Energy)));
        }
        List<Source> sources = ListSources(series, settings, room);
        return Table.Build(columns, sources, isMarked: source => ReferenceEquals(source, sources[0]));
    }

    // The figures to quote come first.
    private static List<Source> ListSources(SeriesResult series, RunSettings settings, Room room)
    {
        string yearRound = YearRoundSource(series, settings);
        string observed = EnergySource(series, settings);
        if (room == Room.Wide)
        {
            yearRound = $"the readings, {yearRound}";
            observed = settings.Extrapolates(series) ? $"the readings, {observed}" : "the readings";
        }

        List<Source> sources = [];
        if (series.YearRound is not null)
            sources.Add(new(yearRound, EnergyEstimate.YearRound(series)));
        sources.Add(new(observed, EnergyEstimate.Observed(series)));
        foreach (FitResult fit in AdviceWording.RecommendedFirst(series).FindAll(fit => fit.IsUsable))
            sources.Add(new(fit.Model, EnergyEstimate.Modelled(fit)));
        return sources;
    }

    private sealed record Source(string Name, EnergyEstimate Energy);
}
