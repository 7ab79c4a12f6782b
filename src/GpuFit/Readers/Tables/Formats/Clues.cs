using System.Globalization;

namespace GpuFit.Readers;

/// <summary>What the descriptions in <see cref="Formats"/> look for in the top of a table.</summary>
internal static class Clues
{
    /// <summary>The number that follows a word and any marks, as in "Hub-Height=100".</summary>
    public static double? NumberAfter(string word, string text)
    {
        int at = text.IndexOf(word, StringComparison.OrdinalIgnoreCase);
        string number = at < 0 ? "" : string.Concat(
            text[(at + word.Length)..].TrimStart(' ', ':', '=', '\'', '"')
                .TakeWhile(next => char.IsAsciiDigit(next) || next is '-' or '.'));
        return double.TryParse(number, CultureInfo.InvariantCulture, out double value) ? value : null;
    }

    public static double? NumberInPreamble(TableHead head, string word) =>
        head.Preamble.Select(row => NumberAfter(word, row.Text)).FirstOrDefault(number => number is not null);

    public static bool PreambleSays(TableHead head, string text) =>
        head.Preamble.Exists(row => row.Text.Contains(text, StringComparison.OrdinalIgnoreCase));

    public static string? ProvisionalInPreamble(TableHead head)
    {
        foreach (Row row in head.Preamble)
        {
            if (Standing.FindWord(row.Text) is { } word)
                return $"{Words.Quote(word)} on line {row.Line}";
        }
        return null;
    }

    public static Site? SiteIn(Row? row, int latitude) => row is null ? null : new(row[latitude].Number, row[latitude + 1].Number, null);

    public static bool HasGhcnElements(TableHead head, int column) =>
        column >= 0 && head.Data.Exists(row => row[column].Text is "AWND" or "TMAX" or "PRCP");

    public static bool HasFractions(TableHead head, string key) =>
        head.Find(key) is >= 0 and int column && head.Data.Exists(row => Math.Abs(row[column].Number % 1 ?? 0) > 0);

    public static bool LacksDecimalMarks(TableHead head, string key) =>
        head.Find(key) is >= 0 and int column && head.KindOf(column) == CellKind.Number
        && !head.Data.Exists(row => row[column].Text.AsSpan().ContainsAny('.', ','));

    /// <summary>Names for a table without a header: its first fields, and some others by their number from 1.</summary>
    public static string[] Fields(int count, string first, params (int Field, string Name)[] others)
    {
        string[] names = [.. first.Split(' ').Concat(Enumerable.Repeat("", count)).Take(count)];
        foreach (var (field, name) in others)
            names[field - 1] = name;
        return names;
    }

    public static bool IsIsdLiteRow(Row row) =>
        row.Width == 12 && row[0].Number >= Timestamps.FirstYear && row[1].Number is >= 1 and <= 12 && row[2].Number is >= 1 and <= 31
        && row[3].Number is >= 0 and <= 23 && row[6].Number is -9999 or > 5000
        && Array.TrueForAll(row.Cells[..12], cell => cell.Number % 1 == 0);

    public static Row? TmySite(TableHead head) => head.Preamble.FindLast(row => row.Width >= 6 && row[0].IsValue);
}
