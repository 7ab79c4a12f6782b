using System.Runtime.InteropServices;
using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>A family at fixed parameters, evaluated one point at a time on the host.</summary>
internal sealed class ScalarFamily(Family family, ReadOnlySpan<double> parameters)
{
    private readonly Scalar[] p = MemoryMarshal.Cast<double, Scalar>(parameters).ToArray();

    public double LogDensity(double x) => family.LogDensity<Scalar>(p, Logged<Scalar>.Of(x)).Value;

    public Hazard<Scalar> Hazard(double x) => family.Hazard<Scalar>(p, Logged<Scalar>.Of(x));
}
