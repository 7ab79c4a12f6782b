using System.Globalization;
using System.Text;
using GpuFit.Readers;

namespace GpuFit.Jobs.Batches;

/// <summary>
/// Tells whether a series' files have changed, as make and rsync do: by their names, sizes and times of writing. Hashing their
/// content would take a good part of the time that fitting them does.
/// </summary>
/// <param name="start">When the job first looked at the files.</param>
internal sealed class Stamps(DateTime start)
{
    private readonly Dictionary<string, string?> ofFiles = [];

    // The points of a grid share their files, however many there are of both.
    private (WindFile[] Files, string? Stamp) last = ([], null);

    /// <summary>Null where nothing vouches for the content: standard input, a pipe, or a file written since the job began.</summary>
    public string? Of(SeriesPlan plan)
    {
        // A series' shear depends on the other heights of its mast.
        WindFile[] files = plan.Mast is null ? plan.Files : [.. plan.Mast.SelectMany(height => height.Files).Distinct()];
        if (!files.SequenceEqual(last.Files))
            last = (files, Of(files.SelectMany(file => file.Sources)));
        return last.Stamp;
    }

    private string? Of(IEnumerable<Source> sources)
    {
        var text = new StringBuilder();
        foreach (Source source in sources)
        {
            if (source.DiskPath is not { } path)
                return null;
            if (!ofFiles.TryGetValue(path, out string? stamp))
                ofFiles[path] = stamp = OfFile(path);
            if (stamp is null)
                return null;
            text.Append(source.Name).Append('\0').Append(stamp).Append('\0');
        }
        return Digest.Of(text.ToString());
    }

    private string? OfFile(string path)
    {
        try
        {
            // Opening it follows links, and makes a network file system ask its server.
            using FileStream file = Source.OpenFile(path);
            DateTime written = File.GetLastWriteTimeUtc(file.SafeFileHandle);
            bool isFresh = written > start && written <= DateTime.UtcNow;
            return isFresh ? null : string.Create(CultureInfo.InvariantCulture, $"{file.Length} {written.Ticks}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The reader will meet the same fault, and report it.
            return null;
        }
    }
}
