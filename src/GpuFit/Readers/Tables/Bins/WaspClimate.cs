using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace GpuFit.Readers;

/// <summary>WAsP's observed wind climate, .omwc or .owc: XML with what a .tab file holds.</summary>
internal static class WaspClimate
{
    public static bool Starts(ReadOnlySpan<byte> text) =>
        text[TextSample.MarkLength(text)..] is [(byte)'<', ..] && text.IndexOf("<ObservedWind "u8) >= 0;

    public static BinnedFile Open(Source source, ReadJob job)
    {
        XDocument climate = Parser.Call("a WAsP wind climate", () => Parse(BinnedFile.TextOf(source)));
        List<XElement> sectors = [.. climate.Descendants("ObservedWind")];
        if (sectors.Count == 0 || sectors.Count < Stated(climate.Root, "CountOfSectors"))
            throw new InputException("It lacks some of its sectors. Export it again from WAsP.");
        double[] edges = [0, .. sectors.Select(sector => OfBins(sector, "UpperSpeedBound")).MaxBy(bounds => bounds.Length)!];
        if (edges.Length < 2 || edges.Zip(edges[1..]).Any(bin => bin.Second <= bin.First))
            throw new InputException("Its bins' UpperSpeedBound must rise from above 0. Export it again from WAsP.");

        double offset = Number(sectors[0], "CentreAngleDegrees");
        double[][] shares = new double[sectors.Count][];
        foreach ((int i, XElement sector) in sectors.Index())
        {
            double turn = Math.IEEERemainder(Number(sector, "CentreAngleDegrees") - offset - i * 360.0 / sectors.Count, 360);
            double[] bounds = OfBins(sector, "UpperSpeedBound");
            if (Math.Abs(turn) > 0.1 || !edges.AsSpan(1).StartsWith(bounds))
                throw new InputException($"Sector {i + 1} differs from the others in its width or its bins. Export it as a .tab file.");
            shares[i] = [.. OfBins(sector, "Frequency"), .. new double[edges.Length - 1 - bounds.Length]];
        }
        var wind = BinnedWind.OfSectors(edges, [.. sectors.Select(sector => Number(sector, "SectorFrequency"))], shares);

        XElement? site = climate.Descendants("RveaAnemometerSiteDetails").FirstOrDefault();
        var origin = new SeriesOrigin(
            "WAsP omwc", "bins", Unit.MetresPerSecond.Symbol,
            Stated(site, "HeightAGL"), Stated(site, "LatitudeDegrees"), Stated(site, "LongitudeDegrees"))
        {
            Sectors = sectors.Count,
            SectorOffset = Math.IEEERemainder(offset, 360),
        };
        return new(source, wind, origin, job);
    }

    /// <summary>Only numbers are wanted, so a name in a legacy encoding may be garbled.</summary>
    private static XDocument Parse(byte[] text)
    {
        using var reader = XmlReader.Create(new StreamReader(new MemoryStream(text)));
        return XDocument.Load(reader, LoadOptions.SetLineInfo);
    }

    private static double[] OfBins(XElement sector, string name) => [.. sector.Descendants("SpeedBin").Select(bin => Number(bin, name))];

    private static double? Stated(XElement? element, string name) =>
        double.TryParse(element?.Attribute(name)?.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? Figure.Finite(number)
            : null;

    private static double Number(XElement element, string name) => Stated(element, name) is >= 0 and double number
        ? number
        : throw new InputException(
            $"On line {((IXmlLineInfo)element).LineNumber}, {name} should be a number of 0 or more. Export it again from WAsP.");
}
