using System.Diagnostics;

namespace GpuFit.Tests.Jobs.Batches;

public sealed class SlurmTests : IDisposable
{
    // What a shell, or Slurm's patterns for the names of logs, would take for something else.
    private const string Data = "it's $(touch gotcha) `data`; \"a\"", Out = "out $HOME's 100%a";

    private readonly ScratchFolder scratch = new();

    public SlurmTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The scripts are for bash, and these names are not allowed there.");
        Stations.Write(scratch, 9, Data);
        Stations.AddTrouble(scratch, Data);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_scripts_of_a_dry_run_give_the_plain_results_in_a_shell()
    {
        Tool.Outcome dry = Gpufit("submit", Data, "--out", Out, "--shards", "2", "--gpus", "1", "--dry-run", "--", "-p", "a b");

        Assert.False(Path.Exists(scratch[Out]));
        Assert.Contains("#SBATCH --array=0-1\n", dry.Output);
        Assert.Contains("#SBATCH --gres=gpu:1\n", dry.Output);
        Assert.Contains("-p 'a b' ", dry.Output);
        string[] scripts = dry.Output.Split("#!/bin/bash")[1..];
        Assert.DoesNotContain("gres", scripts[1]);
        foreach ((string script, int task) in new[] { (scripts[0], 0), (scripts[0], 1), (scripts[1], 0) })
            Assert.Equal(1, Run("bash", "-c", $"SLURM_ARRAY_TASK_ID={task} SLURM_CPUS_ON_NODE=1\n{script}").Status);
        AssertPlainResults();
    }

    [Theory]
    [InlineData("standard input", "-")]
    [InlineData("no such file", "nowhere")]
    [InlineData("put it after --", Data, "--partition=gpu")]
    [InlineData("--shards sets the array", Data, "--", "--array=1-5")]
    [InlineData("--throttle", Data, "--", "-Ha0-9%2")]
    [InlineData("use --dry-run", Data, "--", "--test")]
    [InlineData("on the same cluster", Data, "--merge-option=-Mother")]
    [InlineData("is no statistic", Data, "--rank-by", "luck")]
    public void A_mistake_is_found_before_anything_is_submitted(string expected, params string[] words)
    {
        Tool.Outcome outcome = Gpufit(["submit", "--out", Out, "--shards", "2", .. words]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(expected, outcome.Errors);
        Assert.False(Path.Exists(scratch[Out]));
    }

    [Theory]
    [InlineData("--gpus 1 -- -p gpu -A wind --time=4:00:00 --exclusive -c 8", "-A wind --time=4:00:00")]
    [InlineData("--merge-option=-pshort -- --partition gpu --gres=gpu:1 --qos=gpu --acc=wind", "--acc=wind -pshort")]
    [InlineData("-- -HQp long --mem=9G --mem-per-gpu=1G --time-min=5 -d afterok:7 -W", "-H -p long --mem=9G -W")]
    public void The_merge_takes_only_the_options_that_suit_it(string words, string expected)
    {
        string output = Gpufit(["submit", Data, "--out", "out", "--shards", "2", "--dry-run", .. words.Split(' ')]).Output;
        Assert.Contains($"/merge.log' {expected} --dependency=afterany:ARRAY_JOB ", output);
    }

    [Fact]
    public void A_job_on_another_cluster_is_followed_and_cancelled_there()
    {
        // A second cluster needs Slurm's database, so these stand in. The merge passes its trial and is then refused.
        StandIn("sbatch", "case $* in *test-only*) ;; *afterany*) echo full >&2; exit 1;; *) echo '41;east';; esac");
        StandIn("squeue", "printf 'CLUSTER: east\\n41\\n'");
        StandIn("scancel", "");
        string[] submit = ["submit", Data, "--out", "out", "--shards", "2", "--", "--clusters=west,east"];

        Assert.Contains("full", Gpufit(submit).Errors);
        string[] calls = File.ReadAllLines(scratch["calls"]);
        Assert.Contains("--clusters=east --dependency=afterany:41", calls[^2]);
        Assert.Equal("scancel --clusters=east 41", calls[^1]);

        Assert.Contains("scancel --clusters=east 41", Gpufit(submit).Errors);
        Assert.StartsWith("squeue --clusters=east ", File.ReadLines(scratch["calls"]).Last());
    }

    [Theory]
    [InlineData("--merge-option=--partition=NAME", "2", "--merge-option=--partition=nowhere")]
    [InlineData("Give --shards 1001 or fewer", "1002", "--throttle=5")]
    public void Nothing_is_queued_unless_Slurm_takes_both_jobs(string advice, string shards, string option)
    {
        RequireSlurm();
        Tool.Outcome outcome = Gpufit("submit", Data, "--out", Out, "--shards", shards, option, "--", "--hold");

        Assert.Contains(advice, outcome.Errors);
        Assert.False(Path.Exists(scratch[Out]));
        Assert.Equal("", Run("squeue", "--noheader").Output);
    }

    [Fact]
    public void A_job_on_Slurm_gives_the_plain_results_and_a_requeued_task_resumes()
    {
        RequireSlurm();
        string[] submit =
        [
            "submit", Data, "--out", Out, "--shards", "3", "--gpus", "1", "--throttle", "2",
            "--", "--comment=passed on", "--hold", "--quiet", "--gres=gpu:1",
        ];
        Assert.Contains("nvalid partition", Gpufit([.. submit, "--partition=nowhere"]).Errors);
        Assert.False(Path.Exists(scratch[Out]));
        Tool.Outcome submitted = Gpufit(submit);
        Assert.True(submitted.Status == 0, submitted.Errors);
        string[] jobs = File.ReadAllLines(scratch[$"{Out}/.gpufit/slurm/jobs"]);
        (string array, string merge) = (jobs[0], jobs[1]);
        try
        {
            Assert.Equal("passed on|gres:gpu:1\n", Run("squeue", "--noheader", "--format=%k|%b", "--jobs", array).Output);
            Assert.Equal("passed on|N/A\n", Run("squeue", "--noheader", "--format=%k|%b", "--jobs", merge).Output);
            Assert.Contains("ArrayTaskThrottle=2", Run("scontrol", "show", "job", array).Output);
            Assert.Contains($"scancel {array} {merge}", Gpufit(submit).Errors);

            Run("scontrol", "release", array);
            AwaitEnd(array);
            Run("scontrol", "requeue", $"{array}_1");
            Run("scontrol", "update", $"JobId={array}_1", "StartTime=now");
            Run("scontrol", "release", merge);
            AwaitEnd(merge);
        }
        finally
        {
            Run("scancel", array, merge);
        }

        AssertPlainResults();
        int share = FitResults.Load(scratch[$"{Out}/.gpufit/slurm/shard-1/results.json"]).Series.Count;
        Assert.Equal(
            ["Kept 0 series from earlier runs.", $"Kept {share} series from earlier runs."],
            File.ReadLines(scratch[$"{Out}/.gpufit/slurm/shard-1.log"]).Where(line => line.StartsWith("Kept", StringComparison.Ordinal)));
    }

    private static void RequireSlurm()
    {
        // A user's real cluster is no place for a test.
        string? conf = Environment.GetEnvironmentVariable("SLURM_CONF");
        Assert.SkipUnless(
            File.Exists(conf) && File.ReadAllText(conf).Contains("=gpufit-test"),
            "There is no test Slurm. `.ci/slurm start` starts one.");
    }

    private void StandIn(string program, string script)
    {
        string path = scratch.Write($"bin/{program}", $"#!/bin/sh\necho {program} \"$*\" >> calls\n{script}\n");
        Assert.Equal(0, Run("chmod", "+x", path).Status);
    }

    private void AwaitEnd(string job)
    {
        var watch = Stopwatch.StartNew();
        while (Run("squeue", "--noheader", "--jobs", job).Output is { Length: > 0 } queue)
        {
            Assert.True(watch.Elapsed < TimeSpan.FromMinutes(4), $"The job did not end: {queue}");
            Thread.Sleep(300);
        }
    }

    private void AssertPlainResults()
    {
        Assert.Equal(1, Gpufit("fit", Data, "--out", "plain").Status);
        Assert.Equal(Stations.Visible(scratch["plain"]), Stations.Visible(scratch[Out]));
        Assert.Empty(Directory.GetFiles(scratch.Root, "gotcha", SearchOption.AllDirectories));
    }

    private Tool.Outcome Gpufit(params string[] words) =>
        Run("dotnet", [Tool.Assembly, words[0], .. Stations.QuickArguments, .. words[1..]]);

    private Tool.Outcome Run(string program, params string[] arguments) => Tool.Run(new ProcessStartInfo(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        WorkingDirectory = scratch.Root,
        Environment = { ["PATH"] = $"{scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}" },
    });
}
