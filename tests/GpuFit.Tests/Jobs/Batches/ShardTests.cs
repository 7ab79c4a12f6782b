using System.Globalization;
using System.Text.Json.Nodes;
using GpuFit.Jobs.Batches;
using GpuFit.Readers;
using static System.FormattableString;

namespace GpuFit.Tests.Jobs.Batches;

public sealed class ShardTests : IDisposable
{
    private static readonly string Grid = Repository.Path("tests/GpuFit.Tests/Fixtures/Archives/classic-packed.nc");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Three_shards_merged_by_the_tool_are_one_plain_run()
    {
        Stations.Write(scratch, 10);
        Stations.AddTrouble(scratch);
        scratch.Write("data/sorted.csv", LongTable("a", isInterleaved: false));
        scratch.Write("data/interleaved.csv", LongTable("b", isInterleaved: true));
        File.Copy(Grid, scratch["data/grid.nc"]);
        Tool.Run(["fit", scratch["data"], "--out", scratch["plain"], .. Stations.QuickArguments]);
        FitResults plain = FitResults.Load(scratch["plain/results.json"]);

        // The shards lie inside the input, where each meets the results of those before it.
        string[] shards = [.. Enumerable.Range(0, 3).Select(index => scratch[$"data/shards/{index}"])];
        for (int index = 0; index < 3; index++)
            Tool.Run(["fit", scratch["data"], "--shard", $"{index}/3", "--out", shards[index], .. Stations.QuickArguments]);
        Tool.Outcome merged = Tool.Run("merge", shards[2], Path.Join(shards[0], "results.json"), shards[1], "--out", scratch["merged"]);

        Assert.Equal((10 + 12 + 12 + 5, 1, 1), (plain.Series.Count, plain.EmptyPoints, plain.SkippedFiles));
        Assert.All(shards, shard => Assert.InRange(FitResults.Load(Path.Join(shard, "results.json")).Series.Count, 5, 22));
        Assert.Equal(1, merged.Status);
        Assert.Equal(Stations.Visible(scratch["plain"]), Stations.Visible(scratch["merged"]));
    }

    [Fact]
    public void More_shards_than_stations_still_merge()
    {
        Stations.Write(scratch, 2);
        FitOptions options = Stations.Quick with { By = Grouping.Sector, Sectors = 4 };

        FitResults merged = WindFit.Merge([.. Enumerable.Range(0, 5).Select(index => Run(index, 5, options))]);

        Assert.Equal(WindFit.Run([scratch["data"]], options).Json(), merged.Json());
    }

    [Fact]
    public void A_station_keeps_its_shard_when_others_come_and_the_shares_are_even()
    {
        Stations.Write(scratch, 100, hours: 5);
        string[][] few = Shares(4, scratch["data"]);
        Stations.Write(scratch, 400, hours: 5);
        scratch.Write("data/a-first.csv", Stations.Csv(1, 5));

        string[][] many = Shares(4, scratch["data"]);

        Assert.All(few.Zip(many), pair => Assert.Subset(pair.Second.ToHashSet(), pair.First.ToHashSet()));

        // Four standard deviations of a binomial count.
        Assert.All(many, share => Assert.InRange(share.Length, 65, 135));
    }

    [Fact]
    public void The_heights_of_a_mast_stay_together()
    {
        for (int mast = 0; mast < 10; mast++)
            scratch.Write($"data/mast{mast}.csv", "time,speed_40m,speed_80m\n2020-01-01T00:00,3.1,4.2\n2020-01-01T01:00,3.3,4.6\n");

        string[][] shares = Shares(3, scratch["data"]);

        Assert.Equal(20, shares.Sum(share => share.Length));
        Assert.All(shares, share => Assert.All(share.CountBy(name => name.Split(':')[0]), mast => Assert.Equal(2, mast.Value)));
    }

    [Fact]
    public void A_shard_of_a_grid_is_one_slab_of_it()
    {
        string[] latitudes = [.. Shares(2, Grid).Select(share => Assert.Single(share.Select(name => name.Split('@', ',')[1]).Distinct()))];

        Assert.Equal(["55", "55.1"], latitudes.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_shard_reads_only_its_own_rows_of_a_sorted_table()
    {
        string table = LongTable("a", isInterleaved: false, hours: 20_000), path = scratch.Write("long.csv", table);
        Archive share = Sharding.Share(Open(path), new(0, 3), new());
        int mine = share.Series.Count();

        long before = BytesRead();
        List<int> lengths = [.. share.Parts.SelectMany(part => part.Read(error => Assert.Fail(error.Message), default))
            .Select(station => station.Speeds.Length)];

        Assert.Equal(Enumerable.Repeat(20_000, mine), lengths);
        Assert.InRange(mine, 1, 6);
        Assert.InRange((double)(BytesRead() - before) / table.Length, mine / 12.0 - 0.02, 1.6 * mine / 12);
    }

    [Fact]
    public void Merge_names_every_shard_that_is_missing_repeated_unfinished_or_of_another_job()
    {
        Stations.Write(scratch, 6);
        string[] good = [Run(0, 8), Run(1, 8), Run(2, 8)];
        string settings = Run(3, 8, Stations.Quick with { Seed = 7 }), unfinished = Run(4, 8), count = Run(0, 2);
        Assert.Throws<OperationCanceledException>(() => WindFit.RunBatch(
            [scratch["data"]], new() { Folder = unfinished }, Stations.Quick, new OnProgress(_ => throw new OperationCanceledException())));
        File.Copy(Path.Join(good[1], "results.json"), scratch["copy.json"]);
        scratch.Write("cut.json", File.ReadAllBytes(scratch["copy.json"])[..^20]);
        scratch.Write("data/late.csv", Stations.Csv(9));
        string stations = Run(5, 8);

        string[] call = [settings, .. good, scratch["copy.json"], unfinished, count, stations, scratch["cut.json"], scratch["absent"]];
        Tool.Outcome outcome = Tool.Run(["merge", .. call, "--out", scratch["merged"]]);

        Assert.Equal(2, outcome.Status);
        Assert.False(Path.Exists(scratch["merged"]));
        Assert.Contains($"Shard 3/8 in {settings} has other settings than {good[0]}: --seed 7, not 1.", outcome.Errors);
        Assert.Contains($"Shard 1/8 is repeated, in {good[1]} and {scratch["copy.json"]}.", outcome.Errors);
        Assert.Contains($"{unfinished} is not finished", outcome.Errors);
        Assert.Contains($"Shard 0/2 in {count} is not one of 8", outcome.Errors);
        Assert.Contains(
            $"Shard 5/8 in {stations} read other data than {good[0]}: it also had {scratch["data/late.csv"]}.", outcome.Errors);
        Assert.Contains("cut.json is not a whole results.json", outcome.Errors);
        Assert.Contains($"There is no {scratch["absent"]}", outcome.Errors);
        Assert.Contains("Shards 4/8, 6/8, 7/8 are missing.", outcome.Errors);
    }

    [Fact]
    public void Merge_names_a_further_year_that_only_one_shard_read()
    {
        scratch.Write("data/2020.csv", LongTable("a", isInterleaved: false));
        string first = Run(0, 2);
        string later = scratch.Write("data/2021.csv", LongTable("a", isInterleaved: false).Replace("2020-", "2021-"));
        string second = Run(1, 2);

        Assert.Contains($"it also had {later}.", Refusal(first, second));
        Assert.Contains($"it lacked {later}.", Refusal(second, first));
    }

    // The second table is too long to be hashed whole.
    [Theory]
    [InlineData(100)]
    [InlineData(2000)]
    public void Merge_names_a_file_whose_readings_changed_though_its_size_did_not(int hours)
    {
        string table = LongTable("a", isInterleaved: false, hours), path = scratch.Write("data/long.csv", table);
        scratch.Write("data/same.csv", Stations.Csv(1));
        string first = Run(0, 2);
        scratch.Write("data/long.csv", string.Join('\n', table.Split('\n').Select(row => row.StartsWith("a5,", StringComparison.Ordinal)
            ? row.Replace(",3.", ",4.", StringComparison.Ordinal)
            : row)));

        Assert.Contains($": it found other content in {path}. ", Refusal(first, Run(1, 2)));
        Assert.Equal(13, WindFit.Merge([Run(0, 2), Run(1, 2)]).Series.Count);
    }

    [Fact]
    public void Shards_of_copies_with_other_paths_and_times_merge()
    {
        Stations.Write(scratch, 4);
        File.Copy(Grid, scratch["data/grid.nc"]);
        string first = Run(0, 2);
        Directory.Move(scratch["data"], scratch["copy"]);
        foreach (string file in Directory.GetFiles(scratch["copy"]))
            File.SetLastWriteTimeUtc(file, new(2001, 1, 1));
        WindFit.RunBatch([scratch["copy"]], new() { Folder = scratch["second"], Shard = new(1, 2) }, Stations.Quick);

        FitResults merged = WindFit.Merge([first, scratch["second"]]);

        Assert.Equal(4 + 5, merged.Series.Count);
        Assert.Empty(merged.Warnings);
    }

    [Fact]
    public void Shards_of_earlier_releases_merge_with_each_other_and_a_mixture_is_warned_of()
    {
        Stations.Write(scratch, 6);
        string[] shards = [Run(0, 3), Run(1, 3), Run(2, 3)], old = Array.ConvertAll(shards, AsOfRelease020);

        Assert.Empty(WindFit.Merge(old).Warnings);
        string warning = Assert.Single(WindFit.Merge([old[0], shards[1], shards[2]]).Warnings);
        Assert.Contains("different releases of GpuFit (0/3 by 0.2.0 or earlier; ", warning);

        scratch.Write("data/s000.csv", Stations.Csv(0, hours: 400));
        Assert.Contains("other content in", Refusal(old[0], shards[1], Run(2, 3)));
        scratch.Write("data/late.csv", Stations.Csv(9));
        Assert.Contains("was given other stations", Refusal(old[0], old[1], Run(2, 3)));
    }

    private static string Refusal(params string[] shards) => Assert.Throws<InvalidDataException>(() => WindFit.Merge(shards)).Message;

    private static string AsOfRelease020(string shard)
    {
        JsonObject results = JsonNode.Parse(File.ReadAllText(Path.Join(shard, "results.json")))!.AsObject();
        Assert.True(results.Remove("release") && results.Remove("input_files"));
        File.WriteAllText(shard + ".json", results.ToJsonString());
        return shard + ".json";
    }

    private static string LongTable(string prefix, bool isInterleaved, int hours = 200)
    {
        var rows = Enumerable.Range(0, 12).SelectMany(station => Stations.Speeds(station, hours)
            .Select((speed, hour) => (Hour: hour, Text: Invariant($"{prefix}{station},{Stations.Time(hour)},{speed}\n"))));
        return "station,time,speed\n" + string.Concat((isInterleaved ? rows.OrderBy(row => row.Hour) : rows).Select(row => row.Text));
    }

    // By this thread alone, so that other tests do not count.
    private static long BytesRead()
    {
        Assert.SkipUnless(File.Exists("/proc/thread-self/io"), "This system does not count a thread's reads.");
        return long.Parse(File.ReadLines("/proc/thread-self/io").First()["rchar: ".Length..], CultureInfo.InvariantCulture);
    }

    private static Archive Open(string path) => Archive.Open([path], new(), ReadNeeds.None, default);

    private static string[][] Shares(int count, string path) => [.. Enumerable.Range(0, count)
        .Select(index => Sharding.Share(Open(path), new(index, count), new()).Series.Select(plan => plan.Name).ToArray())];

    private string Run(int index, int count, FitOptions? options = null)
    {
        string folder = scratch[$"{index}of{count}"];
        WindFit.RunBatch([scratch["data"]], new() { Folder = folder, Shard = new(index, count) }, options ?? Stations.Quick);
        return folder;
    }
}
