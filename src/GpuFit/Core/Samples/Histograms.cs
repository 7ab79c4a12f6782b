namespace GpuFit.Core.Samples;

/// <summary>A sample in bins, small enough to store with its results.</summary>
internal static class Histograms
{
    private const int BinsInBody = 44, MostQuantiles = 200, MostWholeSpeeds = 50, MostWholeValues = 10_000;

    /// <summary>Each bin holds whole recording steps, and its edges lie halfway between them, so rounded readings show no comb.</summary>
    public static Histogram OnSteps(Sample sample)
    {
        if (sample.Edges is { } stated)
        {
            int bins = Array.FindLastIndex(sample.Counts, count => count > 0) + 1;
            return new(stated[..(bins + 1)], sample.Counts[..bins]);
        }
        (Ecdf readings, double step) = (sample.Ecdf, sample.Step);
        ReadOnlySpan<double> values = readings.Values;
        double bodyEnd = Math.Min(values[^1], sample.Mean + 6 * sample.Sd), edge = Math.Max(values[0] - step / 2, 0);
        double width = step * Math.Max(1, Math.Round((bodyEnd - edge) / BinsInBody / step));
        List<double> edges = [Tidy(edge)], counts = [];
        for (int start = 0, end; start < values.Length; start = end)
        {
            // Beyond the body, a few ever wider bins reach any outlier.
            width *= edge > bodyEnd ? 2 : 1;
            edge += width;
            end = Math.Max(readings.IndexAbove(edge), start);

            // Steps that were converted from another unit are uneven.
            if (end > start && end < values.Length && values[end] - values[end - 1] < 1.5 * step)
                edge = readings.Edge(end - 1);
            edges.Add(Tidy(edge));
            counts.Add(readings.Below[end] - readings.Below[start]);
        }
        return new(edges.ToArray(), counts.ToArray());

        double Tidy(double speed) => 3 - (int)Math.Floor(Math.Log10(width)) is <= 15 and int digits
            ? Math.Round(speed, Math.Max(digits, 0))
            : speed;
    }

    /// <summary>Bins of about equal counts. Their edges lie halfway between values, so the share below each is exact.</summary>
    public static Histogram OnQuantiles(Sample sample)
    {
        Ecdf readings = sample.Ecdf;
        ReadOnlySpan<double> values = readings.Values;
        double least = readings.Length <= MostQuantiles ? 0 : readings.Count / MostQuantiles;
        List<double> edges = [Math.Max(values[0] - sample.Step / 2, 0)], counts = [];
        double binned = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (readings.Below[i] - binned < least)
                continue;
            edges.Add((values[i - 1] + values[i]) / 2);
            counts.Add(readings.Below[i] - binned);
            binned = readings.Below[i];
        }
        edges.Add(values[^1] + sample.Step / 2);
        counts.Add(readings.Count - binned);
        return new(edges.ToArray(), counts.ToArray());
    }

    /// <summary>
    /// Bins of 1 m/s from zero, the last taking all above it. Readings are spread over their step, sloping as the counts beside them
    /// do: those of 3 m/s, recorded in whole m/s, go about half to the bin below and half to the bin above.
    /// </summary>
    public static Histogram OnWholeSpeeds(Sample sample, double step)
    {
        if (sample.Edges is not null)
            return OnWholeSpeeds(sample);
        Ecdf readings = sample.Ecdf;
        ReadOnlySpan<double> values = readings.Values;
        double[] counts = new double[(int)Math.Min(Math.Ceiling(values[^1] + step / 2), MostBins(sample))];
        for (int i = 0, end; i < values.Length; i = end)
        {
            int bin = (int)Math.Clamp(values[i] - step / 2, 0, counts.Length - 1);
            end = bin == counts.Length - 1 ? values.Length : readings.IndexAbove(bin + 1 - step / 2);
            if (end > i)
            {
                counts[bin] += readings.Below[end] - readings.Below[i];
                continue;
            }
            Spread(readings, i, step, counts);
            end = i + 1;
        }
        double[] edges = new double[counts.Length + 1];
        for (int bin = 0; bin < counts.Length; bin++)
            (edges[bin + 1], counts[bin]) = (bin + 1, Math.Round(counts[bin], 4));
        return new(edges, counts);
    }

    // Readings far above any wind would otherwise all fall in the last bin.
    private static double MostBins(Sample sample) =>
        sample.Mean > MostWholeSpeeds / 2 ? Math.Min(Math.Ceiling(5 * sample.Mean), MostWholeValues) : MostWholeSpeeds;

    private static Histogram OnWholeSpeeds(Sample stated)
    {
        double[] edges = [.. Enumerable.Range(0, 1 + (int)Math.Min(Math.Ceiling(stated.Ceiling), MostBins(stated))).Select(i => (double)i)];
        double[] counts = StatedBins.CountsBetween(stated, [.. edges[..^1], stated.Ceiling]);
        return new(edges, Array.ConvertAll(counts, count => Math.Round(count, 4)));
    }

    // Shares out the readings of a value whose step crosses the edge of a bin.
    private static void Spread(Ecdf readings, int i, double step, double[] counts)
    {
        double value = readings.Values[i], count = readings.CountOf(i);
        double Beside(int j) =>
            j >= 0 && j < readings.Length && Math.Abs(readings.Values[j] - value) < 1.5 * step ? readings.CountOf(j) : 0;
        double slope = Math.Clamp((Beside(i + 1) - Beside(i - 1)) / (2 * Math.Max(count, 1)), -2, 2);
        double from = Math.Max(value - step / 2, 0), to = value + step / 2, below = 0;
        for (int bin = (int)from; bin < counts.Length && below < 1; bin++)
        {
            double t = bin == counts.Length - 1 || to <= bin + 1 ? 1 : (bin + 1 - from) / (to - from);
            double upTo = t + slope * t * (t - 1) / 2;
            counts[bin] += count * (upTo - below);
            below = upTo;
        }
    }
}
