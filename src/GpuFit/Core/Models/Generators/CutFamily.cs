using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>A baseline truncated at one end.</summary>
internal sealed class CutFamily(Family baseline, bool isBelow) : DerivedFamily([], baseline, [Cut(isBelow)])
{
    internal override bool GoesBelowZero => !isBelow && Base.GoesBelowZero;

    internal override Type KernelType(Type number) =>
        (isBelow ? typeof(CutBelow<,>) : typeof(CutAbove<,>)).MakeGenericType(number, Base.KernelType(number));

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double start, double end) = base.Support(p);
        return isBelow ? (Math.Max(start, p[^1]), end) : (start, Math.Min(end, p[^1]));
    }

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) =>
        [.. Base.Guesses(extent, mean, sd).Select(guess => (double[])[.. guess, Parameters[^1].Range(extent).Low])];

    private static Parameter Cut(bool isBelow) => isBelow
        ? Parameter.Speed("lower", Parameter.Domain.NotNegative, e => Axis.Pinned(e.LowerCut))
        : Parameter.Speed("upper", Parameter.Domain.Positive, e => Axis.Pinned(e.UpperCut));
}
