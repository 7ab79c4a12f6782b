using GpuFit.Core.Optimizers;
using MathNet.Numerics.LinearAlgebra;

namespace GpuFit.Core.Fitting;

/// <summary>The observed information at an optimum, over the coordinates that are not on a bound, and what follows from it.</summary>
internal sealed class Information
{
    private readonly Problem optimum;
    private readonly List<int> interior = [];
    private readonly double[] covariance;
    private readonly bool[] isFlat;

    public Information(Problem optimum)
    {
        this.optimum = optimum;
        int size = optimum.Start.Length;
        IsOnBound = new bool[size];
        for (int i = 0; i < size; i++)
        {
            IsOnBound[i] = Presses(i);
            if (!IsOnBound[i])
                interior.Add(i);
        }

        int n = interior.Count;
        (covariance, isFlat) = (new double[n * n], new bool[n]);
        double[] matrix = new double[n * n];
        for (int i = 0; i < matrix.Length; i++)
            matrix[i] = optimum.Hessian![interior[i / n] * size + interior[i % n]];
        if (!TryInvert([.. matrix], n))
            InvertWhereCurved(matrix, n);
    }

    public bool[] IsOnBound { get; }

    /// <summary>The gain in log-likelihood that a Newton step would still make.</summary>
    public double GainLeft => optimum.Space.Likelihood.Count * Product(optimum.Best.Gradient, optimum.Best.Gradient) / 2;

    /// <summary>
    /// Of the published parameters, row by row. The delta method gives it, which at an optimum is their own observed information.
    /// </summary>
    public double[] Covariance()
    {
        SearchSpace space = optimum.Space;
        int count = space.Model.Family.Parameters.Count, size = IsOnBound.Length;
        Span<double> unit = stackalloc double[count], slopes = stackalloc double[space.SlopeCount], rows = stackalloc double[count * size];
        space.Publish(optimum.Best.Point, unit, slopes);
        double[] published = new double[count * count];
        for (int i = 0; i < count; i++)
        {
            unit.Clear();
            unit[i] = 1;
            space.Pull(unit, slopes, 1, rows.Slice(i * size, size));
            for (int j = 0; j <= i; j++)
            {
                published[i * count + j] = Product(rows[(i * size)..], rows[(j * size)..]) / space.Likelihood.Count;
                published[j * count + i] = published[i * count + j];
            }
        }
        return published;
    }

    /// <summary>From the <see cref="Covariance"/>. NaN where there is none.</summary>
    public double[] StandardErrors(double[] published)
    {
        double[] errors = new double[optimum.Space.Model.Family.Parameters.Count];
        Array.Fill(errors, double.NaN);
        for (int i = 0; i < interior.Count; i++)
        {
            int slot = optimum.Space.Slots[interior[i]];
            double error = Math.Sqrt(published[slot * errors.Length + slot]);
            errors[slot] = !isFlat[i] && error > 0 && double.IsFinite(error) ? error : double.NaN;
        }
        return errors;
    }

    private bool Presses(int i)
    {
        (double x, double slope) = (optimum.Best.Point[i], optimum.Best.Gradient[i] * optimum.Space.Likelihood.Count);
        double below = x - optimum.Space.Lower[i], above = optimum.Space.Upper[i] - x, room = slope > 0 ? below : above;
        return Math.Min(below, above) < Tolerances.OnBound
            || (room < Tolerances.NearBound && room * Math.Abs(slope) < Tolerances.Rough && Math.Abs(slope) > Tolerances.PressingSlope);
    }

    private double Product(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double sum = 0;
        for (int i = 0, at = 0; i < interior.Count; i++)
        {
            for (int j = 0; j < interior.Count; j++)
                sum += u[interior[i]] * covariance[at++] * v[interior[j]];
        }
        return sum;
    }

    private bool TryInvert(double[] matrix, int n)
    {
        if (!SmallMatrix.Factor(matrix, n, Tolerances.LeastCurvature))
            return false;
        double[] column = new double[n];
        for (int i = 0; i < n; i++)
        {
            if (matrix[i * n + i] < Tolerances.LeastCurvature / 1000)
                return false;
            Array.Clear(column);
            column[i] = 1;
            SmallMatrix.Solve(matrix, n, column);
            column.CopyTo(covariance, i * n);
        }
        return true;
    }

    // The inverse over the directions that have curvature. A coordinate with a part in any other is flat.
    private void InvertWhereCurved(double[] matrix, int n)
    {
        Array.Clear(covariance);
        var eigen = Matrix<double>.Build.Dense(n, n, matrix).Evd(Symmetricity.Symmetric);
        double least = Tolerances.LeastCurvature * Math.Max(eigen.EigenValues[n - 1].Real, 1);
        for (int k = 0; k < n; k++)
        {
            double value = eigen.EigenValues[k].Real;
            for (int i = 0; i < n; i++)
            {
                isFlat[i] |= !(value > least) && Math.Abs(eigen.EigenVectors[i, k]) > Tolerances.FlatShare;
                for (int j = 0; j < n && value > least; j++)
                    covariance[i * n + j] += eigen.EigenVectors[i, k] * eigen.EigenVectors[j, k] / value;
            }
        }
    }
}
