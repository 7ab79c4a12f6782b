using MathNet.Numerics.RootFinding;

namespace GpuFit.Wind.Climate;

/// <summary>Gumbel's law of maxima: F(x) = exp(-exp(-(x - location) / scale)).</summary>
internal sealed record Gumbel(double Location, double Scale)
{
    /// <summary>
    /// By maximum likelihood: the scale is the mean less the mean weighted by exp(-x / scale). Null if the values are all the same.
    /// </summary>
    public static Gumbel? Fit(double[] values, double[] counts)
    {
        double least = double.PositiveInfinity, count = VectorScans.Sum(counts), meanExcess = 0;
        for (int i = 0; i < values.Length; i++)
            least = counts[i] > 0 ? Math.Min(least, values[i]) : least;
        for (int i = 0; i < values.Length; i++)
            meanExcess += counts[i] * (values[i] - least) / count;

        double weights = 0;
        double Shortfall(double scale)
        {
            double sum = 0;
            weights = 0;
            for (int i = 0; i < values.Length; i++)
            {
                double excess = Math.Max(values[i] - least, 0), weight = counts[i] * Math.Exp(-excess / scale);
                (weights, sum) = (weights + weight, sum + weight * excess);
            }
            return (meanExcess - sum / weights - scale) / meanExcess;
        }
        if (!(meanExcess > 0) || !Brent.TryFindRoot(Shortfall, 1e-6 * meanExcess, 2 * meanExcess, 1e-11, 100, out double root))
            return null;
        Shortfall(root);
        return new(least - root * Math.Log(weights / count), root);
    }
}
