using System.Text;
using System.Text.RegularExpressions;

namespace GpuFit.Readers;

/// <summary>A power curve as a table: any lines of heading, then a row for each point.</summary>
internal static partial class CurveTable
{
    private const string NeedsNumbers = "it should hold a speed and a power, as plain numbers without thousands separators.";

    /// <summary>A normalised curve peaks near 1. Measured ones pass it a little, and those with losses fall short.</summary>
    private const double LeastPeakShare = 0.5, MostPeakShare = 1.5;

    public static PowerCurve Read(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Dialect dialect = DialectOf(bytes);
        List<Row> rows = dialect.Split(bytes).FindAll(row => !row.IsBlank);
        int first = rows.FindIndex(row => row[0].Number is not null);
        if (first < 0)
            return new([], []);

        List<Row> above = rows[..first], points = rows[first..].FindAll(row => !row.IsComment);
        if (above.FindLast(row => !row.IsComment) is { } heading && IsSpoiltPoint(heading))
            throw ErrorAt(heading, NeedsNumbers + " If it is a note, start it with #.");
        var columns = new CurveColumns(above, points, dialect);
        double[] powers = Powers(points, columns);
        // Without a unit, a peak of just 1 may be kW, MW or a share. The capacity factor is right for all three.
        PowerUnit unit = columns.PowerUnit ?? (powers.Max() == 1 ? PowerUnit.Share : PowerUnit.Kilowatt);
        if (unit.IsShare && unit.Convert(powers.Max()) is not (>= LeastPeakShare and <= MostPeakShare))
            throw ErrorAt(above[^1], $"it heads shares, but they peak at {Words.Exact(powers.Max())}. {PowerUnit.Advice}");
        // No turbine gives a thousand megawatts.
        if (unit == PowerUnit.Watt || unit == PowerUnit.Kilowatt)
            RefuseThousands(points, columns.Power, dialect);

        var curve = new CurvePoints { IsNormalised = unit.IsShare, AirDensity = AirDensity(above, columns.Power, dialect) };
        foreach ((Row row, double power) in points.Zip(powers))
        {
            double speed = row[columns.Speed].Number!.Value * columns.SpeedUnit.Metres / columns.SpeedUnit.Seconds;
            curve.Add(row.Line, speed, unit.Convert(power));
        }
        return curve.ToCurve();
    }

    public static InputException ErrorAt(Row row, string what) => PowerCurveFile.ErrorAt(row.Line, what);

    private static Dialect DialectOf(byte[] text) =>
        TextSample.Of(text, complete: true) is { } sample && Dialect.Of(sample) is { Separator: not Dialect.None } found
            ? found
            : new(',', PaddedQuotes: false);

    /// <summary>A first row such as "&lt;3,0" or "cut-in,0" must not pass for a heading. "speed,1.225" is one.</summary>
    private static bool IsSpoiltPoint(Row row) =>
        row.Width > 1 && row.Cells[1..row.Width].All(cell => cell.Number is not null || IsDash(cell))
        && (!(row[0].Label.IsSpeed || row[0].Label.Name is "v" || row[0].Label.Unit is not null) || row[0].Text.Any(char.IsAsciiDigit));

    private static bool IsDash(Cell cell) => cell.Text is "-" or "--" or "–" or "—";

    /// <summary>A dash is no power below the cut-in and above the cut-out. Between them it is a gap.</summary>
    private static double[] Powers(List<Row> points, CurveColumns columns)
    {
        int cutIn = points.FindIndex(row => row[columns.Power].Number > 0);
        int cutOut = points.FindLastIndex(row => row[columns.Power].Number > 0);
        double[] powers = new double[points.Count];
        foreach ((int i, Row row) in points.Index())
        {
            bool isIdle = IsDash(row[columns.Power]) && (i < cutIn || i > cutOut);
            if (row[columns.Speed].Number is null || (row[columns.Power].Number is null && !isIdle))
                throw ErrorAt(row, NeedsNumbers);
            powers[i] = row[columns.Power].Number ?? 0;
        }
        return powers;
    }

    /// <summary>The one density that the power's heading states, or else the lines above it.</summary>
    private static double? AirDensity(List<Row> above, int column, Dialect dialect)
    {
        IEnumerable<string> lines = above.Select(row => string.Join(dialect.Separator, row.Cells.Select(cell => cell.Text)));
        return above.Count == 0 ? null : OnlyDensity([above[^1][column].Text]) ?? OnlyDensity(lines);
    }

    private static double? OnlyDensity(IEnumerable<string> texts) =>
        texts.SelectMany(text => StatedDensity().Matches(text))
            .Select(match => new Cell(Encoding.UTF8.GetBytes(match.Groups["value"].Value)).Number).Distinct().ToList() is [var only]
            ? only
            : null;

    [GeneratedRegex(
        @"(?<![\d.])(?<value>[01][.,]\d+) ?kg ?/? ?m|air[ _]?density(\D|m\^?-?3){0,20}(?<value>[01][.,]\d+)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedDensity();

    private static void RefuseThousands(List<Row> points, int column, Dialect dialect)
    {
        if (Thousands.Doubtful(points.Select(row => row[column]), dialect) is not { } cell)
            return;
        throw ErrorAt(points.Find(row => row[column] == cell)!, $"the mark in {Words.Quote(cell.Text)} may be decimal or set off " +
            "thousands. Write the powers without thousands separators, or with another number of decimals.");
    }
}
