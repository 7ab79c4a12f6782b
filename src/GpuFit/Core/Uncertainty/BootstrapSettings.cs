using GpuFit.Core.Fitting;

namespace GpuFit.Core.Uncertainty;

/// <summary>What a user may choose of a bootstrap.</summary>
/// <param name="Replicates">How many to draw.</param>
/// <param name="Search">The seed, and the parameters that are held.</param>
/// <param name="RankBy">The statistic that picks each replicate's best model.</param>
/// <param name="Calms">What the fits of the series made of its calms.</param>
internal sealed record BootstrapSettings(int Replicates, SearchSettings Search, Statistic RankBy, CalmTreatment Calms);
