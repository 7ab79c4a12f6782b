namespace GpuFit.Tests.Jobs.Batches;

public sealed class ResumeTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Data => scratch["data"];

    private string Journal => scratch["out/.gpufit/journal"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_stopped_run_keeps_what_it_finished_and_ends_as_an_unbroken_one()
    {
        Stations.Write(scratch, 12);
        Stations.AddTrouble(scratch);
        FitOptions options = Stations.Quick with { Threads = 1 };
        using var stop = new CancellationTokenSource();
        var progress = new OnProgress(step =>
        {
            if (step.Done == 5)
                stop.Cancel();
        });
        Assert.Throws<OperationCanceledException>(
            () => WindFit.RunBatch([Data], new() { Folder = scratch["out"] }, options, progress, stop.Token));
        Assert.Empty(Stations.Visible(scratch["out"]));

        FitResults resumed = Run(resume: true), plain = WindFit.Run([Data], options);

        Assert.Equal(5, resumed.Resumed);
        Assert.Equal((12, 3, 1), (plain.Series.Count, plain.Errors.Count, plain.SkippedFiles));
        plain.Save(scratch["plain"]);
        Assert.Equal(Stations.Visible(scratch["plain"]), Stations.Visible(scratch["out"]));
    }

    [Fact]
    public void Series_whose_files_changed_came_or_went_are_brought_up_to_date()
    {
        Stations.Write(scratch, 5);
        Run(resume: false);
        DateTime written = File.GetLastWriteTimeUtc(scratch["data/s000.csv"]);

        // One keeps its size, and another its time.
        scratch.Write("data/s000.csv", Stations.Csv(0).Replace(".1,", ".2,", StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(scratch["data/s000.csv"], written.AddSeconds(-1));
        written = File.GetLastWriteTimeUtc(scratch["data/s001.csv"]);
        File.SetLastWriteTimeUtc(scratch.Write("data/s001.csv", Stations.Csv(77, 200)), written);
        File.Delete(scratch["data/s002.csv"]);
        scratch.Write("data/new.csv", Stations.Csv(99));

        AssertResumes(2);
        AssertResumes(5);
    }

    [Fact]
    public void A_change_behind_a_link_is_seen()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links needs special rights there.");
        string target = scratch.Write("elsewhere/a.csv", Stations.Csv(1));
        Directory.CreateDirectory(Data);
        File.CreateSymbolicLink(scratch["data/a.csv"], target);
        Run(resume: false);
        File.WriteAllText(target, Stations.Csv(2, 200));

        AssertResumes(0);
    }

    [Fact]
    public void A_file_that_changes_during_the_run_is_read_again()
    {
        Stations.Write(scratch, 3);
        var progress = new OnProgress(step => File.AppendAllText(scratch["data/s000.csv"], $"{Stations.Time(300 + step.Done)},9.9,10\n"));
        WindFit.RunBatch([Data], new() { Folder = scratch["out"] }, Stations.Quick with { Threads = 1 }, progress);

        AssertResumes(2);
    }

    [Fact]
    public void A_station_with_one_corrupt_file_reports_it_again()
    {
        scratch.Write("data/mast/2020.csv", Stations.Csv(1));
        scratch.Write("data/mast/2021.csv.gz", Stations.CutGzip(Stations.Csv(2, 20_000, firstHour: 9000)));
        FitOptions options = Stations.Quick with { Input = new() { StationBy = StationBy.Folder } };
        FitResults first = Run(resume: false, options);

        Assert.Equal((1, 1), (first.Series.Count, first.Errors.Count));
        Assert.Equal(first.Json(), Run(resume: true, options).Json());
    }

    [Fact]
    public void A_journal_cut_anywhere_gives_back_exactly_its_whole_lines()
    {
        Stations.Write(scratch, 4);
        Run(resume: false);
        byte[] whole = File.ReadAllBytes(Journal);
        int[] ends = [.. Enumerable.Range(1, whole.Length).Where(end => end == whole.Length || whole[end] == '\n')];
        Assert.Equal(5, ends.Length);

        var lengths = ends.SelectMany(end => new[] { end - 200, end - 1, end, end + 1, end + 9 }).Where(length => length <= whole.Length);
        foreach (int length in lengths.Append(0))
        {
            File.WriteAllBytes(Journal, whole[..length]);
            AssertResumes(ends.Skip(1).Count(end => end <= length));
            AssertResumes(4);
        }
    }

    [Fact]
    public void A_wrong_digit_or_a_hole_in_the_journal_costs_only_its_own_line()
    {
        Stations.Write(scratch, 4);
        Run(resume: false);
        string[] lines = File.ReadAllLines(Journal);
        lines[2] = lines[2].Replace("\"rows\":300", "\"rows\":301", StringComparison.Ordinal);
        lines[4] = lines[4][..100] + new string('\0', 512) + lines[4][612..];
        File.WriteAllLines(Journal, lines);

        AssertResumes(2);
    }

    [Fact]
    public void Other_settings_are_refused_by_name_and_change_nothing()
    {
        Stations.Write(scratch, 2);
        Run(resume: false);
        var before = Stations.Visible(scratch["out"]);
        FitOptions other = Stations.Quick with { Models = [Model.Get("gamma")], Calm = 0.5, Input = new() { Unit = SpeedUnit.Knots } };

        string message = Assert.Throws<ArgumentException>(() => Run(resume: true, other)).Message;
        string shard = Assert.Throws<ArgumentException>(
            () => WindFit.RunBatch([Data], new() { Folder = scratch["out"], Resume = true, Shard = new(0, 2) }, Stations.Quick)).Message;

        Assert.Contains(
            "--models weibull,normal, not gamma; --calm 0, not 0.5; --unit unset, not ", message);
        Assert.DoesNotContain("--seed", message);
        Assert.Contains("--shard unset, not 0/2", shard);
        Assert.Equal(before, Stations.Visible(scratch["out"]));
        Assert.Equal(2, Run(resume: true, Stations.Quick with { Threads = 1, Device = "simd" }).Resumed);
    }

    [Fact]
    public void Groups_energy_and_intervals_are_kept_whole_and_a_power_curve_counts_by_its_content()
    {
        Stations.Write(scratch, 2);
        FitOptions With(string file, int rated) => Stations.Quick with
        {
            By = Grouping.Sector,
            Sectors = 4,
            Bootstrap = 20,
            PowerCurve = PowerCurve.Load(scratch.Write(file, $"speed,kW\n3,0\n12,{rated}\n25,{rated}\n")),
        };
        Run(resume: false, With("a.csv", 2000));
        var first = Stations.Visible(scratch["out"]);

        Assert.Equal(2, Run(resume: true, With("b.csv", 2000)).Resumed);
        Assert.Equal(first, Stations.Visible(scratch["out"]));
        Assert.Contains("--power-curve", Assert.Throws<ArgumentException>(() => Run(resume: true, With("a.csv", 2001))).Message);
    }

    [Fact]
    public void Results_without_a_journal_are_not_replaced_by_those_of_other_settings()
    {
        WindFit.Run([Stations.Write(scratch, 1)], Stations.Quick).Save(scratch["out"]);

        Assert.Contains("--seed 1, not 2", Assert.Throws<ArgumentException>(() => Run(true, Stations.Quick with { Seed = 2 })).Message);
        AssertResumes(0);
    }

    [Fact]
    public void A_run_without_resume_starts_afresh()
    {
        Stations.Write(scratch, 2);
        Run(resume: false);
        FitOptions other = Stations.Quick with { Calm = 1 };

        Assert.Equal(0, Run(resume: false, other).Resumed);
        Assert.Equal(WindFit.Run([Data], other).Json(), File.ReadAllText(scratch["out/results.json"]));
        Assert.Equal(2, Run(resume: true, other).Resumed);
    }

    [Fact]
    public void A_kept_fit_of_the_callers_own_model_still_gives_its_distribution()
    {
        Stations.Write(scratch, 1);
        var options = new FitOptions { Models = [new("mine", Model.Get("weibull").Family)] };
        FitResults first = Run(resume: false, options), second = Run(resume: true, options);

        Assert.Equal(1, second.Resumed);
        Assert.Equal(first.Series[0].BestFit!.ToDistribution().Mean, second.Series[0].BestFit!.ToDistribution().Mean);
    }

    [Fact]
    public void Standard_input_is_fitted_anew()
    {
        string[] call = ["fit", "-", "--out", scratch["out"], "--resume", "--format", "json", .. Stations.QuickArguments];
        Tool.Run(Tool.StartInfo(call), Stations.Csv(1));

        // The second input has the same name and length as the first.
        string other = Stations.Csv(1).Replace(".1,", ".9,", StringComparison.Ordinal);
        Tool.Outcome second = Tool.Run(Tool.StartInfo(call), other);

        double mean = WindFit.Run([scratch.Write("other.csv", other)], Stations.Quick).Series[0].Data.Mean!.Value;
        Assert.Equal(mean, (double)second.Json["series"]![0]!["data"]!["mean"]!);
    }

    [Fact]
    public void A_full_disk_stops_the_run_with_its_cure_and_spares_the_earlier_results()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");
        Stations.Write(scratch, 2);
        Run(resume: false);
        var before = Stations.Visible(scratch["out"]);
        scratch.Write("data/new.csv", Stations.Csv(99));
        Directory.CreateDirectory(scratch["out/.gpufit/drafts"]);
        File.CreateSymbolicLink(scratch["out/.gpufit/drafts/1"], "/dev/full");

        string message = Assert.Throws<IOException>(() => Run(resume: true)).Message;

        Assert.Contains("No space left on device", message);
        Assert.Contains("--resume", message);
        Assert.Equal(before, Stations.Visible(scratch["out"]));
        AssertResumes(3);
    }

    private FitResults Run(bool resume, FitOptions? options = null) =>
        WindFit.RunBatch([Data], new() { Folder = scratch["out"], Resume = resume }, options ?? Stations.Quick);

    private void AssertResumes(int kept)
    {
        Assert.Equal(kept, Run(resume: true).Resumed);
        Assert.Equal(WindFit.Run([Data], Stations.Quick).Json(), File.ReadAllText(scratch["out/results.json"]));
    }
}
