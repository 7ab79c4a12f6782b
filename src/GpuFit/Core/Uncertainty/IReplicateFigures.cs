using GpuFit.Core.Assessment;
using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>The figures of its own, such as wind's energy, that the caller of a <see cref="Bootstrap"/> wants of each replicate.</summary>
internal interface IReplicateFigures
{
    /// <summary>The function of a value that each replicate sums over its readings.</summary>
    double Summand(double value);

    /// <summary>Takes the summary of a replicate's readings. Threads may record different replicates at once.</summary>
    void Record(int replicate, ReadOnlySpan<double> summary);

    /// <summary>What to measure of each refit of a model, given its fit to the series and the edge of any truncation.</summary>
    ReplicateMeasure MeasureFor(Distribution fit, double? truncatedAt);

    /// <summary>Further statistics by which the fits to a replicate may be ranked.</summary>
    FurtherStatistics StatisticsFor(Likelihood replicate);
}
