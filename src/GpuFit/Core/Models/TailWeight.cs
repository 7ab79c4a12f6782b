using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>Which moments exist, read off the cumulative hazard far out, so that no family has to declare it.</summary>
internal static class TailWeight
{
    private const double Near = 1e40, Far = 1e60;

    // Beyond this the kernels' values saturate, and a tail is lighter than any exponential.
    private const double LogSaturated = 190;

    // At this cumulative hazard, a tail is lighter than any power that a moment could have.
    private const double Light = 5e8;

    /// <summary>A power tail, S ~ x^-index, has the moments below its index.</summary>
    public static bool HasMoment(Family family, double[] p, int order)
    {
        if (double.IsFinite(family.Support(p).End))
            return true;
        var tails = new Tails([Near, Far]);
        tails.Compute(family, p);
        double near = -tails.Column(Tails.LogSurvival)[0], far = -tails.Column(Tails.LogSurvival)[1];
        if (HasLostDigits(near, far))
            return order < IndexNearby(family, p);
        return !(far < Light) || order < (far - near) / Math.Log(Far / Near) * (1 - 1e-9);
    }

    // Some typed formulas leave only 1 - F so far out, which is 0 or one rounding error.
    private static bool HasLostDigits(double near, double far) => far >= -Logged<Scalar>.LogZero || (near > 30 && far < 40);

    // From where the survival is still a thousand rounding errors. A tail that is lighter than any power has a large index there.
    private static double IndexNearby(Family family, double[] p)
    {
        const double Nearer = 20, Farther = 26, Doubt = 1e-3;
        return (Farther - Nearer) / Math.Log(family.Quantile(p, Farther) / family.Quantile(p, Nearer)) * (1 - Doubt);
    }

    /// <summary>The rate of an exponential tail on the side of a sign. E e^(tX) is finite for t below it in size.</summary>
    public static double Rate(Family family, double[] p, int side)
    {
        (double start, double end) = family.Support(p);
        if (double.IsFinite(side > 0 ? end : start))
            return double.PositiveInfinity;
        ScalarFamily at = family.Compiled.At(p);
        double LogOfTail(double x) => (side > 0 ? at.Hazard(x).Cumulative : at.Hazard(-x).Cumulative.Flip()).Log.Value;
        double far = LogOfTail(Far), power = (far - LogOfTail(Near)) / Math.Log(Far / Near);
        return !(far < LogSaturated) || power > 1 + 1e-9 ? double.PositiveInfinity : power < 1 - 1e-9 ? 0 : Math.Exp(far) / Far;
    }
}
