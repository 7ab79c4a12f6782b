using System.Globalization;

namespace GpuFit.Readers;

/// <summary>Station names for the formats that do not simply state one.</summary>
internal static class StationIds
{
    private const int BuoyLength = 5;

    private static readonly char[] Breaks = ['_', '-', ' ', '.'];

    /// <summary>An NDBC station has five characters, and its files are called 42040h2016, burl1h2005, 4204012024 or 42040.</summary>
    public static string? OfBuoy(Source source)
    {
        string[] ofFile = source.Stem.Split(Breaks);
        string[] ofFolder = Path.GetFileName(Path.GetDirectoryName(source.FullName) ?? "").Split(Breaks);
        string? id = Array.Find(ofFile, word => word.Length == 10 && IsBuoy(word[..BuoyLength]) && IsYear(word[6..]))
            ?? Array.Find([.. ofFile, .. ofFolder], word => IsBuoy(word) && char.IsAsciiDigit(word[0]))
            ?? Array.Find([.. ofFolder, .. ofFile], IsBuoy);
        return id?[..BuoyLength].ToUpperInvariant();
    }

    /// <summary>Files are called USAF-WBAN-year, as in 725755-24101-2014.</summary>
    public static string? OfIsdLite(Source source) =>
        source.Stem.Split('-') is [{ Length: >= 6 } usaf, { Length: 5 } wban, ..] && wban.All(char.IsAsciiDigit)
            ? $"{usaf[^6..]}-{wban}"
            : null;

    /// <summary>A Campbell logger that was never named calls itself by its model, so its serial number is added.</summary>
    public static string? OfLogger(Row first) =>
        first[1].IsEmpty ? null
        : first[1].Text.StartsWith("CR", StringComparison.Ordinal) && first[1].Text.Any(char.IsAsciiDigit)
            ? $"{first[1].Text}-{first[3].Text}"
        : first[1].Text;

    /// <summary>JMA writes the station over each column but the date's. Null where there are several.</summary>
    public static string? AboveEveryColumn(TableHead head) =>
        head.Preamble is [.., var above]
            && above.Cells.Select(cell => cell.Text).Where(name => name is not "").Distinct().ToList() is [var only]
            ? only
            : null;

    public static string? OfPoint(double? latitude, double? longitude) =>
        latitude is null || longitude is null
            ? null
            : string.Create(CultureInfo.InvariantCulture, $"{latitude:0.#####},{longitude:0.#####}");

    private static bool IsBuoy(string word) =>
        word.Length == BuoyLength && word.All(char.IsAsciiLetterOrDigit) && char.IsAsciiDigit(word[^1]);

    private static bool IsYear(string word) => word is ['1', '9', _, _] or ['2', '0', _, _] && word.All(char.IsAsciiDigit);
}
