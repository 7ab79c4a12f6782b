using GpuFit.Writers;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs.Batches;

/// <summary>Joins the shards of a job into the results of one run.</summary>
internal static class Merger
{
    private const int MostNamed = 50;

    /// <exception cref="InvalidDataException">The shards are not exactly those of one job. The message names every fault.</exception>
    public static FitResults Join(IReadOnlyList<string> paths, CancellationToken cancellation)
    {
        List<string> faults = [];
        List<Part> parts = [];
        var store = new SeriesStore();
        foreach (string path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                parts.Add(ShareInputs(Load(path, store), parts));
            }
            catch (Exception exception) when (exception is InvalidDataException or IOException or UnauthorizedAccessException)
            {
                faults.Add(exception.Message);
            }
        }
        if (parts.Count > 0)
            faults.AddRange(Mismatches(parts));
        if (faults.Count > 0)
            throw new InvalidDataException(string.Join('\n', faults.Prepend("The shards cannot be merged.")));
        return parts.Count > 0 ? Combine([.. parts.OrderBy(part => part.Shard.Index).Select(part => part.Results)], store)
            : throw new ArgumentException("There are no shards to merge.");
    }

    private static Part Load(string path, SeriesStore store)
    {
        string packed = Path.Join(path, OutputFolder.PackedResultsName);
        string[] places = [path, packed, Path.Join(path, OutputFolder.HiddenResultsName), Path.Join(path, OutputFolder.ResultsName)];
        string? file = Array.Find(places, File.Exists);
        if (OutputFolder.IsUnfinished(path))
            throw new InvalidDataException($"{path} is not finished. Wait for its run, or run it again with {Flag.Resume}.");
        if (!Path.Exists(path))
            throw new InvalidDataException($"There is no {path}.");
        if (file is null)
            throw new InvalidDataException($"{path} holds no results.json, and no shard's results in its hidden {Manifest.StateFolder}.");
        FitResults results = file == packed ? PackedResults.Read(file, Checkpoint.Release, store) : ResultsJson.Read(file, store);
        if (results.Shard is null)
            throw new InvalidDataException($"{path} is no shard: it was made without {Flag.Shard}.");
        return new(path, results.Shard, results);
    }

    // Every shard lists every file, which for a thousand shards of a large archive would fill the memory.
    private static Part ShareInputs(Part part, List<Part> earlier)
    {
        string key = ShardInputs.Key(part.Results.InputFiles);
        FitResults alike = earlier.Find(other => other.InputsKey == key)?.Results ?? part.Results;
        return part with { InputsKey = key, Results = part.Results with { InputFiles = alike.InputFiles } };
    }

    private static IEnumerable<string> Mismatches(List<Part> parts)
    {
        // The odd ones out are those that differ from the most.
        Part usual = parts.GroupBy(part => (part.Shard.Count, part.Results.InputDigest, SettingsDifference.Key(part.Results.Settings)))
            .MaxBy(alike => alike.Count())!.First();

        // Shards of early releases list no files, and must not keep the others from being compared.
        Part? listing = parts.OrderBy(part => !ReferenceEquals(part, usual)).Where(part => part.Results.InputFiles is not null)
            .GroupBy(part => part.InputsKey).MaxBy(alike => alike.Count())?.First();
        foreach (Part part in parts)
        {
            if (SettingsDifference.Of(part.Results.Settings, usual.Results.Settings) is [_, ..] differences)
                yield return $"Shard {part.Shard} in {part.Path} has other settings than {usual.Path}: {string.Join("; ", differences)}.";
            else if (ShardInputs.Compare(part.Results.InputFiles, listing?.Results.InputFiles) is { } files)
                yield return $"Shard {part.Shard} in {part.Path} read other data than {listing!.Path}: {files}. Resume both on one input.";
            else if (part.Results.InputDigest != usual.Results.InputDigest)
                yield return $"Shard {part.Shard} in {part.Path} was given other stations than {usual.Path}. Resume both on one input.";
            if (part.Shard.Count != usual.Shard.Count)
                yield return $"Shard {part.Shard} in {part.Path} is not one of {usual.Shard.Count} shards, as {usual.Path} is.";
        }

        ILookup<Shard, string> places = parts.ToLookup(part => part.Shard, part => part.Path);
        foreach (IGrouping<Shard, string> copies in places.Where(copies => copies.Count() > 1))
            yield return $"Shard {copies.Key} is repeated, in {string.Join(" and ", copies)}.";
        List<Shard> missing = [.. Enumerable.Range(0, usual.Shard.Count)
            .Select(index => usual.Shard with { Index = index }).Where(shard => !places.Contains(shard)).Take(MostNamed + 1)];
        if (missing is [Shard only])
            yield return $"Shard {only} is missing.";
        else if (missing.Count > 0)
            yield return $"Shards {string.Join(", ", missing.Take(MostNamed))}{(missing.Count > MostNamed ? ", ..." : "")} are missing.";
    }

    // Every shard surveys every file, so each has the same count of skipped files, and some errors in common with the others.
    private static FitResults Combine(List<FitResults> shards, SeriesStore store) => shards[0] with
    {
        Device = FitResults.NameDevices(shards.SelectMany(shard => shard.Device.Split(','))),
        Shard = null,
        InputDigest = null,
        InputFiles = null,
        Release = null,
        Series = new SeriesList(
            store, [.. shards.SelectMany(shard => SeriesList.Of(shard).Stations).OrderBy(one => one.Whole.Name, StringComparer.Ordinal)]),
        Errors = SourceError.InOrder(shards.SelectMany(shard => shard.Errors)),
        Warnings = [.. shards.SelectMany(shard => shard.Warnings).Distinct(), .. WarnOfReleases(shards)],
        EmptyPoints = shards.Sum(shard => shard.EmptyPoints),
    };

    private static IEnumerable<string> WarnOfReleases(List<FitResults> shards)
    {
        var releases = shards.ToLookup(shard => shard.Release ?? "0.2.0 or earlier", shard => shard.Shard!.ToString());
        if (releases.Count == 1)
            yield break;
        string which = string.Join("; ", releases.Select(release => $"{Words.List(release)} by {release.Key}"));
        string data = shards.Exists(shard => shard.InputFiles is null) ? ", and the oldest do not say what data they read" : "";
        yield return $"The shards were made by different releases of GpuFit ({which}). Their figures may not be comparable{data}. " +
            "Run the older ones again.";
    }

    private sealed record Part(string Path, Shard Shard, FitResults Results)
    {
        public string InputsKey { get; init; } = "";
    }
}
