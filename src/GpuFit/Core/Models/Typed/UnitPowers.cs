using GpuFit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace GpuFit.Core.Models;

/// <summary>
/// Finds the unit of each parameter of a formula. If a change of unit multiplies x by c and each parameter p by c^d, the cdf stays as it
/// is. At c = 1 that says dF/d(log x) + the sum of d dF/d(log p) = 0 at every x, which are linear equations for the powers d.
/// </summary>
internal sealed class UnitPowers
{
    private const double Nudge = 1e-5, Agreement = 0.01, MostResidual = 1e-5;

    /// <param name="family">The formula.</param>
    /// <param name="probes">Some sets of parameters, at each of which it is a cdf.</param>
    public UnitPowers(TypedFamily family, List<double[]> probes)
    {
        int size = family.Parameters.Count;
        double[] effects = new double[size];
        List<Vector<double>?> solutions = probes.ConvertAll(p => Solve(family, p, effects));

        Powers = new double?[size];
        for (int slot = 0; slot < size; slot++)
        {
            double power = Math.Round(2 * (solutions[0]?[slot] ?? double.NaN)) / 2 + 0;
            if (solutions.TrueForAll(solution => Math.Abs((solution?[slot] ?? double.NaN) - power) < Agreement))
                Powers[slot] = power;
            else if (IsUnbounded(family.Definition.Parameters[slot]) && (Lever is not { } other || effects[slot] > effects[other]))
                Lever = slot;
        }
    }

    /// <summary>
    /// Null where the power depends on other parameters, as that of a in a x^b does, or where the formula has a unit of its own.
    /// </summary>
    public double?[] Powers { get; }

    /// <summary>Of the parameters without a power, the one that moves the whole distribution the most.</summary>
    public int? Lever { get; }

    private static bool IsUnbounded(DeclaredParameter parameter) => double.IsInfinity(parameter.High - parameter.Low);

    // Null if no powers will do.
    private static Vector<double>? Solve(TypedFamily family, double[] p, double[] effects)
    {
        double[] x = CdfCheck.FindBody(family, p, count: 3 * p.Length + 4);
        Matrix<double> inParameters = Matrix<double>.Build.Dense(x.Length, p.Length);
        Vector<double> inX = Vector<double>.Build.Dense(x.Length);
        for (int row = 0; row < x.Length; row++)
        {
            Term<Scalar> here = CdfCheck.Evaluate(family, p, x[row]);
            inX[row] = x[row] * here.Slope.Value.Value;
            for (int slot = 0; slot < p.Length; slot++)
                inParameters[row, slot] = (Nudged(family, p, slot, Nudge, x[row]) - Nudged(family, p, slot, -Nudge, x[row])) / (2 * Nudge);
        }
        if (!inParameters.ForAll(double.IsFinite) || !inX.ForAll(double.IsFinite))
            return null;
        for (int slot = 0; slot < p.Length; slot++)
            effects[slot] += Math.Abs(inParameters.Column(slot).Sum());

        // A little damping gives an answer where one parameter can stand in for another.
        Matrix<double> normal = inParameters.TransposeThisAndMultiply(inParameters);
        normal += 1e-13 * normal.Trace() * Matrix<double>.Build.DenseIdentity(p.Length);
        Vector<double> powers = -normal.Solve(inParameters.TransposeThisAndMultiply(inX));
        return (inParameters * powers + inX).L2Norm() <= MostResidual * inX.L2Norm() ? powers : null;
    }

    private static double Nudged(TypedFamily family, double[] p, int slot, double share, double x)
    {
        double[] nudged = [.. p];
        nudged[slot] *= 1 + share;
        return CdfCheck.Evaluate(family, nudged, x).Total.Value.Value;
    }
}
