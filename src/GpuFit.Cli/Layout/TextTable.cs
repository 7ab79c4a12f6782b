using System.Text;
using GpuFit.Writers.Tables;

namespace GpuFit.Cli;

/// <summary>
/// Plain aligned columns. A layout library takes longer over 200 stations' tables than fitting them does, and breaks numbers. A table that
/// is too wide wraps its prose, or closes its gaps, or else goes on below. It never loses a cell.
/// </summary>
internal sealed class TextTable(params Column[] columns)
{
    private const int Gap = 2, NarrowestProse = 22;

    private readonly List<string[]> rows = [Array.ConvertAll(columns, column => column.Header)];

    /// <summary>How many columns name a row, and are repeated where the table goes on below.</summary>
    public int Keys { get; init; } = 1;

    /// <summary>A first cell that is wider than this gets a line of its own.</summary>
    public int LongestName { get; set; } = int.MaxValue;

    /// <summary>What it needs in one piece, with its gaps closed.</summary>
    public int LeastWidth => Total(Widths(), 0, columns.Length, gap: 1);

    /// <summary>Of the first column.</summary>
    public int NameWidth => Widths()[0];

    /// <summary>Lays out a plain table under its brief headings. Intervals get columns of their own, so that the figures line up.</summary>
    public static TextTable From(Table plain)
    {
        List<Column> columns = [];
        foreach (Heading heading in plain.Headings)
        {
            bool isNumber = heading.Unit is not null && !heading.HasWords;
            columns.Add(new(heading.Brief) { IsRight = isNumber, Follows = heading.Follows, Over = heading.Over });
            if (heading.HasRanges)
                columns.Add(new("") { Follows = true, Over = heading.Over });
        }
        var table = new TextTable([.. columns]) { Keys = plain.Keys };
        foreach (TableRow row in plain.Rows)
        {
            List<string> cells = [];
            for (int i = 0; i < row.Cells.Count; i++)
            {
                cells.Add(row.Cells[i].Text);
                if (plain.Headings[i].HasRanges)
                    cells.Add(row.Cells[i].Range);
            }
            table.Add([.. cells]);
        }
        return table;
    }

    public int NamesOver(int width) => rows.FindAll(row => row.Length > 1 && Wrapping.Width(row[0]) > width).Count;

    /// <summary>A row may end early. One of a single cell is a heading, and may be as wide as the page.</summary>
    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, Messages.Printable));

    public void Write(Page page, string indent = "")
    {
        int[] widths = Widths();
        int room = page.Width - indent.Length, count = columns.Length;
        while (Total(widths, 0, count, Gap) > room && WidestProse(widths) is >= 0 and int prose)
            widths[prose]--;
        if (Total(widths, 0, count, gap: 1) <= room || count <= Keys + 1)
        {
            WritePart(page, indent, widths, Keys, count, Total(widths, 0, count, Gap) <= room ? Gap : 1);
            return;
        }
        for (int from = Keys, to; from < count; from = to)
        {
            to = EndOfBlock(from);
            while (to < count && Total(widths, 0, Keys, Gap) + Gap + Total(widths, from, EndOfBlock(to), Gap) <= room)
                to = EndOfBlock(to);
            if (from > Keys)
                page.Blank();
            WritePart(page, indent, widths, from, to, Gap);
        }
    }

    private static int Total(int[] widths, int from, int to, int gap)
    {
        int total = gap * (to - from - 1);
        for (int i = from; i < to; i++)
            total += widths[i];
        return total;
    }

    private int[] Widths()
    {
        int[] widths = new int[columns.Length];
        foreach (string[] row in rows)
        {
            for (int i = 0; i < row.Length && row.Length > 1; i++)
            {
                int width = Wrapping.Width(row[i]);
                if (i > 0 || width <= LongestName)
                    widths[i] = Math.Max(widths[i], width);
            }
        }
        for (int i = 0; i < columns.Length; i = EndOfOver(i))
            widths[i] += Math.Max(0, columns[i].Over.Length - Total(widths, i, EndOfOver(i), gap: 1));
        return widths;
    }

    private int WidestProse(int[] widths)
    {
        int widest = -1;
        for (int i = 0; i < widths.Length; i++)
        {
            int widthToBeat = widest < 0 ? NarrowestProse : widths[widest];
            if (columns[i].Wraps && widths[i] > widthToBeat)
                widest = i;
        }
        return widest;
    }

    private int EndOfOver(int i)
    {
        string over = columns[i++].Over;
        while (over != "" && i < columns.Length && columns[i].Over == over)
            i++;
        return i;
    }

    // Columns that are never parted.
    private int EndOfBlock(int i)
    {
        i++;
        while (i < columns.Length && columns[i].Follows)
            i++;
        return i;
    }

    // The keys, and some of the other columns.
    private void WritePart(Page page, string indent, int[] widths, int from, int to, int gap)
    {
        var line = new StringBuilder(indent).Append(' ', Total(widths, 0, Keys, gap));
        for (int i = from, end; i < to; i = end)
        {
            end = Math.Min(EndOfOver(i), to);
            line.Append(' ', gap).Append(Ruled(columns[i].Over, Total(widths, i, end, gap)));
        }
        Flush(page, line);

        foreach (string[] row in rows)
        {
            if (row.Length == 1 || Wrapping.Width(row[0]) > widths[0])
            {
                page.Line(indent + row[0], hang: 2);
                WriteRow(page, indent, ["", .. row[1..]], widths, from, to, gap);
            }
            else
            {
                WriteRow(page, indent, row, widths, from, to, gap);
            }
        }
    }

    private void WriteRow(Page page, string indent, string[] row, int[] widths, int from, int to, int gap)
    {
        var cells = new List<string>?[row.Length];
        int height = 1;
        for (int i = 0; i < row.Length; i++)
        {
            if (i >= Keys && (i < from || i >= to))
                continue;
            cells[i] = columns[i].Wraps ? Wrapping.Lines(row[i], widths[i], widths[i]) : [row[i]];
            height = Math.Max(height, cells[i]!.Count);
        }
        var line = new StringBuilder();
        for (int level = 0; level < height; level++)
        {
            line.Append(indent);
            for (int i = 0; i < row.Length; i++)
            {
                if (cells[i] is not { } lines)
                    continue;
                string text = level < lines.Count ? lines[level] : "";
                int spare = Math.Max(0, widths[i] - Wrapping.Width(text));
                line.Append(' ', columns[i].IsRight ? spare : 0).Append(text).Append(' ', (columns[i].IsRight ? 0 : spare) + gap);
            }
            Flush(page, line);
        }
    }

    // Rules show which columns a heading is of.
    private static string Ruled(string heading, int width)
    {
        int spare = width - heading.Length - 2;
        return heading == "" || spare < 2 ? heading.PadLeft((width + heading.Length) / 2).PadRight(width)
            : $"{new string('-', spare / 2)} {heading} {new string('-', spare - spare / 2)}";
    }

    private static void Flush(Page page, StringBuilder line)
    {
        if (line.ToString().TrimEnd(' ') is { Length: > 0 } text)
            page.Line(text);
        line.Clear();
    }
}
