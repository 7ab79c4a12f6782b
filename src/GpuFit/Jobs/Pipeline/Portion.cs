using GpuFit.Core.Samples;
using GpuFit.Readers;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs.Pipeline;

/// <summary>All of a station's readings or one group's, counted in each way that a series needs. It uses the station's memory.</summary>
internal sealed class Portion
{
    /// <summary>As <see cref="SeriesResult.Group"/> has it.</summary>
    public required string Group { get; init; }

    /// <summary>The kind of group, or null for the whole.</summary>
    public required Grouping? Kind { get; init; }

    /// <summary>The readings as they were read. The figures that describe a series are of these.</summary>
    public required CountedReadings AsRead { get; init; }

    /// <summary>The readings as they are fitted, with any strays moved.</summary>
    public required CountedReadings Tidied { get; init; }

    /// <summary>Why no model can be fitted, if none can.</summary>
    public required string? Obstacle { get; init; }

    /// <summary>The share of a mean year that each reading stands for. Only a whole and its years have them.</summary>
    public required TimeWeights? Times { get; init; }

    /// <summary>What each reading counts for in the fits, or empty for once each.</summary>
    public required ReadOnlyMemory<double> Weights { get; init; }

    /// <summary>The tidied readings by those weights, on the scale of the whole's. Null without weights.</summary>
    public required Sample? Weighted { get; init; }
}

/// <summary>Readings in their order, the same readings as distinct values with counts, and how many of them were moved.</summary>
internal sealed record CountedReadings(Station Readings, Sample Sample, long Strays = 0);
