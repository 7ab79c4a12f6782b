using System.Text;
using OxyPlot;
using static System.FormattableString;

namespace GpuFit.Writers.Report;

/// <summary>
/// Renders a plot as SVG that needs no style sheet. OxyPlot's own exporter numbers its clip paths anew in each picture, so that those
/// of one page would collide, and it writes several times as much.
/// </summary>
internal sealed class InlineSvg : ClippingRenderContext
{
    private readonly StringBuilder marks = new();
    private readonly ChartLabels labels = new();
    private OxyRect? clip, openClip;
    private Paint? openPath;

    public InlineSvg(PlotModel plot, int width, int height)
    {
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(this, new(0, 0, width, height));
        if (plot.GetLastPlotException() is { } fault)
            throw new InvalidOperationException($"A chart could not be drawn. {fault.Message}", fault);
        Begin(null);
    }

    /// <summary>Markup for the paths that are drawn from now on.</summary>
    public string? Attributes { get; set; }

    private Html Marks => Html.Trusted($"<g fill=\"none\" stroke-linejoin=\"round\">{marks}</g>");

    /// <summary>The marks and the labels, at the size that they were drawn.</summary>
    public Html Rigid() => Html.Of($"{Marks}{labels.Rigid()}");

    /// <summary>The same for an svg element as wide as the plot's area, of any width. Marks stretch, and text keeps its size.</summary>
    public Html Fluid(OxyRect area, int height) => Html.Of(
        $"<svg viewBox=\"{area.Left:0.#} 0 {area.Width:0.#} {height}\" preserveAspectRatio=\"none\">{Marks}</svg>{labels.Fluid(area)}");

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin)
    {
        if (points.Count > 1 && Begin(new(OxyColors.Undefined, stroke, thickness, dashArray, Attributes)))
            PathData.Append(marks, points);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin)
    {
        if (points.Count < 2 || !Begin(new(fill, stroke, thickness, dashArray, Attributes)))
            return;
        PathData.Append(marks, points);
        marks.Append('z');
    }

    public override void DrawEllipse(OxyRect extents, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        if (fill.IsInvisible())
            base.DrawEllipse(extents, fill, stroke, thickness, edgeRenderingMode);
        else if (Begin(new(OxyColors.Undefined, fill, Math.Round(extents.Width, 1), null, " stroke-linecap=\"round\"")))
            PathData.AppendDot(marks, extents.Center);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        if (!string.IsNullOrEmpty(text))
            labels.Add(text, p, rotation, horizontalAlignment, verticalAlignment);
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : ChartLabels.Size(text);

    protected override void SetClip(OxyRect clippingRectangle) => clip = clippingRectangle;

    protected override void ResetClip() => clip = null;

    // Marks that follow each other in one paint share a path. An inner svg element clips to its own bounds, and needs no id.
    private bool Begin(Paint? paint)
    {
        if (paint is { IsVisible: false })
            return false;
        bool keepsClip = Nullable.Equals(clip, openClip);
        if (keepsClip && paint == openPath)
            return true;
        marks.Append(openPath is null ? "" : "\"/>").Append(keepsClip || openClip is null ? "" : "</svg>");
        if (!keepsClip && clip is { } box)
        {
            string[] sides = Array.ConvertAll([box.Left, box.Top, box.Width, box.Height], side => Invariant($"{side:0.#}"));
            marks.Append("<svg x=\"").Append(sides[0]).Append("\" y=\"").Append(sides[1]).Append("\" width=\"").Append(sides[2])
                .Append("\" height=\"").Append(sides[3]).Append("\" viewBox=\"").AppendJoin(' ', sides).Append("\">");
        }
        if (paint is not null)
            marks.Append("<path").Append(paint.Markup()).Append(" d=\"");
        (openClip, openPath) = (clip, paint);
        return true;
    }

    private sealed record Paint(OxyColor Fill, OxyColor Stroke, double Thickness, double[]? Dashes, string? Attributes)
    {
        public bool IsVisible => Fill.IsVisible() || HasStroke;

        private bool HasStroke => Stroke.IsVisible() && Thickness > 0;

        public string Markup() => Attributes
            + (Fill.IsVisible() ? $" fill=\"{Palette.Css(Fill)}\"" : "")
            + (HasStroke ? $" stroke=\"{Palette.Css(Stroke)}\"" : "")
            + (HasStroke && Thickness != 1 ? Invariant($" stroke-width=\"{Thickness}\"") : "")
            + (Dashes is null ? "" : $" stroke-dasharray=\"{Palette.Css(Dashes)}\"");
    }
}
