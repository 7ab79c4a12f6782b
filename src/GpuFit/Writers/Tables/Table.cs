using GpuFit.Writers.Figures;

namespace GpuFit.Writers.Tables;

/// <summary>How much room a table has.</summary>
internal enum Room
{
    /// <summary>A terminal's line.</summary>
    Narrow,

    /// <summary>A page, as in the report.</summary>
    Wide,
}

/// <summary>Rows and columns of plain text, with no markup and no layout. The terminal and the report each render it.</summary>
internal sealed record Table(List<Heading> Headings, List<TableRow> Rows)
{
    /// <summary>How many of the first columns name a row.</summary>
    public int Keys { get; init; } = 1;

    /// <summary>A row for each item.</summary>
    public static Table Build<T>(List<TableColumn<T>> columns, IEnumerable<T> items, Func<T, bool>? isMarked = null)
    {
        List<TableRow> rows = [];
        foreach (T item in items)
            rows.Add(new(columns.ConvertAll(column => column.Cell(item)), isMarked?.Invoke(item) ?? false));
        return new(columns.ConvertAll(column => column.Heading), rows);
    }
}

/// <summary>The head of a column.</summary>
/// <param name="Label">Its name on a page.</param>
/// <param name="Unit">What stands under that. A column that has one, even an empty one, holds numbers.</param>
/// <param name="Brief">What stands for both in a terminal.</param>
internal sealed record Heading(string Label, string? Unit, string Brief)
{
    /// <summary>A heading above the brief one, which neighbours share.</summary>
    public string Over { get; init; } = "";

    /// <summary>It means nothing without the column before it.</summary>
    public bool Follows { get; init; }

    /// <summary>Its cells are words, though something stands under its label.</summary>
    public bool HasWords { get; init; }

    /// <summary>Room must be kept for its cells' intervals.</summary>
    public bool HasRanges { get; init; }

    public static Heading For(Quantity figure) => new(figure.Label, figure.Unit.Text, figure.Brief) { Follows = figure.Follows };
}

/// <summary>A row. One that is marked is the one to use.</summary>
internal sealed record TableRow(List<Cell> Cells, bool IsMarked);

/// <summary>A value, and its interval in brackets if it has one.</summary>
internal sealed record Cell(string Text, string Range = "");

/// <summary>A heading, and what its column says of each item.</summary>
internal sealed record TableColumn<T>(Heading Heading, Func<T, Cell> Cell)
{
    public TableColumn(string label, string? unit, string brief, Func<T, string> text)
        : this(new Heading(label, unit, brief), item => new(text(item)))
    {
    }

    public TableColumn(Heading heading, Figure<T> figure)
        : this(heading, item => new(figure.Text(item), figure.Range(item)))
    {
    }

    /// <summary>The same, but never parted from the column before it.</summary>
    public TableColumn<T> Following() => this with { Heading = Heading with { Follows = true } };
}
