using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>
/// The readings beside the models, of which the reader chooses those to show. The cumulative plots compare them at the histogram's
/// edges, which lie between recording steps: there the share of the readings below is exact, whatever the rounding.
/// </summary>
internal sealed class FitCharts
{
    private const int CurvePoints = 200, Small = 280, Tall = 340, ShownAtFirst = 3;

    private readonly List<(string Name, ModelCurve Curve, Pen Pen)> models = [];

    /// <summary>The share of the readings above each edge.</summary>
    private readonly List<DataPoint> above = [];
    private readonly Histogram histogram;
    private readonly string height;
    private readonly bool countsCalms, isWind;
    private readonly double total, start, end, most;

    public FitCharts(SeriesResult series, Histogram histogram, RunSettings settings)
    {
        this.histogram = histogram;
        height = settings.HeightOf(series) is { } metres ? $" at {Words.Exact(metres)} m" : "";
        isWind = settings.IsWind;
        countsCalms = settings.CalmRuleOf(series) == CalmRule.Censor;
        double count = histogram.Counts.Sum(), edge = series.Calms?.TruncatedAt ?? 0;

        // A truncated fit takes strays below its edge as calms, and so must its charts. A weighted histogram has none.
        total = countsCalms ? count + series.Weights.Calms
            : edge > 0 && series.Weighted is null ? (1 - series.Calms!.Share) * (count + series.Data.Calms)
            : count;
        AddShares(histogram, edge);
        if (series.QuantileBins is { } finer)
        {
            // The histogram's edges still say more of a long tail.
            double lastQuantile = finer.Edges[^2];
            List<DataPoint> tail = finer.Counts.Count < series.Data.Distinct ? above.FindAll(point => point.X > lastQuantile) : [];
            above.Clear();
            AddShares(finer, edge);
            above.AddRange(tail);
        }

        // Wind reaches down to 0, but strengths or sizes may lie in a narrow band far from it.
        start = isWind ? 0 : Math.Max(histogram.Edges[0] - (histogram.Edges[^1] - histogram.Edges[0]) / 5, 0);

        // A few gales must not squeeze the rest into a corner. The exceedance and Q-Q plots show them.
        end = above.Find(point => point.Y < 0.0003) is { X: > 0 } last ? double.Lerp(start, last.X, 1.05) : histogram.Edges[^1];
        most = double.Lerp(start, above.Count > 0 ? above[^1].X : end, 1.08);
        foreach (FitResult fit in AdviceWording.RecommendedFirst(series))
        {
            if (!fit.IsUsable || Restore(fit) is not { } model)
                continue;
            Pen pen = Palette.Pen(models.Count) with { Model = (models.Count, models.Count < ShownAtFirst) };
            models.Add((fit.Model, new(model, start, end, 2 * most - start, series.Calms?.TruncatedAt), pen));
        }
    }

    private string Axis => isWind ? "Wind speed (m/s)" : "Value";

    private string Fitted => isWind ? "readings above calm" : "readings";

    private string Readings => countsCalms ? "all readings" : Fitted;

    public Html ToHtml() => Html.Of($"<div class=\"fits\">{Switches()}{Density()}")
        .Add($"<div class=\"row\">{Exceedance()}{Cumulative()}</div><div class=\"row\">{Quantiles()}{Probabilities()}</div></div>\n");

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

    private void AddShares(Histogram bins, double edge)
    {
        double count = bins.Counts.Sum();
        for (int bin = 0; bin < bins.Counts.Count - 1; bin++)
        {
            count -= bins.Counts[bin];
            if (bins.Counts[bin] > 0 && bins.Edges[bin + 1] > edge && count > 1e-12 * total)
                above.Add(new(bins.Edges[bin + 1], Math.Min(count / total, 1)));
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
        double factor = isWind ? 100 : 1;

        // Few readings get fewer bins, by Rice's rule.
        int bins = histogram.Counts.Count, merged = (int)Math.Max(Math.Round(bins / (2 * Math.Cbrt(total))), 1);
        List<(double From, double To, double Height)> bars = [];
        for (int bin = 0; bin < bins; bin += merged)
        {
            (double from, double to) = (histogram.Edges[bin], histogram.Edges[Math.Min(bin + merged, bins)]);
            bars.Add((from, to, factor * histogram.Counts.Skip(bin).Take(merged).Sum() / total / (to - from)));
        }
        double tallest = bars.Max(bar => bar.Height);

        // A poor model that is switched off must not flatten the bars.
        double top = 1.06 * models
            .Select(model => model.Curve.Density(CurvePoints).Max(point => factor * point.Y))
            .Select((peak, i) => Math.Min(peak, (i < ShownAtFirst ? 1.5 : 1.15) * tallest)).Append(tallest).Max();

        Chart chart = new Chart(isWind ? "Speeds" + height : "Histogram", Chart.Wide, 300)
            .Across(Axis, start, end).Up(isWind ? "Density (% per m/s)" : "Density", 0, top);
        chart.Bars(bars);
        chart.KeyArea(Fitted, Palette.Bars);
        DataPoint Scale(DataPoint point) => new(point.X, Math.Min(factor * point.Y, 2 * top));
        AddLines(chart, curve => curve.Density(CurvePoints).Select(Scale), 2);
        return chart.ToHtml();
    }

    // The axis is linear in the common log of the share.
    private Html Exceedance()
    {
        double least = Math.Min(Math.Log10(above.Count > 0 ? above[^1].Y : 1) - 0.5, -1);
        Chart chart = new Chart("Exceedance" + height, Chart.Half, Small).Across(Axis, start, most).Up(
            "Share above (%, log scale)", least, 0.08, 1, log => Wording.Number(100 * Math.Pow(10, log), "0.##########"));
        AddLines(chart, curve => curve.LogExceedance(most, least));
        chart.Dots(above.Select(point => new DataPoint(point.X, Math.Log10(point.Y))), Palette.Ink);
        chart.KeyDot(Readings, Palette.Ink);
        return chart.ToHtml();
    }

    private Html Cumulative()
    {
        Chart chart = new Chart("Cumulative" + height, Chart.Half, Small).Across(Axis, start, end).Up("Share below (%)", 0, 102, 25);
        AddLines(chart, curve => curve.Cumulative(CurvePoints / 2));
        chart.Dots(above.Select(point => new DataPoint(point.X, 100 * (1 - point.Y))), Palette.Ink);
        chart.KeyDot(Readings, Palette.Ink);
        return chart.ToHtml();
    }

    private Html Quantiles()
    {
        string unit = isWind ? " (m/s)" : "";
        Chart chart = new Chart("Q-Q" + height, Chart.Half, Tall)
            .Across("Observed quantile" + unit, start, most).Up("Model quantile" + unit, start, most);
        AddDiagonal(chart, start, most);
        AddLines(chart, curve => above.Select(point => new DataPoint(point.X, curve.Quantile(1 - point.Y))));
        return chart.ToHtml();
    }

    private Html Probabilities()
    {
        Chart chart = new Chart("P-P" + height, Chart.Half, Tall)
            .Across("Observed probability", 0, 1, 0.2).Up("Model probability", 0, 1, 0.2);
        AddDiagonal(chart, 0, 1);
        AddLines(chart, ProbabilityPoints);
        return chart.ToHtml();
    }

    // At each edge, the share of the readings below it, and the model's probability of that.
    private List<DataPoint> ProbabilityPoints(ModelCurve curve)
    {
        double[] modelled = curve.Probabilities([.. above.Select(point => point.X)]);
        return [.. above.Select((point, i) => new DataPoint(1 - point.Y, modelled[i]))];
    }

    private static void AddDiagonal(Chart chart, double from, double to)
    {
        chart.Line([new(from, from), new(to, to)], new(Palette.Rule), thickness: 1);
        chart.KeyLine("a perfect fit", new(Palette.Rule));
    }

    // The recommended one is drawn last, on top.
    private void AddLines(Chart chart, Func<ModelCurve, IEnumerable<DataPoint>> points, double thickness = 1.6)
    {
        for (int i = models.Count - 1; i >= 0; i--)
            chart.Line(points(models[i].Curve), models[i].Pen, thickness);
    }
}
