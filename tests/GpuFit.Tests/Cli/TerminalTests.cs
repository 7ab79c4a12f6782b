using System.Diagnostics;
using System.Text.RegularExpressions;
using GpuFit.Cli;
using GpuFit.Tests.Jobs.Batches;
using static System.FormattableString;

namespace GpuFit.Tests.Cli;

/// <summary>What a reader sees of one station and of an archive.</summary>
public sealed class TerminalTests : IDisposable
{
    private static readonly double[] Speeds = [.. SyntheticWind.Hours(600, 0.5, seed: 4, step: 0.1), .. new double[20]];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Thirty_stations_get_a_row_each_and_their_like_warnings_are_told_once()
    {
        string data = Stations.Write(scratch, 28);
        foreach (string name in (string[])["t1", "t2"])
            scratch.Write($"data/{name}.csv", SyntheticWind.Csv([.. Speeds, .. new double[200], 3]));

        Tool.Outcome run = Run(80, "fit", data, "--models", "weibull", "-o", scratch["out"]);

        Assert.InRange(run.Output.Count('\n'), 31, 48);
        for (int i = 0; i < 28; i++)
        {
            double[] speeds = Stations.Speeds(i);
            string figures = Invariant($"{speeds.Average():F2} +{0.6125 * speeds.Average(speed => speed * speed * speed):F1}");
            Assert.Matches($@"\ns{i:000} +2020 +100% +{figures} +[\d.]+ +[\d.]+ +weibull ", run.Output);
        }
        Assert.Matches(@"\nt2 .* (stuck-sensor!|A)", run.Output);
        Assert.Contains("30 series state no unit, so m/s was assumed", run.Output);
        Assert.Contains("warning: stuck-sensor in 2 series, such as t1:", run.Errors);
        Assert.DoesNotContain("t2", run.Errors);
        Assert.True(File.Exists(scratch["out/results.json"]));
    }

    [Fact]
    public void One_long_name_does_not_cost_the_other_rows_their_places()
    {
        string[] names = ["a", "b", "c", "d", "a-name-that-is-longer-than-all-the-others"];
        foreach ((int i, string name) in names.Index())
        {
            string rows = string.Join('\n', Speeds.Select((speed, hour) => Invariant($"{Stations.Time(hour)},{speed}")));
            scratch.Write($"data/{name}.csv", $"Latitude: 5{i}\nLongitude: 4\n\ntime,wind speed (m/s)\n{rows}");
        }

        string output = Run(80, "fit", scratch["data"], "--models", "weibull").Output;

        Assert.Matches(@"\nb +51.0N 4.0E ", output);
        Assert.Matches($@"\n{names[4]}\n +54.0N 4.0E ", output);
    }

    [Fact]
    public void A_masts_rows_rise_with_height_and_say_what_was_extrapolated()
    {
        int[] heights = [20, 40, 80, 100];
        string Row(double speed, int hour) =>
            Stations.Time(hour) + string.Concat(heights.Select(z => Invariant($",{speed * Math.Pow(z / 100.0, 0.25):F3}")));
        string mast = scratch.Write("mast.csv", "time,Spd20m,Spd40m,Spd80m,Spd100m\n" + string.Join('\n', Speeds.Select(Row)));

        string output = Run(80, "fit", mast, "--models", "weibull", "--hub-height", "100", "--shear", "0.25").Output;

        string rows = string.Concat(heights.Select(z => Invariant($".* {Speeds.Average():F2} .* {z} m .*\n")));
        Assert.Matches("at 100 m.*as read.*\n.*\n" + rows, output);
        Assert.Contains("other heights are extrapolated to 100 m, by a shear of 0.25", output);
    }

    [Fact]
    public void A_station_has_the_reports_mean_and_its_sectors_say_which_height_is_which()
    {
        string[] call =
        [
            "fit", scratch.Write("mast.csv", SyntheticWind.Csv(Speeds)), "--models", "weibull,normal-mix", "--by", "sector",
            "--sectors", "4", "--height", "10", "--hub-height", "80", "--shear", "1/3", "--bootstrap", "20", "-o", scratch["out"],
            "--power-curve", scratch.Write("curve.csv", "speed,kW\n3,0\n12,2000\n25,2000\n"),
        ];
        string narrow = Run(80, call).Output, wide = Tool.Run(call).Output, mean = Invariant($"{2 * Speeds.Average():F2}");

        Assert.Equal($"mean {mean}", Assert.Single(Regex.Matches(wide, @"mean \d[\d.]*")).Value);
        Assert.Contains($"extrapolated to 80 m: mean {mean} m/s", wide);
        Assert.Contains($"<b>{mean}</b> m/s", File.ReadAllText(scratch["out/report.html"]));
        Assert.Matches(@"- at 80 m -+ +Weibull, 10 m +WAsP, 10 m\n", wide);
        Assert.Empty(Figures(wide).Except(Figures(narrow)));
    }

    [Theory]
    [InlineData("models")]
    [InlineData("inspect data/synthetic-1.csv.gz absent/a/very/long/path/that/goes/on/for/more/than/the/eighty/columns/of/a/terminal.csv")]
    [InlineData("dist weibull shape=2 scale=7 --at 0.001,60 --order-statistic 1/3")]
    public void Other_commands_fit_the_terminal_too(string call) => Assert.NotEmpty(Run(80, call.Split(' ')).Output);

    [Theory]
    [InlineData("aic")]
    [InlineData("ks")]
    public void Progress_moves_all_through_one_stations_bootstrap(string rankBy)
    {
        var progress = new Watcher();
        var options = new FitOptions { Models = [Model.Get("weibull")], Bootstrap = 600, RankBy = rankBy, Threads = 1 };

        WindFit.Run(Speeds, options, progress, TestContext.Current.CancellationToken);

        Assert.InRange(progress.Shares[0], 0.001, 0.5);
        Assert.All(progress.Shares.Zip(progress.Shares.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 1e-6, 0.5));
        Assert.Equal(1, progress.Shares[^1], 1e-9);
        Assert.Equal((1, 1, 1.0), progress.Tally.Read());
    }

    private static IEnumerable<string> Figures(string text) => Regex.Matches(text, @"\d[\d,.]*\d").Select(match => match.Value);

    private static Tool.Outcome Run(int columns, params string[] call)
    {
        ProcessStartInfo start = Tool.StartInfo(call);
        start.Environment["COLUMNS"] = Invariant($"{columns}");
        Tool.Outcome run = Tool.Run(start);
        Assert.All((run.Output + run.Errors).Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, columns));
        return run;
    }

    private sealed class Watcher : IFineProgress
    {
        public ProgressTally Tally { get; } = new();

        public List<double> Shares { get; } = [];

        public void Report(FitProgress value) => Tally.Report(value);

        public void ReportPart(string series, double share, int total)
        {
            Tally.ReportPart(series, share, total);
            Shares.Add(Tally.Read().Share);
        }
    }
}
