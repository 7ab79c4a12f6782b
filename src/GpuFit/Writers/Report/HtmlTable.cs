using GpuFit.Writers.Tables;

namespace GpuFit.Writers.Report;

/// <summary>A table whose cells are text or <see cref="Html"/>.</summary>
/// <param name="columns">A column with a unit, even an empty one, holds numbers.</param>
internal sealed class HtmlTable(params (string Name, string? Unit)[] columns)
{
    private readonly Html rows = new();

    /// <summary>Whether a click on a heading sorts by its column.</summary>
    public bool IsSortable { get; init; }

    public static Html Render(Table plain)
    {
        var table = new HtmlTable([.. plain.Headings.Select(heading => (heading.Label, heading.Unit))]);
        foreach (TableRow row in plain.Rows)
            table.Add(row.Cells.Select(cell => WithRange(cell.Text, cell.Range)), row.IsMarked);
        return table.ToHtml();
    }

    /// <summary>A figure, with its interval under it if it has one.</summary>
    public static Html WithRange(string figure, string range) =>
        range.Length == 0 ? Html.Of($"{figure}") : Html.Of($"{figure}<small>{range}</small>");

    public void Add(IEnumerable<object?> cells, bool isMarked = false) => Add(cells, isMarked ? "marked" : null);

    /// <summary>Adds a row of this class.</summary>
    public void Add(IEnumerable<object?> cells, string? kind)
    {
        rows.Add(kind is null ? (FormattableString)$"<tr>" : $"<tr class=\"{kind}\">");
        foreach ((int i, object? cell) in cells.Index())
            rows.Add($"<td{Class(i)}>{cell}</td>");
        rows.Add($"</tr>\n");
    }

    public Html ToHtml()
    {
        var headings = new Html();
        foreach ((int i, (string name, string? unit)) in columns.Index())
        {
            Html label = WithRange(name, unit ?? "");
            headings.Add($"<th scope=\"col\"{Class(i)}>{(IsSortable ? Html.Of($"<button type=\"button\">{label}</button>") : label)}</th>");
        }
        Html kind = Html.Trusted(IsSortable ? " class=\"sortable\"" : "");
        return Html.Of($"<div class=\"scroll\"><table{kind}><thead><tr>{headings}</tr></thead>\n<tbody>{rows}</tbody></table></div>\n");
    }

    private Html Class(int column) => Html.Trusted(columns[column].Unit is null ? "" : " class=\"n\"");
}
