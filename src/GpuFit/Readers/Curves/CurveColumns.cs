using System.Text.RegularExpressions;
using static GpuFit.Readers.CurveTable;

namespace GpuFit.Readers;

/// <summary>Which columns of a power curve's file hold the speed and the power, and in what units.</summary>
internal sealed partial class CurveColumns
{
    /// <summary>Coefficients of power and thrust stay below this.</summary>
    private const double LargestCoefficient = 2;

    private static readonly string[] PowerWords = ["power", "p", "output", "leistung", "potencia", "puissance", "capacity", "мощность"];
    private static readonly string[] EnergyWords = ["energy", "energie", "energia", "aep", "yield", "ertrag", "выработка"];
    private static readonly string[] YearWords = ["annual", "yearly", "monthly", "jahresertrag"];
    private static readonly string[] RatioWords = ["coefficient", "coeff", "coef", "cp", "ct", "c", "factor", "thrust", "reactive"];

    /// <param name="above">The rows above the first point.</param>
    /// <param name="points">The rows of points.</param>
    /// <param name="dialect">How they were split.</param>
    public CurveColumns(List<Row> above, List<Row> points, Dialect dialect)
    {
        List<Row> all = above;
        above = above.FindAll(row => !row.IsComment || (row == above[^1] && Array.Exists(row.Cells, cell => cell.Label.IsSpeed)));
        Row? heading = above.Count > 0 ? above[^1] : null;
        bool isAligned = heading?.Width >= points[0].Width && heading.Width <= points[0].Cells.Length;
        int width = isAligned ? heading!.Width : points[0].Width;
        if (points.Find(row => row.Width > width || row.Cells.Length < width) is { } ragged)
        {
            throw ErrorAt(ragged, $"it has {Words.Count(ragged.Width, "value")}, but line {points[0].Line} has {width}. " +
                "Give every row the same columns, without thousands separators.");
        }

        Label speed = new(""), power = speed;
        if (isAligned && width > 1)
        {
            Label[] labels = Labels(above, width);
            (Speed, Power) = Choose(labels, heading!);
            (speed, power) = (labels[Speed], labels[Power]);
        }
        else if (heading is not null && new Label(string.Join(' ', heading.Cells.Select(cell => cell.Text))) is var line
            && (line.MentionsWindOrUnit || line.Unit is not null))
        {
            // Between spaces, a name of several words cannot be told from several names.
            if (!dialect.IsSpaced && heading.Width > 1)
                throw ErrorAt(heading, $"it has {heading.Width} names, but line {points[0].Line} has {Words.Count(width, "value")}.");
            speed = power = line;
        }
        if (!isAligned && points.Find(row => row.Cells.Skip(2).Any(cell => cell.Number > LargestCoefficient)) is { } wide)
            throw ErrorAt(wide, "several columns might be the power. Head the columns 'speed' and 'kW', between commas.");
        if (speed.HasUnknownUnit || speed.IsBeaufort || (speed.Unit is null && speed != power && PowerUnit.SeemsStated(speed.Text)))
            throw ErrorAt(heading!, $"the unit of {Words.Quote(speed.Text)} is not known. Give the speeds in m/s, headed 'speed (m/s)'.");
        PowerUnit = PowerUnit.In(power.Text);
        if (PowerUnit is null && (PowerUnit.IsForeign(power.Text) || (speed != power && PowerUnit.SeemsStated(power.Text))))
            throw ErrorAt(heading!, $"the unit of {Words.Quote(power.Text)} is not known. {PowerUnit.Advice}");
        if (speed != power && (speed.HasWord(YearWords) || power.HasWord(YearWords)
            || (PowerUnit is null && power.HasWord(EnergyWords) && !power.HasWord(["power"]))))
        {
            throw ErrorAt(heading!, "it heads a yield over time, which is no power curve. Give the turbine's power at each speed, " +
                "headed 'speed' and 'kW'.");
        }

        List<Row> notes = all.FindAll(row => row != heading || speed.Text is "");
        SpeedUnit = speed.Unit ?? Noted(notes, note => note.MentionsWindOrUnit ? note.Unit : null) ?? Unit.MetresPerSecond;
        PowerUnit ??= Noted(notes, PowerUnitIn);
    }

    public int Speed { get; }

    public int Power { get; } = 1;

    public Unit SpeedUnit { get; }

    /// <summary>Null where none is stated.</summary>
    public PowerUnit? PowerUnit { get; }

    /// <summary>The unit that the lines above the heading state for a column. That of one figure, such as a rating, is none.</summary>
    private static T? Noted<T>(List<Row> notes, Func<Label, T?> unitIn)
        where T : class
    {
        T? found = null;
        foreach (Row row in notes)
        {
            string line = Label.Fold(string.Join(' ', row.Cells.Select(cell => cell.Text)));
            T? unit = unitIn(new(Figure().Replace(line, " ")));
            if (found is not null && unit is not null && !unit.Equals(found))
                throw ErrorAt(row, "it states another unit than a line above it. Head the columns with theirs, as 'speed (m/s)' and 'kW'.");
            found ??= unit;
        }
        return found;
    }

    private static PowerUnit? PowerUnitIn(Label note) =>
        note.HasWord([.. PowerWords, "powers", "unit", "units"]) && PowerUnit.In(note.Text) is { } unit && unit != PowerUnit.Share
            ? unit
            : null;

    /// <summary>"20 m/s" and "2-MW", or a whole line such as "rated power (MW): 2".</summary>
    [GeneratedRegex(@"^.*(w|/s|/h|mph|knots|%)[)\]]?[:=\s]+[\d.,]+\s*$|\d[\d.,]*[ -]?[\p{L}/%]*")]
    private static partial Regex Figure();

    /// <summary>The names, each with what a row of units puts below it.</summary>
    private static Label[] Labels(List<Row> above, int width)
    {
        bool hasUnits = above.Count > 1 && Array.Exists(above[^1].Cells, cell => Unit.Spelled(cell.Label.Key) is not null)
            && above[^2].Width == width && Array.Exists(above[^2].Cells, cell => cell.Label.IsSpeed);
        return [.. Enumerable.Range(0, width).Select(
            i => hasUnits ? new($"{above[^2][i].Text} ({above[^1][i].Text})") : above[^1][i].Label)];
    }

    private static (int Speed, int Power) Choose(Label[] labels, Row heading)
    {
        List<int> named = [.. Enumerable.Range(0, labels.Length).Where(i => labels[i].Text is not "" || labels.Length == 2)];
        named.RemoveAll(i => IsOtherQuantity(labels[i]));
        List<int> powers = named.FindAll(i => PowerUnit.In(labels[i].Text) is { IsShare: false });
        if (powers.Count == 0)
            powers = named.FindAll(i => WordsOf(labels[i]).Any(PowerWords.Contains));
        List<int> others = named.FindAll(i => !powers.Contains(i));
        List<int> speeds = others.FindAll(i => labels[i].IsSpeed || labels[i].Name is "v" or "u" || labels[i].Unit == Unit.MetresPerSecond);
        return (speeds, powers, others) switch
        {
            ([int speed, ..], [int power], _) => (speed, power),
            (_, [int power], [int speed]) => (speed, power),
            ([int speed], [], [int one, int other]) => (speed, speed == one ? other : one),
            ([], [], [int speed, int power]) => (speed, power),
            _ => throw ErrorAt(heading, "it does not name one column of speeds and one of powers. Head just those two 'speed' and 'kW'."),
        };
    }

    /// <summary>The air's density may qualify a power, and a capacity factor is one.</summary>
    private static bool IsOtherQuantity(Label label) => label.Key.Replace("airdensity", "").Contains("density", StringComparison.Ordinal)
        || label.Name is "airdensity"
        || (WordsOf(label).Any(RatioWords.Contains) && !label.Key.Contains("capacityfactor", StringComparison.Ordinal));

    private static string[] WordsOf(Label label) => Label.Runs(Label.Fold(label.Text), char.IsLetter);
}
