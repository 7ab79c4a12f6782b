using System.Text.Json.Serialization;

namespace GpuFit;

/// <summary>Everything that a run gives: the content of results.json.</summary>
public sealed partial record FitResults
{
    internal const int CurrentFormat = 1;

    /// <summary>The version of the stored format.</summary>
    public int FormatVersion { get; init; } = CurrentFormat;

    /// <summary>The device that ran the kernels, or several with commas between.</summary>
    public required string Device { get; init; }

    /// <summary>The options that decided the results.</summary>
    public required RunSettings Settings { get; init; }

    /// <summary>The share of the stations that these are, if they are not all.</summary>
    public Shard? Shard { get; init; }

    /// <summary>In a shard, a hash of the names of all the job's series, which the other shards must share.</summary>
    public string? InputDigest { get; init; }

    /// <summary>In a shard, all the job's files, of which the other shards must have read copies. Null up to release 0.2.0.</summary>
    public IReadOnlyList<InputFile>? InputFiles { get; init; }

    /// <summary>In a shard, the release of GpuFit that made it. Null up to release 0.2.0.</summary>
    public string? Release { get; init; }

    /// <summary>The series, by name.</summary>
    /// <remarks>
    /// Past a thousand, they wait in a temporary file, and each is read from it whenever it is asked for. A job that writes only
    /// <see cref="Outputs.Nc"/> or <see cref="Outputs.Tab"/> makes none, and asking for one is an <see cref="InvalidOperationException"/>.
    /// </remarks>
    public required IReadOnlyList<SeriesResult> Series { get; init; }

    /// <summary>The files and series that gave no result.</summary>
    public required IReadOnlyList<SourceError> Errors { get; init; }

    /// <summary>What concerns the run itself, such as a doubtful option or a device that failed.</summary>
    public IReadOnlyList<string> Warnings { get => field ?? []; init; }

    /// <summary>How many files in folders were plainly not data.</summary>
    public int SkippedFiles { get; init; }

    /// <summary>How many grid points had no reading at all.</summary>
    public int EmptyPoints { get; init; }

    /// <summary>The grids that the job's points lie on. A shard has the whole job's.</summary>
    public IReadOnlyList<GridCoordinates> Grids { get => field ?? []; init; }

    /// <summary>How many series were kept from an earlier run. It is not stored, so that resuming leaves no trace in the results.</summary>
    [JsonIgnore]
    public int Resumed { get; init; }

    internal static string NameDevices(IEnumerable<string> names)
    {
        List<string> distinct = [.. new HashSet<string>(names)];
        distinct.Sort(string.CompareOrdinal);
        return string.Join(',', distinct);
    }
}
