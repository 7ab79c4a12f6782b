using GpuFit.Writers.Figures;
using static GpuFit.Writers.Figures.ClimateFigures;

namespace GpuFit.Writers.Tables;

/// <summary>The tables of a station's long term and of its Weibull methods.</summary>
internal static class ClimateTables
{
    public static Table BuildLongTerm(SeriesResult series, LongTerm longTerm)
    {
        List<TableColumn<SeriesResult>> columns =
        [
            new("From", null, "", _ => ClimateWording.Years(longTerm)),
            new(Variability.Label, "", Variability.Brief, ClimateWording.Variability),
        ];
        if (longTerm.EnergyP90Mwh is not null)
            columns.Add(new(Heading.For(EnergyP90), EnergyP90));
        columns.Add(new(Heading.For(Speed50Year) with { HasRanges = true }, Speed50Year));
        return Table.Build(columns, [series]);
    }

    public static Table BuildMethods(IReadOnlyList<WeibullEstimate> estimates)
    {
        List<TableColumn<WeibullEstimate>> columns = [new("Method", null, "method", estimate => estimate.Method)];
        foreach (Figure<WeibullEstimate> figure in OfMethod)
            columns.Add(new(Heading.For(figure), figure));
        return Table.Build(columns, estimates);
    }
}
