using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>What one file uses up or gets wrong costs the others nothing, and is blamed on the right party.</summary>
public sealed class IsolationTests : IDisposable
{
    private static readonly byte[] Small = Encoding.UTF8.GetBytes(Table("2020-01-01T00:00", Breeze(20)));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void More_zips_than_a_process_may_hold_open_are_read()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs ulimit.");
        byte[] zip = Zip(CompressionLevel.Fastest, [("wind.csv", Small), .. Enumerable.Range(0, 32).Select(i => ($"{i}.md", Small))]);
        for (int i = 0; i < 300; i++)
            folder.Write($"{i}.zip", zip);
        ProcessStartInfo start = Tool.StartInfo("inspect", folder.Root, "--format", "json", "--threads", "2");
        start.FileName = "sh";
        foreach (string word in (string[])["dotnet", "ulimit -n 256 && exec \"$0\" \"$@\"", "-c"])
            start.ArgumentList.Insert(0, word);

        var outcome = Tool.Run(start);

        Assert.Equal((0, 300), (outcome.Status, outcome.Json["series"]!.AsArray().Count));
    }

    [Fact]
    public void Copies_share_the_pages_of_one_file_which_closes_with_the_store()
    {
        var store = new TemporaryStore();
        byte[] bytes = new byte[TemporaryStore.PageBytes * 5 / 2], read = new byte[bytes.Length];
        new Random(1).NextBytes(bytes);
        StoredBytes first = new(store, mostInMemory: 1), second = new(store, mostInMemory: 1);
        foreach (byte[] block in bytes.Chunk(50_000))
        {
            first.Append(block);
            second.Append([.. block.Select(value => (byte)~value)]);
        }

        first.Open().ReadExactly(read);
        Assert.Equal(bytes, read);
        store.Dispose();
        Assert.Throws<ObjectDisposedException>(() => second.Read(0, read));
    }

    [Fact]
    public void A_file_that_runs_out_of_memory_leaves_the_others_whole()
    {
        folder.Write("a.csv", "speed\n" + string.Concat(Enumerable.Repeat("4\n7\n", 5_000_000)));
        folder.Write("b.csv", Small);
        folder.Write("c.csv", Small);
        ProcessStartInfo start = Tool.StartInfo("inspect", folder.Root, "--format", "json", "--threads", "1");
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x8000000";
        start.Environment["GPUFIT_DEBUG"] = "1";

        var outcome = Tool.Run(start);

        Assert.Equal(["b", "c"], outcome.Json["series"]!.AsArray().Select(series => (string)series!["name"]!));
        Assert.Contains("a.csv: This machine ran out of memory", outcome.Errors);
        Assert.Contains("at GpuFit.Readers.", outcome.Errors);
        Assert.DoesNotContain("corrupt", outcome.Errors);
    }

    [Theory]
    [InlineData(true, "b.csv")]
    [InlineData(false, "b")]
    public void A_fault_of_our_own_is_called_that_and_costs_one_series(bool whileReading, string blamed)
    {
        var faulty = new FakeFile("b.csv") { FailsToRead = whileReading, FailsToFinish = true };
        List<WindFile> files = [new FakeFile("a.csv"), faulty, new FakeFile("c.csv")];
        List<SourceError> errors = [];

        var parts = ArchivePart.Divide(SeriesPlan.Of(files, new()), new());

        Assert.Equal(["a", "c"], parts.SelectMany(part => part.Read(errors.Add, default)).Select(station => station.Name).ToList());
        Assert.Equal(blamed, Assert.Single(errors).Source);
        Assert.StartsWith("GpuFit met a fault of its own. InvalidOperationException", errors[0].Message);
    }

    [Fact]
    public void What_a_parser_refuses_is_called_corrupt() =>
        Assert.StartsWith("It is corrupt, cut short or a zip of", OfBytes(Zip(CompressionLevel.Fastest, ("a.csv", Small))[..^9]).Refusal);

    private sealed class FakeFile(string name) : WindFile(Source.OfFile(name, name, 0, Presence.Named)), ITrackReader
    {
        public bool FailsToRead { get; init; }

        public bool FailsToFinish { get; init; }

        public override string Network => "";

        public override IEnumerable<Track> Tracks => [new(0, null, "speed", 1, Alone: true)];

        public override SeriesOrigin Origin(int track) => FailsToFinish ? throw new InvalidOperationException() : new("", "speed", "m/s");

        public override ITrackReader ReaderFor(List<int> tracks) => this;

        public void Read(IReadOnlyList<TrackRequest> requests, Action<SourceError> onError, CancellationToken cancellation) =>
            requests[0].Into.Add(0, FailsToRead ? throw new InvalidOperationException() : 5);
    }
}
