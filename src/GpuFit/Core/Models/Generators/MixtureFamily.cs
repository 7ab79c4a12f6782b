using GpuFit.Kernels;

namespace GpuFit.Core.Models;

/// <summary>A weighted sum of two or three families. The weights come first, and the last part has the rest.</summary>
/// <param name="parts">The families.</param>
/// <param name="models">The same as models, where their searches are known.</param>
internal sealed class MixtureFamily(Family[] parts, Model[]? models = null) : PartedFamily(Weights.Declare(parts.Length), parts)
{
    private const double LeastWeightInEm = 1e-6;

    private static readonly int[][] OrdersOfTwo = [[1, 0]], OrdersOfThree = [[0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

    private readonly Model?[] components = models is null ? new Model[parts.Length] : [.. models];
    private readonly Model?[] rests = new Model[parts.Length];

    /// <summary>Whether some components can be swapped, so that their labels need a rule.</summary>
    public bool HasLikeParts => OtherOrders.Length > 0;

    /// <summary>The other orders of the components that give the same family. Each lists the old place of each component.</summary>
    public int[][] OtherOrders => field ??= Array.FindAll(PartCount == 2 ? OrdersOfTwo : OrdersOfThree, KeepsFamily);

    /// <summary><see cref="ListSources"/> of each of those.</summary>
    public int[][] OtherSources => field ??= Array.ConvertAll(OtherOrders, ListSources);

    /// <summary>One of each kind of component, from the last to the first.</summary>
    public int[] DistinctParts => field ??= ListDistinctParts();

    public bool HasMaximizationStep => Array.TrueForAll(Baselines, part => part.MStep is not null);

    public bool AreAlike(int one, int other) => Baselines[one] == Baselines[other];

    public override double Weight(ReadOnlySpan<double> p, int part)
    {
        if (part < PartCount - 1)
            return p[part];
        return PartCount == 2 ? 1 - p[0] : 1 - p[0] - p[1];
    }

    public override double PartQuantile(ReadOnlySpan<double> p, int part, double h) => Baselines[part].Quantile(p[Slots(part)], h);

    public override double PartHazard(int part, double h) => h;

    public override List<double[]> Guesses(Extent extent, ReadOnlySpan<Cluster> clusters)
    {
        List<double[]> guesses = [PartCount == 2 ? [clusters[0].Share] : [clusters[0].Share, clusters[1].Share]];
        for (int part = 0; part < PartCount; part++)
        {
            List<double[]> ofPart = Baselines[part].Guesses(extent, clusters[part].Mean, clusters[part].Sd);
            guesses = Combine(guesses, ofPart);
        }
        return guesses;
    }

    /// <summary>A component as a model of its own.</summary>
    public Model Component(int part) =>
        components[part] ??= Array.Find(Catalogue.All, model => model.Family == Baselines[part])
            ?? new("component", Baselines[part]) { ScatteredStarts = 2 };

    /// <summary>The model of the other components.</summary>
    public Model Without(int part) => rests[part] ??= FindRest(part);

    /// <summary>The models of all components but one. With a weight of 0 that one's parameters mean nothing.</summary>
    public Nest[] ListNests() => Array.ConvertAll(DistinctParts, part => new Nest(Without(part), IsRegular: false));

    /// <summary>The weight and the parameters of each other component, given the parameters of <see cref="Without"/>.</summary>
    public List<Share> ListOthers(int part, double[] rest)
    {
        if (PartCount == 2)
            return [new(1, rest)];
        var pair = (MixtureFamily)Without(part).Family;
        return [new(rest[0], rest[pair.Slots(0)]), new(1 - rest[0], rest[pair.Slots(1)])];
    }

    /// <summary>The parameters with one more component among some others, whose weights shrink alike to leave it its own.</summary>
    public double[] Insert(List<Share> others, int part, Share added)
    {
        double total = 0;
        foreach (Share other in others)
            total += other.Weight;
        double[] p = new double[Parameters.Count];
        for (int place = 0; place < PartCount; place++)
        {
            Share share = place == part ? added : others[place < part ? place : place - 1];
            if (place < PartCount - 1)
                p[place] = place == part ? share.Weight : share.Weight / total * (1 - added.Weight);
            share.Parameters.CopyTo(p.AsSpan(Slots(place)));
        }
        return p;
    }

    /// <summary>The slot from which each parameter comes under an order. The last weight counts as one more, after them all.</summary>
    public int[] ListSources(int[] order)
    {
        int WeightSlot(int part) => part < PartCount - 1 ? part : Parameters.Count;
        int[] sources = new int[Parameters.Count + 1];
        for (int part = 0; part < PartCount; part++)
        {
            sources[WeightSlot(part)] = WeightSlot(order[part]);
            for (int i = 0; i < Baselines[part].Parameters.Count; i++)
                sources[Slots(part).Start.Value + i] = Slots(order[part]).Start.Value + i;
        }
        return sources;
    }

    public double[] Reorder(double[] p, int[] order)
    {
        double[] all = [.. p, Weight(p, PartCount - 1)];
        return Array.ConvertAll(ListSources(order)[..^1], source => all[source]);
    }

    /// <summary>One step of EM, from the gradient of the log-likelihood per reading.</summary>
    public void Maximize(Span<double> p, Span<double> gradient)
    {
        // The derivative in a weight w is r / w less the same of the last part, where r is the mean responsibility.
        double lastRatio = 1;
        for (int part = 0; part < PartCount - 1; part++)
            lastRatio -= p[part] * gradient[part];
        double room = 1;
        for (int part = 0; part < PartCount - 1; part++)
        {
            double most = room - (PartCount - 1 - part) * LeastWeightInEm;
            p[part] = Math.Min(Math.Max(p[part] * (gradient[part] + lastRatio), LeastWeightInEm), most);
            room -= p[part];
        }

        for (int part = 0; part < PartCount; part++)
        {
            Span<double> score = gradient[Slots(part)];
            foreach (ref double value in score)
                value /= Weight(p, part);
            Baselines[part].MStep!(p[Slots(part)], score);
        }
    }

    internal override double KnownMoment(ReadOnlySpan<double> p, int order, bool positiveOnly)
    {
        double sum = 0;
        for (int part = 0; part < PartCount; part++)
            sum += Weight(p, part) * Baselines[part].KnownMoment(p[Slots(part)], order, positiveOnly);
        return sum;
    }

    internal override T LogDensity<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T first = Baselines[0].LogDensity(p[Slots(0)], x);
        T rest = Baselines[1].LogDensity(p[Slots(1)], x);
        if (PartCount == 3)
            rest = BlendLastTwo(p).LogMean(rest, Baselines[2].LogDensity(p[Slots(2)], x));
        return new Blend<T>(p[0]).LogMean(first, rest);
    }

    internal override T LogSurvival<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        T first = Baselines[0].LogSurvival(p[Slots(0)], x);
        T rest = Baselines[1].LogSurvival(p[Slots(1)], x);
        if (PartCount == 3)
            rest = BlendLastTwo(p).LogMean(rest, Baselines[2].LogSurvival(p[Slots(2)], x));
        return new Blend<T>(p[0]).LogMean(first, rest);
    }

    internal override Hazard<T> Hazard<T>(ReadOnlySpan<T> p, Logged<T> x)
    {
        Hazard<T> first = Baselines[0].Hazard(p[Slots(0)], x);
        Hazard<T> rest = Baselines[1].Hazard(p[Slots(1)], x);
        if (PartCount == 3)
            rest = BlendLastTwo(p).Mix(rest, Baselines[2].Hazard(p[Slots(2)], x));
        return new Blend<T>(p[0]).Mix(first, rest);
    }

    private static Blend<T> BlendLastTwo<T>(ReadOnlySpan<T> p)
        where T : struct, IReal<T> =>
        new(p[1] / (1 - p[0]));

    private bool KeepsFamily(int[] order)
    {
        for (int part = 0; part < PartCount; part++)
        {
            if (!AreAlike(part, order[part]))
                return false;
        }
        return true;
    }

    private int[] ListDistinctParts()
    {
        List<int> distinct = [];
        for (int part = PartCount - 1; part >= 0; part--)
        {
            if (Array.LastIndexOf(Baselines, Baselines[part]) == part)
                distinct.Add(part);
        }
        return [.. distinct];
    }

    // The catalogue's own, if it has one, so that it is fitted once.
    private Model FindRest(int part)
    {
        if (PartCount == 2)
            return Component(1 - part);
        Model[] others = [Component(part == 0 ? 1 : 0), Component(part == 2 ? 1 : 2)];
        Model pair = Composed.Mix("the other parts", others);
        return Array.Find(Catalogue.All, pair.IsSameAs) ?? pair;
    }

    /// <summary>A component's weight and its own parameters.</summary>
    public sealed record Share(double Weight, double[] Parameters);
}
