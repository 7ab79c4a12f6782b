namespace GpuFit.Readers;

/// <summary>The columns of a frequency table that say how often: one for each sector in their order, or one for all.</summary>
/// <param name="Columns">Their places in a row.</param>
/// <param name="SectorOffset">The centre of the first sector, in degrees. Null if they are not sectors.</param>
internal sealed record AmountColumns(List<int> Columns, double? SectorOffset = null)
{
    private const int FewestSectors = 4;

    /// <summary>In degrees. Centres such as 22.5 are often rounded.</summary>
    private const double Leeway = 0.6;

    public static AmountColumns Of(BinColumns bins, string? named)
    {
        Row header = bins.Header;
        List<int> others = [.. Enumerable.Range(0, header.Width).Where(column => !header[column].IsEmpty).Except(bins.All)];
        if (named is not null)
        {
            int column = others.FirstOrDefault(
                other => header[other].Text.Equals(named.Trim(), StringComparison.OrdinalIgnoreCase) || named == $"{other + 1}", -1);
            return column >= 0
                ? new([column])
                : throw new InputException($"It has no column {Words.Quote(named)} ({Flag.CountColumn}). {Rest()}");
        }
        if (OfSectors(header, others.FindAll(column => !IsTotal(header[column]))) is { } sectors)
            return sectors;
        List<int> amounts = others.FindAll(column => FrequencyTable.NamesAmount(header[column].Label));
        List<int> counts = amounts.FindAll(column => !FrequencyTable.NamesShares(header[column].Label));
        return (counts, amounts) switch
        {
            ([int only], _) => new([only]),
            ([], [int only]) => new([only]),
            _ => throw new InputException($"Name the column that counts its bins with {Flag.CountColumn}. {Rest()}"),
        };

        string Rest() => $"Beside its bins it has {Words.List(others.Select(column => Words.Quote(header[column].Text)))}.";
    }

    public static bool IsTotal(Cell cell) => cell.Label.Name is "total" or "totals" or "sum" or "all" or "allsectors" or "omni";

    private static AmountColumns? OfSectors(Row header, List<int> columns)
    {
        if (columns.Count < FewestSectors)
            return null;
        double[] centres = [.. columns.Select(column => Centre(header[column]))];
        double width = 360.0 / columns.Count;
        int first = Enumerable.Range(0, centres.Length).MinBy(i => Math.Abs(Math.IEEERemainder(centres[i] - Leeway, 360)));
        double offset = Math.IEEERemainder(centres[first], 360);
        for (int i = 0; i < centres.Length; i++)
        {
            if (!(Math.Abs(Math.IEEERemainder(centres[(first + i) % centres.Length] - offset - i * width, 360)) <= Leeway))
                return null;
        }
        return new([.. columns[first..], .. columns[..first]], Math.Abs(offset) <= Leeway ? 0 : offset);
    }

    /// <summary>Of a sector named "345-15", "30" or "NNE", else NaN.</summary>
    private static double Centre(Cell name) => name.Number ?? (BinRange.Of(name) is { } range
        ? range.Lower + (range.Upper - range.Lower + 360) % 360 / 2
        : Compass.English.Degrees(name.Bytes));
}
