using GpuFit.Jobs.Batches;

namespace GpuFit.Tests.Jobs.Batches;

public sealed class OutputFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly OnProgress noFitting = new(step => Assert.Fail($"{step.Series} was fitted."));

    public OutputFolderTests() => Stations.Write(scratch, 3);

    private static FitOptions BySector => Stations.Quick with { By = Grouping.Sector, Sectors = 4 };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_archive_with_corrupt_files_gives_every_good_station_lists_the_bad_and_exits_1()
    {
        Stations.AddTrouble(scratch);

        Tool.Outcome outcome = Tool.Run(["fit", scratch["data"], "--out", scratch["out"], .. Stations.QuickArguments]);

        FitResults results = FitResults.Load(scratch["out/results.json"]);
        Assert.Equal(1, outcome.Status);
        Assert.Equal(["s000", "s001", "s002"], results.Series.Select(series => series.Name));
        Assert.Equal(["cut.csv.gz", "garbage.csv", "stuck.csv"], results.Errors.Select(error => Path.GetFileName(error.Source)));
        Assert.All(results.Errors, error => Assert.Contains($"error: {error.Source}: ", outcome.Errors));
    }

    [Theory]
    [InlineData("s001.tab")]
    [InlineData("results.json")]
    [InlineData("fits.csv")]
    [InlineData("report.html")]
    public void Anothers_file_is_refused_before_any_fitting(string name)
    {
        scratch.Write($"out/{name}", """{"mine": true}""");

        Assert.Contains($"{name} was not written by GpuFit", Assert.Throws<IOException>(() => Run("out", BySector, noFitting)).Message);

        Assert.Equal("""{"mine": true}""", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch["out"]))));
    }

    [Fact]
    public void Anothers_atlas_is_refused_before_a_grid_is_fitted()
    {
        scratch.Write("out/fits.nc", "mine");
        Run("out");
        new Writers.Atlas.SyntheticGrid(2, 2).Write(scratch["data/grid.nc"]);

        Assert.Contains("fits.nc was not written by GpuFit", Assert.Throws<IOException>(() => Run("out", progress: noFitting)).Message);
        Assert.Equal("mine", File.ReadAllText(scratch["out/fits.nc"]));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_refused_before_any_fitting()
    {
        Assert.Contains("s000.csv is a file", Assert.Throws<IOException>(() => Run("data/s000.csv/out", progress: noFitting)).Message);
        Assert.Contains("cannot be written", Assert.Throws<IOException>(() => Run(new string('x', 300), progress: noFitting)).Message);
    }

    [Fact]
    public void A_wrong_call_leaves_nothing_behind()
    {
        Assert.Throws<ArgumentException>(() => Run("out", Stations.Quick with { RankBy = "luck" }));
        Assert.Throws<ArgumentException>(() => Run("out", Stations.Quick with { Device = "cuda:99" }));
        Assert.Throws<ArgumentException>(() => WindFit.RunBatch([scratch["data"]], new() { Folder = scratch["out"], Shard = new(3, 3) }));
        Assert.Throws<ArgumentException>(() => WindFit.RunBatch([scratch["data"]], new() { Resume = true }));
        Assert.Single(WindFit.RunBatch([scratch["dta"]], new() { Folder = scratch["out"] }).Errors);

        Assert.False(Path.Exists(scratch["out"]));
    }

    [Fact]
    public void A_mistyped_path_spares_the_earlier_results()
    {
        string earlier = Run("out").Json();

        WindFit.RunBatch([scratch["dta"]], new() { Folder = scratch["out"] });

        Assert.Equal(earlier, File.ReadAllText(scratch["out/results.json"]));
    }

    [Fact]
    public void A_folder_has_one_writer_at_a_time()
    {
        FitResults results = Run("other");
        using (OutputFolder.Open(scratch["out"]))
        {
            Assert.Contains("Another run", Assert.ThrowsAny<IOException>(() => Run("out", progress: noFitting)).Message);
            Assert.Contains("Another run", Assert.ThrowsAny<IOException>(() => results.Save(scratch["out"])).Message);
        }
        Assert.Equal(results.Json(), Run("out").Json());
    }

    [Theory]
    [InlineData("data/results")]
    [InlineData("data")]
    public void Results_inside_the_input_change_nothing_the_second_time(string folder)
    {
        scratch.Write("data/README.md", "Synthetic stations.");
        Run("elsewhere", BySector);
        File.Copy(scratch["elsewhere/s000.tab"], scratch["data/my own.tab"]);
        FitResults plain = WindFit.Run([scratch["data"]], BySector);
        Assert.Contains(plain.Series, series => series.Sources[0].EndsWith("my own.tab", StringComparison.Ordinal));

        Assert.Equal(plain.Json(), Run(folder, BySector).Json());
        Assert.Equal(plain.Json(), Run(folder, BySector).Json());
    }

    [Fact]
    public void A_shells_star_that_takes_in_the_results_changes_nothing_either()
    {
        FitResults Star() =>
            WindFit.RunBatch(Directory.GetFileSystemEntries(scratch["data"]), new() { Folder = scratch["data/out"] }, Stations.Quick);

        Assert.Equal(Star().Json(), Star().Json());
    }

    [Fact]
    public void A_new_run_deletes_our_stale_files_and_no_others()
    {
        Run("out", BySector);
        Assert.Equal(3, Directory.GetFiles(scratch["out"], "*.tab").Length);
        scratch.Write("out/mine.tab", "mine");

        Run("out");

        Assert.Equal([scratch["out/mine.tab"]], Directory.GetFiles(scratch["out"], "*.tab"));
    }

    [Fact]
    public void A_run_does_not_delete_its_own_input()
    {
        Run("out", BySector);

        Assert.Throws<ArgumentException>(() => WindFit.RunBatch([scratch["out/s000.tab"]], new() { Folder = scratch["out"] }));

        Assert.True(File.Exists(scratch["out/s000.tab"]));
    }

    [Fact]
    public void Results_that_were_copied_without_their_hidden_folder_are_still_ours()
    {
        Run("out");
        Directory.Delete(scratch["out/.gpufit"], recursive: true);

        Assert.Equal(Run("out", Stations.Quick with { Calm = 1 }).Json(), File.ReadAllText(scratch["out/results.json"]));
    }

    [Fact]
    public void A_list_of_files_cannot_reach_outside_its_folder()
    {
        Run("out");
        File.AppendAllLines(scratch["out/.gpufit/files"], ["../data/s000.csv", scratch["data/s001.csv"]]);

        Run("out");

        Assert.Equal(3, Directory.GetFiles(scratch["data"]).Length);
    }

    private FitResults Run(string folder, FitOptions? options = null, IProgress<FitProgress>? progress = null) =>
        WindFit.RunBatch([scratch["data"]], new() { Folder = scratch[folder] }, options ?? Stations.Quick, progress);
}
