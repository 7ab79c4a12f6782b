namespace GpuFit.Readers;

/// <summary>
/// A WAsP .tab file: a title; latitude, longitude and height; sectors, speed factor and direction offset; each sector's
/// frequency; then for each bin its upper edge and its share in each sector.
/// </summary>
internal static class WaspTab
{
    public static bool Holds(List<Row> rows) =>
        rows.Count > 4 && Numbers(rows[1]).Length == 3
        && Numbers(rows[2]) is [>= 1 and <= 360 and double sectors, ..] and { Length: 3 or 4 } && sectors % 1 == 0
        && Numbers(rows[3]).Length == sectors && Numbers(rows[4]).Length == sectors + 1;

    public static BinnedFile Open(Source source, Dialect dialect, ReadJob job)
    {
        List<Row> rows = dialect.Split(BinnedFile.TextOf(source));
        double[] place = Numbers(rows[1]), settings = Numbers(rows[2]), frequencies = Numbers(rows[3]);
        if (settings[1] <= 0 || frequencies.Sum() <= 0 || frequencies.Min() < 0)
            throw new InputException("Its speed factor on line 3 and its sector frequencies on line 4 must be positive.");
        List<double[]> bins = ReadBins(rows[4..], frequencies.Length);

        // A first bin that ends at zero holds the calms.
        double[] edges = [0, .. bins.Select(bin => bin[0] * settings[1])];
        var wind = BinnedWind.OfSectors(edges, frequencies, [.. frequencies.Select((_, i) => bins.Select(bin => bin[i + 1]).ToArray())]);
        var origin = new SeriesOrigin("WAsP tab", "bins", Unit.MetresPerSecond.Symbol, place[2], place[0], place[1])
        {
            Sectors = frequencies.Length,
            SectorOffset = Math.IEEERemainder(settings[2], 360),
        };
        return new(source, wind, origin, job);
    }

    private static List<double[]> ReadBins(List<Row> rows, int sectors)
    {
        var bins = new List<double[]>();
        foreach (var row in rows.FindAll(row => !row.IsBlank))
        {
            double[] bin = Numbers(row);
            if (bin.Length != sectors + 1 || bin.Min() < 0 || bin[0] <= (bins.Count > 0 ? bins[^1][0] : -1))
                throw new InputException(
                    $"Line {row.Line} should hold a bin's upper edge, higher than the last, and {Words.Count(sectors, "share")}.");
            bins.Add(bin);
        }
        return bins;
    }

    /// <summary>Empty unless every filled cell is a number.</summary>
    private static double[] Numbers(Row row) =>
        Array.TrueForAll(row.Cells, cell => cell.IsEmpty || cell.Number is not null)
            ? [.. row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Number!.Value)]
            : [];
}
