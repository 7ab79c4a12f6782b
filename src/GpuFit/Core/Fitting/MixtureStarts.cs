using System.Runtime.InteropServices;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Fitting;

/// <summary>
/// Starts for a model of two parts: the readings split in two at several points, one part inside the other, and the single fit
/// with a small part wherever the readings most exceed it. Real optima of the last kind are seldom found from anywhere else. Three parts
/// start from the fits of two, with such a small part or with one of the two divided, and from the readings split in three.
/// </summary>
internal sealed class MixtureStarts
{
    private readonly PartedFamily family;
    private readonly Likelihood likelihood;
    private readonly bool forScouts;
    private readonly List<double[]> starts = [];

    // Over the bins: the upper edge of each, and running sums of the count, x and x^2, with x measured from the mean.
    private readonly double[] edges, counts, sums, squares;

    // Hundreds are found for each fit, and a few kept.
    [ThreadStatic]
    private static List<Bump>? spareBumps;

    private MixtureStarts(PartedFamily family, Likelihood likelihood, bool forScouts)
    {
        (this.family, this.likelihood, this.forScouts) = (family, likelihood, forScouts);
        List<int> ends = likelihood.Bins.Ends;
        (edges, counts, sums, squares) =
            (new double[ends.Count - 1], new double[ends.Count + 1], new double[ends.Count + 1], new double[ends.Count + 1]);
        for (int bin = 0; bin < ends.Count; bin++)
        {
            (double count, double sum, double square) = likelihood.Bins.Moments(bin);
            (counts[bin + 1], sums[bin + 1], squares[bin + 1]) = (counts[bin] + count, sums[bin] + sum, squares[bin] + square);
            if (bin < edges.Length)
                edges[bin] = Sample.Edge(ends[bin] - 1);
        }
    }

    private Sample Sample => likelihood.Sample;

    private int BinCount => edges.Length + 1;

    // In a small sample, chance alone makes many bumps that could carry a part.
    private int MostBumps => forScouts && IsSmall ? 24 : HasMany ? 4 : forScouts ? 8 : 12;

    private bool IsSmall => Sample.Count < Starts.FewReadings;

    private bool HasMany => Sample.Count >= Starts.ManyReadings;

    private bool IsSymmetric => family is MixtureFamily { HasLikeParts: true };

    public static List<double[]> Of(PartedFamily family, Likelihood likelihood, Func<Model, Estimate> simpler, bool forScouts)
    {
        var starts = new MixtureStarts(family, likelihood, forScouts);
        if (family.PartCount == 2)
            starts.AddPairs();
        else
            starts.AddThirds();
        if (family is MixtureFamily mixture)
        {
            foreach (int part in mixture.DistinctParts)
                starts.AddToOthers(mixture, part, simpler(mixture.Without(part)));
        }
        return starts.starts;
    }

    private void AddPairs()
    {
        AddSplits();
        AddNested();
        if (forScouts && family is MixtureFamily)
            AddTail();
        else if (forScouts)
            AddWideFirst();
    }

    private void AddSplits()
    {
        foreach (double share in family is MixtureFamily ? (ReadOnlySpan<double>)[0.15, 0.5, 0.85] : [0.5])
        {
            int cut = FindCut(share);
            Add(counts[cut] / Sample.Count, Group(0, cut), Group(cut, BinCount));
        }
    }

    // Unlike parts take each place in turn.
    private void AddThirds()
    {
        int turns = family is MixtureFamily { DistinctParts.Length: 1 } ? 1 : 3;
        foreach ((double low, double high) in (ReadOnlySpan<(double, double)>)[(0.33, 0.67), (0.1, 0.5), (0.5, 0.9), (0.1, 0.9)])
        {
            int first = FindCut(low), second = Math.Min(Math.Max(FindCut(high), first + 1), BinCount - 1);
            Cluster[] clusters = [MakeCluster(0, first), MakeCluster(first, second), MakeCluster(second, BinCount)];
            for (int turn = 0; turn < turns; turn++)
                starts.AddRange(family.Guesses(likelihood.Extent, [.. clusters[turn..], .. clusters[..turn]]));
        }
    }

    private void AddToOthers(MixtureFamily mixture, int part, Estimate others)
    {
        if (others.Parameters is not { } fitted)
            return;
        AddBumps(mixture, part, fitted);
        if (mixture.PartCount == 2)
            return;
        foreach (double[] optimum in others.Optima)
            starts.AddRange(DividedParts.List(mixture, part, optimum, likelihood.Extent));
    }

    private int FindCut(double share)
    {
        int cut = 1;
        while (cut < edges.Length && counts[cut] < share * Sample.Count)
            cut++;
        return cut;
    }

    private Cluster MakeCluster(int from, int to)
    {
        (double mean, double sd) = Group(from, to);
        return new((counts[to] - counts[from]) / Sample.Count, mean, sd);
    }

    // A part of the least weight on the highest readings.
    private void AddTail()
    {
        int cut = BinCount - 1;
        while (cut > 1 && counts[cut] > 0.99 * Sample.Count)
            cut--;
        Add(Math.Min(counts[cut] / Sample.Count, 0.988), Group(0, cut), Group(cut, BinCount));
    }

    // The first part of Normal-(G1, G2) may carry the upper tail, from which a scout that starts elsewhere is shut out.
    private void AddWideFirst()
    {
        (double mean, double sd) = (Sample.Mean, Sample.Sd);
        var second = new Cluster(0.5, mean + 0.2 * sd, 0.75 * sd);
        starts.AddRange(family.Guesses(likelihood.Extent, [new(0.5, mean, 1.5 * sd), second]));
        starts.AddRange(family.Guesses(likelihood.Extent, [new(0.5, mean, 2 * sd), second]));
        starts.AddRange(family.Guesses(likelihood.Extent, [new(0.5, mean + 0.7 * sd, 2 * sd), second]));
    }

    private void AddNested()
    {
        (double mean, double sd) = (Sample.Mean, Sample.Sd);
        Add(0.5, (mean, 0.5 * sd), (mean, 1.3 * sd));
        if (family is MixtureFamily)
        {
            Add(0.95, (mean, 0.9 * sd), (mean + 0.5 * sd, 2 * sd));
            return;
        }

        // Parts of Normal-(G1, G2) end abruptly, so each place where the narrow one might end is a peak of its own.
        double offset = Math.Min(0.45 * sd, (mean - Sample.Values[0]) / 2);
        Add(0.5, (mean - offset, 0.3 * sd), (mean + offset, 1.3 * sd));
        Add(0.5, (mean + offset, 0.35 * sd), (mean - offset, 1.3 * sd));

        // Each part holds half of the readings, so only a very large heap can be one.
        for (int bin = 0; bin < BinCount; bin++)
        {
            if (counts[bin + 1] - counts[bin] > 0.3 * Sample.Count)
                Add(0.5, Group(bin, bin + 1), (mean, 1.3 * sd));
        }
    }

    private void Add(double share, (double Mean, double Sd) one, (double Mean, double Sd) two)
    {
        Cluster first = new(share, one.Mean, one.Sd), second = new(1 - share, two.Mean, two.Sd);
        starts.AddRange(family.Guesses(likelihood.Extent, [first, second]));
        if (!IsSymmetric)
            starts.AddRange(family.Guesses(likelihood.Extent, [second, first]));
    }

    // The mean and spread of the readings in a run of bins, no narrower than a part may be.
    private (double Mean, double Sd) Group(int from, int to)
    {
        double count = Math.Max(counts[to] - counts[from], 1e-9), mean = (sums[to] - sums[from]) / count;
        double sd = Math.Sqrt(Math.Max((squares[to] - squares[from]) / count - mean * mean, 0));
        return (Sample.Mean + mean, Math.Max(sd, 1.3 * Sample.NarrowestPart));
    }

    private void AddBumps(MixtureFamily mixture, int part, double[] fitted)
    {
        List<MixtureFamily.Share> others = mixture.ListOthers(part, fitted);
        Tails tails = likelihood.TailsAt(edges);
        tails.Compute(mixture.Without(part).Family, fitted);
        double[] expected = new double[BinCount + 1];
        for (int bin = 1; bin <= BinCount; bin++)
            expected[bin] = Sample.Count * (bin < BinCount ? tails.Cdf(bin - 1) : 1);

        List<Bump> bumps = FindBumps(expected);
        for (int taken = 0; taken < MostBumps && bumps.Count > 0; taken++)
        {
            Bump best = TakeBest(bumps);
            (double mean, double sd) = Group(best.From, best.To);
            double weight = Math.Clamp(1.5 * best.Excess / Sample.Count, 0.012, 0.3);
            Add(mean, sd, weight);

            // Beside a spike, such as a heap on the lowest reading, there may be an optimum that a narrow start slides past.
            if (forScouts && (IsSmall || taken == 0 || best.From == 0))
                Add(mean, 2 * sd, weight);

            // Within the best bump there may be a narrower one.
            if (forScouts && taken == 0 && !HasMany && sd > 1.3 * Sample.NarrowestPart)
                Add(mean, Math.Max(sd / 2, 1.1 * Sample.NarrowestPart), weight);
        }

        void Add(double mean, double sd, double weight)
        {
            foreach (double[] small in family.Baselines[part].Guesses(likelihood.Extent, mean, sd))
                starts.Add(mixture.Insert(others, part, new(weight, small)));
        }
    }

    // Those that overlap it go with it.
    private static Bump TakeBest(List<Bump> bumps)
    {
        Span<Bump> all = CollectionsMarshal.AsSpan(bumps);
        int first = 0;
        for (int i = 1; i < all.Length; i++)
        {
            if (all[i].Gain > all[first].Gain)
                first = i;
        }
        Bump best = all[first];
        int kept = 0;
        foreach (Bump bump in all)
        {
            if (!best.Overlaps(bump))
                all[kept++] = bump;
        }
        bumps.RemoveRange(kept, bumps.Count - kept);
        return best;
    }

    // Windows of several widths that hold more readings than expected, with what a part there would add to the log-likelihood.
    private List<Bump> FindBumps(double[] expected)
    {
        List<Bump> bumps = spareBumps ??= [];
        bumps.Clear();
        double[] lower = [Sample.Floor, .. edges];
        double narrowest = 2.5 * Sample.NarrowestPart;
        for (double width = narrowest; width <= Math.Max(2.5 * Sample.Sd, narrowest); width *= 2)
        {
            for (int from = 0, to = 1; from < BinCount; from++)
            {
                while (to < BinCount && (to <= from || lower[to] - lower[from] < width))
                    to++;
                double seen = counts[to] - counts[from], due = Math.Max(expected[to] - expected[from], 1e-3);
                if (seen <= due)
                    continue;

                // A part must hold 1% of the readings, which may be more than the window has to spare.
                double added = Math.Max(seen - due, 0.005 * Sample.Count);
                bumps.Add(new(from, to, seen - due, seen * Math.Log(1 + added / due) - added));
            }
        }
        return bumps;
    }

    private readonly record struct Bump(int From, int To, double Excess, double Gain)
    {
        // A window much narrower or wider than another may lead elsewhere, though they overlap.
        public bool Overlaps(Bump other) =>
            other.From < To && From < other.To && 3 * (other.To - other.From) > To - From && 3 * (To - From) > other.To - other.From;
    }
}
