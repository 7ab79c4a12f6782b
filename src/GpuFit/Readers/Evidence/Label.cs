using System.Text;

namespace GpuFit.Readers;

/// <summary>What the name of a column or variable says about its contents, in any letter case and with any punctuation.</summary>
internal sealed class Label
{
    private const string Accented = "àáâãäåąçćčèéêëęěìíîïıłñńòóôõöøřśšşùúûüýżźž";
    private const string Plain = "aaaaaaaccceeeeeeiiiiilnnoooooorsssuuuuyzzz";

    /// <summary>Recent labels, by their hash. The files of an archive mostly share their headings.</summary>
    private static readonly Label?[] Recent = new Label?[1024];

    /// <summary>The runs of letters outside brackets.</summary>
    private readonly string[] words;

    /// <summary>The same, parted at capitals too: "WindAvgMPH" is three.</summary>
    private readonly string[] parts;

    /// <summary>What each pair of brackets holds.</summary>
    private readonly List<string> notes = [];

    private bool? isMean, saysWind, namesSpeed;

    public Label(string text)
    {
        Text = text;
        string folded = Fold(text);
        int bracket = folded.IndexOfAny(['(', '[', '\uFF08']);
        string name = bracket > 0 ? folded[..bracket] : folded;
        Key = KeyOf(folded);
        Name = KeyOf(name);
        string outside = bracket > 0 ? TakeNotes(text) : text;
        words = Runs(Fold(outside), char.IsLetter);
        parts = Runs(Fold(PartedAtCapitals(outside)), char.IsLetter);
        Unit = UnitWords.In(folded, notes);
        (Height, BareNumber) = Heights.In(folded, name.Length);
    }

    public string Text { get; }

    /// <summary>The letters and digits alone, in lower case and without accents.</summary>
    public string Key { get; }

    /// <summary>The <see cref="Key"/> of the part before any bracket.</summary>
    public string Name { get; }

    /// <summary>Its words outside brackets, parted at capitals.</summary>
    public string[] Parts => parts;

    public Unit? Unit { get; }

    /// <summary>It states a length over something, such as "m/h", that is no known unit.</summary>
    public bool HasUnknownUnit => Unit is null && Unit.Ratio(Fold(Text)) is not null;

    /// <summary>What stands where a unit would, and is no unit of speed.</summary>
    public string? OtherUnit => Unit is not null ? null
        : notes.Find(IsOtherUnit) ?? (HasUnknownUnit || words.Contains("per") || UnitWords.IsScaled(Fold(Text)) ? Text : null);

    public double? Height { get; }

    /// <summary>A number without a unit, as in "ws_2", which may be a height or count the sensors.</summary>
    public double? BareNumber { get; }

    /// <summary>A mean speed, and no direction or component. <see cref="Evidence"/> asks if it is the wind's.</summary>
    public bool IsSpeed => NamesSpeed && !NamesDirection && IsMean && Component is null;

    public bool IsDirection => NamesDirection && IsMean && !NamesDirectSunlight;

    /// <summary>A direction by a whole word, which tells "wind_dir" from "Agadir".</summary>
    public bool IsPlainlyDirection => HasWord(["dir", "direction", "wd", "wdir", "winddir", "winddirection"]);

    /// <summary>Of a title: it speaks of directions, and of no speed.</summary>
    public bool IsOnlyOfDirection => (IsPlainlyDirection || (SaysWind && NamesDirection)) && !HasStem(Vocabulary.SpeedStems);

    public bool IsBeaufort => Key.Contains("beaufort", StringComparison.Ordinal) || Key.EndsWith("bft", StringComparison.Ordinal)
        || HasWord(["bft"]) || (Unit is null && Name is "windforce" or "windstarke" or "windkracht");

    public bool SaysWind => saysWind ??=
        (HasStem(Vocabulary.WindStems) && !HasStem(["window", "winding"])) || HasWord(Vocabulary.WindWords) || AbbreviatesWindSpeed
        || HasWord(Vocabulary.WindDirectionWords) || Array.Exists(words, StartsWithWind) || Array.Exists(parts, StartsWithWind);

    public bool MentionsWindOrUnit => SaysWind || HasStem(Vocabulary.SpeedStems) || HasWord(["unit", "units"]);

    /// <summary>Every word is one of wind or says nothing: "mean speed" is plain, and "belt speed" is not.</summary>
    public bool IsPlain => Array.TrueForAll(words, IsPlainWord) || Array.TrueForAll(parts, IsPlainWord);

    /// <summary>A word that is not known, and so might mean a gust in another language.</summary>
    public string? UnknownWord => IsPlain ? null : Array.Find(
        parts, word => word.Length > 3 && !IsPlainWord(word) && !StartsWithWind(word) && Unit.Spelled(word) is null
            && new Label(word) is { SaysWind: false, NamesSpeed: false });

    /// <summary>Its letters are those of a wrong encoding.</summary>
    public bool IsGarbled
    {
        get
        {
            int run = 0;
            foreach (char letter in Text)
            {
                run = letter is >= '\u0080' and <= '\u00FF' ? run + 1 : 0;
                if (run == 4 || letter == '\uFFFD')
                    return true;
            }
            // Printable text has lost the bytes that were controls.
            return !Runs(Text.Split('(')[0], char.IsAsciiLetter).Any(word => word.Length > 1)
                && Text.Split('(')[0].Any(letter => letter is > '\u00A0' and <= '\u00FF' and not '°');
        }
    }

    /// <summary>No gust, extreme, spread or flag.</summary>
    public bool IsMean => isMean ??=
        !HasStem(Vocabulary.FigureStems) && !HasStem(Vocabulary.ExtremeStems) && !HasWord(Vocabulary.FigureWords) && !NamesMinimum
        && words is not [_, .., "q" or "j"] && !EndsInOtherFigure
        && !Array.Exists(words, word => word.EndsWith("sd", StringComparison.Ordinal)) && !notes.Exists(TellsOfFigure);

    /// <summary>As "sfcWindmax" does, which CMIP gives the standard name of the mean.</summary>
    public bool EndsInStatistic => NamesMinimum
        || Array.Exists(["max", "sd", "std", "stdev", "stddev"], ending => Name.EndsWith(ending, StringComparison.Ordinal));

    /// <summary>The speed or direction of something else. A "wind wave" is, and a "turbine wind speed" is not.</summary>
    public bool NamesOtherMover =>
        HasWord(Vocabulary.OtherMovers) && !AbbreviatesWindSpeed && !HasWord([.. Vocabulary.WindDirectionWords, "wspd", "wdir"])
        && !Array.Exists(["windsp", "windvel", "winddir", "anem"], both => Key.Contains(both, StringComparison.Ordinal));

    public bool NamesOtherQuantity =>
        HasStem(Vocabulary.OtherQuantityStems) || HasWord(Vocabulary.OtherQuantityWords) || Text.AsSpan().IndexOfAny('%', '°') >= 0
        || (words is ["t"] && Height is not null);

    /// <summary>For an eastward or northward wind, which it is and the rest of the name, which its partner shares.</summary>
    public (bool Eastward, string Pair)? Component
    {
        get
        {
            if (HasStem(["eastward", "northward", "zonal", "meridional"]))
            {
                string rest = Name.Replace("eastward", "").Replace("northward", "").Replace("zonal", "").Replace("meridional", "");
                return IsMean ? (HasStem(["eastward", "zonal"]), rest) : null;
            }
            foreach (string word in words)
            {
                if (!IsComponentWord(word))
                    continue;
                // "Wind speed V80" is a speed, and "wind_speed_u" is not.
                if (!IsMean || (word == "v" && HasStem(Vocabulary.SpeedStems) && words[^1] != "v"))
                    return null;
                return (word[0] == 'u', string.Concat(words.Select(other => other == word ? word[1..] : other)) + Height);
            }
            return null;
        }
    }

    /// <summary>The rest of the name, which a vane may share with its own anemometer: "9am", "MET" or a number.</summary>
    public string[] Marks => Array.FindAll(
        [.. parts, .. Runs(Name, char.IsAsciiDigit)], part => !IsWindWord(part) && part is not ("deg" or "avg" or "mean"));

    private bool AbbreviatesWindSpeed =>
        HasWord(Vocabulary.WindSpeedWords) && (HasWord(["ws", "hws"]) || Unit is not null || IsPlain)
        && !HasStem(Vocabulary.OtherQuantityStems);

    private bool NamesSpeed => namesSpeed ??=
        HasStem(Vocabulary.SpeedStems) || AbbreviatesWindSpeed
        || ((SaysWind || HasWord(Vocabulary.SpeedWords)) && (Unit is not null || IsPlain) && !HasStem(Vocabulary.OtherQuantityStems))
        || (SaysWind && HasWord(Vocabulary.SpeedWords)) || Name is "wsavg" or "wsmean" or "avgws" or "meanws";

    private bool NamesDirection =>
        HasStem(Vocabulary.DirectionStems) || HasWord(Vocabulary.WindDirectionWords) || Key.Contains("winddeg", StringComparison.Ordinal);

    private bool NamesDirectSunlight =>
        Name.Contains("direct", StringComparison.Ordinal) && !Name.Contains("directi", StringComparison.Ordinal);

    // A percentile, as p90; a vertical wind, unless it is on the west boom at some height; and all but the first of a Campbell
    // logger's wind vector, which are directions and their spread.
    private bool EndsInOtherFigure =>
        (words is [_, .., "p"] && Name is [.., 'p', >= '0' and <= '9', >= '0' and <= '9'])
        || (Height is null && Array.FindAll(words, word => word is not ("m" or "s" or "ms")) is [_, .., "w"] && SaysWind)
        || Key is [.., 'w', 'v', 'c', >= '2' and <= '9'];

    /// <summary>Tells "Spd80mMin" from a mean over "10min".</summary>
    private bool NamesMinimum
    {
        get
        {
            int at = Name.LastIndexOf("min", StringComparison.Ordinal);
            if (at < 0 || Name.AsSpan(at).StartsWith("minut") || !Array.Exists(words, BordersOnMin))
                return false;
            var before = Name.AsSpan(0, at);
            return before[before.TrimEnd("0123456789").Length..] is not ("1" or "2" or "5" or "10" or "15" or "30");
        }
    }

    public static Label Of(string text)
    {
        ref var slot = ref Recent[text.GetHashCode() & (Recent.Length - 1)];
        var label = slot;
        if (label?.Text != text)
        {
            label = new(text);
            slot = label;
        }
        return label;
    }

    public static string KeyOf(string text) => string.Concat(Runs(Fold(text), char.IsLetterOrDigit));

    /// <summary>Whether a phrase, such as a long name or a remark in brackets, is of a gust, an extreme, a spread or a flag.</summary>
    public static bool TellsOfFigure(string phrase)
    {
        string[] told = Runs(Fold(phrase), char.IsLetter);
        return KeyOf(phrase) is "min" || Array.Exists(told, Vocabulary.FiguresInProse.Contains)
            || Array.Exists(told, word => Array.Exists(Vocabulary.ExtremeStems, stem => word.StartsWith(stem, StringComparison.Ordinal)))
            || (told.Contains("relative") && !told.Contains("north"));
    }

    /// <summary>In lower case and without accents, however they are encoded.</summary>
    public static string Fold(string text)
    {
        string lower = text.ToLowerInvariant();
        if (Ascii.IsValid(lower))
            return lower;
        var folded = new StringBuilder(lower.Length);
        foreach (char letter in lower)
        {
            int accented = Accented.IndexOf(letter);
            if (letter is < '\u0300' or > '\u036F')
                folded.Append(accented < 0 ? letter : Plain[accented]);
        }
        return folded.ToString();
    }

    public static string[] Runs(string text, Func<char, bool> belongs)
    {
        var runs = new List<string>();
        for (int at = 0; at < text.Length; at++)
        {
            int start = at;
            while (at < text.Length && belongs(text[at]))
                at++;
            if (at > start)
                runs.Add(text[start..at]);
        }
        return [.. runs];
    }

    public bool HasWord(string[] list)
    {
        foreach (string word in list)
        {
            if (Array.IndexOf(words, word) >= 0 || Array.IndexOf(parts, word) >= 0)
                return true;
        }
        return false;
    }

    private static bool BordersOnMin(string word) =>
        word.StartsWith("min", StringComparison.Ordinal) || word.EndsWith("min", StringComparison.Ordinal)
        || word.Contains("minim", StringComparison.Ordinal);

    private static bool StartsWithWind(string word) =>
        Array.Exists(Vocabulary.WindPrefixes, prefix => word.StartsWith(prefix, StringComparison.Ordinal));

    private static bool IsComponentWord(string word) =>
        word[0] is 'u' or 'v' && word[1..] is "" or "wnd" or "wind" or "grd" or "as" or "a" or "comp" or "component";

    private static bool IsWindWord(string word) =>
        word is "wind" or "velocity" or "velocidad" or "velocidade" or "geschwindigkeit" or "direction" or "direcao" or "direccion"
        || Vocabulary.SpeedStems.Contains(word) || Vocabulary.SpeedWords.Contains(word) || Vocabulary.WindSpeedWords.Contains(word)
        || Vocabulary.WindStems.Contains(word) || Vocabulary.WindWords.Contains(word) || Vocabulary.DirectionStems.Contains(word)
        || Vocabulary.WindDirectionWords.Contains(word) || Vocabulary.WindPrefixes.Contains(word) || word is "wspd";

    private static bool IsPlainWord(string word) =>
        word.Length == 1 || IsComponentWord(word) || word is "eastward" or "northward" or "zonal" or "meridional" || IsCompound(word, 3);

    /// <summary>Whether so many words of wind or fillers make it up, as in "avgwindspeed".</summary>
    private static bool IsCompound(string word, int most)
    {
        for (int end = Math.Min(word.Length, 16); end >= 2 && most > 0; end--)
        {
            string first = word[..end];
            if ((IsWindWord(first) || Vocabulary.Fillers.Contains(first)) && (end == word.Length || IsCompound(word[end..], most - 1)))
                return true;
        }
        return false;
    }

    /// <summary>A remark such as "(10 m)", "(avg)" or "(north boom)" is no unit. One unknown word may be.</summary>
    private static bool IsOtherUnit(string note) =>
        note.AsSpan().IndexOfAny("/%°℃^") >= 0 || note.Contains("-1", StringComparison.Ordinal) || UnitWords.IsScaled(note)
        || note.Contains(" per ", StringComparison.Ordinal) || Vocabulary.OtherUnits.Contains(note)
        || (Runs(note, char.IsLetter) is [var word] && !IsPlainWord(word));

    public static string PartedAtCapitals(string text)
    {
        var parted = new StringBuilder(text.Length + 4);
        for (int i = 0; i < text.Length; i++)
        {
            if (i > 0 && char.IsUpper(text[i]) && (char.IsLower(text[i - 1]) || (i + 1 < text.Length && char.IsLower(text[i + 1]))))
                parted.Append(' ');
            parted.Append(text[i]);
        }
        return parted.ToString();
    }

    /// <summary>Fills <see cref="notes"/>, and returns the rest of the text.</summary>
    private string TakeNotes(string text)
    {
        var outside = new StringBuilder(text.Length);
        int depth = 0, start = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] is '(' or '[' or '\uFF08')
            {
                start = depth == 0 ? i + 1 : start;
                depth++;
            }
            else if (depth == 0)
            {
                outside.Append(text[i]);
            }
            else if (text[i] is ')' or ']' or '\uFF09')
            {
                depth--;
                outside.Append(' ');
                if (depth == 0)
                    notes.Add(Fold(text[start..i]).Trim());
            }
        }
        return outside.ToString();
    }

    private bool HasStem(string[] stems)
    {
        foreach (string word in words)
        {
            foreach (string stem in stems)
            {
                if (word.Contains(stem, StringComparison.Ordinal))
                    return true;
            }
        }
        return false;
    }
}
