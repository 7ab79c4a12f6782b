using GpuFit.Wind.Groups;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace GpuFit.Writers.Report;

/// <summary>How often the wind blows from each sector, stacked by class of speed.</summary>
internal static class WindRose
{
    private const int Classes = 5, ArcPoints = 5;

    private static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    public static Html Of(SeriesResult whole, IReadOnlyList<SeriesResult> groups, int sectorsAsked)
    {
        var rose = Sectors.Of(whole.Origin, sectorsAsked);
        IReadOnlyList<double>[] sectors = [.. rose.Spread(groups).Select(group => group?.Histogram?.Counts ?? [])];
        double percent = 100.0 / (whole.Weights.N + whole.Weights.Calms), longest = percent * sectors.Max(counts => counts.Sum());
        int width = (int)Math.Clamp(Math.Round((whole.Data.Mean ?? 1) / 2.2), 1, 10);

        var chart = new Chart("Wind rose (m/s)", 400, 400);
        chart.Plot.PlotType = PlotType.Polar;
        AddAxes(chart, longest, quietest: rose.Centre(sectors.Index().MinBy(sector => sector.Item.Sum()).Index));
        for (int level = 0; level < Classes; level++)
        {
            OxyColor shade = Palette.Shade(level, Classes);
            chart.KeyArea(level < Classes - 1 ? $"{level * width}–{(level + 1) * width}" : $"over {level * width}", shade);
            foreach ((int sector, IReadOnlyList<double> counts) in sectors.Index())
            {
                double Reach(int levels) => percent * counts.Take(levels == Classes ? counts.Count : levels * width).Sum();
                IEnumerable<DataPoint> Arc(double radius) => Enumerable.Range(0, ArcPoints)
                    .Select(i => new DataPoint(radius, rose.Centre(sector) + 0.9 * (i / (ArcPoints - 1.0) - 0.5) * 360 / rose.Count));
                var petal = new PolygonAnnotation { Fill = shade, Stroke = OxyColors.White, StrokeThickness = 0.5 };
                petal.Points.AddRange([.. Arc(Reach(level + 1)), .. Arc(Reach(level)).Reverse()]);
                if (Reach(level + 1) > Reach(level))
                    chart.Plot.Annotations.Add(petal);
            }
        }
        return chart.ToHtml();
    }

    // The rings are labelled where the wind is rarest, clear of the petals.
    private static void AddAxes(Chart chart, double longest, double quietest)
    {
        PlotModel plot = chart.Plot;
        double ring = Array.Find([1, 2, 5, 10, 20, 25.0], step => 4.001 * step >= longest);
        double rim = ring * Math.Max(Math.Ceiling(longest / ring), 1);
        plot.Axes.Add(new AngleAxis
        {
            Minimum = 0,
            Maximum = 360,
            StartAngle = 90,
            EndAngle = -270,
            MajorStep = 45,
            MinorStep = 45,
            MajorGridlineColor = Palette.Grid,
            MinorGridlineStyle = LineStyle.None,
            LabelFormatter = _ => "",
        });
        plot.Axes.Add(new MagnitudeAxis
        {
            Minimum = 0,
            Maximum = rim,
            MajorStep = ring,
            MajorGridlineColor = Palette.Bars,
            MinorGridlineStyle = LineStyle.None,
            LabelFormatter = _ => "",
        });
        plot.PlotMargins = new(26);

        foreach ((int i, string point) in Compass.Index())
            chart.Text(point, new(1.1 * rim, 45 * i));
        for (int i = 1; i * ring <= rim; i++)
            chart.Text($"{(int)(i * ring)}%", new(i * ring, Math.Floor(quietest / 45) * 45 + 22.5));
    }
}
