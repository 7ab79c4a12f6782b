using MathNet.Numerics.Integration;

namespace GpuFit.Core.Models;

/// <summary>The moments of a model given that it exceeds an edge. Without an edge, any mass below zero counts as zero.</summary>
internal static class Truncation
{
    // With less than this above the edge, a difference from the whole moment would lose too many digits.
    private const double LeastShare = 0.01;

    private static readonly Lazy<GaussLegendreRule> Rule = new(() => new(0, 1, order: 32));

    public static double MeanAbove(this Distribution model, double? edge) => MomentAbove(model, 1, edge);

    public static double MeanCubeAbove(this Distribution model, double? edge) => MomentAbove(model, 3, edge);

    private static double MomentAbove(Distribution model, int order, double? edge) =>
        edge is { } speed ? Moment(model, order, speed) : Integrals.Moment(model.Model.Family, model.Values, order, positiveOnly: true);

    // By parts, E(X^r | X > e) = e^r + (M - the integral of r x^(r-1) S from 0 to e) / S(e), where M is the moment over x > 0.
    private static double Moment(Distribution model, int order, double edge)
    {
        // S is 1 up to the start of the support, and x = start + (e - start) u³ smooths the power with which it leaves.
        (Family family, GaussLegendreRule rule) = (model.Model.Family, Rule.Value);
        double start = Math.Clamp(model.Minimum, 0, edge), width = edge - start;
        double[] speeds = new double[rule.Order + 1];
        for (int i = 0; i < rule.Order; i++)
            speeds[i] = start + width * Integrals.IntegerPower(rule.GetAbscissa(i), 3);
        speeds[^1] = edge;
        var tails = new Tails(speeds);
        tails.Compute(family, model.Values);

        double whole = Integrals.Moment(family, model.Values, order, positiveOnly: true), share = tails.Survival(rule.Order);
        if (share < LeastShare && double.IsFinite(whole))
            return Integrals.Expect(family, model.Values, Integrals.Power(order), from: edge) / share;
        double below = Integrals.IntegerPower(start, order);
        for (int i = 0; i < rule.Order; i++)
        {
            double u = rule.GetAbscissa(i), weight = 3 * width * u * u * rule.GetWeight(i);
            below += weight * order * Integrals.IntegerPower(speeds[i], order - 1) * tails.Survival(i);
        }
        return Integrals.IntegerPower(edge, order) + (whole - below) / share;
    }
}
