using System.Globalization;

namespace GpuFit.Contracts;

/// <summary>What was typed for an option, and the ways to read it. A wrong value gets a message in the tool's own words.</summary>
/// <param name="flag">The option.</param>
/// <param name="words">A word for each time that it was given, or none for a switch.</param>
internal sealed class OptionText(Flag flag, string[] words)
{
    public string[] Words => words;

    /// <summary>The value of an option that is given once.</summary>
    public string Word => words[0];

    public string[] Items => SplitItems(words);

    /// <summary>The items of a repeatable option, which may also be separated by commas.</summary>
    public static string[] SplitItems(string[] words) =>
        string.Join(',', words).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static double ParseNumber(string text, string what)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            return number;
        throw new ArgumentException($"{what} takes a number, such as 1.5, not '{text}'.");
    }

    public static int ParseInteger(string text, string what, int least)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least)
            return number;
        throw new ArgumentException($"{what} takes a whole number{(least > int.MinValue ? $" of {least} or more" : "")}, not '{text}'.");
    }

    /// <summary>The member of an enum that a word spells.</summary>
    public static object ParseChoice(string word, string what, Type choices) =>
        Keyword.Parse(choices, word) ?? throw new ArgumentException(
            $"{what} takes {ListChoices(choices)}, not '{word}'.{Spelling.Suggestion(word, Keyword.All(choices))}");

    public static string ListChoices(Type choices) => string.Join('|', Keyword.All(choices));

    /// <summary>Words of the form name=value.</summary>
    public static Dictionary<string, double> ParseAssignments(string[] words)
    {
        Dictionary<string, double> values = [];
        foreach (string word in words)
        {
            if (word.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string value])
                throw new ArgumentException($"'{word}' is not of the form name=value, such as shape=2.");
            if (!values.TryAdd(name, ParseNumber(value, name)))
                throw new ArgumentException($"{name} is given twice.");
        }
        return values;
    }

    public double AsNumber() => ParseNumber(Word, flag);

    /// <summary>A number, or a quotient such as 1/7.</summary>
    public double AsFraction() =>
        Word.Split('/') is [string above, string below] ? ParseNumber(above, flag) / ParseNumber(below, flag) : AsNumber();

    public int AsInteger(int least = int.MinValue) => ParseInteger(Word, flag, least);

    public T AsChoice<T>()
        where T : struct, Enum => (T)ParseChoice(Word, flag, typeof(T));

    /// <summary>The members that the items name, each once. There must be one at least.</summary>
    public T[] AsChoices<T>()
        where T : struct, Enum
    {
        string[] items = Items is [] ? [""] : Items;
        return [.. items.Select(item => (T)ParseChoice(item, flag, typeof(T))).Distinct()];
    }

    public Outputs AsOutputs()
    {
        Outputs chosen = 0;
        foreach (Outputs one in AsChoices<Outputs>())
            chosen |= one;
        return chosen;
    }

    public Region AsRegion()
    {
        if (Word.Split(',') is not { Length: 4 } edges)
            throw new ArgumentException($"{flag} takes its west, south, east and north edges, like -5,48,9.5,56, not '{Word}'.");
        double[] degrees = Array.ConvertAll(edges, edge => ParseNumber(edge, flag));
        return new(degrees[0], degrees[1], degrees[2], degrees[3]);
    }

    public Shard AsShard()
    {
        if (Word.Split('/') is [string first, string second]
            && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(second, CultureInfo.InvariantCulture, out int count))
            return new(index, count);
        throw new ArgumentException($"{flag} takes I/N, such as 0/4 for the first of four, not '{Word}'.");
    }

    /// <summary>The first second of a year, a month or a day, or else one moment.</summary>
    public DateTime AsStartOfPeriod()
    {
        string[] formats = ["yyyy", "yyyy-M", "yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d'T'H:mm", "yyyy-M-d H:mm:ss", "yyyy-M-d'T'H:mm:ss"];
        if (DateTime.TryParseExact(Word, formats, CultureInfo.InvariantCulture, default, out DateTime start) && start.Year < 9999)
            return start;
        throw new ArgumentException($"{flag} takes a date like 2020, 2020-01, 2020-01-31 or 2020-01-31T13:00, not '{Word}'.");
    }

    /// <summary>The last second of a year, a month or a day, or else one moment.</summary>
    public DateTime AsEndOfPeriod()
    {
        DateTime start = AsStartOfPeriod();
        if (Word.Contains(':'))
            return start;
        DateTime next = Word.Split('-').Length switch
        {
            1 => start.AddYears(1),
            2 => start.AddMonths(1),
            _ => start.AddDays(1),
        };
        return next.AddSeconds(-1);
    }
}
