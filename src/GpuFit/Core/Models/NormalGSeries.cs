using GpuFit.Core.Models;

namespace GpuFit;

/// <summary>
/// The Normal-(G1, G2) cdf as a sum of powers of its baselines: F = the sum over i, n and k of c(i, n, k) G_i^(k + 2n + 1).
/// Its derivative gives the density as a sum of exponentiated baselines. It converges well only where both G are well below 1,
/// so nothing else in the library relies on it.
/// </summary>
public static class NormalGSeries
{
    /// <summary>c(baseline, n, k) for k from 0 to count - 1.</summary>
    /// <param name="baseline">1 or 2.</param>
    /// <param name="n">The index in the normal cdf's power series, from 0.</param>
    /// <param name="count">How many coefficients.</param>
    public static double[] Coefficients(int baseline, int n, int count)
    {
        if (baseline is not (1 or 2))
            throw new ArgumentOutOfRangeException(nameof(baseline), baseline, "There are baselines 1 and 2.");
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);

        // The (2n + 1)th power of a series with terms 1 (the odds) or 1 / (s + 1) (the log), by J. C. P. Miller's recurrence.
        double[] c = new double[count];
        c[0] = Math.Pow(-0.5, n) / (MathNet.Numerics.SpecialFunctions.Factorial(n) * (2 * n + 1) * Math.Sqrt(2 * Math.PI));
        for (int k = 1; k < count; k++)
        {
            for (int s = 1; s <= k; s++)
                c[k] += (2.0 * s * (n + 1) - k) * c[k - s] / (baseline == 1 ? k : k * (s + 1.0));
        }
        return c;
    }

    /// <summary>The cdf and density at x from the first terms of the series in n, and as many in k.</summary>
    /// <exception cref="ArgumentException">The distribution is not of this class.</exception>
    public static (double Cdf, double Density) Evaluate(Distribution distribution, double x, int terms = 40)
    {
        if (distribution.Model.Family is not NormalGFamily family)
            throw new ArgumentException($"{distribution.Model} is not a Normal-(G1, G2) model.");
        double cdf = 0, density = 0;
        for (int part = 0; part < 2; part++)
        {
            var baseline = new Distribution(new Model("baseline", family.Baselines[part]), distribution.Values[family.Slots(part)]);
            double below = baseline.CumulativeDistribution(x), slope = baseline.Density(x);
            for (int n = 0; n < terms; n++)
            {
                foreach ((int k, double c) in Coefficients(part + 1, n, terms).Index())
                {
                    cdf += c * Math.Pow(below, k + 2 * n + 1);
                    density += c * (k + 2 * n + 1) * slope * Math.Pow(below, k + 2 * n);
                }
            }
        }
        return (cdf, density);
    }
}
