using System.Text;
using System.Xml;
using System.Xml.Linq;
using static GpuFit.Readers.PowerCurveFile;

namespace GpuFit.Readers;

/// <summary>
/// WAsP's .wtg and WindFarmer's .trbx, in m/s and W. They have the same names, one as attributes and the other as elements, and a
/// table for each density of air and mode of running.
/// </summary>
internal static class CurveXml
{
    /// <summary>In kg/m³.</summary>
    public const double StandardAir = 1.225;

    private const double ThinnestAir = 0.5, DensestAir = 2;

    public static bool Holds(string text) => text.AsSpan().TrimStart() is ['<', '?' or '!' or (>= 'A' and <= 'z'), ..];

    /// <summary>Takes the default mode, or else the first, and its table for the air nearest to this.</summary>
    public static PowerCurve Read(string text, double airDensity)
    {
        List<XElement> tables = [.. Named(Parse(text), "PerformanceTable").OrderBy(table => Value(table, "IsDefault") != "true")];
        if (tables.Count == 0)
            throw new InputException("it is XML or a web page without a PerformanceTable, not a .wtg or .trbx file. Save it as CSV.");
        tables = tables.FindAll(table => Mode(table) == Mode(tables[0]));
        PowerCurve curve = ReadTable(tables.MinBy(table => PowerCurve.MeasureGap(Number(table, "AirDensity"), airDensity))!);
        if (tables.Count > 1)
            curve.Tables = [.. tables.Select(TryReadTable).OfType<PowerCurve>()];
        return curve;
    }

    /// <summary>A faulty table for other air does not cost the file: the nearest sound one is adjusted to that air.</summary>
    private static PowerCurve? TryReadTable(XElement table)
    {
        try
        {
            return ReadTable(table);
        }
        catch (Exception fault) when (fault is InputException or ArgumentException)
        {
            return null;
        }
    }

    private static PowerCurve ReadTable(XElement table)
    {
        var points = new CurvePoints { CutOut = Number(table, "HighSpeedCutOut"), AirDensity = Number(table, "AirDensity") };
        if (points.AirDensity is < ThinnestAir or > DensestAir)
            throw ErrorAt(Line(table), $"its AirDensity of {Words.Exact(points.AirDensity.Value)} is no air's. Give it in kg/m³.");
        if (points.CutOut <= 0)
            throw ErrorAt(Line(table), "its HighSpeedCutOut must be above 0. Give it in m/s.");
        foreach (XElement point in Named(table, "DataPoint"))
        {
            if (Number(point, "WindSpeed") is not { } speed || Number(point, "PowerOutput") is not { } watts)
                throw ErrorAt(Line(point), "a DataPoint should hold a WindSpeed and a PowerOutput.");
            points.Add(Line(point), speed, PowerUnit.Watt.Convert(watts));
        }
        return points.ToCurve();
    }

    private static XDocument Parse(string text)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimStart(' ')), new() { DtdProcessing = DtdProcessing.Ignore });
            return XDocument.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            throw ErrorAt(fault.LineNumber, "its XML is broken or cut short, or it is a web page. Download the file itself again.");
        }
    }

    /// <summary>Quieter modes give less power.</summary>
    private static string? Mode(XElement table) => Value(table, "NoiseMode") ?? Value(table, "MaximumNoiseLevel");

    private static IEnumerable<XElement> Named(XContainer parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Value(XElement parent, string name) =>
        (parent.DescendantsAndSelf().Attributes(name).FirstOrDefault()?.Value ?? Named(parent, name).FirstOrDefault()?.Value)?.Trim();

    private static double? Number(XElement parent, string name) => Value(parent, name) is [_, ..] text
        ? new Cell(Encoding.UTF8.GetBytes(text)).Number ?? throw ErrorAt(Line(parent), $"its {name}, {Words.Quote(text)}, is no number.")
        : null;

    private static int Line(IXmlLineInfo element) => element.LineNumber;
}
