using System.Runtime.InteropServices;
using GpuFit.Kernels;
using static System.FormattableString;

namespace GpuFit.Core.Models;

/// <summary>Tries whether a formula is a cdf at given parameters: whether it rises from 0 to 1 over its support, and never falls.</summary>
internal static class CdfCheck
{
    // Rounding moves a cdf by less than the first. A tail that is heavy enough to be short by the second, so far out, is of no use.
    private const double Noise = 1e-9, Shortfall = 1e-4;

    // The points are even in the sinh of the log of the distance from the start, so they are dense near 1 and reach 1e-70 and 1e70.
    private const int Points = 97;
    private const double FarthestLog = 161, Crowding = 5.5;

    public static Term<Scalar> Evaluate(TypedFamily family, double[] p, double x) =>
        family.Evaluate(MemoryMarshal.Cast<double, Scalar>(p), Logged<Scalar>.Of(x));

    /// <summary>What shows that it is no cdf, or null.</summary>
    public static string? FindFault(TypedFamily family, double[] p)
    {
        double[] x = LayPoints(family.Support(p));
        double[] cdf = Array.ConvertAll(x, point => Evaluate(family, p, point).Total.Value.Value);

        // A fault is shown at the most ordinary x that has it.
        foreach (int i in Enumerable.Range(0, Points).OrderBy(i => Math.Abs(i - Points / 2)))
        {
            if (double.IsNaN(cdf[i]))
                return Invariant($"it has no value at x = {x[i]:G4}");
            if (cdf[i] is < -Noise or > 1 + Noise)
                return Invariant($"it is {cdf[i]:G4} at x = {x[i]:G4}");
            if (i > 0 && cdf[i] < cdf[i - 1] - Noise)
                return Invariant($"it falls from {cdf[i - 1]:G6} at x = {x[i - 1]:G4} to {cdf[i]:G6} at x = {x[i]:G4}");
        }
        if (cdf[^1] < 1 - Shortfall)
            return Invariant($"it does not reach 1: it is {cdf[^1]:G4} at x = {x[^1]:G4}");
        if (cdf[0] > Shortfall)
            return Invariant($"it does not start at 0: it is {cdf[0]:G4} at x = {x[0]:G4}");
        return null;
    }

    /// <summary>Points at which a cdf has risen by even shares, roughly.</summary>
    public static double[] FindBody(TypedFamily family, double[] p, int count)
    {
        double[] x = LayPoints(family.Support(p));
        double[] cdf = Array.ConvertAll(x, point => Evaluate(family, p, point).Total.Value.Value);
        double[] body = new double[count];
        for (int i = 0; i < count; i++)
        {
            double share = (i + 0.5) / count;
            int above = Math.Max(Array.FindIndex(cdf, value => value > share), 1);
            body[i] = double.Lerp(x[above - 1], x[above], (share - cdf[above - 1]) / (cdf[above] - cdf[above - 1]));
        }
        return body;
    }

    // Beside an end that is not 0, the points are as near to it as a double can be.
    private static double[] LayPoints((double Start, double End) support)
    {
        double[] x = new double[Points];
        for (int i = 0; i < Points; i++)
        {
            double distance = Math.Exp(FarthestLog * Math.Sinh(Crowding * (2.0 * i / (Points - 1) - 1)) / Math.Sinh(Crowding));
            if (double.IsFinite(support.End))
                distance *= (support.End - support.Start) / (1 + distance);
            x[i] = Math.Clamp(support.Start + distance, Math.BitIncrement(support.Start), Math.BitDecrement(support.End));
        }
        return x;
    }
}
