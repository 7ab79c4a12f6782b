using System.Buffers;

namespace GpuFit.Core.Models;

/// <summary>A group of readings, as a part of a mixture is to resemble it.</summary>
internal readonly record struct Cluster(double Share, double Mean, double Sd);

/// <summary>
/// A mixture of two or three parts, each made of one baseline. Draws, integrals, starts and the rule against collapse go by parts.
/// </summary>
internal abstract class PartedFamily : Family
{
    private readonly Range[] slots;

    protected PartedFamily(Parameter[] own, Family[] parts)
        : base(Number(own, parts))
    {
        Baselines = parts;
        if (GoesBelowZero && !AllowsNegatives)
            throw new ArgumentException(
                "One baseline goes below zero and the other cannot. Truncate the first from below, or shift the second.");
        slots = new Range[parts.Length];
        for (int part = 0, first = own.Length; part < parts.Length; first += parts[part++].Parameters.Count)
            slots[part] = first..(first + parts[part].Parameters.Count);
    }

    public Family[] Baselines { get; }

    public int PartCount => Baselines.Length;

    internal override bool AllowsNegatives => Array.TrueForAll(Baselines, part => part.AllowsNegatives);

    internal override bool GoesBelowZero => Array.Exists(Baselines, part => part.GoesBelowZero);

    /// <summary>Where a part's parameters lie.</summary>
    public Range Slots(int part) => slots[part];

    public abstract double Weight(ReadOnlySpan<double> p, int part);

    /// <summary>The x at which a part's own cumulative hazard is h.</summary>
    public abstract double PartQuantile(ReadOnlySpan<double> p, int part, double h);

    /// <summary>A part's cumulative hazard where its baseline's is h.</summary>
    public abstract double PartHazard(int part, double h);

    /// <summary>Starts at which each part resembles a group of readings.</summary>
    public abstract List<double[]> Guesses(Extent extent, ReadOnlySpan<Cluster> clusters);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd)
    {
        var middle = new Cluster(1.0 / PartCount, mean, 0.7 * sd);
        Cluster low = middle with { Mean = Math.Max(mean - 0.7 * sd, (mean + extent.Min) / 2) };
        Cluster high = middle with { Mean = mean + 0.7 * sd };
        return PartCount == 2 ? Guesses(extent, [low, high]) : Guesses(extent, [low, middle, high]);
    }

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        double start = double.PositiveInfinity, end = double.NegativeInfinity;
        for (int part = 0; part < PartCount; part++)
        {
            (double Start, double End) own = Baselines[part].Support(p[Slots(part)]);
            start = Math.Min(start, own.Start);
            end = Math.Max(end, own.End);
        }
        return (start, end);
    }

    internal override double NarrowestPart(ReadOnlySpan<double> p)
    {
        double narrowest = double.PositiveInfinity;
        for (int part = 0; part < PartCount; part++)
            narrowest = Math.Min(narrowest, Width(p, part));
        return narrowest;
    }

    internal override double LowestPartQuantile(ReadOnlySpan<double> p, double h)
    {
        double lowest = double.PositiveInfinity;
        for (int part = 0; part < PartCount; part++)
            lowest = Math.Min(lowest, Math.Min(PartQuantile(p, part, h), Baselines[part].LowestPartQuantile(p[Slots(part)], h)));
        return lowest;
    }

    internal override void FromUniform(ReadOnlySpan<double> p, Span<double> draws) => FromUniform(p, part: 0, share: 1, draws);

    /// <summary>Each of some guesses, followed by each of some others.</summary>
    protected static List<double[]> Combine(List<double[]> firsts, List<double[]> seconds)
    {
        List<double[]> joined = [];
        foreach (double[] first in firsts)
        {
            foreach (double[] second in seconds)
                joined.Add([.. first, .. second]);
        }
        return joined;
    }

    /// <summary>Turns uniform numbers into draws of one part, in place.</summary>
    protected virtual void PartFromUniform(ReadOnlySpan<double> p, int part, Span<double> draws) =>
        Baselines[part].FromUniform(p[Slots(part)], draws);

    private static Parameter[] Number(Parameter[] own, Family[] parts)
    {
        for (int part = 0; part < parts.Length; part++)
            own = [.. own, .. parts[part].Suffixed($"{part + 1}")];
        return own;
    }

    // Draws from one part and those after it, which hold a share of the whole. A number up to the part's weight among them picks that
    // part. Where it lies within the part's weight, or within the rest, is uniform again.
    private void FromUniform(ReadOnlySpan<double> p, int part, double share, Span<double> draws)
    {
        if (part == PartCount - 1)
        {
            PartFromUniform(p, part, draws);
            return;
        }

        double weight = Weight(p, part) / share;
        int[] places = ArrayPool<int>.Shared.Rent(draws.Length);
        double[] shares = ArrayPool<double>.Shared.Rent(draws.Length);
        int firsts = 0;
        for (int i = 0; i < draws.Length; i++)
        {
            // This part's places fill from the front and the others' from the back, with no branch to mispredict.
            places[firsts] = places[draws.Length - 1 - (i - firsts)] = i;
            firsts += draws[i] <= weight ? 1 : 0;
        }
        for (int i = 0; i < draws.Length; i++)
            shares[i] = i < firsts ? draws[places[i]] / weight : (draws[places[i]] - weight) / (1 - weight);

        PartFromUniform(p, part, shares.AsSpan(0, firsts));
        FromUniform(p, part + 1, share - Weight(p, part), shares.AsSpan(firsts..draws.Length));
        for (int i = 0; i < draws.Length; i++)
            draws[places[i]] = shares[i];
        ArrayPool<int>.Shared.Return(places);
        ArrayPool<double>.Shared.Return(shares);
    }

    private double Width(ReadOnlySpan<double> p, int part)
    {
        const double FirstQuartile = 0.2876820724517809, ThirdQuartile = 1.3862943611198906;
        double width = (PartQuantile(p, part, ThirdQuartile) - PartQuantile(p, part, FirstQuartile)) / 1.349;
        return Math.Min(width, Baselines[part].NarrowestPart(p[Slots(part)]));
    }
}
