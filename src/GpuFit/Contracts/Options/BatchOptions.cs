namespace GpuFit;

/// <summary>Where a long job keeps its work, and which share of it to do. None of this changes a series' result.</summary>
public sealed record BatchOptions
{
    /// <summary>The folder for results.json and the files made from it. Each series is stored there as soon as it is done.</summary>
    public string? Folder { get; init; }

    /// <summary>The files that go into <see cref="Folder"/>.</summary>
    public Outputs Write { get; init; } = Outputs.All;

    /// <summary>Keep the series that an earlier run finished in <see cref="Folder"/>, unless their files have changed.</summary>
    public bool Resume { get; init; }

    /// <summary>The share of the stations to fit. By default, all of them.</summary>
    public Shard? Shard { get; init; }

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
