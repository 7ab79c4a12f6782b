using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>
/// The readings beside the models, of which the reader chooses those to show. The cumulative plots compare them at the histogram's
/// edges, which lie between recording steps: there the share of the readings below is exact, whatever the rounding.
/// </summary>
internal sealed class FitCharts
{
    private const string Speed = "Wind speed (m/s)";
    private const int CurvePoints = 200, Small = 280, ShownAtFirst = 3;

    private readonly List<(string Name, ModelCurve Curve, Pen Pen)> models = [];

    /// <summary>The share of the readings above each edge.</summary>
    private readonly List<DataPoint> above = [];
    private readonly Histogram histogram;
    private readonly string height;
    private readonly bool countsCalms;
    private readonly double total, end, most;

    public FitCharts(SeriesResult series, Histogram histogram, RunSettings settings)
    {
        this.histogram = histogram;
        height = settings.HeightOf(series) is { } metres ? $" at {Words.Exact(metres)} m" : "";
        countsCalms = settings.CalmRuleOf(series) == CalmRule.Censor;
        double count = histogram.Counts.Sum(), edge = series.Calms?.TruncatedAt ?? 0;

        // A truncated fit takes strays below its edge as calms, and so must its charts. A weighted histogram has none.
        total = countsCalms ? count + series.Weights.Calms
            : edge > 0 && series.Weighted is null ? (1 - series.Calms!.Share) * (count + series.Data.Calms)
            : count;
        for (int bin = 0; bin < histogram.Counts.Count - 1; bin++)
        {
            count -= histogram.Counts[bin];
            if (histogram.Counts[bin] > 0 && histogram.Edges[bin + 1] > edge && count > 1e-12 * total)
                above.Add(new(histogram.Edges[bin + 1], Math.Min(count / total, 1)));
        }

        // A few gales must not squeeze the rest into a corner. The exceedance and Q-Q plots show them.
        end = above.Find(point => point.Y < 0.0003) is { X: > 0 } last ? 1.05 * last.X : histogram.Edges[^1];
        most = 1.08 * (above.Count > 0 ? above[^1].X : end);
        foreach (FitResult fit in AdviceWording.RecommendedFirst(series))
        {
            if (!fit.IsUsable || Restore(fit) is not { } model)
                continue;
            Pen pen = Palette.Pen(models.Count) with { Model = (models.Count, models.Count < ShownAtFirst) };
            models.Add((fit.Model, new(model, end, 2 * most, series.Calms?.TruncatedAt), pen));
        }
    }

    private string Readings => countsCalms ? "all readings" : "readings above calm";

    public Html ToHtml() =>
        Html.Of($"<div class=\"fits\">{Switches()}{Density()}<div class=\"row\">{Exceedance()}{Cumulative()}{Quantiles()}</div></div>\n");

    // A model of the user's own is not known to a report that is drawn from a file.
    private static Distribution? Restore(FitResult fit)
    {
        try
        {
            return fit.ToDistribution();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private Html Switches()
    {
        var boxes = new Html();
        foreach ((int i, (string name, _, Pen pen)) in models.Index())
        {
            string state = i < ShownAtFirst ? " checked" : "";
            boxes.Add($"<label><input type=\"checkbox\" autocomplete=\"off\"{state}>{name}{pen.Swatch}</label>");
        }
        return Html.Of($"<div class=\"switches\" role=\"group\" aria-label=\"Models to draw\">{boxes}</div>");
    }

    private Html Density()
    {
        // Few readings get fewer bins, by Rice's rule.
        int bins = histogram.Counts.Count, merged = (int)Math.Max(Math.Round(bins / (2 * Math.Cbrt(total))), 1);
        List<(double From, double To, double Height)> bars = [];
        for (int bin = 0; bin < bins; bin += merged)
        {
            (double from, double to) = (histogram.Edges[bin], histogram.Edges[Math.Min(bin + merged, bins)]);
            bars.Add((from, to, 100 * histogram.Counts.Skip(bin).Take(merged).Sum() / total / (to - from)));
        }
        double tallest = bars.Max(bar => bar.Height);

        // A poor model that is switched off must not flatten the bars.
        double top = 1.06 * models
            .Select(model => model.Curve.Density(CurvePoints).Max(point => point.Y))
            .Select((peak, i) => Math.Min(peak, (i < ShownAtFirst ? 1.5 : 1.15) * tallest)).Append(tallest).Max();

        Chart chart = new Chart("Speeds" + height, Chart.Wide, 300).Across(Speed, 0, end).Up("Density (% per m/s)", 0, top);
        chart.Bars(bars);
        chart.KeyArea("readings above calm", Palette.Bars);
        AddLines(chart, curve => curve.Density(CurvePoints).Select(point => new DataPoint(point.X, Math.Min(point.Y, 2 * top))), 2);
        return chart.ToHtml();
    }

    // The axis is linear in the common log of the share.
    private Html Exceedance()
    {
        double least = Math.Min(Math.Log10(above.Count > 0 ? above[^1].Y : 1) - 0.5, -1);
        Chart chart = new Chart("Exceedance" + height, 400, Small).Across(Speed, 0, most).Up(
            "Share above (%, log scale)", least, 0.08, 1, log => Wording.Number(100 * Math.Pow(10, log), "0.##########"));
        AddLines(chart, curve => curve.LogExceedance(most, least));
        chart.Dots(above.Select(point => new DataPoint(point.X, Math.Log10(point.Y))), Palette.Ink);
        chart.KeyDot(Readings, Palette.Ink);
        return chart.ToHtml();
    }

    private Html Cumulative()
    {
        Chart chart = new Chart("Cumulative" + height, 296, Small).Across(Speed, 0, end).Up("Share below (%)", 0, 102, 25);
        AddLines(chart, curve => curve.Cumulative(CurvePoints / 2));
        chart.Dots(above.Select(point => new DataPoint(point.X, 100 * (1 - point.Y))), Palette.Ink);
        chart.KeyDot(Readings, Palette.Ink);
        return chart.ToHtml();
    }

    private Html Quantiles()
    {
        Chart chart = new Chart("Q-Q" + height, 296, Small).Across("Observed quantile (m/s)", 0, most).Up("Model quantile (m/s)", 0, most);
        chart.Line([new(0, 0), new(most, most)], new(Palette.Rule), thickness: 1);
        chart.KeyLine("a perfect fit", new(Palette.Rule));
        AddLines(chart, curve => above.Select(point => new DataPoint(point.X, curve.Quantile(1 - point.Y))));
        return chart.ToHtml();
    }

    // The recommended one is drawn last, on top.
    private void AddLines(Chart chart, Func<ModelCurve, IEnumerable<DataPoint>> points, double thickness = 1.6)
    {
        for (int i = models.Count - 1; i >= 0; i--)
            chart.Line(points(models[i].Curve), models[i].Pen, thickness);
    }
}
