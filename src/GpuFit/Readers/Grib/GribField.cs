namespace GpuFit.Readers;

/// <summary>One quantity of a wind, over a grid at one time.</summary>
internal readonly record struct GribField(GribProduct Product, GribGrid Grid, PackedField Values);

internal enum GribQuantity
{
    Eastward,
    Northward,
    Speed,
    Direction,
}

internal enum GribSurface
{
    Ground,

    /// <summary>Metres above the ground.</summary>
    Height,

    /// <summary>Hectopascals.</summary>
    Pressure,

    ModelLevel,
}

/// <summary>What a field is of.</summary>
internal readonly record struct GribProduct(GribQuantity Quantity, GribSurface Surface, double Level)
{
    /// <summary>A mean over a period or over an ensemble.</summary>
    public bool IsMean { get; init; }

    /// <summary>It is of ERA5T, which the final ERA5 replaces.</summary>
    public bool IsProvisional { get; init; }

    public int Member { get; init; }

    /// <summary>When the analysis was made, or the forecast began.</summary>
    public long ReferenceTime { get; init; }

    /// <summary>The time that it is valid for, or the start of its period.</summary>
    public long Time { get; init; }
}
