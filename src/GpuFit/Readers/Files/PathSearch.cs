using System.IO.Enumeration;

namespace GpuFit.Readers;

/// <summary>Turns the paths that a user gave into files: each once, and in a fixed order.</summary>
internal sealed class PathSearch
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly Dictionary<string, Source> found = [];
    private readonly Dictionary<string, string> realFolders = [];
    private readonly HashSet<string> visited = [];
    private readonly HashSet<string> ours = [];
    private readonly TemporaryStore store;
    private readonly CancellationToken cancellation;
    private bool overlaps;

    private PathSearch(TemporaryStore store, CancellationToken cancellation) => (this.store, this.cancellation) = (store, cancellation);

    public List<Source> Sources { get; } = [];

    public List<SourceError> Errors { get; } = [];

    /// <summary>The folders and globs that were searched, other than those that led to files already found.</summary>
    public List<string> Searched { get; } = [];

    public static PathSearch Expand(IReadOnlyList<string> paths, TemporaryStore store, CancellationToken cancellation)
    {
        var search = new PathSearch(store, cancellation);
        foreach (string path in paths.Distinct())
            search.Guard(path, () => search.AddPath(path));
        search.Sources.AddRange(search.found.Values.OrderBy(source => source.FullName, StringComparer.Ordinal));
        return search;
    }

    // Results without a list of their files, as in a copy that left the hidden folder behind.
    private static bool HoldsResults(string folder)
    {
        string results = Path.Join(folder, "results.json");
        return File.Exists(results)
            && !Manifest.Exists(folder)
            && Source.OfFile(results, folder, 0, Presence.Found).ReadStart(256).AsSpan().IndexOf("\"format_version\""u8) >= 0;
    }

    private static List<FileSystemInfo> List(string folder) =>
        [.. new DirectoryInfo(folder is "" ? "." : folder).EnumerateFileSystemInfos("*", Everything)
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)];

    /// <summary>The path with every link in it followed, which is the same however a file or folder was reached.</summary>
    private string Target(FileSystemInfo entry)
    {
        string path = Path.TrimEndingDirectorySeparator(entry.FullName);
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        if (!realFolders.TryGetValue(parent, out string? realParent))
            realFolders[parent] = realParent = Target(new DirectoryInfo(parent));
        path = Path.Join(realParent, Path.GetFileName(path));
        return entry.Exists && entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
            && File.ResolveLinkTarget(path, returnFinalTarget: true) is { } target
            ? Target(entry is DirectoryInfo ? new DirectoryInfo(target.FullName) : target)
            : path;
    }

    // What GpuFit wrote is neither read nor counted, so a run finds the same files before and after its own results.
    private List<FileSystemInfo> ListUsersFiles(string folder)
    {
        var entries = List(folder);
        if (Manifest.Exists(folder))
            ours.UnionWith(Manifest.FullPaths(folder));
        return ours.Count == 0 ? entries : entries.FindAll(entry => !ours.Contains(entry.FullName));
    }

    private void Guard(string path, Action step)
    {
        try
        {
            step();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            Errors.Add(InputException.Describe(path, exception));
        }
    }

    private void AddPath(string path)
    {
        if (path == "-")
        {
            found["-"] = Source.OfStream("stdin", path, Console.OpenStandardInput(), store);
        }
        else if (File.Exists(path))
        {
            using var file = Source.OpenFile(path);
            if (file.CanSeek)
                found[Target(new FileInfo(path))] = Source.OfFile(path, path, file.Length, Presence.Named);
            else
                found[path] = Source.OfStream(path, path, file, store);
        }
        else
        {
            Search(path);
        }
    }

    private void Search(string path)
    {
        overlaps = false;
        int before = found.Count;
        if (Directory.Exists(path))
        {
            AddFolder(new DirectoryInfo(path), path, path, Presence.Found);
        }
        else
        {
            if (path.AsSpan().IndexOfAny('*', '?') < 0)
                throw new FileNotFoundException();
            string root = Path.GetPathRoot(path) ?? "";
            string[] pattern = path[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
            AddMatches(root, pattern, path);
            if (found.Count == before && !overlaps)
                throw new InputException("No file matches this pattern.");
        }
        if (!overlaps)
            Searched.Add(path);
    }

    private void AddMatches(string folder, ReadOnlySpan<string> pattern, string root)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Directory.Exists(folder is "" ? "." : folder))
            return;
        if (pattern.Length > 1 && pattern[0].AsSpan().IndexOfAny('*', '?') < 0)
        {
            AddMatches(Path.Join(folder, pattern[0]), pattern[1..], root);
            return;
        }
        bool anyDepth = pattern is ["**", _, ..];
        if (anyDepth)
            AddMatches(folder, pattern[1..], root);
        var presence = HoldsResults(folder) ? Presence.AmongResults : Presence.Found;
        foreach (var entry in Path.GetExtension(pattern[0]) == ".tab" ? List(folder) : ListUsersFiles(folder))
        {
            string path = Path.Join(folder, entry.Name);
            if (entry.Name.StartsWith('.') || !FileSystemName.MatchesSimpleExpression(pattern[0], entry.Name))
                continue;
            if (pattern.Length == 1)
                Add(entry, path, root, entry is FileInfo && Path.GetExtension(pattern[0]) == ".tab" ? Presence.Found : presence);
            else if (!anyDepth || entry.LinkTarget is null)
                AddMatches(path, anyDepth ? pattern : pattern[1..], root);
        }
    }

    private void AddFolder(DirectoryInfo folder, string path, string root, Presence presence)
    {
        cancellation.ThrowIfCancellationRequested();
        // Links can lead in a circle.
        if (!visited.Add(Target(folder)))
        {
            overlaps = true;
            return;
        }
        if (HoldsResults(path))
            presence = Presence.AmongResults;
        foreach (var entry in ListUsersFiles(path))
            Add(entry, Path.Join(path, entry.Name), root, presence);
    }

    private void Add(FileSystemInfo entry, string path, string root, Presence presence) => Guard(path, () =>
    {
        if (entry is DirectoryInfo folder)
        {
            if (!folder.Name.StartsWith('.'))
                AddFolder(folder, path, root, presence);
            return;
        }
        string target = Target(entry);
        var file = entry.Attributes.HasFlag(FileAttributes.ReparsePoint) ? new FileInfo(target) : (FileInfo)entry;
        overlaps |= !found.TryAdd(target, Source.OfFile(path, root, file.Length, presence));
    });
}
