namespace GpuFit.Core.Models;

/// <summary>A family that reshapes one baseline, whose parameters lie together among its own.</summary>
internal abstract class DerivedFamily(Parameter[] before, Family baseline, Parameter[] after)
    : Family([.. before, .. baseline.Parameters, .. after])
{
    public Family Base => baseline;

    internal override bool AllowsNegatives => baseline.AllowsNegatives;

    internal override bool GoesBelowZero => baseline.GoesBelowZero;

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => baseline.Support(OfBase(p));

    internal override double NarrowestPart(ReadOnlySpan<double> p) => baseline.NarrowestPart(OfBase(p));

    protected ReadOnlySpan<T> OfBase<T>(ReadOnlySpan<T> p) => p.Slice(before.Length, baseline.Parameters.Count);
}
