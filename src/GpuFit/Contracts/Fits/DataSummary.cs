namespace GpuFit;

/// <summary>What a series holds. Rows = missing + rejected + duplicates + calms + n. Speeds are in m/s.</summary>
public sealed record DataSummary
{
    /// <summary>Every row of the series.</summary>
    public long Rows { get; init; }

    /// <summary>Rows without a reading.</summary>
    public long Missing { get; init; }

    /// <summary>Readings that cannot be wind.</summary>
    public long Rejected { get; init; }

    /// <summary>Readings at a time that an earlier file already gave.</summary>
    public long Duplicates { get; init; }

    /// <summary>Readings at or below the calm threshold.</summary>
    public long Calms { get; init; }

    /// <summary>The other readings, which the figures from <see cref="Step"/> to <see cref="ExcessKurtosis"/> describe.</summary>
    public long N { get; init; }

    /// <summary>
    /// How many independent readings would fix the mean as well as these do. Null where they are too few, or not in order of time.
    /// </summary>
    public double? EffectiveN { get; init; }

    /// <summary>How many different values they take.</summary>
    public int Distinct { get; init; }

    /// <summary>The step in which the bulk of them were first recorded.</summary>
    public double? Step { get; init; }

    /// <summary>The step of a second rounding, in another unit, which the fits undo. Null where none was found.</summary>
    public double? PublishedStep { get; init; }

    /// <summary>How many of them the fits take at the nearest step, or as calms because they lie below the calm edge.</summary>
    public long Strays { get; init; }

    /// <summary>Their mean.</summary>
    public double? Mean { get; init; }

    /// <summary>Their standard deviation, with n in the denominator.</summary>
    public double? Sd { get; init; }

    /// <summary>The least.</summary>
    public double? Min { get; init; }

    /// <summary>The lower quartile.</summary>
    public double? Q1 { get; init; }

    /// <summary>The median.</summary>
    public double? Median { get; init; }

    /// <summary>The upper quartile.</summary>
    public double? Q3 { get; init; }

    /// <summary>The greatest.</summary>
    public double? Max { get; init; }

    /// <summary>The third central moment over the cube of <see cref="Sd"/>.</summary>
    public double? Skewness { get; init; }

    /// <summary>The fourth central moment over the fourth power of <see cref="Sd"/>, less 3.</summary>
    public double? ExcessKurtosis { get; init; }

    /// <summary>The observed mean power per unit area, in W/m², with calms counted as no wind.</summary>
    public double? PowerDensity { get; init; }

    /// <summary>About how many times too small the standard errors are.</summary>
    internal double? ErrorFactor => N / EffectiveN is { } time ? Math.Sqrt(time) : null;
}
