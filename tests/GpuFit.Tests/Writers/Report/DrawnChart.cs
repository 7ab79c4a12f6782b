using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GpuFit.Tests.Writers.Report;

/// <summary>A chart's marks as a reader takes them: against the labels of its axes.</summary>
internal sealed class DrawnChart
{
    private readonly XElement svg;
    private readonly Func<double, double> across, up;

    /// <param name="svg">What holds its marks and labels.</param>
    /// <param name="x">The value that a label across stands for, or null for a text that is no tick.</param>
    /// <param name="y">The same for a label up.</param>
    public DrawnChart(XElement svg, Func<string, double?>? x = null, Func<string, double?>? y = null)
    {
        this.svg = svg;
        double[] box = Numbers(svg.Elements().Select(inner => (string?)inner.Attribute("viewBox")).FirstOrDefault() ?? "");
        double Left(XElement text) => Place(text, "x") * (box is [] ? 1 : box[2] / 100) + box.FirstOrDefault();
        across = Scale(Texts.Where(text => text.Attribute("text-anchor") is null), Left, x ?? Number);

        // A label's baseline lies 4.2 pixels below its tick.
        up = Scale(Texts.Where(text => (string?)text.Attribute("text-anchor") == "end"), text => Place(text, "y") - 4.2, y ?? Number);
    }

    public IEnumerable<XElement> Texts => svg.Descendants().Where(element => element.Name.LocalName == "text");

    /// <summary>The first chart with this title on a page.</summary>
    public static DrawnChart In(string html, string title, Func<string, double?>? x = null, Func<string, double?>? y = null)
    {
        Match figure = Regex.Match(html, $"(<svg [^>]*aria-label=\"{Regex.Escape(title)}\">.*?)</figure>", RegexOptions.Singleline);
        return new(XElement.Parse(figure.Groups[1].Value), x, y);
    }

    public static double? Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>The corners of each line, dot or box that has this attribute.</summary>
    public List<(double X, double Y)[]> Marks(string attribute, string value) =>
    [
        .. svg.Descendants().Where(path => (string?)path.Attribute(attribute) == value)
            .SelectMany(path => ((string?)path.Attribute("d") ?? "").Replace("h.01", "").Split('M')[1..]).Select(outline =>
            {
                (double x, double y) = (0, 0);
                return Numbers(outline).Chunk(2).Select(step => (across(x += step[0]), up(y += step[1]))).ToArray();
            }),
    ];

    private static double[] Numbers(string text) => [.. Regex.Matches(text, @"-?[\d.]+").Select(match => Number(match.Value)!.Value)];

    private static double Place(XElement text, string name) => Numbers(text.Attribute(name)!.Value)[0];

    private static Func<double, double> Scale(IEnumerable<XElement> labels, Func<XElement, double> place, Func<string, double?> value)
    {
        (double At, double Value)[] ticks =
            [.. labels.Where(label => value(label.Value) is not null).Select(label => (place(label), value(label.Value)!.Value))];
        return at => double.Lerp(ticks[0].Value, ticks[^1].Value, (at - ticks[0].At) / (ticks[^1].At - ticks[0].At));
    }
}
