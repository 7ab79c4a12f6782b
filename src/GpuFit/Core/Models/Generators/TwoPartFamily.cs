using System.Buffers;

namespace GpuFit.Core.Models;

/// <summary>
/// A mixture of two parts, each made of one baseline. Draws, integrals, starts and the rule against collapse go by parts.
/// </summary>
internal abstract class TwoPartFamily : Family
{
    private readonly int first, second;

    protected TwoPartFamily(Parameter[] own, Family first, Family second)
        : base([.. own, .. first.Suffixed("1"), .. second.Suffixed("2")])
    {
        if ((first.GoesBelowZero || second.GoesBelowZero) && !(first.AllowsNegatives && second.AllowsNegatives))
            throw new ArgumentException(
                "One baseline goes below zero and the other cannot. Truncate the first from below, or shift the second.");
        Baselines = [first, second];
        (this.first, this.second) = (own.Length, own.Length + first.Parameters.Count);
    }

    public Family[] Baselines { get; }

    internal override bool AllowsNegatives => Baselines[0].AllowsNegatives && Baselines[1].AllowsNegatives;

    internal override bool GoesBelowZero => Baselines[0].GoesBelowZero || Baselines[1].GoesBelowZero;

    /// <summary>Where a part's parameters lie.</summary>
    public Range Slots(int part) => part == 0 ? first..second : second..;

    public abstract double Weight(ReadOnlySpan<double> p, int part);

    /// <summary>The x at which a part's own cumulative hazard is h.</summary>
    public abstract double PartQuantile(ReadOnlySpan<double> p, int part, double h);

    /// <summary>A part's cumulative hazard where its baseline's is h.</summary>
    public abstract double PartHazard(int part, double h);

    /// <summary>Starts at which the parts resemble two groups of readings, the first holding a share of them.</summary>
    public abstract List<double[]> Guesses(Extent extent, double share, (double Mean, double Sd) one, (double Mean, double Sd) two);

    internal override List<double[]> Guesses(Extent extent, double mean, double sd) =>
        Guesses(extent, 0.5, (Math.Max(mean - 0.7 * sd, (mean + extent.Min) / 2), 0.7 * sd), (mean + 0.7 * sd, 0.7 * sd));

    internal override (double Start, double End) Support(ReadOnlySpan<double> p)
    {
        (double Start, double End) one = Baselines[0].Support(p[Slots(0)]), two = Baselines[1].Support(p[Slots(1)]);
        return (Math.Min(one.Start, two.Start), Math.Max(one.End, two.End));
    }

    internal override double NarrowestPart(ReadOnlySpan<double> p) => Math.Min(Width(p, 0), Width(p, 1));

    // A number up to the first part's weight picks that part. Where it lies within its part's share is uniform again.
    internal override void FromUniform(ReadOnlySpan<double> p, Span<double> draws)
    {
        double weight = Weight(p, 0);
        int[] places = ArrayPool<int>.Shared.Rent(draws.Length);
        double[] shares = ArrayPool<double>.Shared.Rent(draws.Length);
        int firsts = 0;
        for (int i = 0; i < draws.Length; i++)
        {
            // The first part's places fill from the front and the second's from the back, with no branch to mispredict.
            places[firsts] = places[draws.Length - 1 - (i - firsts)] = i;
            firsts += draws[i] <= weight ? 1 : 0;
        }
        for (int i = 0; i < draws.Length; i++)
            shares[i] = i < firsts ? draws[places[i]] / weight : (draws[places[i]] - weight) / (1 - weight);

        PartFromUniform(p, 0, shares.AsSpan(0, firsts));
        PartFromUniform(p, 1, shares.AsSpan(firsts..draws.Length));
        for (int i = 0; i < draws.Length; i++)
            draws[places[i]] = shares[i];
        ArrayPool<int>.Shared.Return(places);
        ArrayPool<double>.Shared.Return(shares);
    }

    /// <summary>Turns uniform numbers into draws of one part, in place.</summary>
    protected virtual void PartFromUniform(ReadOnlySpan<double> p, int part, Span<double> draws) =>
        Baselines[part].FromUniform(p[Slots(part)], draws);

    private double Width(ReadOnlySpan<double> p, int part)
    {
        const double FirstQuartile = 0.2876820724517809, ThirdQuartile = 1.3862943611198906;
        double width = (PartQuantile(p, part, ThirdQuartile) - PartQuantile(p, part, FirstQuartile)) / 1.349;
        return Math.Min(width, Baselines[part].NarrowestPart(p[Slots(part)]));
    }
}
