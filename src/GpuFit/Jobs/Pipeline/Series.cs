using GpuFit.Core.Samples;
using GpuFit.Core.Uncertainty;
using GpuFit.Wind.Energy;

namespace GpuFit.Jobs.Pipeline;

/// <summary>A series that is ready to fit, as <see cref="Preparation"/> makes it. It keeps none of its station's memory.</summary>
internal sealed record Series
{
    /// <summary>The kind of group, or null for a whole.</summary>
    public Grouping? Kind { get; init; }

    public required Sample Sample { get; init; }

    /// <summary>Of that sample, at the height of its readings and with calms as no wind.</summary>
    public required double PowerDensity { get; init; }

    /// <summary>A group takes its whole's, so that their fits can be compared.</summary>
    public required Method Method { get; init; }

    public CalmTreatment Calms => Unfitted.Calms!;

    public bool IsTruncated => Calms.TruncatedAt is not null;

    public required EnergyGauge Gauge { get; init; }

    /// <summary>The result so far: all but the fits.</summary>
    public required SeriesResult Unfitted { get; set; }

    /// <summary>Why no model can be fitted, if none can.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Whether it gets a bootstrap.</summary>
    public bool IsResampled { get; init; }

    /// <summary>What the bootstrap draws, if the readings are in order of time.</summary>
    public Blocks? Blocks { get; set; }

    /// <summary>What robust errors and ties come from, if the readings are in order of time.</summary>
    public BlockTally? Tally { get; set; }

    /// <summary>In their natural order.</summary>
    public List<Series> Groups { get; init; } = [];

    /// <summary>The memory that it holds or will need. A table has at most five columns, and a binned sample's readings have two.</summary>
    public long Bytes
    {
        get
        {
            long readings = Sample.FineBins is null ? 0 : (long)(Sample.Count + Sample.Calms);
            long bytes = sizeof(double) * (5L * Sample.Values.Length + 2 * readings);
            Groups.ForEach(group => bytes += group.Bytes);
            return bytes;
        }
    }

    /// <summary>Hands its memory on to the next series, once nothing will be fitted to it again.</summary>
    public void Recycle()
    {
        Sample.Recycle();
        Groups.ForEach(group => group.Recycle());
    }

    /// <summary>Alone, and on finer bins.</summary>
    public Series Refine() => this with { Sample = Sample.Refined(), Groups = [] };
}
