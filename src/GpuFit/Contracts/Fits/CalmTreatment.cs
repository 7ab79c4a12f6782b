namespace GpuFit;

/// <summary>What the fits of a series made of its calms.</summary>
public sealed record CalmTreatment
{
    /// <summary>The rule that was applied, which is never <see cref="CalmRule.Auto"/>.</summary>
    public required CalmRule Rule { get; init; }

    /// <summary>The speed in m/s below which wind is recorded as calm. Null where there are no calms and nothing is truncated.</summary>
    public double? Edge { get; init; }

    /// <summary>The share of the station's readings that lie below the edge. A group has its whole's, as it has its edge.</summary>
    public double Share { get; init; }

    internal double? TruncatedAt => Rule == CalmRule.Truncate ? Edge : null;

    internal double? CensoredAt => Rule == CalmRule.Censor ? Edge : null;
}
