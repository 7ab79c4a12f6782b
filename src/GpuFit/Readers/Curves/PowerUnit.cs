using System.Text.RegularExpressions;

namespace GpuFit.Readers;

/// <summary>The unit of a curve: <paramref name="Size"/> / <paramref name="Parts"/> of a kW, or of the rated power.</summary>
internal sealed partial record PowerUnit(double Size, double Parts, bool IsShare = false)
{
    public const string Advice = "Head the powers 'W', 'kW' or 'MW', or for a normalised curve 'power (%)' or 'power (-)'.";

    public static readonly PowerUnit Watt = new(1, 1000), Kilowatt = new(1, 1), Megawatt = new(1000, 1);
    public static readonly PowerUnit Share = new(1, 1, IsShare: true), Percent = new(1, 100, IsShare: true);

    private static readonly string[] ForeignUnits =
        ["hp", "ps", "gw", "va", "kva", "mva", "wh", "kwh", "mwh", "gwh", "btu", "гвт", "ква", "мва", "квтч", "мвтч"];

    private static readonly string[] ShareWords = ["normalized", "normalised", "norm", "pu", "fraction", "relative", "capacity", "cf"];

    /// <summary>Words in brackets that are no unit.</summary>
    private static readonly string[] Remarks = ["net", "gross", "electrical", "measured", "hub", "mode", "kg", "density", "m"];

    /// <summary>The unit that a heading states.</summary>
    public static PowerUnit? In(string heading)
    {
        string text = Without().Replace(Label.Fold(heading), " ");
        // In "V90 2 MW (kW)" and "% of 2 MW", the first unit is the turbine's rating.
        return Stated(Rating().Replace(text, " ")) ?? Stated(text);
    }

    /// <summary>It names a unit of something like power that no curve is read in.</summary>
    public static bool IsForeign(string heading) => WordsOf(heading).Any(ForeignUnits.Contains);

    /// <summary>It has something in brackets, where units go.</summary>
    public static bool SeemsStated(string heading) =>
        heading.IndexOfAny(['(', '[']) is >= 0 and int bracket && WordsOf(heading[bracket..]) is [_, ..] words
        && (!words.Any(Remarks.Contains) || words is ["w" or "kw", "m"]);

    public double Convert(double power) => power * Size / Parts;

    private static PowerUnit? Stated(string text)
    {
        string[] words = WordsOf(text);
        return words.Select(Spelled).LastOrDefault(unit => unit is not null)
            ?? (text.Contains('%') || words.Contains("percent") || words.Contains("pct") ? Percent
            : words.Any(ShareWords.Contains) || NoDimension().IsMatch(text) ? Share
            : null);
    }

    private static PowerUnit? Spelled(string word) => (word.StartsWith("power", StringComparison.Ordinal) ? word[5..] : word) switch
    {
        "w" or "wel" or "watt" or "watts" or "вт" or "瓦" => Watt,
        "kw" or "kwe" or "kwel" or "kilowatt" or "kilowatts" or "квт" or "千瓦" => Kilowatt,
        "mw" or "mwe" or "mwel" or "megawatt" or "megawatts" or "мвт" or "兆瓦" => Megawatt,
        _ => null,
    };

    private static string[] WordsOf(string text) => Label.Runs(Label.Fold(text), char.IsLetter);

    /// <summary>The w of "w/o", "w/ losses" and "W/m²".</summary>
    [GeneratedRegex(@"(?<![a-z])(k?w/m|w/|w[ _.]o(?![a-z])|w[ _.]+loss)")]
    private static partial Regex Without();

    [GeneratedRegex(@"(?<![a-z\d.])\d[\d.,]* ?[km]?w(?![a-z])")]
    private static partial Regex Rating();

    [GeneratedRegex(@"[(\[] *(-|1|p\.u\.?|0 ?- ?1) *[)\]]")]
    private static partial Regex NoDimension();
}
