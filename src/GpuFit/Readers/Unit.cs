using System.Globalization;

namespace GpuFit.Readers;

/// <summary>
/// A unit of speed as the fraction <paramref name="Metres"/> / <paramref name="Seconds"/>, so that 44 tenths are exactly 4.4.
/// </summary>
internal sealed record Unit(string Symbol, double Metres, double Seconds)
{
    public static readonly Unit MetresPerSecond = new("m/s", 1, 1);
    public static readonly Unit Assumed = MetresPerSecond with { IsAssumed = true };
    public static readonly Unit None = new("none", 1, 1);
    public static readonly Unit Tenths = new("0.1 m/s", 1, 10);
    public static readonly Unit Knots = new("kt", 1852, 3600);
    public static readonly Unit KilometresPerHour = new("km/h", 1000, 3600);
    public static readonly Unit MilesPerHour = new("mph", 1609.344, 3600);

    private static readonly string[] Metre = ["m", "meter", "metre", "meters", "metres", "м"];
    private static readonly string[] Kilometre = ["км", "km", "kilometer", "kilometre", "kilometers", "kilometres"];
    private static readonly string[] Foot = ["ft", "foot", "feet"];
    private static readonly string[] Second = ["s", "sec", "secs", "second", "seconds", "seg", "sek", "sn", "с"];
    private static readonly string[] Minute = ["min", "minute"];
    private static readonly string[] Hour = ["h", "hr", "hour", "hours", "ч"];

    /// <summary>Metres an hour are not among them, since "m/h" is also written for miles.</summary>
    private static readonly Spelling[] Quotients =
    [
        new(Metre, Second, MetresPerSecond),
        new(Kilometre, Hour, KilometresPerHour),
        new(["mi", "mile", "miles"], Hour, MilesPerHour),
        new(["nmi", "nmile", "nauticalmile", "nauticalmiles"], Hour, Knots),
        new(["dm"], Second, Tenths),
        new(["cm", "centimeter", "centimetre", "centimeters", "centimetres"], Second, new("cm/s", 1, 100)),
        new(["mm", "millimeter", "millimetre", "millimeters", "millimetres"], Second, new("mm/s", 1, 1000)),
        new(Foot, Second, new("ft/s", 0.3048, 1)),
    ];

    private static readonly Spelling[] RareQuotients =
    [
        new(Metre, Minute, new("m/min", 1, 60)),
        new(Foot, Minute, new("ft/min", 0.3048, 60)),
        new(Kilometre, ["d", "day"], new("km/day", 1000, Timestamps.Day)),
    ];

    /// <summary>Nothing stated it.</summary>
    public bool IsAssumed { get; private init; }

    /// <summary>As results show it.</summary>
    public string Description => IsAssumed ? Symbol + " (assumed)" : Symbol;

    public static Unit Of(SpeedUnit unit) => unit switch
    {
        SpeedUnit.Knots => Knots,
        SpeedUnit.KilometresPerHour => KilometresPerHour,
        SpeedUnit.MilesPerHour => MilesPerHour,
        _ => MetresPerSecond,
    };

    /// <summary>The one of the public units that a text spells.</summary>
    public static SpeedUnit? Parse(string text) =>
        Enum.GetValues<SpeedUnit>().Cast<SpeedUnit?>().FirstOrDefault(unit => Of(unit!.Value) == Read(text));

    /// <summary>The unit that the user gave, in any of the spellings that files use.</summary>
    public static Unit? Asked(ReadOptions options) => options switch
    {
        { Unit: { } unit, UnitName: null } => Of(unit),
        { Unit: null, UnitName: { } name } => Read(name) ?? throw Flag.Unit.Refusal(
            $"{Flag.Unit} takes a unit of speed, such as m/s, kt, km/h, mph, cm/s or '0.1 m/s', not {Words.Quote(name)}."),
        { Unit: null } => null,
        _ => throw new ArgumentException("Give either ReadOptions.Unit or ReadOptions.UnitName, not both."),
    };

    public static string NotKnown(string name, string unit) =>
        $"The unit of {Words.Quote(name)}, {Words.Quote(unit)}, is no known unit of speed" + (new Label(unit).IsBeaufort
            ? ": the classes of the Beaufort scale are too coarse to fit."
            : $". If it is a speed, give its unit with {Flag.Unit}.");

    /// <summary>
    /// The unit that a whole text spells, as UDUNITS or as people write it, with any factor: "km hr-1", "0.01 m/s", "knots".
    /// </summary>
    public static Unit? Read(string text)
    {
        text = text.Trim();
        if (text.StartsWith("tenths of ", StringComparison.OrdinalIgnoreCase))
            return Read(text["tenths of ".Length..])?.Times(0.1);
        int end = text.IndexOfAny([' ', '*']);
        if (end > 0 && double.TryParse(text.AsSpan(0, end), NumberStyles.Float, CultureInfo.InvariantCulture, out double factor))
            return factor > 0 ? Read(text[(end + 1)..])?.Times(factor) : null;
        string key = Label.KeyOf(text.Replace("/", " per "));
        return Spelled(key) ?? Quotient(key, RareQuotients);
    }

    /// <summary>The unit spelled by a <see cref="Label.Key"/>, in which "m s**-1" is "ms1".</summary>
    public static Unit? Spelled(string key) => key switch
    {
        "mps" => MetresPerSecond,
        "01ms" or "01ms1" or "01mpers" => Tenths,
        "kt" or "kts" or "kn" or "knot" or "knots" or "knoten" or "nudos" or "noeuds" or "knop" or "knob"
            or "knt" or "nodi" or "knopen" or "nœuds" or "internationalknot" or "internationalknots" or "knotinternational" => Knots,
        "kph" or "kmph" or "kmu" or "kmperu" or "kmt" or "kmpert" => KilometresPerHour,
        "mph" => MilesPerHour,
        "fps" => Spelled("fts"),
        // The s of these is a plural, and no second.
        _ when key.EndsWith("meters", StringComparison.Ordinal) || key.EndsWith("metres", StringComparison.Ordinal) => null,
        _ => Quotient(key, Quotients),
    };

    /// <summary>The rarer units, which only their stroke tells from other words: "80 m min" is a minimum.</summary>
    public static Unit? OfRatio(string text) => Ratio(text) is { } ratio ? Quotient(ratio.Replace("/", "per"), RareQuotients) : null;

    /// <summary>The words around the last stroke of a lower-case text, if the first is a length.</summary>
    public static string? Ratio(string text) =>
        text.LastIndexOf('/') is > 0 and int stroke
        && Label.Runs(text[..stroke], char.IsLetterOrDigit) is [.., var length]
        && length is "m" or "km" or "ft" or "feet" or "mi" or "mile" or "miles" or "nm" or "nmi" or "meters" or "metres"
        && Label.Runs(text[stroke..], char.IsLetter) is [var time, ..] ? $"{length}/{time}" : null;

    /// <summary>The user's unit, else the file's, else m/s. A user who contradicts the file is obeyed, and told.</summary>
    public static Unit Choose(Unit? asked, Unit? stated, List<Warning> warnings)
    {
        if (asked is not { } unit)
            return stated ?? Assumed;
        if (stated is null || stated == unit || (stated == Tenths && unit == MetresPerSecond))
            return stated ?? unit;
        warnings.Add(WarningCode.UnitOverridden,
            $"The file gives its speeds in {stated.Symbol}, but they were read as {unit.Symbol}, as {Flag.Unit} says.");
        return unit;
    }

    public Unit Times(double factor) => factor == 1 ? this : new($"{Words.Exact(factor)} {Symbol}", Metres, Seconds / factor);

    /// <summary>A length and then a time, with "per" between them or an exponent of -1 after them, or with neither.</summary>
    private static Unit? Quotient(string key, Spelling[] spellings)
    {
        foreach (var (lengths, times, unit) in spellings)
        {
            foreach (string length in lengths)
            {
                if (!key.StartsWith(length, StringComparison.Ordinal))
                    continue;
                string rest = key[length.Length..];
                string time = rest.StartsWith("per", StringComparison.Ordinal) ? rest[3..] : rest.EndsWith('1') ? rest[..^1] : rest;
                if (Array.IndexOf(times, time) >= 0)
                    return unit;
            }
        }
        return null;
    }

    private sealed record Spelling(string[] Lengths, string[] Times, Unit Unit);
}
