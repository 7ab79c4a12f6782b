using System.Globalization;
using System.IO.Hashing;
using GpuFit.Readers;

namespace GpuFit.Jobs.Batches;

/// <summary>
/// Tells whether shards read the same data. They may run on different machines, from copies with other paths and times, so a file is
/// known by its content. Hashing all of that would make every shard read the whole job, so it is sampled.
/// </summary>
internal static class ShardInputs
{
    private const int BlockBytes = 4 << 10;

    // A change in a file that the shards share would split one map between two versions, so it is looked at more closely.
    private const int BlocksOfOneStation = 8, BlocksOfShared = 64;

    public static List<InputFile> Survey(Archive whole, int threads, CancellationToken cancellation)
    {
        Dictionary<WindFile, string> firstStations = [];
        HashSet<WindFile> shared = [];
        foreach (SeriesPlan plan in whole.Series)
        {
            foreach (WindFile file in plan.Files)
            {
                if (!firstStations.TryAdd(file, plan.Station) && firstStations[file] != plan.Station)
                    shared.Add(file);
            }
        }

        // The members of a zip, and the sheets of a workbook, are one file.
        List<Source> sources = [.. firstStations.Keys.SelectMany(file => file.Sources).DistinctBy(PlaceOf)];
        HashSet<string> sharedPlaces = [.. shared.SelectMany(file => file.Sources).Select(PlaceOf)];
        var inputs = new InputFile[sources.Count];
        new WorkerPool(threads).For(sources.Count, i =>
        {
            cancellation.ThrowIfCancellationRequested();
            inputs[i] = Describe(sources[i], sharedPlaces.Contains(PlaceOf(sources[i])) ? BlocksOfShared : BlocksOfOneStation);
        });
        return [.. inputs];
    }

    /// <summary>Says how one shard's files differ from another's. Null if they do not, or if an early release left them unlisted.</summary>
    public static string? Compare(IReadOnlyList<InputFile>? these, IReadOnlyList<InputFile>? others)
    {
        if (these is null || others is null || ReferenceEquals(these, others))
            return null;
        List<InputFile> extra = FindUnmatched(these, others);
        List<InputFile> lacking = FindUnmatched(others, these);
        HashSet<string> changedNames = [.. extra.Select(NameOf).Intersect(lacking.Select(NameOf))];

        List<string> differences = [];
        void Tell(List<InputFile> files, string verb)
        {
            if (files.Count > 0)
                differences.Add($"{verb} {Words.List(files.Select(file => file.Path))}");
        }
        Tell(extra.FindAll(file => changedNames.Contains(NameOf(file))), "it found other content in");
        Tell(extra.FindAll(file => !changedNames.Contains(NameOf(file))), "it also had");
        Tell(lacking.FindAll(file => !changedNames.Contains(NameOf(file))), "it lacked");
        return differences.Count == 0 ? null : string.Join("; ", differences);
    }

    /// <summary>The same for all copies of a job's files, in whatever order they were found.</summary>
    public static string Key(IReadOnlyList<InputFile>? files) =>
        files is null ? "" : Digest.Of(string.Concat(files.Select(file => file.Digest).Order(StringComparer.Ordinal)));

    // Each of the others matches once. Those of the same name go first, so that the file which is left is the one that changed.
    private static List<InputFile> FindUnmatched(IReadOnlyList<InputFile> files, IReadOnlyList<InputFile> others)
    {
        Dictionary<string, int> unused = new(others.CountBy(file => file.Digest));
        HashSet<string> namesakes = [.. others.Select(file => file.Digest + NameOf(file))];
        List<InputFile> unmatched = [];
        foreach (InputFile file in files.OrderByDescending(file => namesakes.Contains(file.Digest + NameOf(file))))
        {
            if (unused.GetValueOrDefault(file.Digest) > 0)
                unused[file.Digest]--;
            else
                unmatched.Add(file);
        }
        return unmatched;
    }

    // The path may be another system's.
    private static string NameOf(InputFile file) => file.Path[(file.Path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    private static string PlaceOf(Source source) => source.DiskPath ?? source.Root;

    private static InputFile Describe(Source source, int blocks)
    {
        string member = source.DiskPath is { } onDisk ? source.FullName[onDisk.Length..] : "";
        string path = source.Name.EndsWith(member, StringComparison.Ordinal) ? source.Name[..^member.Length] : source.Name;
        try
        {
            using Stream stream = source.DiskPath is null ? source.Open() : Source.OpenFile(source.DiskPath);
            long bytes = stream.CanSeek ? stream.Length : source.BytesOnDisk;
            return new(path, bytes, Sample(stream, bytes, blocks));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // The reader will meet the same fault, and report it.
            return new(path, source.BytesOnDisk, "unreadable");
        }
    }

    // The blocks are evenly spaced, from the first to the last. A short file is covered whole, and a packed pipe only at its start.
    private static string Sample(Stream stream, long bytes, int blocks)
    {
        var hash = new XxHash3(seed: bytes);
        Span<byte> block = stackalloc byte[BlockBytes];
        bool skips = stream.CanSeek && bytes > (long)blocks * BlockBytes;
        for (int i = 0; i < blocks; i++)
        {
            if (skips)
                stream.Position = (bytes - BlockBytes) * i / (blocks - 1);
            int length = stream.ReadAtLeast(block, BlockBytes, throwOnEndOfStream: false);
            hash.Append(block[..length]);
            if (length < BlockBytes)
                break;
        }
        return hash.GetCurrentHashAsUInt64().ToString("x16", CultureInfo.InvariantCulture);
    }
}
