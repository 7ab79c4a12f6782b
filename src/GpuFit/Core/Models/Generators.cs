using GpuFit.Core.Models;

namespace GpuFit;

/// <summary>Makes new families of others. Where there are two baselines, their parameters get the suffixes 1 and 2.</summary>
public static class Generators
{
    /// <summary>Normal-(G1, G2): Phi(G1 / (1 - G1)) - Phi(log(1 - G2)).</summary>
    public static Family NormalG(Family first, Family second) => new NormalGFamily(first, second);

    /// <summary>T-X by odds: K(H / (1 - H)), for an outer family K on the positive numbers and an inner family H.</summary>
    public static Family OddsTx(Family outer, Family inner) => new OddsTxFamily(outer, inner);

    /// <summary>Kumaraswamy-G: 1 - (1 - G^a)^b.</summary>
    public static Family Kumaraswamy(Family baseline) => new KumaraswamyFamily(baseline);

    /// <summary>weight F1 + (1 - weight) F2.</summary>
    public static Family Mixture(Family first, Family second) => new MixtureFamily([first, second]);

    /// <summary>A family cut at lower, upper or both, and rescaled. A fit puts the cuts at the ends of the readings.</summary>
    public static Family Truncated(Family baseline, bool below = true, bool above = true)
    {
        Family family = below ? new CutFamily(baseline, isBelow: true) : baseline;
        return above ? new CutFamily(family, isBelow: false) : family;
    }

    /// <summary>A family on the positive numbers, moved to start at location, which may be negative unless told otherwise.</summary>
    public static Family Shifted(Family baseline, bool allowNegative = true) =>
        new ShiftedFamily(baseline, allowNegative ? Parameter.Start("location") : Parameter.Shift("location"));
}
