namespace GpuFit.Readers;

/// <summary>The top of an SRW file: a site, a description, then a row each of quantities, of their units and of their heights.</summary>
internal sealed record SrwHead(Row Site, Row Quantities, Row Units, Row Heights)
{
    public string? Station => Site[0].Number > 0 ? Site[0].Text : null;

    public static SrwHead? Of(TableHead head)
    {
        if (head.HeaderRow < 1 || head.Find("speed", "windspeed") < 0)
            return null;
        var site = head.Preamble.FindLast(row => row.Width >= 8 && row[5].Number is not null && row[6].Number is not null);
        return site is not null
            && head.Rows[head.HeaderRow..].FindAll(row => !row.IsBlank) is [var quantities, var units, var heights, _, ..]
            && !units.HasValue && heights.Width == quantities.Width && heights.Cells.Take(heights.Width).All(cell => cell.Number >= 0)
            ? new(site, quantities, units, heights)
            : null;
    }

    public TableHead Reshape(TableHead head) => head.Named(
        Quantities.Cells.Select((cell, column) => cell.IsEmpty ? "" : $"{cell.Text} {Heights[column].Text}m ({Units[column].Text})"),
        head.Rows.IndexOf(Heights) + 1);
}
