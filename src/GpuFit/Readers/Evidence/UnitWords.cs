namespace GpuFit.Readers;

/// <summary>Finds a unit of speed among the other words of a heading or a sentence.</summary>
internal static class UnitWords
{
    private const int MostWords = 4;

    private static readonly string[] Endings = ["kmh", "kmph", "kph", "mph", "knots", "kts"];

    private static readonly string[] Scalings =
        ["tenth", " x10", "_x10", "sx10", " x 10", "*10", "* 10", "1/10 ", "1/10)", "s/10", "10*", "10x", "10 x ", "10^"];

    /// <summary>A pair of brackets that holds just a unit outranks the rest of a lower-case text.</summary>
    public static Unit? In(string text, List<string> notes)
    {
        for (int i = notes.Count - 1; i >= 0; i--)
        {
            if (Unit.Read(notes[i]) is { } unit)
                return unit;
        }
        return notes.Exists(IsScaled) || (IsScaled(text) && !text.Contains("tenths", StringComparison.Ordinal)) ? null
            : Among(Label.Runs(text, char.IsLetterOrDigit)) ?? Unit.OfRatio(text);
    }

    /// <summary>"m/s x 10" may mean tens as well as tenths.</summary>
    public static bool IsScaled(string note) =>
        Array.Exists(Scalings, scaling => $" {note} ".Contains(scaling, StringComparison.Ordinal));

    /// <summary>The unit spelled by some words in a row, or at the end of one.</summary>
    private static Unit? Among(string[] words)
    {
        for (int length = Math.Min(MostWords, words.Length); length > 0; length--)
        {
            for (int at = words.Length - length; at >= 0; at--)
            {
                // "ws_01_ms" is the first anemometer, not tenths, and neither "2 m m/s" nor "ws_c_ms" has a prefix.
                bool isJoinedWrongly = length > 1 && (words[at] == "01" || (words[at].Length == 1 && words[at + 1][0] == 'm'));
                if (!isJoinedWrongly && Unit.Spelled(string.Concat(words.AsSpan(at, length))) is { } unit)
                    return words[..at] is [.., "tenths", _] or [.., "0", "1"] ? unit.Times(0.1) : unit;
            }
        }
        bool Ends(string ending) => Array.Exists(words, word => word.EndsWith(ending, StringComparison.Ordinal));
        return Ends("speedmiles") ? Unit.Spelled("mph") : Array.Find(Endings, Ends) is { } found ? Unit.Spelled(found) : null;
    }
}
