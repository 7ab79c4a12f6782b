namespace GpuFit;

/// <summary>The likelihood-ratio test of a model against a larger one that contains it. A small p speaks for the larger.</summary>
/// <param name="Smaller">The id of the special case.</param>
/// <param name="Larger">The id of the model that contains it.</param>
/// <param name="Statistic">Twice the larger model's gain in log-likelihood.</param>
/// <param name="PIfIndependent">The textbook p-value, which is too small for autocorrelated readings.</param>
/// <param name="P">The p-value that allows for autocorrelation.</param>
public sealed record NestedTest(string Smaller, string Larger, double Statistic, double PIfIndependent, double P)
{
    /// <summary>Whether the law of its statistic is only approximate, as it is for a mixture against one of its parts.</summary>
    public bool IsApproximate { get; init; }
}
