using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace GpuFit.Writers.Latex;

/// <summary>Plain text as LaTeX that needs no package, and prints as it reads.</summary>
internal static class LatexText
{
    // Of the characters from À to ž, those that LaTeX's default fonts lack.
    private const string MissingLetters = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
            escaped.Append(Escape(rune));

        // Two hyphens would become a dash.
        return escaped.Replace("--", "-{}-").Replace("--", "-{}-").ToString();
    }

    /// <summary>A cell of a column of numbers, with a true minus sign and power of ten. It may also be a word, or a dash.</summary>
    public static string WriteNumber(string text)
    {
        if (text == "-")
            return "--";
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            return Escape(text);
        if (text.Split('E') is [string digits, string power])
            return Invariant($@"${digits} \times 10^{{{int.Parse(power, CultureInfo.InvariantCulture)}}}$");
        return text.StartsWith('-') ? $"${text}$" : text;
    }

    private static string Escape(Rune rune) => rune.Value switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{rune}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '`' => @"\`{}",
        '"' => @"\texttt{""}",
        '°' => @"$^\circ$",
        '–' => @"\textendash{}",
        '—' => @"\textemdash{}",
        '’' => "'",

        // At the start of a row, these would be taken for options of the line break before it.
        '[' or '*' => $"{{{rune}}}",
        _ when Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) => " ",
        < 0x7F => rune.ToString(),
        >= 'À' and <= 'ž' when !MissingLetters.Contains((char)rune.Value, StringComparison.Ordinal) => rune.ToString(),

        // Any other would stop pdfLaTeX.
        _ => Invariant($"(U+{rune.Value:X4})"),
    };
}
