using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>A family with some of its parent's parameters held at values. The others keep their names and their order.</summary>
internal class HeldFamily : Family
{
    // NaN where a parameter is free.
    private readonly double[] values;

    public HeldFamily(Family parent, IReadOnlyDictionary<string, double> held)
        : base(ListFree(parent, held))
    {
        Parent = parent;
        Held = held;
        values = new double[parent.Parameters.Count];
        for (int slot = 0; slot < values.Length; slot++)
            values[slot] = held.GetValueOrDefault(parent.Parameters[slot].Name, double.NaN);
    }

    public Family Parent { get; }

    public IReadOnlyDictionary<string, double> Held { get; }

    internal override bool AllowsNegatives => Parent.AllowsNegatives;

    internal override bool GoesBelowZero => Parent.GoesBelowZero;

    /// <summary>The parent's parameters, given this family's.</summary>
    public double[] Expand(ReadOnlySpan<double> p)
    {
        double[] all = [.. values];
        for (int slot = 0, next = 0; slot < all.Length; slot++)
        {
            if (double.IsNaN(values[slot]))
                all[slot] = p[next++];
        }
        return all;
    }

    /// <summary>Of a number for each of the parent's parameters, those of the free ones.</summary>
    public double[] Reduce(double[] ofParent) => [.. ofParent.Where((_, slot) => double.IsNaN(values[slot]))];

    /// <summary>The same for a square matrix, row by row.</summary>
    public double[] ReduceMatrix(double[] ofParent) =>
        [.. ofParent.Where((_, at) => double.IsNaN(values[at / values.Length]) && double.IsNaN(values[at % values.Length]))];

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x) => Parent.Hazard<T>(ExpandNumbers(p), x);

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x) => Parent.LogDensity<T>(ExpandNumbers(p), x);

    internal override (double Start, double End) Support(ReadOnlySpan<double> p) => Parent.Support(Expand(p));

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) => Parent.Guesses(extent, mean, sd).ConvertAll(Reduce);

    internal override double Quantile(ReadOnlySpan<double> p, double h) => Parent.Quantile(Expand(p), h);

    internal override void FromUniform(ReadOnlySpan<double> p, Span<double> draws) => Parent.FromUniform(Expand(p), draws);

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly) =>
        Parent.KnownMoment(Expand(p), order, positiveOnly);

    internal override double NarrowestPart(ReadOnlySpan<double> p) => Parent.NarrowestPart(Expand(p));

    internal override double LowestPartQuantile(ReadOnlySpan<double> p, double h) => Parent.LowestPartQuantile(Expand(p), h);

    private static Parameter[] ListFree(Family parent, IReadOnlyDictionary<string, double> held)
    {
        List<Parameter> free = [];
        for (int slot = 0; slot < parent.Parameters.Count; slot++)
        {
            Parameter parameter = parent.Parameters[slot];
            if (!held.ContainsKey(parameter.Name))
                free.Add(Weights.NarrowBesideHeld(parent, slot, held) ?? parameter);
        }
        return [.. free];
    }

    private T[] ExpandNumbers<T>(ReadOnlySpan<T> p)
        where T : struct, IReal<T>
    {
        var all = new T[values.Length];
        for (int slot = 0, next = 0; slot < all.Length; slot++)
            all[slot] = double.IsNaN(values[slot]) ? p[next++] : values[slot];
        return all;
    }
}
