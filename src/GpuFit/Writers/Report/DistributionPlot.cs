using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>A distribution's density, cdf, survival and hazard, as an SVG file.</summary>
internal static class DistributionPlot
{
    private const int Points = 600, Width = 420, Height = 260, Margin = 16, Above = 34;

    public static string Of(Distribution model)
    {
        // A heavy tail must not squeeze the body into a corner.
        double Quantile(double p) => model.InverseCumulativeDistribution(p);
        double reach = 6 * (Quantile(0.9) - Quantile(0.1));
        double from = Math.Max(Quantile(0.001), model.Median - reach), to = Math.Min(Quantile(0.999), model.Median + reach);
        from = from > 0 && from < to / 2 ? 0 : from;
        if (!double.IsFinite(to - from) || to - from <= 1e-9 * Math.Abs(to))
            throw new ArgumentException($"{model} is too narrow or too wide to draw.");

        Html Panel(int place, string title, string label, Func<double, double> function, bool isShare = false)
        {
            DataPoint[] points = [.. Enumerable.Range(0, Points + 1).Select(i => from + (to - from) * i / Points)
                .Select(x => new DataPoint(x, function(x))).Where(point => double.IsFinite(point.Y))];
            double limit = isShare ? 1.02 : Top(points);
            Chart chart = new Chart(title, Width, Height).Across("Wind speed (m/s)", from, to)
                .Up(label, 0, limit, isShare ? 0.2 : double.NaN);
            chart.Plot.PlotMargins = new(58, double.NaN, double.NaN, double.NaN);
            chart.Line(points.Select(point => new DataPoint(point.X, Math.Min(point.Y, 4 * limit))), Palette.Pen(0));
            return chart.ToPanel(Margin + place % 2 * (Width + Margin), 2 * Above + place / 2 * (Height + Above));
        }

        (int width, int height) = (2 * Width + 3 * Margin, 2 * Height + 3 * Above + Margin);
        string name = model.ToString();
        return Html.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
              font-family="Helvetica, Arial, sans-serif" fill="{Palette.Css(Palette.Ink)}">
            <title>{name}</title>
            <rect width="{width}" height="{height}" fill="#fff"/>
            <text x="{Margin + 2}" y="30" font-size="{Math.Min(16, 1.6 * width / name.Length):0.#}" font-weight="bold">{name}</text>
            {Panel(0, "Density", "f(x) (per m/s)", model.Density)}
            {Panel(1, "Cumulative distribution", "F(x)", model.CumulativeDistribution, isShare: true)}
            {Panel(2, "Survival", "S(x)", model.Survival, isShare: true)}
            {Panel(3, "Hazard", "h(x) (per m/s)", model.Hazard)}
            </svg>

            """).ToString();
    }

    // A curve that peaks at an end of its support may have a pole there, which is cut off.
    private static double Top(DataPoint[] points)
    {
        double[] values = [.. points.Select(point => point.Y).Where(y => y > 0)];
        if (values.Length == 0)
            return 1;
        double peak = values.Max();
        bool isAtEnd = peak == values[0] || peak == values[^1];
        return 1.06 * (isAtEnd ? Math.Min(peak, 2 * values.OrderDescending().ElementAt(values.Length / 40)) : peak);
    }
}
