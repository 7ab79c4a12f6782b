namespace GpuFit.Core.Models;

/// <summary>
/// EM's M-step for one mixture component. By Fisher's identity the gradient of a mixture's log-likelihood is the
/// responsibility-weighted score of each component, so it holds the E-step's sums, for rounded readings too.
/// </summary>
internal static class MaximizationSteps
{
    /// <summary>The scores are E[z] / sigma and (E[z^2] - 1) / sigma, which give the new mean and variance exactly.</summary>
    public static void Normal(Span<double> p, ReadOnlySpan<double> score)
    {
        double mean = score[0] * p[1], square = 1 + score[1] * p[1];
        p[0] += p[1] * mean;
        p[1] *= Math.Sqrt(Math.Max(square - mean * mean, 1e-4));
    }

    /// <summary>There is no closed form, so this is one step of Fisher scoring in (log shape, shape log scale).</summary>
    public static void Weibull(Span<double> p, ReadOnlySpan<double> score)
    {
        // The information is [[pi^2 / 6 + c^2, -c], [-c, 1]], with c = 1 - Euler's constant.
        const double C = 0.42278433509846713, Determinant = Math.PI * Math.PI / 6;
        double inShape = score[0] * p[0], inScale = score[1] * p[1] / p[0];
        double shapeStep = (inShape + C * inScale) / Determinant, scaleStep = inScale + C * shapeStep;
        double damping = 1 / Math.Max(1, Math.Max(Math.Abs(shapeStep), Math.Abs(scaleStep)));
        p[1] *= Math.Exp(damping * scaleStep / p[0]);
        p[0] *= Math.Exp(damping * shapeStep);
    }
}
