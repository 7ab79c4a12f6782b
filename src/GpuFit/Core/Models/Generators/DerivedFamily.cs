namespace GpuFit.Core.Models;

/// <summary>A family that reshapes one baseline, whose parameters lie together among its own.</summary>
internal abstract class DerivedFamily(Parameter[] before, Family baseline, Parameter[] after)
    : Family([.. NameApart(before, baseline), .. baseline.Parameters, .. NameApart(after, baseline)])
{
    public Family Base => baseline;

    internal override bool AllowsNegatives => baseline.AllowsNegatives;

    internal override bool GoesBelowZero => baseline.GoesBelowZero;

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => baseline.Support(OfBase(p));

    internal override double NarrowestPart(ReadOnlySpan<double> p) => baseline.NarrowestPart(OfBase(p));

    internal override double LowestPartQuantile(ReadOnlySpan<double> p, double h) => baseline.LowestPartQuantile(OfBase(p), h);

    protected ReadOnlySpan<T> OfBase<T>(ReadOnlySpan<T> p) => p.Slice(before.Length, baseline.Parameters.Count);

    private static Parameter[] NameApart(Parameter[] own, Family baseline) =>
        Array.ConvertAll(own, parameter => parameter.Renamed(baseline.FindUnusedName(parameter.Name)));
}
