using System.Buffers;
using System.Globalization;
using System.Text;
using GpuFit.Wind.Groups;
using static System.FormattableString;

namespace GpuFit.Writers;

/// <summary>Writes a station's sectors as a WAsP .tab file, at the height of its readings.</summary>
internal static class TabFile
{
    private const int CellWidth = 9;

    public static bool HasSectors(string[] groups, RunSettings settings) =>
        Array.FindLastIndex(groups, group => GroupNames.IsOf(group, Grouping.Sector, settings.Groupings)) > 0;

    public static void Write(StationResult station, RunSettings settings, Stream stream)
    {
        var text = new ArrayBufferWriter<byte>();
        Write(station, settings, text);
        stream.Write(text.WrittenSpan);
    }

    public static void Write(StationResult station, RunSettings settings, ArrayBufferWriter<byte> text)
    {
        (SeriesResult whole, List<SeriesResult> groups) = (station.Whole, station.GroupsBy(Grouping.Sector, settings));
        var rose = Sectors.Of(whole.Origin, settings.Sectors!.Value);
        IReadOnlyList<double>[] sectors = [.. rose.Spread(groups).Select(group => group?.Histogram?.Counts ?? [])];
        double[] totals = [.. sectors.Select(counts => counts.Sum())];

        // The format has no place for calms, and without them it would overstate the wind. Each sector's lowest bin takes a share.
        double calm = whole.CalmShare;
        double Share(int sector, int bin) => bin >= sectors[sector].Count || totals[sector] == 0
            ? 0
            : (1 - calm) * sectors[sector][bin] / totals[sector] + (bin == 0 ? calm : 0);

        double? height = settings.HeightOf(whole);
        void Write(string words) => Encoding.UTF8.GetBytes(words, text);
        Write(Invariant($"GpuFit: {Words.Printable(whole.Name, 60)} | {100 * calm:F2}% calms in the lowest bin"));
        Write(whole.Weighted is null ? "" : " | weighted year-round");
        Write(height is null ? " | height unknown\r\n" : "\r\n");
        Write(Invariant($"{whole.Origin?.Latitude ?? 0:F4} {whole.Origin?.Longitude ?? 0:F4} {height ?? 0:F2}\r\n"));
        Write(Invariant($"{sectors.Length} 1.00 {rose.Offset:F2}\r\n     "));
        double all = totals.Sum();
        foreach (double total in totals)
            WriteCell(100 * total / all, text);
        text.Write("\r\n"u8);
        for (int bin = 0, bins = sectors.Max(counts => counts.Count); bin < bins; bin++)
        {
            Write(Invariant($"{bin + 1,3}.0"));
            for (int sector = 0; sector < sectors.Length; sector++)
                WriteCell(1000 * Share(sector, bin), text);
            text.Write("\r\n"u8);
        }
    }

    // From 0 to 1000, with three decimals. The runtime's exact rounding is many times slower, and is needed only next to a tie.
    private static void WriteCell(double value, ArrayBufferWriter<byte> text)
    {
        double thousandths = Math.Round(1000 * value);
        if (!(Math.Abs(1000 * value - thousandths) < 0.499999 && value is >= 0 and <= 1000))
        {
            Encoding.UTF8.GetBytes(" " + value.ToString("F3", CultureInfo.InvariantCulture).PadLeft(CellWidth - 1), text);
            return;
        }
        Span<byte> cell = text.GetSpan(CellWidth)[..CellWidth];
        "    0.000"u8.CopyTo(cell);
        for (int rest = (int)thousandths, at = CellWidth - 1; rest > 0; rest /= 10)
        {
            cell[at] = (byte)('0' + rest % 10);
            at -= cell[at - 1] == '.' ? 2 : 1;
        }
        text.Advance(CellWidth);
    }
}
