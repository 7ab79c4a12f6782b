using GpuFit.Core.Models;
using OxyPlot;
using static System.FormattableString;

namespace GpuFit.Writers.Report;

/// <summary>The functions of a distribution that can be drawn.</summary>
internal enum Curve
{
    Density,
    Cdf,
    Survival,
    Hazard,
}

/// <summary>Some functions of a model, each in a panel with a line for each set of parameters, as an SVG file.</summary>
/// <param name="sets">Distributions of one model.</param>
/// <param name="curves">The functions to draw.</param>
/// <param name="isWind">Whether the axes are in m/s.</param>
internal sealed class DistributionPlot(List<Distribution> sets, IReadOnlyList<Curve> curves, bool isWind)
{
    private const int Points = 600, Margin = 16, Above = 34, KeyHeight = 20, Swatch = 34;

    private readonly int panelWidth = curves.Count == 1 ? 640 : 420, panelHeight = curves.Count == 1 ? 400 : 260;
    private readonly int columns = Math.Min(curves.Count, 2);

    /// <summary>The ends of the axis across. By default it takes in the body of every set.</summary>
    public Interval? Range { get; init; }

    private int Width => columns * (panelWidth + Margin) + Margin;

    public string ToSvg()
    {
        Interval range = Range ?? FindRange();
        Html legend = DrawLegend(out int legendHeight);
        int top = 2 * Above + legendHeight;
        var panels = new Html();
        for (int i = 0; i < curves.Count; i++)
        {
            Chart chart = Draw(curves[i], range);
            panels.Add($"{chart.ToPanel(Margin + i % columns * (panelWidth + Margin), top + i / columns * (panelHeight + Above))}");
        }

        int rows = (curves.Count + columns - 1) / columns;
        int height = top + rows * (panelHeight + Above) - Above + Margin;
        string name = string.Join(' ', [sets[0].Model.Id, .. Assignments(sets[0], varying: false)]);
        return Html.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}"
              font-family="Helvetica, Arial, sans-serif" fill="{Palette.Css(Palette.Ink)}">
            <title>{name}</title>
            <rect width="{Width}" height="{height}" fill="#fff"/>
            <text x="{Margin + 2}" y="30" font-size="{Math.Min(16, 1.6 * Width / name.Length):0.#}" font-weight="bold">{name}</text>
            {legend}{panels}
            </svg>

            """).ToString();
    }

    // A curve that peaks at an end of its support may have a pole there, which is cut off.
    private static double Top(DataPoint[] points)
    {
        double[] values = [.. points.Select(point => point.Y).Where(y => y > 0)];
        if (values.Length == 0)
            return 0;
        double peak = values.Max();
        bool isAtEnd = peak == values[0] || peak == values[^1];
        return 1.06 * (isAtEnd ? Math.Min(peak, 2 * values.OrderDescending().ElementAt(values.Length / 40)) : peak);
    }

    private static double Evaluate(Curve curve, Distribution set, double x) => curve switch
    {
        Curve.Density => set.Density(x),
        Curve.Cdf => set.CumulativeDistribution(x),
        Curve.Survival => set.Survival(x),
        _ => set.Hazard(x),
    };

    // The title has the parameters that all sets share, and the legend has the rest.
    private IEnumerable<string> Assignments(Distribution set, bool varying) => set.Parameters
        .Where(parameter => sets.Exists(other => other.Parameters[parameter.Key] != parameter.Value) == varying)
        .Select(parameter => Invariant($"{parameter.Key}={parameter.Value}"));

    // A heavy tail must not squeeze a body into a corner, nor one set's tail the other sets.
    private Interval FindRange()
    {
        double outside = sets.Count == 1 ? 0.001 : 0.01;
        double from = double.PositiveInfinity, to = double.NegativeInfinity;
        List<double> ends = [];
        foreach (Distribution set in sets)
        {
            double Quantile(double p) => set.InverseCumulativeDistribution(p);
            double reach = 6 * (Quantile(0.9) - Quantile(0.1));
            from = Math.Min(from, Math.Max(Quantile(outside), set.Median - reach));
            to = Math.Max(to, Quantile(0.8));
            ends.Add(Math.Min(Quantile(1 - outside), set.Median + reach));
        }
        ends.Sort();
        to = Math.Max(to, Math.Min(ends[^1], from + 1.5 * (ends[(ends.Count - 1) / 2] - from)));
        if (from > 0 && from < to / 2)
            from = 0;
        if (!double.IsFinite(to - from) || to - from <= 1e-9 * Math.Abs(to))
            throw new ArgumentException($"{sets[0]} is too narrow or too wide to draw.");
        return new(from, to);
    }

    private Html DrawLegend(out int height)
    {
        var legend = new Html();
        height = 0;
        if (sets.Count == 1)
            return legend;

        double left = Width;
        foreach ((int i, Distribution set) in sets.Index())
        {
            string label = string.Join(", ", Assignments(set, varying: true));
            double room = Swatch + ChartLabels.Size(label).Width + Margin;
            if (left + room > Width)
            {
                left = Margin + 2;
                height += KeyHeight;
            }
            Pen pen = Palette.Pen(i);
            legend.Add($"""
                <g transform="translate({left:0.#} {Above + height - 6})"><path d="M0 0H{Swatch - 6}" stroke-width="2"
                  stroke="{Palette.Css(pen.Colour)}" stroke-dasharray="{Palette.Css(pen.Dashes)}"/>
                <text x="{Swatch}" y="4" font-size="{ChartLabels.FontSize}">{label}</text></g>

                """);
            left += room;
        }
        return legend;
    }

    private Chart Draw(Curve curve, Interval range)
    {
        double[] across = [.. Enumerable.Range(0, Points + 1).Select(i => range.Low + (range.High - range.Low) * i / Points)];
        List<DataPoint[]> lines = sets.ConvertAll(
            set => across.Select(x => new DataPoint(x, Evaluate(curve, set, x))).Where(point => double.IsFinite(point.Y)).ToArray());

        string perUnit = isWind ? " (per m/s)" : "";
        (string title, string label) = curve switch
        {
            Curve.Density => ("Density", "f(x)" + perUnit),
            Curve.Cdf => ("Cumulative distribution", "F(x)"),
            Curve.Survival => ("Survival", "S(x)"),
            _ => ("Hazard", "h(x)" + perUnit),
        };
        bool isShare = curve is Curve.Cdf or Curve.Survival;
        double limit = isShare ? 1.02 : FindLimit(curve, lines);
        Chart chart = new Chart(title, panelWidth, panelHeight).Across(isWind ? "Wind speed (m/s)" : "x", range.Low, range.High)
            .Up(label, 0, limit, isShare ? 0.2 : double.NaN);
        chart.Plot.PlotMargins = new(58, double.NaN, double.NaN, double.NaN);
        for (int i = 0; i < lines.Count; i++)
            chart.Line(lines[i].Select(point => new DataPoint(point.X, Math.Min(point.Y, 4 * limit))), Palette.Pen(i));
        return chart;
    }

    // A hazard may soar where its own set has no mass left, and must not flatten the others there.
    private double FindLimit(Curve curve, List<DataPoint[]> lines)
    {
        double limit = 0;
        for (int i = 0; i < lines.Count; i++)
        {
            double end = curve == Curve.Hazard && sets.Count > 1 ? sets[i].InverseCumulativeDistribution(0.95) : double.PositiveInfinity;
            limit = Math.Max(limit, Top(Array.FindAll(lines[i], point => point.X <= end)));
        }
        return limit > 0 ? limit : 1;
    }
}
