using System.Globalization;

namespace GpuFit.Core.Models;

/// <summary>
/// Reads the words, numbers and signs of a definition one after another, and words the errors that point at a place in it.
/// </summary>
internal sealed class Scanner(string text)
{
    private const int MostDepth = 40, ShownLetters = 20;

    private int next, depth;

    /// <summary>The index of the next sign that is not a space.</summary>
    public int Place
    {
        get
        {
            while (next < text.Length && char.IsWhiteSpace(text[next]))
                next++;
            return next;
        }
        set => next = value;
    }

    public bool IsAtEnd => Place == text.Length;

    public string Rest => text[Place..];

    public bool IsAt(string sign) => text.AsSpan(Place).StartsWith(sign, StringComparison.Ordinal);

    public bool Take(string sign)
    {
        if (!IsAt(sign))
            return false;
        next += sign.Length;
        return true;
    }

    public void Expect(string sign, string purpose)
    {
        if (!Take(sign))
            throw Fault(Place, $"'{sign}' is needed {purpose}.");
    }

    /// <summary>Takes a whole word, if it is the next.</summary>
    public bool TakeWord(string word)
    {
        int start = Place;
        if (TakeName() == word)
            return true;
        next = start;
        return false;
    }

    /// <summary>A letter and then letters, digits and underscores, or null. A model's name may have hyphens between those.</summary>
    public string? TakeName(bool withHyphens = false)
    {
        int start = Place;
        if (start == text.Length || !char.IsAsciiLetter(text[start]))
            return null;
        while (IsInName(next) || (withHyphens && IsAt(next, '-') && IsInName(next + 1)))
            next++;
        return text[start..next];
    }

    /// <summary>A number without a sign, or null.</summary>
    public double? TakeNumber()
    {
        int start = Place;
        while (IsDigit(next) || IsAt(next, '.'))
            next++;
        if (next == start)
            return null;
        if (IsAt(next, 'e') || IsAt(next, 'E'))
        {
            int digits = IsAt(next + 1, '-') || IsAt(next + 1, '+') ? next + 2 : next + 1;
            while (IsDigit(digits))
                next = ++digits;
        }
        if (!double.TryParse(text.AsSpan(start..next), CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number))
            throw Fault(start, "This is no number that can be used.");
        return number;
    }

    /// <summary>A number that may have a sign, or be inf.</summary>
    public double ReadSignedNumber()
    {
        int start = Place;
        double sign = Take("-") ? -1 : 1;
        if (TakeWord("inf"))
            return sign * double.PositiveInfinity;
        return sign * (TakeNumber() ?? throw Fault(start, "A number is needed."));
    }

    /// <summary>Reads something that lies one level deeper, as within brackets.</summary>
    public T Descend<T>(Func<T> read)
    {
        if (++depth > MostDepth)
            throw Fault(Place, $"A definition may be nested at most {MostDepth} deep.");
        T inner = read();
        depth--;
        return inner;
    }

    public ArgumentException Fault(int place, string problem)
    {
        string where = place < text.Length ? $"column {place + 1}, at '{Words.Printable(text[place..], ShownLetters)}'" : "at its end";
        return new($"The definition {Words.Quote(text)}, {where}: {problem}");
    }

    private bool IsAt(int index, char sign) => index < text.Length && text[index] == sign;

    private bool IsDigit(int index) => index < text.Length && char.IsAsciiDigit(text[index]);

    private bool IsInName(int index) => index < text.Length && (char.IsAsciiLetterOrDigit(text[index]) || text[index] == '_');
}
