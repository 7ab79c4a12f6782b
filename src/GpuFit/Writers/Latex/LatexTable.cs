using GpuFit.Writers.Tables;

namespace GpuFit.Writers.Latex;

/// <summary>Writes a plain table as a tabular, with its title above it and its note below.</summary>
internal static class LatexTable
{
    public static void Write(Table table, string title, string note, TextWriter writer)
    {
        List<Heading> headings = table.Headings;
        void WriteRow(IEnumerable<string> cells) => writer.Write(string.Join(" & ", cells) + " \\\\\n");
        void WriteAcross(string text) => WriteRow([$@"\multicolumn{{{headings.Count}}}{{l}}{{{text}}}"]);

        writer.Write($"\\begin{{tabular}}{{{string.Concat(headings.Select(heading => HasNumbers(heading) ? "r" : "l"))}}}\n");
        WriteAcross(LatexText.Escape(title));
        writer.Write("\\hline\n");
        WriteRow(headings.Select(heading => LatexText.Escape(heading.Label)));
        if (headings.Exists(heading => heading.Unit is { Length: > 0 }))
            WriteRow(headings.Select(heading => LatexText.Escape(heading.Unit ?? "")));
        writer.Write("\\hline\n");
        foreach (TableRow row in table.Rows)
            WriteRow(row.Cells.Zip(headings, Render));
        writer.Write("\\hline\n");

        // A sentence to a row, since a cell does not wrap.
        foreach (string sentence in note.Split(". "))
            WriteAcross($@"\footnotesize {LatexText.Escape(sentence.TrimEnd('.'))}.");
        writer.Write("\\end{tabular}\n\n");
    }

    private static bool HasNumbers(Heading heading) => heading.Unit is not null && !heading.HasWords;

    private static string Render(Cell cell, Heading heading) =>
        HasNumbers(heading) ? LatexText.WriteNumber(cell.Text) : LatexText.Escape(cell.Text);
}
