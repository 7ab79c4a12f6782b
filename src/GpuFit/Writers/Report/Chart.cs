using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GpuFit.Writers.Report;

/// <summary>A plot in the report's style.</summary>
/// <param name="title">Its caption.</param>
/// <param name="width">In pixels, on a page of full width.</param>
/// <param name="height">Likewise.</param>
internal sealed class Chart(string title, int width, int height)
{
    public const int Wide = 1040, Half = 508;

    private readonly Html legend = new();

    public PlotModel Plot { get; } = new()
    {
        Culture = CultureInfo.InvariantCulture,
        PlotAreaBorderThickness = new(0),
        Padding = new(2, 8, 12, 2),
        DefaultFontSize = ChartLabels.FontSize,
    };

    public Chart Across(string label, double from, double to, double step = double.NaN, Func<double, string>? name = null)
    {
        LinearAxis axis = AddAxis(AxisPosition.Bottom, label, from, to);
        (axis.MajorStep, axis.LabelFormatter, axis.AxislineStyle, axis.TickStyle) = (step, name, LineStyle.Solid, TickStyle.Outside);
        return this;
    }

    public Chart Up(string label, double from, double to, double step = double.NaN, Func<double, string>? name = null)
    {
        LinearAxis axis = AddAxis(AxisPosition.Left, label, from, to);
        (axis.MajorStep, axis.LabelFormatter, axis.MajorGridlineStyle) = (step, name, LineStyle.Solid);
        return this;
    }

    public void Line(IEnumerable<DataPoint> points, Pen pen, double thickness = 2)
    {
        var line = new PenLine(pen) { Color = pen.Colour, Dashes = pen.Dashes, StrokeThickness = thickness, MinimumSegmentLength = 0 };
        line.Points.AddRange(points.Where(point => double.IsFinite(point.X + point.Y)));
        Plot.Series.Add(line);
    }

    public void Dots(IEnumerable<DataPoint> points, OxyColor colour, double radius = 2.2)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = colour };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        Plot.Series.Add(dots);
    }

    public void Bars(IEnumerable<(double From, double To, double Height)> bars, double gap = 1) =>
        Boxes(bars.Where(bar => bar.Height > 0).Select(bar => new RectangleBarItem(bar.From, 0, bar.To, bar.Height)), Palette.Bars, gap);

    public void Boxes(IEnumerable<RectangleBarItem> boxes, OxyColor colour, double gap = 0)
    {
        var series = new RectangleBarSeries
        {
            FillColor = colour,
            StrokeColor = OxyColors.White,
            StrokeThickness = gap,
            LabelFormatString = null,
        };
        foreach (RectangleBarItem box in boxes)
            series.Items.Add(box);
        Plot.Series.Add(series);
    }

    /// <summary>Shades a part of the axis across, behind all else.</summary>
    public void Band(double from, double to, OxyColor colour) =>
        Plot.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = colour, Layer = AnnotationLayer.BelowAxes });

    public void Text(string text, DataPoint at, HorizontalAlignment alignment = HorizontalAlignment.Center) =>
        Plot.Annotations.Add(new TextAnnotation
        {
            Text = text,
            TextPosition = at,
            TextHorizontalAlignment = alignment,
            TextVerticalAlignment = VerticalAlignment.Middle,
            Stroke = OxyColors.Undefined,
            ClipByXAxis = false,
            ClipByYAxis = false,
        });

    /// <summary>Adds a block of colour to the legend.</summary>
    public void KeyArea(string label, OxyColor colour) =>
        Key(label, Html.Of($"<path d=\"M6 0H26V12H6Z\" fill=\"{Palette.Css(colour)}\"/>"));

    public void KeyDot(string label, OxyColor colour, bool isHollow = false)
    {
        string fill = Palette.Css(isHollow ? OxyColors.White : colour);
        Key(label, Html.Of($"<circle cx=\"21\" cy=\"6\" r=\"2.5\" fill=\"{fill}\" stroke=\"{Palette.Css(colour)}\"/>"));
    }

    public void KeyLine(string label, Pen pen) => legend.Add($"<span>{pen.Swatch}{label}</span>");

    /// <summary>A figure of a page, which fills the width that it is given.</summary>
    public Html ToHtml()
    {
        var picture = new InlineSvg(Plot, width, height);
        (OxyRect area, bool isPolar) = (Plot.PlotArea, Plot.PlotType == PlotType.Polar);
        Html size = isPolar
            ? Html.Of($"class=\"polar\" viewBox=\"0 0 {width} {height}\"")
            : Html.Of($"class=\"fluid\" style=\"--left:{area.Left:0.#}px;--right:{width - area.Right:0.#}px\"");
        return Html.Of($"""
            <figure style="flex-grow:{width}"><figcaption><b>{title}</b>{legend}</figcaption>
            <svg {size} width="{width}" height="{height}" role="img" aria-label="{title}">
            {(isPolar ? picture.Rigid() : picture.Fluid(area, height))}</svg></figure>

            """);
    }

    /// <summary>A part of an SVG file, with its corner at this place and its title above that.</summary>
    public Html ToPanel(int left, int top) => Html.Of($"""
        <g transform="translate({left} {top})"><text x="2" y="-4" font-size="13" font-weight="bold">{title}</text>
        {new InlineSvg(Plot, width, height).Rigid()}</g>

        """);

    private void Key(string label, Html shape) => legend.Add($"<span><svg viewBox=\"0 0 26 12\">{shape}</svg>{label}</span>");

    private LinearAxis AddAxis(AxisPosition position, string label, double from, double to)
    {
        var axis = new LinearAxis
        {
            Position = position,
            Title = label,
            Minimum = from,
            Maximum = to,
            IntervalLength = position == AxisPosition.Left ? 40 : 50,
            TickStyle = TickStyle.None,
            MajorTickSize = 4,
            MinorTickSize = 0,
            AxisTitleDistance = 8,
            AxislineColor = Palette.Rule,
            TicklineColor = Palette.Rule,
            MajorGridlineColor = Palette.Grid,
        };
        Plot.Axes.Add(axis);
        return axis;
    }

    private sealed class PenLine(Pen pen) : LineSeries
    {
        public override void Render(IRenderContext rc)
        {
            ((InlineSvg)rc).Attributes = pen.Attributes;
            base.Render(rc);
            ((InlineSvg)rc).Attributes = null;
        }
    }
}
