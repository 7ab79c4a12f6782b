using System.Text.RegularExpressions;
using GpuFit.Writers;

namespace GpuFit.Tests.Writers.Report;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_report_is_drawn_again_from_results_json_alone()
    {
        string table = folder.Write("mast.csv", SyntheticWind.Csv(SyntheticWind.Hours(3000, 0.9, seed: 1, step: 0.1)));
        Tool.Outcome fit = Tool.Run(
            "fit", table, "--by", "sector", "--sectors", "4", "--bootstrap", "20",
            "--power-curve", folder.Write("curve.csv", "4,0\n12,2000\n25,2000\n"),
            "--height", "10", "--hub-height", "80", "--shear", "0.2", "--out", folder["first"]);
        Assert.Equal(0, fit.Status);
        Assert.All(["effective sample size", "Energy at 80 m (from 10 m, shear 0.2)", "WAsP A", "95% interval"],
            text => Assert.Contains(text, fit.Output));

        File.Move(folder["first/results.json"], folder["kept.json"]);
        File.Delete(table);
        Assert.Equal(0, Tool.Run("report", folder["kept.json"], "--out", folder["second"]).Status);
        Assert.Equal(File.ReadAllText(folder["first/report.html"]), File.ReadAllText(folder["second/report.html"]));
    }

    [Theory]
    [InlineData("--sectors 8", "--by sector")]
    [InlineData("--shear 0.2", "--hub-height")]
    [InlineData("--by week", "year|season|month|hour|sector")]
    [InlineData("--bootstrap 3", "--bootstrap")]
    [InlineData("--power-curve absent.csv", "absent.csv")]
    public void A_wrong_option_is_refused_with_its_cure(string options, string cure)
    {
        Tool.Outcome outcome = Tool.Run(["fit", "data/seguro-lambert.csv", .. options.Split(' ')]);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cure, outcome.Errors);
    }

    [Fact]
    public void Names_stay_text_in_the_table_and_tame_in_file_names()
    {
        string[] names = ["=1+1", "../up", "Mast", "mast", "NUL"];
        Stations.Named(names, Grouping.Sector).Save(folder["out"]);

        Assert.DoesNotContain(File.ReadLines(folder["out/fits.csv"]), line => line.TrimStart('"').StartsWith('='));
        Assert.Equal(
            ["Mast.tab", "NUL-2.tab", "_1_1.tab", "___up.tab", "mast-2.tab"],
            Directory.GetFiles(folder.Root, "*.tab", SearchOption.AllDirectories).Select(path =>
                Path.GetRelativePath(folder["out"], path)).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_large_archive_gets_a_light_index_and_a_page_for_each_station()
    {
        List<(string Name, Action<Stream> Write)> files =
            DerivedFiles.OfReport(Stations.Named(Enumerable.Range(0, 1000).Select(i => $"s{i}")));
        using var index = new MemoryStream();
        files.Single(file => file.Name == "report.html").Write(index);
        string html = System.Text.Encoding.UTF8.GetString(index.ToArray());

        Assert.InRange(index.Length, 1, 600_000);
        Assert.DoesNotContain("class=\"station\"", html);
        Assert.Equal(
            files.Skip(1).Select(file => file.Name), Regex.Matches(html, "<a href=\"(.*?)\"").Select(link => link.Groups[1].Value));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(1852.0 / 3600)]
    public void Each_bar_holds_as_many_recording_steps(double step)
    {
        // Every step is recorded equally often, so any comb would be the histogram's own. Knots are kept to 0.1 m/s, as many archives do.
        double[] speeds = [.. Enumerable.Range(0, 3000).Select(i => Math.Round((i % (int)(25 / step) + 1) * step, 1))];
        Histogram histogram = WindFit.Run(speeds, new() { Models = [Model.Get("weibull")] }).Histogram!;

        Assert.Equal(speeds.Length, histogram.Counts.Sum());
        Assert.Single(histogram.Edges.Zip(histogram.Edges.Skip(1),
            (from, to) => speeds.Distinct().Count(x => x > from && x < to)).SkipLast(1).Distinct());
        Assert.All(histogram.Edges, edge => Assert.DoesNotContain(speeds, speed => Math.Abs(speed - edge) < 0.4 * step));
    }
}
