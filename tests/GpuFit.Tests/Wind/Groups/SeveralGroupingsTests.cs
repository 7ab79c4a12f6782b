using GpuFit.Tests.Jobs.Batches;

namespace GpuFit.Tests.Wind.Groups;

/// <summary>A run with several kinds of group gives what a run for each would give.</summary>
public sealed class SeveralGroupingsTests : IDisposable
{
    private static readonly FitOptions Weibull = new() { Models = [Model.Get("weibull")] };
    private static readonly FitOptions Three = Weibull with { Groupings = [Grouping.Month, Grouping.Sector, Grouping.Hour] };

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_month_and_an_hour_of_one_number_stay_apart()
    {
        double[] speeds = SyntheticWind.Hours(2000, 0.8, seed: 1);
        IReadOnlyList<SeriesResult> all = WindFit.Run([scratch.Write("mast.csv", SyntheticWind.Csv(speeds))], Three).Series;

        double Mean(string group) => all.Single(series => series.Group == group).Energy!.MeanSpeed!.Value;
        Assert.Equal(["all", "month-01", "month-02", "month-03", "sector-000"], all.Take(5).Select(series => series.Group));
        Assert.Equal(speeds[(31 * 24)..(59 * 24)].Average(), Mean("month-02"), 1e-9);
        Assert.Equal(speeds.Where((_, hour) => hour % 24 == 2).Average(), Mean("hour-02"), 1e-9);
    }

    [Fact]
    public void Each_kind_gets_the_figures_and_the_files_that_it_gets_alone()
    {
        string mast = scratch.Write("mast.csv", SyntheticWind.Csv(SyntheticWind.Hours(1400, 0.5, seed: 2, step: 0.1)));
        FitOptions options = Weibull with { Sectors = 4, Bootstrap = 20 };
        FitResults both = WindFit.Run([mast], options with { Groupings = [Grouping.Month, Grouping.Sector] });
        both.Save(scratch["both"]);

        foreach ((Grouping by, string prefix) in new[] { (Grouping.Month, "month-"), (Grouping.Sector, "sector-") })
        {
            FitResults alone = WindFit.Run([mast], options with { By = by });
            alone.Save(scratch["alone"]);
            IEnumerable<SeriesResult> ofKind = both.Series.Where(series => series.Group.StartsWith(prefix, StringComparison.Ordinal));
            SeriesResult[] renamed = [both.Series[0], .. ofKind.Select(series => series with { Group = series.Group[prefix.Length..] })];
            Assert.Equal(alone.Json(), (alone with { Series = renamed }).Json());
        }
        Assert.Equal(File.ReadAllText(scratch["alone/mast.tab"]), File.ReadAllText(scratch["both/mast.tab"]));
        Assert.Matches(@"By month[\s\S]*By sector[\s\S]*Wind rose", File.ReadAllText(scratch["both/report.html"]));
    }

    [Fact]
    public void A_station_with_months_and_no_directions_gets_no_tab_file()
    {
        WindFit.Run([scratch.Write("mast.csv", SyntheticWind.Csv(Stations.Speeds(1), _ => null))], Three).Save(scratch["out"]);
        Assert.Empty(Directory.GetFiles(scratch["out"], "*.tab"));
    }

    [Fact]
    public void Shards_merge_and_resume_only_with_the_same_kinds()
    {
        string[] data = [Stations.Write(scratch, 3)];
        BatchOptions Part(int index) => new() { Folder = scratch[$"shard{index}"], Shard = new(index, 2), Resume = true };
        int Kept() => Enumerable.Range(0, 2).Sum(index => WindFit.RunBatch(data, Part(index), Three).Resumed);

        Assert.Equal((0, 3), (Kept(), Kept()));
        FitResults merged = WindFit.Merge([scratch["shard0"], scratch["shard1"]]);
        Assert.Equal(WindFit.Run(data, Three).Json(), merged.Json());
        Assert.Equal(Grouping.Month, merged.Settings.By);
        var refusal = Assert.Throws<ArgumentException>(() => WindFit.RunBatch(data, Part(0), Three with { By = Grouping.Month }));
        Assert.Contains("made with --by month,sector,hour, not month;", refusal.Message);
    }

    [Fact]
    public void The_command_and_its_submission_take_the_option_again()
    {
        string[] job = [Stations.Write(scratch, 1), "--models", "weibull", "--by", "sector", "--by", "season", "--out", scratch["out"]];

        Assert.Matches(@"\n +sector +n .*\n +000 [\s\S]*\n +season +n .*\n +DJF ", Tool.Run(["fit", .. job]).Output);
        Assert.Contains("\ns000,season-DJF,", File.ReadAllText(scratch["out/fits.csv"]));
        Assert.Contains("--by sector --by season", Tool.Run(["submit", .. job, "--shards", "2", "--dry-run"]).Output);
    }
}
