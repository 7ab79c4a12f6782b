namespace GpuFit.Readers;

/// <summary>
/// One series as read: a station's files joined in time order, in m/s, calms included.
/// Its rows are <see cref="Missing"/> + <see cref="Rejected"/> + <see cref="Duplicates"/> + the usable readings.
/// Rows outside the period asked for are not rows at all, and stuck readings that were dropped count as rejected.
/// </summary>
internal sealed record Station
{
    public required string Name { get; init; }

    public IReadOnlyList<string> Sources { get; init; } = [];

    public SeriesOrigin Origin { get; init; } = new("array", "speed", "m/s");

    /// <summary>The usable readings. This memory may be reused once the station is given back to its lender.</summary>
    public required ReadOnlyMemory<double> Speeds { get; init; }

    /// <summary>
    /// Each reading's time in seconds since 1970, in the standard time of <see cref="Zone"/>, or else on the file's own clock (UTC
    /// where its times carry an offset). Empty where the file has no usable times.
    /// </summary>
    public ReadOnlyMemory<long> Times { get; init; }

    /// <summary>The zone that the user asked for, if the times were moved to it.</summary>
    public Zone? Zone { get; init; }

    /// <summary>Degrees from north that the wind blows from, in [0, 360), NaN where unknown. Empty where the file has none.</summary>
    public ReadOnlyMemory<float> Directions { get; init; }

    /// <summary>How often each reading occurred, in a frequency table: whole numbers. Empty when every row is one reading.</summary>
    public ReadOnlyMemory<double> Counts { get; init; }

    /// <summary>The edges of the bins that the speeds are the centres of, where the file states them.</summary>
    public double[] BinEdges { get; init; } = [];

    /// <summary>Only then can a count be 0: an empty bin.</summary>
    public bool IsBinned => BinEdges.Length > 0;

    public Coverage? Coverage { get; init; }

    /// <summary>Where the sensor was stuck, dead or iced. Those readings are among <see cref="Speeds"/>, but are not wind.</summary>
    public IReadOnlyList<Stretch> Stuck { get; init; } = [];

    /// <summary>Its file or its mast states other heights beside its own, so no one height can stand for them all.</summary>
    public bool IsAmongHeights { get; init; }

    /// <summary>Of its mast or grid point, where that has several heights.</summary>
    public WindShear? Shear { get; init; }

    /// <summary>The times that it rests on.</summary>
    public int ShearReadings { get; init; }

    /// <summary>In kg/m³, where the job needs it and the files have temperature and pressure.</summary>
    public double? AirDensity { get; init; }

    /// <summary>What the files show of the air where the job did not ask for it.</summary>
    public AirSample? SampledAir { get; init; }

    public long Missing { get; init; }

    public long Rejected { get; init; }

    public long Duplicates { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}
