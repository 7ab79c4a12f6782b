using GpuFit.Writers.Figures;

namespace GpuFit.Writers.Tables;

/// <summary>What became of a series' rows, and a summary of its readings.</summary>
internal static class RecordTable
{
    /// <summary>A step below this, in m/s, is no rounding to speak of.</summary>
    private const double FinestStep = 0.005;

    public static Table Build(SeriesResult series)
    {
        List<TableColumn<SeriesResult>> columns =
        [
            .. Columns("rows", "missing", "rejected", "duplicates", "calms", "n"),
            new("Step", "m/s", "step", one => one.Data.Step < FinestStep ? "unrounded" : Wording.Number(one.Data.Step, "G3")),
            .. Columns("mean", "median", "sd", "max"),
        ];
        return Table.Build(columns, [series]);
    }

    /// <summary>The same, of data that are not wind.</summary>
    public static Table BuildForValues(SeriesResult series)
    {
        List<TableColumn<SeriesResult>> columns =
        [
            .. Columns("rows", "missing", "rejected", "duplicates", "n"),
            new("Distinct", "", "distinct", one => Words.Number(one.Data.Distinct)),
            new("Least", "", "least", one => Wording.Significant(one.Data.Min)),
            .. ValueFigures.All.ConvertAll(figure => new TableColumn<SeriesResult>(Heading.For(figure), figure)),
        ];
        return Table.Build(columns, [series]);
    }

    private static IEnumerable<TableColumn<SeriesResult>> Columns(params string[] keys) => keys.Select(SeriesFigures.Get)
        .Select(figure => new TableColumn<SeriesResult>(Heading.For(figure) with { Label = figure.Brief }, figure));
}
