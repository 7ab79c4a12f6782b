using OxyPlot;
using static System.FormattableString;

namespace GpuFit.Writers.Report;

/// <summary>The text of a chart, as SVG.</summary>
internal sealed class ChartLabels
{
    public const int FontSize = 12;

    /// <summary>The width of a plot's area on a phone.</summary>
    private const double Narrowest = 270;

    private readonly List<Label> labels = [];

    /// <summary>The reader's browser chooses the font, so this is an estimate.</summary>
    public static OxySize Size(string text) => new(0.6 * FontSize * text.Length, 1.2 * FontSize);

    public void Add(string text, ScreenPoint at, double rotation, HorizontalAlignment across, VerticalAlignment up) =>
        labels.Add(new(text, at, rotation, across, up));

    public Html Rigid() => Group(labels.Select(label => label.ToHtml(Invariant($"{label.At.X:0.#}"))));

    /// <summary>Text beside the area keeps its distance from it, and the rest its share of the way across.</summary>
    public Html Fluid(OxyRect area)
    {
        // Ticks that would collide on a phone have a class that hides them there.
        List<Label> ticks = labels.FindAll(label => label.At.Y > area.Bottom && label.Up == VerticalAlignment.Top);
        double room = ticks.Count < 2 ? Narrowest : (ticks[1].At.X - ticks[0].At.X) * Narrowest / area.Width;
        int every = (int)Math.Ceiling(ticks.Select(tick => Size(tick.Text).Width + 5).DefaultIfEmpty(1).Max() / room);
        return Group(labels.Select(label =>
        {
            double x = label.At.X - area.Left;
            string place = x < -1 ? Invariant($"{x:0.#}") : Invariant($"{100 * x / area.Width:0.##}%");
            return label.ToHtml(place, isSpare: every > 1 && ticks.IndexOf(label) % every > 0);
        }));
    }

    private static Html Group(IEnumerable<Html> texts) =>
        Html.Of($"<g fill=\"{Palette.Css(Palette.Text)}\" font-size=\"{FontSize}\" text-anchor=\"middle\">{Html.Join(texts)}</g>");

    private sealed record Label(string Text, ScreenPoint At, double Rotation, HorizontalAlignment Across, VerticalAlignment Up)
    {
        public Html ToHtml(string x, bool isSpare = false)
        {
            double drop = FontSize * Up switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.35, _ => -0.25 };
            string more = (isSpare ? " class=\"spare\"" : "")
                + (Across == HorizontalAlignment.Center ? "" : $" text-anchor=\"{(Across == HorizontalAlignment.Left ? "start" : "end")}\"")
                + (Rotation == 0 ? "" : Invariant($" transform=\"rotate({Rotation} {x} {At.Y:0.#})\""));
            return Html.Of($"<text x=\"{x}\" y=\"{At.Y + drop:0.#}\"{Html.Trusted(more)}>{Text}</text>");
        }
    }
}
