using System.Text;
using GpuFit.Wind.Groups;
using static System.FormattableString;

namespace GpuFit.Writers;

/// <summary>Writes a station's sectors as a WAsP .tab file, at the height of its readings.</summary>
internal static class TabFile
{
    public static void Write(StationResult station, RunSettings settings, Stream stream)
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
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\r\n" };
        writer.Write(Invariant($"GpuFit: {Words.Printable(whole.Name, 60)} | {100 * calm:F2}% calms in the lowest bin"));
        writer.Write(whole.Weighted is null ? "" : " | weighted year-round");
        writer.WriteLine(height is null ? " | height unknown" : "");
        writer.WriteLine(Invariant($"{whole.Origin?.Latitude ?? 0:F4} {whole.Origin?.Longitude ?? 0:F4} {height ?? 0:F2}"));
        writer.WriteLine(Invariant($"{sectors.Length} 1.00 {rose.Offset:F2}"));
        writer.WriteLine("     " + string.Concat(totals.Select(total => Invariant($" {100 * total / totals.Sum(),8:F3}"))));
        for (int bin = 0; bin < sectors.Max(counts => counts.Count); bin++)
        {
            writer.Write(Invariant($"{bin + 1,5:F1}"));
            writer.WriteLine(string.Concat(totals.Select((_, sector) => Invariant($" {1000 * Share(sector, bin),8:F3}"))));
        }
    }
}
