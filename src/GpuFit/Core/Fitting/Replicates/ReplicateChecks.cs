using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Fitting;

/// <summary>
/// The rules on a mixture's parts, for many refits at once. They mostly lie close together, so the corners of the box around them
/// are tried first: if all of those are plainly wide and in order, no refit needs a check of its own.
/// </summary>
internal sealed class ReplicateChecks
{
    // A width or a mean is not quite monotone in every parameter, so a corner must pass with this much to spare.
    private const double Spare = 1.2;

    private readonly SearchSpace space;
    private readonly Family family;
    private readonly double step, leastWidth;
    private readonly bool needsOrder;

    /// <param name="space">The model on a sample like the replicates.</param>
    /// <param name="parameters">Those of one lane after another.</param>
    /// <param name="stride">The distance between two lanes'.</param>
    /// <param name="lanes">The lanes that count.</param>
    public ReplicateChecks(SearchSpace space, ReadOnlySpan<double> parameters, int stride, List<int> lanes)
    {
        (this.space, family, step) = (space, space.Model.Family, space.Likelihood.Sample.Step);
        int size = family.Parameters.Count;
        needsOrder = !space.HasFixes && family is MixtureFamily { HasLikeParts: true };
        if (family.NarrowestPart(space.Parameters(space.Lower)) is double.PositiveInfinity)
            leastWidth = double.PositiveInfinity;
        if (leastWidth > 0 || lanes.Count < 4 << size)
            return;

        double[] least = parameters.Slice(lanes[0] * stride, size).ToArray(), most = [.. least], corner = new double[size];
        foreach (int lane in lanes)
        {
            for (int i = 0; i < size; i++)
                (least[i], most[i]) = (Math.Min(least[i], parameters[lane * stride + i]), Math.Max(most[i], parameters[lane * stride + i]));
        }
        (leastWidth, bool areInOrder) = (double.PositiveInfinity, true);
        for (int bits = 0; bits < 1 << size; bits++)
        {
            for (int i = 0; i < size; i++)
                corner[i] = (bits >> i & 1) == 0 ? least[i] : most[i];
            leastWidth = Math.Min(leastWidth, family.NarrowestPart(corner) / Spare);
            areInOrder &= needsOrder && ComponentOrder.AreInOrder((MixtureFamily)family, corner, Spare);
        }
        needsOrder &= !areInOrder;
    }

    public bool IsCollapsed(ReadOnlySpan<double> parameters, double sd)
    {
        double allowed = Sample.LeastWidth(sd, step);
        return (!(leastWidth >= allowed) && family.NarrowestPart(parameters) < allowed) || space.Clearance(parameters) < 1;
    }

    /// <summary>Null where the components are in order.</summary>
    public int[]? FindOrder(ReadOnlySpan<double> parameters) => needsOrder ? ComponentOrder.FindOrder(family, parameters) : null;
}
