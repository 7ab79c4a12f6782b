namespace GpuFit;

/// <summary>The readings above calm, in bins.</summary>
/// <param name="Edges">Rising speeds in m/s: one more than there are bins.</param>
/// <param name="Counts">The readings in each bin.</param>
public sealed record Histogram(IReadOnlyList<double> Edges, IReadOnlyList<double> Counts);
