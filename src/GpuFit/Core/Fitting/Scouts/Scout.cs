namespace GpuFit.Core.Fitting;

/// <summary>Where a scout ended.</summary>
/// <param name="Point">Its coordinates.</param>
/// <param name="Sum">The log-likelihood there, as its precision and its table tell it.</param>
/// <param name="Promise">What its next step would have gained.</param>
/// <param name="HasSettled">Whether it was at an optimum.</param>
/// <param name="Precision">That of its last steps.</param>
internal sealed record Scout(double[] Point, double Sum, double Promise, bool HasSettled, Kernels.Precision Precision)
{
    /// <summary>As <see cref="SearchSpace.Width"/> gives it, once that has been asked.</summary>
    public double? Width { get; set; }

    /// <summary>Its guess at the Hessian, as an optimizer sees it, if that was asked for.</summary>
    public double[]? Hessian { get; init; }
}
