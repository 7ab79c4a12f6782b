using GpuFit.Kernels;
using static GpuFit.Parameter;

namespace GpuFit.Core.Models;

/// <summary>The quasi-Lindley distribution with alpha = theta. After Lindley (1958).</summary>
internal sealed class LindleyFamily() : Family([Rate("theta")])
{
    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => QuasiLindleyFamily.HazardAt(p[0], p[0], x.Value);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => [[1.5 / mean]];
}
