namespace GpuFit.Core.Optimizers;

/// <summary>Dense algebra on a few unknowns, row by row in one array. Math.NET would allocate at every step.</summary>
internal static class SmallMatrix
{
    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static void Multiply(double[] matrix, double[] x, double[] product)
    {
        for (int i = 0, at = 0; i < x.Length; i++)
        {
            double sum = 0;
            for (int j = 0; j < x.Length; j++)
                sum += matrix[at++] * x[j];
            product[i] = sum;
        }
    }

    public static void AddToDiagonal(double[] matrix, int n, double term)
    {
        for (int i = 0; i < n; i++)
            matrix[i * n + i] += term;
    }

    /// <summary>Factors the leading n by n numbers as L D L', in place. False unless every pivot exceeds a share of its diagonal.</summary>
    public static bool Factor(double[] a, int n, double leastPivot = 0)
    {
        for (int i = 0; i < n; i++)
        {
            double diagonal = a[i * n + i];
            for (int j = 0; j < i; j++)
            {
                // The upper triangle keeps L D.
                double sum = a[i * n + j];
                for (int k = 0; k < j; k++)
                    sum -= a[k * n + i] * a[j * n + k];
                a[j * n + i] = sum;
                a[i * n + j] = sum / a[j * n + j];
                a[i * n + i] -= sum * a[i * n + j];
            }
            if (!(a[i * n + i] > leastPivot * Math.Abs(diagonal)))
                return false;
        }
        return true;
    }

    /// <summary>Solves with a factored matrix, in place.</summary>
    public static void Solve(double[] factors, int n, double[] x)
    {
        for (int i = 1; i < n; i++)
        {
            for (int k = 0; k < i; k++)
                x[i] -= factors[i * n + k] * x[k];
        }
        for (int i = n - 1; i >= 0; i--)
        {
            x[i] /= factors[i * n + i];
            for (int k = i + 1; k < n; k++)
                x[i] -= factors[k * n + i] * x[k];
        }
    }
}
