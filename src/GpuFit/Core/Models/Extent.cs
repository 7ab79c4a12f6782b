namespace GpuFit.Core.Models;

/// <summary>What search ranges and starts may know of a sample. All of it scales with the readings, so units do not matter.</summary>
/// <param name="Mean">The mean reading; for a simulated sample that goes below zero, a positive speed of its size.</param>
/// <param name="Sd">Their standard deviation.</param>
/// <param name="Min">The least reading.</param>
/// <param name="Max">The greatest.</param>
/// <param name="LatestStart">The highest that a free start of the support may go in this search.</param>
/// <param name="EarliestEnd">The lowest that a free end may go.</param>
/// <param name="LowerCut">Where a model truncated from below is cut.</param>
/// <param name="UpperCut">Where a model truncated from above is cut.</param>
internal sealed record Extent(
    double Mean, double Sd, double Min, double Max, double LatestStart, double EarliestEnd, double LowerCut, double UpperCut)
{
    /// <summary>For a family that describes a pure number, such as odds.</summary>
    public static Extent Dimensionless { get; } = new(1, 1, 1e-3, 1e3, 0, 2e3, 0, 2e3);

    /// <summary>The same, with the ends of the support free to go all but up to the least and the greatest reading.</summary>
    public Extent UpToReadings()
    {
        const double ShareLeft = 1e-5, LeastRelativeGap = 1e-13;
        return this with
        {
            LatestStart = Min - Math.Max(ShareLeft * (Min - LatestStart), LeastRelativeGap * Math.Abs(Min)),
            EarliestEnd = Max + Math.Max(ShareLeft * (EarliestEnd - Max), LeastRelativeGap * Math.Abs(Max)),
        };
    }
}
