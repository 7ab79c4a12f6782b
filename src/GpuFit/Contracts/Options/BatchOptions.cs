namespace GpuFit;

/// <summary>Where a long job keeps its work, and which share of it to do. None of this changes a series' result.</summary>
public sealed record BatchOptions
{
    /// <summary>The folder for results.json and the files made from it. Each series is stored there as soon as it is done.</summary>
    public string? Folder { get; init; }

    /// <summary>The files that go into <see cref="Folder"/>.</summary>
    /// <remarks>With none but <see cref="Outputs.Nc"/> and <see cref="Outputs.Tab"/>, the series of the results cannot be read.</remarks>
    public Outputs Write { get; init; } = Outputs.All;

    /// <summary>Keep the series that an earlier run finished in <see cref="Folder"/>, unless their files have changed.</summary>
    public bool Resume { get; init; }

    /// <summary>The share of the stations to fit. By default, all of them.</summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// In a job of up to this many stations the caller reads their records, and in a larger one only a digest. Null for a caller of
    /// the library, who is taken to want what was written, or everything where nothing is.
    /// </summary>
    internal int? MostRead { get; init; }

    internal Demand FindDemand(int stations)
    {
        bool readsRecords = MostRead is null ? Folder is null : stations <= MostRead;
        return readsRecords ? Demand.Everything : Demand.For(Folder is null ? 0 : Write);
    }

    internal BatchOptions Checked()
    {
        Flag.CheckAll(this);
        return this;
    }
}

/// <summary>One of several shares of a job's stations.</summary>
/// <param name="Index">Which share, from 0.</param>
/// <param name="Count">How many shares there are.</param>
public sealed record Shard(int Index, int Count)
{
    /// <summary>As --shard takes it: 0/4.</summary>
    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
