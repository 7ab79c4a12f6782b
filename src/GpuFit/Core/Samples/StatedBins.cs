using MathNet.Numerics.Interpolation;

namespace GpuFit.Core.Samples;

/// <summary>Samples that a file gives as counts between stated edges, each bin standing at its centre.</summary>
internal static class StatedBins
{
    /// <summary>In m/s. Up to this width, a bin's centre stands for its readings in the energy, as it does in other wind tools.</summary>
    private const double UsualWidth = 1;

    /// <summary>Gives a sample its edges, if it is of the centres of a run of these bins, empty or not.</summary>
    public static Sample Around(Sample centres, double[] edges)
    {
        if (edges.Length == 0 || centres.Values.Length == 0)
            return centres;
        int first = Array.FindLastIndex(edges, edge => edge < centres.Values[0]);
        double[] own = [.. edges.Skip(first).Take(centres.Values.Length + 1)];
        return Centres(own).SequenceEqual(centres.Values) ? new(centres.Values, centres.Counts, centres.Calms) { Edges = own } : centres;
    }

    /// <summary>With wide bins split. The centre of a bin from 16 to 24 m/s has far more power than the readings in it.</summary>
    public static Sample Narrowed(Sample sample)
    {
        if (sample.Edges is not { } stated)
            return sample;
        List<double> edges = [stated[0]];
        foreach ((double lower, double upper) in stated.Zip(stated[1..]))
        {
            int parts = (int)Math.Ceiling((upper - lower) / UsualWidth - 0.1);
            for (int part = 1; part < parts; part++)
                edges.Add(double.Lerp(lower, upper, (double)part / parts));
            edges.Add(upper);
        }
        return edges.Count == stated.Length
            ? sample
            : new(Centres(edges), CountsBetween(sample, edges), sample.Calms) { Edges = [.. edges] };
    }

    /// <summary>
    /// On other edges. Between its own, the log of the count above follows a monotone cubic, as suits a tail that falls off steeply.
    /// Half a reading is added to each such count, since the last is 0.
    /// </summary>
    public static double[] CountsBetween(Sample sample, IReadOnlyList<double> edges)
    {
        double[] stated = sample.Edges!;
        double[] logs = Array.ConvertAll(sample.Ecdf.Below.ToArray(), below => Math.Log(sample.Ecdf.Count - below + 0.5));
        IInterpolation curve = stated.Length > 2
            ? CubicSpline.InterpolatePchipSorted(stated, logs)
            : LinearSpline.InterpolateSorted(stated, logs);
        double[] above = [.. edges.Select(edge => Math.Exp(curve.Interpolate(Math.Clamp(edge, stated[0], stated[^1]))))];
        return [.. above.Zip(above[1..], (lower, upper) => Math.Max(lower - upper, 0))];
    }

    private static double[] Centres(IEnumerable<double> edges) => [.. edges.Zip(edges.Skip(1), (lower, upper) => (lower + upper) / 2)];
}
