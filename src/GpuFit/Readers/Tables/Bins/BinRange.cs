using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuFit.Readers;

/// <summary>A bin as a table names it: "1-2", "1 to 2 kt", "[0.5, 1.5)", "&lt;1", "20+" or "calm". An open end is infinite.</summary>
internal sealed partial record BinRange(double Lower, double Upper, Unit? Unit = null)
{
    public static readonly BinRange Calm = new(0, 0);

    private const string Number = @"[0-9]+(?:[.,][0-9]+)?";

    public bool IsCalm => Upper <= 0;

    public static BinRange? Of(Cell cell)
    {
        if (cell.Number == 0 || cell.Text.StartsWith("calm", StringComparison.OrdinalIgnoreCase))
            return Calm;
        if (Pattern().Match(cell.Text) is not { Success: true } match)
            return null;
        Unit? unit = match.Groups["unit"].Success ? Unit.Read(match.Groups["unit"].Value) : null;
        return match.Groups["unit"].Success && unit is null
            ? null
            : new(End(match.Groups["lower"]) ?? double.NegativeInfinity, End(match.Groups["upper"]) ?? double.PositiveInfinity, unit);
    }

    private static double? End(Group group) =>
        group.Success ? double.Parse(group.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(
        $$"""
        ^(?: [\[(\]] \s* (?:(?<lower>-?[0-9]+(?:\.[0-9]+)?)|-inf) \s*[,;:]\s* (?:(?<upper>[0-9]+(?:\.[0-9]+)?)|inf) \s* [\])\[]
           | (?<lower>-?{{Number}}) \s* (?:-\s*<?|–|—|~|\.\.|to|to\s*<|<=?\s*[a-z]+\s*<=?) \s* (?<upper>{{Number}})
           | (?:<=?|≤|below|under|less\ than) \s* (?<upper>{{Number}})
           | (?:>=?|≥|above|over|more\ than) \s* (?<lower>{{Number}})
           | (?<lower>{{Number}}) \s* (?:\+|-|(?:and|or)\ (?:above|over|more)) )
        \s* °? (?<unit>[a-z].*)? $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
