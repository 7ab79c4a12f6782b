using GpuFit.Readers;
using GpuFit.Writers;
using GpuFit.Writers.Report;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs.Batches;

/// <summary>A folder of results, held against other writers until it is disposed. No file of anyone else's is ever touched.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const string ResultsName = "results.json";

    /// <summary>Where a shard that writes no results.json keeps its results for the merge: as records, or else packed.</summary>
    public const string HiddenResultsName = Manifest.StateFolder + "/" + ResultsName, PackedResultsName = Manifest.StateFolder + "/packed";

    private const string UnfinishedName = "unfinished";

    private readonly FileStream hold;

    private OutputFolder(string name)
    {
        Name = name;
        Directory.CreateDirectory(State(""));
        try
        {
            // The system lets go of this lock however the process ends.
            hold = new(State("lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException exception) when (IsHeld(exception))
        {
            throw new InUseException(name);
        }
    }

    /// <summary>The path, as the user gave it.</summary>
    public string Name { get; }

    public string JournalPath => State("journal");

    /// <summary>Takes the folder, for the usual files of some outputs and any more that are foreseen.</summary>
    /// <exception cref="IOException">The folder cannot be written, is in use, or holds another's file under a name of ours.</exception>
    public static OutputFolder Open(string name, Outputs outputs = Outputs.All, IEnumerable<string>? moreFiles = null)
    {
        CheckName(name);
        RefuseForeign(name, [.. ListUsualNames(outputs), .. moreFiles ?? []], OwnFiles(name), "");
        try
        {
            return new(name);
        }
        catch (Exception exception) when (exception is (IOException and not InUseException) or UnauthorizedAccessException)
        {
            string reason = WriteFault.Explain(exception);
            throw new IOException($"{name} cannot be written ({reason}). Choose another folder for {Flag.Out}.", exception);
        }
    }

    /// <summary>What can be told at once, before any input is looked at.</summary>
    public static void CheckName(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw Flag.Out.Refusal($"{Flag.Out} needs the name of a folder.");
        for (string? path = name; path is { Length: > 0 } && !Directory.Exists(path); path = Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
                throw new IOException($"{name} cannot be a folder for {Flag.Out}, because {path} is a file.");
        }
    }

    /// <summary>A run must not replace or delete what it reads, such as a .tab file of the run before it.</summary>
    public static void RefuseAsInput(string name, Archive archive)
    {
        HashSet<string> ours = [.. Manifest.FullPaths(name)];
        if (ours.Count > 0 && archive.Parts.SelectMany(part => part.Files).FirstOrDefault(ours.Contains) is { } both)
            throw Flag.Out.Refusal($"{both} is an input, and also a result that this run would replace. Choose another {Flag.Out}.");
    }

    /// <summary>Whether a run has begun in a folder and not ended, so that any results there are from before it.</summary>
    public static bool IsUnfinished(string name) => File.Exists(Path.Join(name, Manifest.StateFolder, UnfinishedName));

    /// <summary>What the results that it holds now, if any, say of their run.</summary>
    public FitResults? ResultsWithoutSeries() => ResultsIn(Name, isWanted: _ => false);

    public void MarkUnfinished() => File.WriteAllBytes(State(UnfinishedName), []);

    /// <summary>Puts results in place of the earlier ones, and deletes the files that only those had.</summary>
    public void Publish(FitResults results, Outputs outputs, int threads)
    {
        Replace(FilesOf(results, outputs, threads), isStale: _ => true, threads);
        File.Delete(State(UnfinishedName));
    }

    /// <summary>Writes files, each whole or not at all, and then deletes our other files where they are stale.</summary>
    /// <returns>The names of those that were deleted.</returns>
    public List<string> Replace(List<(string Name, Action<Stream> Write)> files, Func<string, bool> isStale, int threads)
    {
        List<string> names = files.ConvertAll(file => file.Name);
        HashSet<string> earlier = OwnFiles(Name);
        bool hasJournal = File.Exists(JournalPath);
        RefuseForeign(Name, names, earlier, hasJournal ? $" The fits are kept: add {Flag.Resume}." : "");
        string drafts = State("drafts");
        try
        {
            // All are written before any is moved, so a full disk leaves the earlier results as they were.
            Directory.CreateDirectory(drafts);
            new WorkerPool(threads).For(files.Count, i =>
            {
                // The last file is the largest, so it is begun first.
                int index = files.Count - 1 - i;
                bool holdsResults = names[index] is ResultsName or HiddenResultsName or PackedResultsName;
                AtomicFile.Draft(Path.Join(drafts, $"{index}"), files[index].Write, isDurable: holdsResults);
            });

            if (!Manifest.Exists(Name) || !earlier.IsSupersetOf(names))
                Manifest.Write(Name, earlier.Union(names));
            List<string> stale = [.. earlier.Except(names).Where(isStale)];
            List<string> deleted = stale.FindAll(name => File.Exists(Path.Join(Name, name)));
            deleted.ForEach(Delete);
            for (int i = 0; i < files.Count; i++)
                MoveIn(Path.Join(drafts, $"{i}"), names[i]);
            if (stale.Count > 0)
                Manifest.Write(Name, earlier.Except(stale).Union(names));
            return deleted;
        }
        catch (Exception exception) when (WriteFault.Is(exception))
        {
            throw Unwritable(exception);
        }
        finally
        {
            if (Directory.Exists(drafts))
                Directory.Delete(drafts, recursive: true);
        }
    }

    public IOException Unwritable(Exception cause) => new(
        $"{Name} cannot be written ({WriteFault.Explain(cause)}). " +
        (File.Exists(JournalPath)
            ? $"What was finished is kept: make room, and run again with {Flag.Resume}."
            : "Make room, and run again."),
        cause);

    public void Dispose() => hold.Dispose();

    // results.json comes last, so that it never stands beside older files.
    private static List<(string Name, Action<Stream> Write)> FilesOf(FitResults results, Outputs outputs = Outputs.All, int threads = 1)
    {
        List<(string, Action<Stream>)> files = DerivedFiles.Of(results, outputs, threads);
        if (outputs.HasFlag(Outputs.Json))
            files.Add((ResultsName, stream => ResultsJson.Write(results, stream)));
        else if (results.Shard is not null && SeriesList.Of(results).Store.HasRecords)
            files.Add((HiddenResultsName, stream => ResultsJson.Write(results, stream)));
        else if (results.Shard is not null)
            files.Add((PackedResultsName, stream => PackedResults.Write(results, Checkpoint.Release, stream)));
        return files;
    }

    // These do not depend on the data, so they can be checked before any work is done.
    private static IEnumerable<string> ListUsualNames(Outputs outputs)
    {
        if (outputs.HasFlag(Outputs.Json))
            yield return ResultsName;
        if (outputs.HasFlag(Outputs.Csv))
            yield return DerivedFiles.CsvName;
        if (outputs.HasFlag(Outputs.Report))
            yield return ReportPages.IndexName;
    }

    // A results.json that reads as ours vouches for its own files, as after a copy that left the hidden folder behind.
    private static HashSet<string> OwnFiles(string folder)
    {
        HashSet<string> names = [.. Manifest.Read(folder)];
        if (!names.Contains(ResultsName) && ResultsIn(folder) is { } results)
        {
            // The release that stored no grids wrote no fits.nc either.
            names.UnionWith(
                FilesOf(results).Select(file => file.Name).Where(name => results.Grids.Count > 0 || !DerivedFiles.IsAtlas(name)));
        }
        return names;
    }

    private static FitResults? ResultsIn(string folder, Predicate<string>? isWanted = null)
    {
        try
        {
            return File.Exists(Path.Join(folder, ResultsName)) ? ResultsJson.Read(Path.Join(folder, ResultsName), null, isWanted) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static void RefuseForeign(string folder, IEnumerable<string> names, HashSet<string> ours, string comfort)
    {
        foreach (string name in names)
        {
            string path = Path.Join(folder, name), parent = Path.GetDirectoryName(path)!;
            bool isTaken = Directory.Exists(path) || (!ours.Contains(name) && File.Exists(path));
            if ((isTaken ? path : File.Exists(parent) ? parent : null) is { } foreign)
                throw new IOException(
                    $"{foreign} was not written by GpuFit, and is in the way. Move it, or use another {Flag.Out}.{comfort}");
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeld(IOException exception) => exception.HResult is 11 or 35 or unchecked((int)0x80070020);

    private string State(string name) => Path.Join(Name, Manifest.StateFolder, name);

    private void MoveIn(string draft, string name)
    {
        string path = Path.Join(Name, name);
        if (name.Contains('/'))
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Move(draft, path, overwrite: true);
    }

    private void Delete(string name)
    {
        string path = Path.Join(Name, name), parent = Path.GetDirectoryName(path)!;
        File.Delete(path);
        if (new DirectoryInfo(parent) is { LinkTarget: null } folder && !folder.EnumerateFileSystemInfos().Any())
            Directory.Delete(parent);
    }

    private sealed class InUseException(string name)
        : IOException($"Another run is writing to {name}. Wait for it, or choose another {Flag.Out}.");
}
