using System.Globalization;
using OxyPlot;

namespace GpuFit.Writers.Report;

/// <summary>A record along the calendar. Months are counted from the year 0, so that ticks fall on Januaries.</summary>
internal sealed class TimeCharts(SeriesResult series, Coverage coverage, RunSettings settings)
{
    private const int MostDots = 72;

    private readonly int first = (int)Place(coverage.Start), months = coverage.Months.Count;

    /// <summary>A complete record needs no chart of its coverage, unless that is all that its results hold.</summary>
    public Html ToHtml()
    {
        bool isWorthDrawing = months > 1 || series.Stretches.Count > 0;
        Html? means = isWorthDrawing && series.MonthlyMeans?.Count == months ? Means(series.MonthlyMeans) : null;
        return Html.Of($"{means}{(series.MonthlyMeans is null || coverage.Months.Any(share => share < 0.99) ? Coverage() : null)}");
    }

    private static double Place(DateTime time) =>
        12 * time.Year + time.Month - 1 + (time.Day - 1 + time.TimeOfDay.TotalDays) / DateTime.DaysInMonth(time.Year, time.Month);

    private Chart Calendar(string title, int height)
    {
        int step = Array.Find([1, 3, 6, 12, 24, 60, 120, 240, 1200, 12_000], step => months <= 15 * step);
        string Name(double month) => month is < 12 or >= 120_000 ? "" : new DateTime((int)month / 12, (int)month % 12 + 1, 1)
            .ToString(step < 12 ? "MMM yyyy" : "yyyy", CultureInfo.InvariantCulture);
        Chart chart = new Chart(title, Chart.Wide, height).Across("", first, first + months, step, Name);

        // One margin keeps the charts in line with each other.
        (chart.Plot.Padding, chart.Plot.PlotMargins) = (new(2, 8, 26, 2), new(50, double.NaN, double.NaN, double.NaN));
        return chart;
    }

    private Html Means(IReadOnlyList<double?> means)
    {
        string height = settings.HeightOf(series) is { } metres ? $" at {Words.Exact(metres)} m" : "";
        double top = means.Max() is > 0 and double highest ? 1.12 * highest : 1;

        // A dead sensor's zeros must not hide in the axis.
        Chart chart = Calendar("Monthly means" + height, 200).Up("Mean speed (m/s)", -0.03 * top, top);
        Pen pen = Palette.Pen(0);
        chart.KeyLine("readings, with calms", pen);

        // The line joins only the months whose readings can stand for them.
        List<DataPoint> run = [], dots = [], thin = [];
        for (int i = 0; i <= months; i++)
        {
            if (i < months && means[i] is { } mean)
            {
                (IsCovered(i) ? run : thin).Add(new(first + i + 0.5, mean));
                if (IsCovered(i))
                    continue;
            }
            chart.Line(run, pen, thickness: 1.6);
            dots.AddRange(months <= MostDots || run.Count == 1 ? run : []);
            run.Clear();
        }
        chart.Dots(dots, pen.Colour, radius: 2.5);
        chart.Dots(thin, pen.Colour, radius: 3);
        chart.Dots(thin, OxyColors.White, radius: 2);
        if (thin.Count > 0)
            chart.KeyDot("of under half a month", pen.Colour, isHollow: true);
        Shade(chart);
        return chart.ToHtml();
    }

    // Coverage is of the part of a month that lies in the period.
    private bool IsCovered(int month)
    {
        double end = Place(coverage.End) + coverage.IntervalSeconds / (31.0 * Timestamps.Day);
        return coverage.Months[month] * (Math.Min(end, first + month + 1) - Math.Max(Place(coverage.Start), first + month)) >= 0.5;
    }

    // The narrow are drawn over the wide, and wide enough to be seen.
    private void Shade(Chart chart)
    {
        void Bands(string label, OxyColor colour, IEnumerable<(double From, double To)> parts)
        {
            List<(double From, double To)> all = [.. parts];
            foreach ((double from, double to) in all)
            {
                double more = Math.Max(months / 400.0 - (to - from), 0) / 2;
                chart.Band(from - more, to + more, colour);
            }
            if (all.Count > 0)
                chart.KeyArea(label, colour);
        }
        IEnumerable<(double, double)> Stretches(params WarningCode[] codes) => series.Stretches
            .Where(stretch => codes.Contains(new(stretch.Code))).Select(stretch => (Place(stretch.Start), Place(stretch.End)));

        Bands("step in level", Palette.Shifted, Stretches(WarningCode.LevelStep));
        Bands("mostly missing", Palette.Gap,
            Runs(share => share < 0.5 ? 1 : 0).Where(run => run.Value > 0).Select(run => (run.From, run.To)));
        Bands("stuck or iced", Palette.Stuck, Stretches(WarningCode.StuckSensor, WarningCode.FlatRuns));
        Bands("rejected as stuck", Palette.Rule, Stretches(WarningCode.StuckRejected));
    }

    private Html Coverage()
    {
        Chart chart = Calendar("Coverage of each month", 110).Up("Usable (%)", 0, 100, 50);
        chart.Bars(Runs(share => Math.Ceiling(100 * share)), gap: 0);
        return chart.ToHtml();
    }

    // Months that look alike are one bar, which keeps a long record small.
    private List<(double From, double To, double Value)> Runs(Func<double, double> valueOfShare)
    {
        List<(double From, double To, double Value)> runs = [];
        foreach ((int i, double value) in coverage.Months.Select(valueOfShare).Index())
        {
            if (i > 0 && runs[^1].Value == value)
                runs[^1] = (runs[^1].From, first + i + 1, value);
            else
                runs.Add((first + i, first + i + 1, value));
        }
        return runs;
    }
}
