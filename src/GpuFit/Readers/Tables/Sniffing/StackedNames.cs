using System.Text;

namespace GpuFit.Readers;

/// <summary>A header whose names repeat is part of a taller one: "Wind" and "Hi" may stand above two columns called "Speed".</summary>
internal static class StackedNames
{
    public static bool Repeat(List<string> names) =>
        names.Count > 2 && names.FindAll(name => name is not "") is var filled && new HashSet<string>(filled).Count < filled.Count;

    /// <summary>Puts the row above the header before the names, if it spans them as a title would not.</summary>
    public static void JoinAbove(List<string> names, Row above, Row header, TextSample sample, Dialect dialect)
    {
        if (above.HasValue || above.IsComment || above.IsBlank)
            return;
        string[]? upper = dialect.IsSpaced ? ByPosition(LineOf(sample, above), LineOf(sample, header))
            : above.Width >= header.Width - 1 && above.Cells.DistinctBy(cell => cell.Text).Count(cell => !cell.IsEmpty) > 1
                ? [.. names.Select((_, column) => above[column].Text)]
            : null;
        for (int column = 0; upper?.Length == names.Count && column < names.Count; column++)
            names[column] = $"{upper[column]} {names[column]}".Trim();
    }

    public static void JoinBelow(List<string> names, Row below, string unit)
    {
        for (int column = 0; column < names.Count; column++)
        {
            if (unit is "" || below[column].Number is not null)
                names[column] = $"{names[column]} {below[column].Text} {unit}".Trim();
        }
    }

    private static string LineOf(TextSample sample, Row row)
    {
        int at = TextSample.MarkLength(sample.Bytes);
        for (int line = 1; line < row.Line; line++)
            TextSample.NextLine(sample.Bytes, ref at);
        return Encoding.UTF8.GetString(TextSample.NextLine(sample.Bytes, ref at));
    }

    /// <summary>For each word of the lower line, the word that stands over it. Null if an upper word stands over none.</summary>
    private static string[]? ByPosition(string upper, string lower)
    {
        var (over, under) = (Spans(upper), Spans(lower));
        string[] joined = [.. under.Select(_ => "")];
        foreach (var (start, end) in over)
        {
            int column = under.FindIndex(word => word.Start < end && start < word.End);
            if (column < 0 || joined[column] is not "")
                return null;
            joined[column] = upper[start..end];
        }
        return joined;
    }

    private static List<(int Start, int End)> Spans(string line)
    {
        List<(int Start, int End)> spans = [];
        foreach (var word in line.AsSpan().SplitAny(" \t"))
        {
            if (word.End.Value > word.Start.Value)
                spans.Add((word.Start.Value, word.End.Value));
        }
        return spans;
    }
}
