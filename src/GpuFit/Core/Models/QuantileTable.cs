using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>
/// A distribution's quantile function in cubic pieces of the cumulative hazard, from which one kernel draws for every family. A
/// quantile's probability, in its nearer tail, is right to a part in a million or to 1e-9.
/// </summary>
internal sealed class QuantileTable
{
    private const double Relative = 1e-6, Absolute = 1e-9, LeastHazard = 1e-12, MostHazard = 30;
    private const int MostDepth = 200;

    private readonly ScalarFamily family;
    private readonly double hazardBelow;

    /// <param name="distribution">The model.</param>
    /// <param name="above">A speed that every draw is to exceed.</param>
    public QuantileTable(Distribution distribution, double? above = null)
    {
        Family of = distribution.Model.Family;
        family = of.Compiled.At(distribution.Values);
        hazardBelow = above is { } edge ? -distribution.SurvivalLn(edge) : 0;
        Knot At(double hazard) =>
            KnotAt(Math.Clamp(of.Quantile(distribution.Values, hazardBelow + hazard), -1e300, 1e300)) with { Hazard = hazard };
        (Knot least, Knot median, Knot most) = (At(LeastHazard), At(Math.Log(2)), At(MostHazard));
        (Least, Most) = (least.X, most.X);
        Fill(least, median, 0);
        Fill(median, most, 0);
    }

    /// <summary>As <see cref="DrawKind.Readings"/> takes them.</summary>
    public List<double> Pieces { get; } = [];

    public double Least { get; }

    public double Most { get; }

    /// <summary>The speed at a cumulative hazard, to within its piece.</summary>
    public double At(double hazard)
    {
        int piece = 0;
        while (piece + DrawPlan.PieceSize < Pieces.Count && Pieces[piece + DrawPlan.PieceSize] < hazard)
            piece += DrawPlan.PieceSize;
        double share = Math.Clamp((hazard - Pieces[piece]) * Pieces[piece + 1], 0, 1);
        return Pieces[piece + 2] + share * (Pieces[piece + 3] + Pieces[piece + 4] + Pieces[piece + 5]);
    }

    private Knot KnotAt(double x)
    {
        Hazard<Scalar> hazard = family.Hazard(x);
        return new(x, hazard.Cumulative.Value.Value - hazardBelow, Math.Exp(-hazard.LogRate.Value));
    }

    // Hermite's cubic, with slopes limited so that it cannot turn back (Fritsch and Carlson, 1980), and halved until it is right.
    private void Fill(Knot from, Knot to, int depth)
    {
        double width = to.Hazard - from.Hazard, rise = to.X - from.X;
        if (!(width > 0))
            return;
        double Limited(double slope) => slope * width is >= 0 and double scaled ? Math.Min(scaled, 3 * rise) : rise;
        double a = Limited(from.Slope), b = Limited(to.Slope), square = 3 * rise - 2 * a - b, cube = a + b - 2 * rise;
        Knot At(double s) => KnotAt(from.X + s * (a + s * (square + s * cube)));
        bool IsRight(double s) =>
            Math.Abs(At(s).Hazard - (from.Hazard + s * width)) < Absolute + Relative * Math.Min(from.Hazard + s * width, 1);

        Knot middle = At(0.5);
        if (depth < MostDepth && middle.X > from.X && middle.X < to.X && width > Absolute && !(IsRight(1.0 / 3) && IsRight(2.0 / 3)))
        {
            middle = middle with { Hazard = Math.Clamp(middle.Hazard, from.Hazard, to.Hazard) };
            Fill(from, middle, depth + 1);
            Fill(middle, to, depth + 1);
            return;
        }
        Pieces.AddRange([from.Hazard, Math.Min(1 / width, 1e30), from.X, a, square, cube]);
    }

    // Slope is that of x in the cumulative hazard.
    private readonly record struct Knot(double X, double Hazard, double Slope);
}
