using MathNet.Numerics.RootFinding;

namespace GpuFit.Core.Models;

/// <summary>
/// A start for a family of which only the formula is known. Of some points scattered over the usual ranges, it is the one whose quartiles
/// lie nearest to those of a Weibull with the readings' mean and spread.
/// </summary>
internal static class TypedGuess
{
    private const int Candidates = 24;

    // Starts that are scattered later know nothing of the lever, so a family that has one takes several from here.
    private const int KeptWithLever = 4;

    private static readonly double[] QuartileHazards = [Hazards.OfCdf(0.25), Hazards.OfCdf(0.5), Hazards.OfCdf(0.75)];

    public static List<double[]> Find(Family family, int? lever, Extent extent, double mean, double sd)
    {
        double[] weibull = Baselines.Weibull.Guesses(extent, mean, sd)[0];
        double[] quartiles = Array.ConvertAll(QuartileHazards, h => Baselines.Weibull.Quantile(weibull, h));
        var tails = new Tails(quartiles);
        Axis[] axes = [.. family.Parameters.Select(parameter => parameter.Range(extent))];

        double[][] candidates = Scatter(axes, Candidates);
        double[] misses = new double[Candidates];
        for (int i = 0; i < Candidates; i++)
        {
            if (lever is { } slot)
                MoveMedian(family, candidates[i], slot, axes[slot], tails);
            tails.Compute(family, candidates[i]);
            for (int quartile = 0; quartile < quartiles.Length; quartile++)
                misses[i] += Math.Abs(Miss(tails, quartile));
        }
        Array.Sort(misses, candidates);
        return [.. candidates[..(lever is null ? 1 : KeptWithLever)]];
    }

    /// <summary>Parameters spread evenly over their usual ranges, the first in the middle.</summary>
    public static double[][] Scatter(Axis[] axes, int count)
    {
        var sequence = new EvenPoints(axes.Length);
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++)
        {
            points[i] = new double[axes.Length];
            for (int slot = 0; slot < axes.Length; slot++)
            {
                double t = double.Lerp(axes[slot].UsualLow, axes[slot].UsualHigh, sequence.Share(i, slot));
                points[i][slot] = axes[slot].Value(t, out _);
            }
        }
        return points;
    }

    // In the log of the cumulative hazard. Where that does not exist, the miss is as large as any.
    private static double Miss(Tails tails, int quartile)
    {
        const double Largest = 1e3;
        double miss = Math.Log(-tails.Column(Tails.LogSurvival)[quartile] / QuartileHazards[quartile]);
        return double.IsNaN(miss) ? Largest : Math.Clamp(miss, -Largest, Largest);
    }

    private static void MoveMedian(Family family, double[] p, int slot, Axis axis, Tails tails)
    {
        double MissAt(double t)
        {
            p[slot] = axis.Value(t, out _);
            tails.Compute(family, p);
            return Miss(tails, quartile: 1);
        }

        double usual = axis.Coordinate(p[slot]);
        for (double reach = 1; reach < 2 * (axis.Upper - axis.Lower); reach *= 3)
        {
            double low = Math.Max(usual - reach, axis.Lower), high = Math.Min(usual + reach, axis.Upper);
            if (Brent.TryFindRoot(MissAt, low, high, accuracy: 0.02, maxIterations: 30, out double root))
            {
                MissAt(root);
                return;
            }
        }
        MissAt(usual);
    }
}
