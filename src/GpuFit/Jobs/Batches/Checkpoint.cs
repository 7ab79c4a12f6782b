using GpuFit.Readers;
using GpuFit.Writers;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs.Batches;

/// <summary>
/// A run's link to the runs before and after it: what it may keep from the journal, and what it adds. Only results are stored.
/// Whatever gave an error is read again, which costs little, repeats the error if it stands, and cures it if it was passing.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    private readonly Dictionary<string, (string Stamp, int Files)> inputs = [];
    private readonly OutputFolder folder;
    private readonly Journal journal;
    private readonly Outputs possible;

    /// <summary>Hands each station of the journal that still holds, with its device, to be kept. Opens the journal for more.</summary>
    /// <exception cref="ArgumentException">The run to resume was of another job.</exception>
    public Checkpoint(
        OutputFolder folder,
        Archive archive,
        Stamps stamps,
        FitOptions options,
        BatchOptions batch,
        SeriesStore store,
        Action<StoredStation, string> keep)
    {
        this.folder = folder;
        possible = store.Possible;
        foreach (SeriesPlan plan in archive.Series)
        {
            if (stamps.Of(plan) is { } stamp)
                inputs[plan.Name] = (stamp, plan.SourceCount);
        }

        bool resumes = batch.Resume && CanResume(folder, options, batch.Shard);
        foreach (FinishedStation entry in resumes ? Journal.ReadEntries(folder.JournalPath, store) : [])
        {
            if (inputs.TryGetValue(entry.Name, out var input) && input.Stamp == entry.Stamp && Kept.Add(entry.Name))
                keep(entry.Store(), entry.Device);
        }
        try
        {
            folder.MarkUnfinished();
            journal = resumes ? Journal.Continue(folder.JournalPath) : Journal.Start(folder.JournalPath, HeadingOf(options, batch.Shard));
        }
        catch (Exception exception) when (WriteFault.Is(exception))
        {
            throw folder.Unwritable(exception);
        }
    }

    /// <summary>The release of GpuFit that is running.</summary>
    public static string Release => typeof(Checkpoint).Assembly.GetName().Version!.ToString(3);

    /// <summary>The names of the series that need no fitting.</summary>
    public HashSet<string> Kept { get; } = [];

    /// <summary>Whether the folder holds a run to go on with.</summary>
    /// <exception cref="ArgumentException">It does, but of another job.</exception>
    public static bool CanResume(OutputFolder folder, FitOptions options, Shard? shard)
    {
        // Merged results have no journal to go on from, but should not give way to those of another job unasked.
        JournalHeading now = HeadingOf(options, shard);
        JournalHeading? journalled = Journal.ReadHeading(folder.JournalPath);
        JournalHeading? earlier =
            journalled ?? (folder.ResultsWithoutSeries() is { } stored ? new(now.Release, stored.Settings, stored.Shard) : null);
        if (earlier is null)
            return false;
        List<string> differences = SettingsDifference.Of(earlier.Settings, now.Settings);
        if (earlier.Shard != now.Shard)
            differences.Add($"{Flag.Shard} {earlier.Shard?.ToString() ?? "unset"}, not {now.Shard?.ToString() ?? "unset"}");
        if (earlier.Release != now.Release)
            differences.Add($"GpuFit {earlier.Release}, not {now.Release}");
        return differences.Count == 0 ? journalled is not null : throw new ArgumentException(
            $"The run in {folder.Name} was made with {string.Join("; ", differences)}. " +
            $"Resume it as it was, or leave out {Flag.Resume} to start afresh.");
    }

    /// <summary>Stores a series with its groups, unless one of its files could not be read. Any thread may call this.</summary>
    public void Store(StoredStation station, int filesRead, string device)
    {
        try
        {
            if (inputs.TryGetValue(station.Whole.Name, out var input) && input.Files == filesRead)
                journal.Append(input.Stamp, device, station, possible);
        }
        catch (Exception exception) when (WriteFault.Is(exception))
        {
            throw folder.Unwritable(exception);
        }
    }

    public void Dispose() => journal.Dispose();

    private static JournalHeading HeadingOf(FitOptions options, Shard? shard) =>
        new(Release, RunSettings.Of(options), shard);
}
