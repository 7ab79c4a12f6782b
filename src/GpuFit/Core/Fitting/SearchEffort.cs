namespace GpuFit.Core.Fitting;

/// <summary>What one model's search on one sample has cost.</summary>
internal sealed class SearchEffort
{
    private int evaluations;

    public int Starts { get; set; }

    /// <summary>Passes over a table for the value and its gradient, by scouts and by the host's optimizers.</summary>
    public int Evaluations => evaluations;

    /// <summary>Several threads may call it at once.</summary>
    public void Count(int passes) => Interlocked.Add(ref evaluations, passes);
}
