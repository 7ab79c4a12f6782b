namespace GpuFit.Readers;

/// <summary>Reads points of the compass: "NNE", "north-northeast", "северо-восток", "北北東".</summary>
/// <param name="meaningOfO">'e' where O is Ost, 'w' where it is oeste or ouest, and else a space.</param>
internal sealed class Compass(char meaningOfO)
{
    public static readonly Compass English = new(' ');

    private const double Point = 22.5;

    private static readonly string[] Points = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".Split(' ');

    /// <summary>The words of each cardinal point, after its letter.</summary>
    private static readonly string[] Cardinals = ["n north север 北 북", "e east восто 東 东 동", "s south юг 南 남", "w west запад 西 서"];

    /// <summary>The other letters of a column tell what its O means.</summary>
    public static Compass Of(TableHead head, int column)
    {
        string letters = string.Concat(
            head.Data.Select(row => row[column].Label.Key).Where(key => key.Length <= 3 && key.All("nsewoz".Contains)));
        char meaning = letters.Contains('e') ? 'w' : letters.Contains('w') ? 'e' : ' ';
        return !letters.Contains('o') || meaning != ' ' ? new(meaning) : throw new InputException(
            $"In column {head.ColumnList([column])}, O may be east or west. Write the directions in degrees, or with E and W.");
    }

    /// <summary>NaN for anything else.</summary>
    public double Degrees(ReadOnlySpan<byte> cell) =>
        Cells.IndexIn(Points, Cells.Trim(cell)) is >= 0 and int point ? point * Point
        : Cells.IsMissing(cell) ? double.NaN
        : Spelled(Label.KeyOf(Cells.Text(cell)));

    /// <summary>A point lies nearest to the sum of the cardinal points in its name.</summary>
    private double Spelled(string key)
    {
        string letters = key.Length <= 3 && key.All("nsewoz".Contains) ? key.Replace('o', meaningOfO).Replace('z', 's')
            : string.Concat(Cardinals.SelectMany(
                words => words[2..].Split(' ').Select(word => new string(words[0], key.AsSpan().Count(word)))));
        int north = letters.AsSpan().Count('n') - letters.AsSpan().Count('s');
        int east = letters.AsSpan().Count('e') - letters.AsSpan().Count('w');
        if (letters.Length is 0 or > 3 || Math.Abs(north) + Math.Abs(east) != letters.Length)
            return double.NaN;
        return (Math.Round(double.RadiansToDegrees(Math.Atan2(east, north)) / Point) * Point + 360) % 360;
    }
}
