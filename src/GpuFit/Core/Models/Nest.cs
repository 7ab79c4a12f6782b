using MathNet.Numerics;

namespace GpuFit.Core.Models;

/// <summary>A special case of a larger model, and how it lies there. That decides the law of their likelihood ratio.</summary>
/// <param name="Smaller">The special case.</param>
/// <param name="Bounds">How many of the parameters that make it so are on a bound of their range.</param>
/// <param name="IsRegular">
/// False where some of the larger model's parameters mean nothing in the special case, as a second part's do when its weight is 0, or
/// where one is an end of the support.
/// </param>
internal sealed record Nest(Model Smaller, int Bounds = 0, bool IsRegular = true)
{
    /// <summary>Some special cases, and then theirs, each model once.</summary>
    public static List<Nest> WithInner(Nest[] direct)
    {
        List<Nest> all = [.. direct];
        foreach (Nest outer in direct)
        {
            foreach (Nest inner in outer.Smaller.AllNests)
            {
                if (!all.Exists(known => known.Smaller == inner.Smaller))
                    all.Add(new(inner.Smaller, outer.Bounds + inner.Bounds, outer.IsRegular && inner.IsRegular));
            }
        }
        return all;
    }

    /// <summary>How a model lies within a larger one. Null if it is not known to.</summary>
    public static Nest? Find(Model smaller, Model larger)
    {
        if (larger.AllNests.Find(nest => nest.Smaller.IsSameAs(smaller)) is { } declared)
            return declared;
        if (smaller.Parent is not { } parent || (parent.IsSameAs(larger) ? new(parent) : Find(parent, larger)) is not { } ofParent)
            return null;

        int bounds = ofParent.Bounds;
        bool isRegular = ofParent.IsRegular;
        foreach ((string name, double value) in ((HeldFamily)smaller.Family).Held)
        {
            Parameter parameter = parent.Family.Parameters[parent.SlotOf(name)];
            if ((parameter.Allowed, value) is (Parameter.Domain.NotNegative, 0) or (Parameter.Domain.AtLeastOne, 1))
                bounds++;
            isRegular &= !parameter.Range(Extent.Dimensionless).IsPinned;
        }
        return new(smaller, bounds, isRegular);
    }

    /// <summary>The chance of so large a likelihood-ratio statistic, if the smaller model is true and the readings independent.</summary>
    /// <param name="statistic">Twice the gain in log-likelihood.</param>
    /// <param name="further">How many more free parameters the larger model has.</param>
    public double PValue(double statistic, int further)
    {
        if (!(statistic > 0))
            return 1;

        // No exact law is known. Twice the degrees of freedom is McLachlan's (1987) finding for two normals, and is exact for a cut.
        if (!IsRegular)
            return ChiSquareTail(2 * further, statistic);

        // Wilks' theorem.
        if (Bounds == 0)
            return ChiSquareTail(further, statistic);

        // Half of the estimates would cross a bound, and stay on it (Self and Liang, 1987). With several bounds this is an upper limit.
        return (ChiSquareTail(further - 1, statistic) + ChiSquareTail(further, statistic)) / 2;
    }

    private static double ChiSquareTail(int freedom, double x) =>
        freedom == 0 ? 0 : SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2);
}
