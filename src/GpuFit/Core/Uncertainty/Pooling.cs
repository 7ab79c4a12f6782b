using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>
/// A sample that is cheap to refit a thousand times. A long one has each reading moved to the nearest of some hundred points, the
/// means of its <see cref="Bins"/>; any other stays as it is.
/// </summary>
internal sealed class Pooling
{
    private const int MostUnpooled = 1000;

    private readonly int[]? cells;

    private Pooling(Sample sample, int[]? cells = null, double[]? edges = null) => (Sample, this.cells, Edges) = (sample, cells, edges);

    public Sample Sample { get; }

    /// <summary>
    /// Where it is pooled, the speed below which a reading went to each point or an earlier one. The last point has none.
    /// </summary>
    public double[]? Edges { get; }

    public bool IsPooled => cells is not null;

    public static Pooling None(Sample sample) => new(sample);

    public static Pooling Of(Sample sample)
    {
        (double[] values, double[] counts) = (sample.Values, sample.Counts);
        if (values.Length <= MostUnpooled)
            return None(sample);

        List<double> means = [];
        int start = 0;
        foreach (int end in new Bins(sample).Ends)
        {
            double count = 0, sum = 0;
            for (; start < end; start++)
                (count, sum) = (count + counts[start], sum + counts[start] * values[start]);
            if (count > 0)
                means.Add(sum / count);
        }

        int[] cells = new int[values.Length];
        List<double> points = [], pooled = [], edges = [];
        for (int i = 0, nearest = 0; i < values.Length; i++)
        {
            while (nearest + 1 < means.Count && values[i] > (means[nearest] + means[nearest + 1]) / 2)
                nearest++;
            if (i == 0 || means[nearest] != points[^1])
            {
                if (i > 0)
                    edges.Add(sample.Edge(i - 1));
                points.Add(means[nearest]);
                pooled.Add(0);
            }
            pooled[cells[i] = points.Count - 1] += counts[i];
        }
        return new(new([.. points], [.. pooled], sample.Calms), cells, [.. edges]);
    }

    /// <summary>The point that a value of the first sample went to.</summary>
    public int CellOf(int value) => cells?[value] ?? value;
}
