namespace GpuFit.Core.Models;

/// <summary>A family that goes below zero, cut there and rescaled, so that it can stand beside one on the positive numbers.</summary>
internal sealed class AboveZeroFamily(Family whole) : HeldFamily(new CutFamily(whole, isBelow: true), AtZero(whole))
{
    // Where the hazard above zero is a smaller share than this of the hazard below it, their sum loses too many of its digits.
    private const double LeastShare = 1e-4;

    // With more hazard than this below zero, so does a moment of what is left.
    private const double MostRemoved = 3;

    internal override bool AllowsNegatives => false;

    internal override double Quantile(ReadOnlySpan<double> p, double h)
    {
        double removed = FindRemoved(p);
        return h > LeastShare * removed ? Math.Max(whole.Quantile(p, removed + h), 0) : base.Quantile(p, h);
    }

    internal override void FromUniform(ReadOnlySpan<double> p, Span<double> draws) => FromSurvival(p, draws);

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly)
    {
        double removed = FindRemoved(p);
        return removed < MostRemoved ? whole.KnownMoment(p, order, positiveOnly: true) * Math.Exp(removed) : double.NaN;
    }

    private static Dictionary<string, double> AtZero(Family whole) => new() { [whole.FindUnusedName("lower")] = 0 };

    private double FindRemoved(ReadOnlySpan<double> p) => Integrals.HazardAt(whole, p.ToArray(), 0);
}
