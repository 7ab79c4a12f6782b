namespace GpuFit;

/// <summary>How far a run has come. It is reported as each series is finished.</summary>
/// <param name="Done">Series finished.</param>
/// <param name="Total">Series found. Some may turn out to hold no wind.</param>
/// <param name="Series">The name of the latest.</param>
public sealed record FitProgress(int Done, int Total, string Series);
