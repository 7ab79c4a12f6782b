using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GpuFit.Tests.Readers;
using GpuFit.Tests.Writers.Atlas;
using static System.FormattableString;

namespace GpuFit.Tests.Writers.Report;

/// <summary>What the charts show, read back off their axes. A tolerance is about a third of a pixel.</summary>
public sealed class ChartTests : IDisposable
{
    private const string Blue = "#0072b2", Ink = "#1f2a37";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("separate")]
    [InlineData("truncate")]
    [InlineData("censor")]
    public void Exceedance_is_of_the_readings_that_the_calm_rule_gives_the_model(string rule)
    {
        // Whole m/s, with the 12% below 2.5 recorded as calm but for a few strays.
        double[] speeds = [.. SyntheticWind.Hours(5000, 0, seed: 3, step: 1).Select((v, i) => v > 2.5 || i % 40 == 0 ? v : 0)];
        string html = Report(folder.Write("mast.csv", SyntheticWind.Csv(speeds)), "--calms", rule);
        var fitted = FitResults.Load(folder["out/results.json"]).Series[0].Fits[0].Parameters;
        double Survival(double x) => Math.Exp(-Math.Pow(Math.Max(x, 0) / fitted["scale"]!.Value, fitted["shape"]!.Value));
        int population = speeds.Count(speed => speed > rule switch { "separate" => 0, "truncate" => 2.5, _ => -1 });

        var chart = DrawnChart.In(html, "Exceedance", y: text => Math.Log10(DrawnChart.Number(text)!.Value / 100));

        var dots = chart.Marks("stroke", Ink).ConvertAll(dot => dot[0]);
        Assert.InRange(dots.Count, 12, 25);
        Assert.All(dots, dot => Assert.Equal(Math.Log10((double)speeds.Count(speed => speed > dot.X) / population), dot.Y, 0.007));
        Assert.All(Assert.Single(chart.Marks("data-model", "0")), point => Assert.Equal(
            Math.Log10(rule == "truncate" ? Survival(Math.Max(point.X, 2.5)) / Survival(2.5) : Survival(point.X)), point.Y, 0.01));
        Assert.Equal(rule == "censor", html.Contains("</svg>all readings<"));
    }

    [Theory]
    [InlineData("separate")]
    [InlineData("truncate")]
    [InlineData("censor")]
    public void A_pp_line_sets_the_model_beside_the_rounded_readings_that_it_describes(string rule)
    {
        double[] speeds = [.. SyntheticWind.Hours(5000, 0, seed: 3, step: 1).Select(v => v > 2.5 ? v : 0)];
        string html = Report(folder.Write("mast.csv", SyntheticWind.Csv(speeds)), "--calms", rule);
        var fitted = FitResults.Load(folder["out/results.json"]).Series[0].Fits[0].Parameters;
        double Survival(double x) => Math.Exp(-Math.Pow(x / fitted["scale"]!.Value, fitted["shape"]!.Value));
        double population = speeds.Count(speed => speed > 0 || rule == "censor");

        var line = Assert.Single(DrawnChart.In(html, "P-P").Marks("data-model", "0"));

        // A drawn line leaves out the points at which it does not bend.
        double Share(double edge) => 1 - speeds.Count(speed => speed > edge) / population;
        Assert.InRange(line.Length, 8, 25);
        Assert.Equal(Share(3.5), line[0].X, 0.001);
        Assert.All(line, point =>
        {
            double edge = Enumerable.Range(3, 25).Select(whole => whole + 0.5).MinBy(edge => Math.Abs(Share(edge) - point.X));
            Assert.Equal(Share(edge), point.X, 0.001);
            Assert.Equal(1 - Survival(edge) / (rule == "truncate" ? Survival(2.5) : 1), point.Y, 0.001);
        });
    }

    [Fact]
    public void A_pp_line_of_a_few_lifetimes_has_a_point_between_every_two()
    {
        double[] lives = [.. Enumerable.Range(1, 12).Select(i => 1e6 * i * i * i)];
        string html = Report(folder.Write("lives.csv", string.Join('\n', lives.Select(life => Invariant($"{life}")))), "--not-wind");
        var fitted = FitResults.Load(folder["out/results.json"]).Series[0].Fits[0].Parameters;

        var line = Assert.Single(DrawnChart.In(html, "P-P").Marks("data-model", "0"));

        Assert.Equal(11, line.Length);
        Assert.All(Enumerable.Range(0, 11), i =>
        {
            double z = (lives[i] + lives[i + 1]) / 2 / fitted["scale"]!.Value;
            Assert.Equal((i + 1) / 12.0, line[i].X, 0.001);
            Assert.Equal(1 - Math.Exp(-Math.Pow(z, fitted["shape"]!.Value)), line[i].Y, 0.001);
        });
    }

    [Fact]
    public void Monthly_means_break_at_a_gap_and_mark_a_dead_sensor()
    {
        // The mean is the month's number. March is absent, and the first 15 days of June read 0.
        DateTime[] hours = [.. Enumerable.Range(0, 181 * 24).Select(i => new DateTime(2021, 1, 1).AddHours(i)).Where(t => t.Month != 3)];
        double Speed(DateTime time) => time is { Month: 6, Day: <= 15 } ? 0 : time.Month - 0.5 + time.Hour % 2;
        string html = Report(folder.Write("mast.csv", "time,speed\n" + string.Concat(hours.Select(t => Invariant($"{t:s},{Speed(t)}\n")))));

        var chart = DrawnChart.In(html, "Monthly means",
            x: text => DateTime.TryParse(text, CultureInfo.InvariantCulture, out DateTime month) ? month.Month : null);

        string Spell((double X, double Y)[] line) => string.Join(' ', line.Select(point => Invariant($"{point.X:F1}:{point.Y:F1}")));
        Assert.Equal(["1.5:1.0 2.5:2.0", "4.5:4.0 5.5:5.0 6.5:3.0"], chart.Marks("stroke-width", "1.6").Select(Spell));
        (double, double) Span(string colour)
        {
            double[] corners = [.. Assert.Single(chart.Marks("fill", colour)).Select(corner => Math.Round(corner.X, 2))];
            return (corners.Min(), corners.Max());
        }
        Assert.Equal((3, 4), Span("#e3e6ea"));
        Assert.Equal((6, 6.5), Span("#f7ce7c"));
    }

    [Fact]
    public void A_mast_is_listed_by_height_and_its_profile_stays_at_its_own_heights()
    {
        int[] heights = [100, 20, 60];
        double[] wind = SyntheticWind.Hours(500, 0, seed: 1);
        string rows = string.Concat(wind.Select((speed, i) => Invariant($"{SyntheticWind.Start.AddHours(i):s},")
            + string.Join(',', heights.Select(height => Invariant($"{speed * Math.Pow(height / 100.0, 0.25)}"))) + "\n"));
        string html = Report(folder.Write("mast.csv", "time,Spd100m,Spd20m,Spd60m\n" + rows), "--hub-height", "150");

        Assert.Equal(["20", "60", "100"], Regex.Matches(html, @"Spd(\d+)m</a>").Select(link => link.Groups[1].Value));
        Assert.Contains("measured shear 0.250", html);
        var chart = DrawnChart.In(html, "Profile: mast");
        Assert.Equal([20, 60, 100], chart.Marks("stroke", Ink).Select(dot => Math.Round(dot[0].Y)));
        Assert.All(
            chart.Marks("stroke", Ink).Concat(chart.Marks("stroke", Blue)).SelectMany(mark => mark).Where(point => point.Y > 15),
            point => Assert.Equal(wind.Average() * Math.Pow(point.Y / 100, 0.25), point.X, 0.01));
    }

    [Fact]
    public void A_large_grid_has_one_profile_of_all_its_points_and_a_point_has_its_own()
    {
        // The wind is doubled, since a shear needs 24 readings above 3 m/s at both heights.
        var grid = new SyntheticGrid(5, 6) { North = 56, West = 7, Heights = [10, 100] };
        string html = Report(grid.Write(folder["grid.nc"]), "--unit", "2 m/s");
        Assert.Equal(0, Tool.Run("report", folder["out"], "--series", "10m@56,7", "--out", folder["one"]).Status);

        void Shows(string page, string title, Func<int, double> mean) => Assert.Equal(
            [2 * mean(0), 2 * mean(1)],
            DrawnChart.In(page, title).Marks("stroke", Ink).OrderBy(dot => dot[0].Y).Select(dot => dot[0].X),
            (a, b) => Math.Abs(a - b) < 0.01);
        Shows(html, "Profile: Average of 30 grid points", layer => Enumerable.Range(0, 30).Average(cell => grid.Mean(layer, cell)));
        Shows(File.ReadAllText(folder["one/report.html"]), "Profile: 56,7", layer => grid.Mean(layer, 0));
    }

    [Fact]
    public void Wins_count_the_recommended_and_the_best_apart()
    {
        // Weibull is first for all five.
        FitResults results = Stations.Named(["a", "b", "c", "d", "e"]);
        SeriesResult Advised(SeriesResult series, int i) => series with { Recommended = i < 3 ? "gamma" : "weibull" };
        (results with { Series = [.. results.Series.Select(Advised)] }).Save(folder["out"]);

        var chart = DrawnChart.In(File.ReadAllText(folder["out/report.html"]), "Models over 5 series", y: text => text == "gamma" ? 1 : 0);

        IEnumerable<(string, double)> Bars(string colour) => chart.Marks("fill", colour).Select(bar =>
            (bar[0].Y > 0.5 ? "gamma" : "weibull", Math.Round(bar.Max(corner => corner.X), 2))).Where(bar => bar.Item2 > 0);
        Assert.Equal([("weibull", 2), ("gamma", 3)], Bars(Blue));
        Assert.Equal([("weibull", 5)], Bars("#c9d3de"));
    }

    [Fact]
    public void A_problem_is_named_and_a_note_is_only_counted()
    {
        double[] speeds = [.. ReadBack.Breeze(9000), .. new double[100]];
        string html = Report(folder.Write("mast.csv", ReadBack.Table("2021-01-01T00:00", speeds) + "2022-02-01T00:00:00,-3\n"));

        Assert.Matches("<tr class=\"troubled\">.*>stuck sensor</mark>.*Rejected 1 .* notes?</small>", html);
        Assert.Matches("<ul class=\"problems\"><li><mark>stuck sensor</mark> The sensor looks stuck", html);
        Assert.Matches("<ul class=\"notes\">.*Rejected 1 ", html);
    }

    [Fact]
    public void Results_of_the_first_release_are_drawn_without_the_means_that_they_lack()
    {
        FitResults.Load(Repository.Path("tests/GpuFit.Tests/Fixtures/Results/version-1.json")).SaveReport(folder["out"]);
        string html = File.ReadAllText(folder["out/report.html"]);

        Assert.All(["<b>Exceedance", "<b>Coverage of each month"], text => Assert.Contains(text, html));
        Assert.All(["could not be drawn", "Monthly means"], text => Assert.DoesNotContain(text, html));
    }

    [Fact]
    public void Dist_plots_the_four_functions()
    {
        Assert.Equal(0, Tool.Run("dist", "weibull", "shape=2", "scale=7", "--plot", folder["weibull.svg"]).Status);
        static double Survival(double x) => Math.Exp(-x * x / 49);
        (string Title, Func<double, double> Value, double Top)[] panels =
        [
            ("Density", x => 2 * x / 49 * Survival(x), 0.13), ("Cumulative distribution", x => 1 - Survival(x), 1),
            ("Survival", Survival, 1), ("Hazard", x => 2 * x / 49, 0.8),
        ];

        XElement svg = XElement.Load(folder["weibull.svg"]);

        Assert.Equal("http://www.w3.org/2000/svg", svg.Name.NamespaceName);
        Assert.All(panels, panel =>
        {
            var chart = new DrawnChart(svg.Elements().Single(group => group.Elements().FirstOrDefault()?.Value == panel.Title));
            var curve = Assert.Single(chart.Marks("stroke", Blue));
            Assert.Equal(7 * Math.Sqrt(Math.Log(1000)), curve[^1].X, 0.02);
            Assert.All(curve, point => Assert.Equal(panel.Value(point.X), point.Y, panel.Top / 500));
        });
        Assert.Equal(2, Tool.Run("dist", "weibull", "shape=2", "scale=7", "--plot", folder["weibull.png"]).Status);
    }

    [Fact]
    public void Dist_draws_several_sets_in_one_chart_and_names_each()
    {
        string[] options = ["--curve", "hazard", "--range", "0,2", "--not-wind", "--plot", folder["h.svg"], "--format", "json"];
        Tool.Outcome run = Tool.Run(["dist", "weibull", "shape=1,2", "scale=4", .. options]);

        Assert.Equal([1, 2], run.Json["sets"]!.AsArray().Select(set => (double)set!["parameters"]!["shape"]!));
        XElement svg = XElement.Load(folder["h.svg"]);
        Assert.Equal("weibull scale=4", svg.Elements().First().Value);
        Assert.DoesNotContain("m/s", svg.Value);
        var chart = new DrawnChart(svg.Elements().Single(group => group.Elements().FirstOrDefault()?.Value == "Hazard"));
        (string Name, Func<double, double> Hazard)[] sets = [("shape=1", _ => 0.25), ("shape=2", x => x / 8)];
        Assert.All(sets, set =>
        {
            XElement key = svg.Elements().Single(group => group.Value.Trim() == set.Name);
            var curve = Assert.Single(chart.Marks("stroke", (string)key.Elements().First().Attribute("stroke")!));
            Assert.Equal(2, curve[^1].X, 0.005);
            Assert.All(curve, point => Assert.Equal(set.Hazard(point.X), point.Y, 0.001));
        });
        Assert.Contains("'scale=1,2' has 2 values", Tool.Run(["dist", "weibull", "shape=1,2,3", "scale=1,2", .. options]).Errors);
    }

    private string Report(string input, params string[] options)
    {
        Assert.Equal(0, Tool.Run(["fit", input, "--models", "weibull", "--out", folder["out"], .. options]).Status);
        return File.ReadAllText(folder["out/report.html"]);
    }
}
