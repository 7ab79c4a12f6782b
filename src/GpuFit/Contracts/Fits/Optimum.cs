namespace GpuFit.Contracts;

/// <summary>A fit's parameters, and their covariance row by row, in the kernel's order.</summary>
internal sealed class Optimum(double[] parameters, double[] covariance)
{
    public double[] Parameters => parameters;

    public ReadOnlySpan<double> CovariancesOf(int slot) => covariance.AsSpan(slot * parameters.Length, parameters.Length);
}
