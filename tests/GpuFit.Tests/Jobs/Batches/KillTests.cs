using System.Diagnostics;
using GpuFit.Jobs.Batches;

namespace GpuFit.Tests.Jobs.Batches;

public sealed class KillTests : IDisposable
{
    private const int Count = 150, Kills = 20;

    private readonly ScratchFolder scratch = new();

    public KillTests()
    {
        Stations.Write(scratch, Count, hours: 100);
        Stations.AddTrouble(scratch);
    }

    private string[] Call => ["fit", scratch["data"], "--out", scratch["out"], "--resume", .. Stations.QuickArguments];

    private long JournalBytes => new FileInfo(scratch["out/.gpufit/journal"]) is { Exists: true } journal ? journal.Length : 0;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_killed_at_twenty_random_moments_ends_as_a_plain_run()
    {
        WindFit.RunBatch([scratch["data"]], new() { Folder = scratch["out"] }, Stations.Quick);
        long full = JournalBytes;
        Directory.Move(scratch["out"], scratch["plain"]);
        var expected = Stations.Visible(scratch["plain"]);
        int seed = Random.Shared.Next();
        TestContext.Current.TestOutputHelper!.WriteLine($"The seed of the moments is {seed}.");
        var random = new Random(seed);

        // A process spends most of its life starting up, so each moment is drawn from its work: as it opens the folder, after some
        // more series, or as it writes the results. A job that gets to its end is checked, and begun again.
        for (int kills = 0; kills < Kills;)
        {
            (DateTime start, long before) = (DateTime.UtcNow, JournalBytes);
            (bool isEarly, long mark) = (!Path.Exists(scratch["out"]), before + random.NextInt64(full / 4));
            using Process process = Start();
            Await(process, () => isEarly ? Path.Exists(scratch["out"])
                : JournalBytes > mark || File.GetLastWriteTimeUtc(scratch["out/.gpufit/drafts"]) > start);
            Thread.Sleep(random.Next(isEarly || JournalBytes >= full ? 60 : 1));
            process.Kill();
            process.WaitForExit();
            kills += process.ExitCode is 0 or 1 or 2 ? 0 : 1;

            Assert.NotEqual(2, process.ExitCode);
            Assert.All(Stations.Visible(scratch["out"]), file => Assert.Equal(expected[file.Key], file.Value));
            if (before >= full || kills == Kills)
            {
                int whole = JournalBytes > 0 ? Journal.ReadEntries(scratch["out/.gpufit/journal"], new()).Count() : 0;
                var batch = new BatchOptions { Folder = scratch["out"], Resume = true };
                Assert.Equal(whole, WindFit.RunBatch([scratch["data"]], batch, Stations.Quick).Resumed);
                Assert.Equal(expected, Stations.Visible(scratch["out"]));
                Directory.Delete(scratch["out"], recursive: true);
            }
        }
    }

    // SIGINT has the same handler, but a test runner that was started in the background passes it on as ignored.
    [Fact]
    public void A_live_run_holds_its_folder_and_stops_cleanly_on_SIGTERM()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using Process process = Start("--models", "all", "--threads", "1");
        Await(process, () => JournalBytes > 2000);
        IOException refusal = Assert.ThrowsAny<IOException>(() => WindFit.RunBatch([scratch["data"]], new() { Folder = scratch["out"] }));
        using Process kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        process.WaitForExit();

        Assert.Contains("Another run is writing", refusal.Message);
        Assert.Equal(130, process.ExitCode);
        Assert.Contains("--resume", process.StandardError.ReadToEnd());
        Assert.Empty(Stations.Visible(scratch["out"]));
    }

    private static void Await(Process process, Func<bool> condition)
    {
        while (!condition() && !process.HasExited)
            Thread.Sleep(1);
    }

    private Process Start(params string[] more)
    {
        Process process = Process.Start(Tool.StartInfo([.. Call, .. more]))!;
        process.BeginOutputReadLine();
        return process;
    }
}
