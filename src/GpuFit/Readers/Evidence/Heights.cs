using System.Globalization;

namespace GpuFit.Readers;

/// <summary>Tells a sensor's height from the other numbers in its name.</summary>
internal static class Heights
{
    private const double Foot = 0.3048;

    /// <summary>The number after one of these counts things.</summary>
    private static readonly string[] Counted = ["ch", "channel", "sensor", "no", "turbine", "wtg", "station", "site", "mast", "x"];

    private static readonly string[] OtherUnits = ["min", "mph", "m/s", "mps", "mb", "hpa", "sec", "am", "pm", "hr", "hour"];

    /// <summary>A length, or else a bare number of 10 to 500 before any bracket, as in "ws100". Also the first bare number.</summary>
    public static (double? Height, double? BareNumber) In(string text, int bracket)
    {
        double? bare = null, height = null;
        for (int at = 0; at < text.Length; at++)
        {
            int start = at;
            while (at < text.Length && (char.IsAsciiDigit(text[at]) || (at > start && text[at] == '.')))
                at++;
            if (at == start || !double.TryParse(text.AsSpan(start, at - start), CultureInfo.InvariantCulture, out double number))
                continue;
            bool IsCounted() => Label.Runs(text[..start], char.IsLetter) is [.., var before] && Counted.Contains(before);

            // 82,5m, 82p5m and 82_5m are one number, but ch12_5m is the twelfth channel.
            if (text.AsSpan(at) is [',' or 'p' or '_', >= '0' and <= '9', ..] and [var mark, var tenths, .. var unit]
                && (mark == '_' ? number >= 10 && unit is ['m', ..] : unit.TrimStart(' ') is ['m', ..]) && !IsCounted())
                (number, at) = (number + (tenths - '0') / 10.0, at + 2);
            string rest = text[at..].TrimStart(' ', '_');
            bool isAttached = rest.Length == text.Length - at;
            if (Array.Exists(OtherUnits, unit => rest.StartsWith(unit, StringComparison.Ordinal)))
                continue;
            if (Metres(rest, isAttached) is { } metres && number < 2000)
                return (number > 0 ? number * metres : null, null); // A logger writes 0 m where no height was entered.
            if (at > bracket || rest.StartsWith("mn", StringComparison.Ordinal) || IsCounted())
                continue;
            bare ??= number;
            height ??= number is >= 10 and <= 500 ? number : null;
        }
        return (height, height ?? bare);
    }

    /// <summary>Beside "ws_50", "ws_2" is at 2 m. Beside "ws_9", "ws_10" is the tenth sensor.</summary>
    public static double? Among(Label label, List<Label> others)
    {
        if (label.BareNumber is not { } number)
            return label.Height;
        string letters = LettersOf(label);
        var alike = others.FindAll(other => other.BareNumber is not null && LettersOf(other) == letters);
        bool areCounted = alike.Exists(one => one.BareNumber >= 10 && alike.Exists(other => other.BareNumber == one.BareNumber - 1));
        return areCounted ? null : number < 10 && alike.Exists(other => other.Height is not null) ? number : label.Height;
    }

    public static string LettersOf(Label label) => string.Concat(Label.Runs(label.Key, char.IsLetter));

    /// <summary>The metres in the unit of length that a text begins with. "80mS" is on the south boom, and "80 ms" a speed.</summary>
    private static double? Metres(string text, bool isAttached) => text switch
    {
        ['m', 'e', 'a', 'n', ..] => null,
        ['m', 's' or 'n', ..] when !isAttached => null,
        ['m', ..] => 1,
        ['f', 't', not '/', ..] or "ft" or ['f', 'e', 'e', 't', ..] => Foot,
        ['c', 'm', not '/', ..] or "cm" => 0.01,
        _ => null,
    };
}
