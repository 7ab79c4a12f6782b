using System.Runtime.CompilerServices;

namespace GpuFit.Core.Samples;

/// <summary>
/// A sample as two short tables of weighted points, three to a bin. The likelihood is summed over the coarser. The other, on
/// bins at most half as wide, shows whether the coarser was fine enough for a fit.
/// </summary>
internal sealed class FineBins
{
    // Half a bin that has no sound rule keeps its values, unless it has more than these.
    private const int MostKept = 8;

    private readonly WeightedPoints coarse, finer;

    /// <param name="readings">With more than a few values.</param>
    /// <param name="fineness">How many times narrower than usual the bins are.</param>
    /// <param name="isWide">Whether no narrow part will be sought, so that some twenty bins will do.</param>
    public FineBins(Ecdf readings, int fineness, bool isWide = false)
    {
        Readings = readings;
        Fineness = fineness;
        coarse = new(isWide ? 96 : 256);
        finer = new(isWide ? 160 : 512);
        var cutter = new BinCutter(readings, fineness, isWide);
        for (int from = 0, to; from < readings.Length; from = to)
        {
            to = cutter.FindEnd(from);
            AddBin(from, to);
        }
    }

    public Ecdf Readings { get; }

    public int Fineness { get; }

    public ReadOnlySpan<double> Speeds => finer.Speeds;

    public ReadOnlySpan<double> Counts => finer.Counts;

    public ReadOnlySpan<double> CoarseSpeeds => coarse.Speeds;

    public ReadOnlySpan<double> CoarseCounts => coarse.Counts;

    private void AddBin(int from, int to)
    {
        if (to - from <= GaussRules.Points)
        {
            coarse.AddValues(Readings, from, to);
            finer.AddValues(Readings, from, to);
            return;
        }

        ReadOnlySpan<double> values = Readings.Values;
        double unit = (values[to - 1] - values[from]) / 2, centre = values[from] + unit;
        int middle = Readings.IndexAbove(centre, from..to);
        var rules = new GaussRules(new(Readings, from, middle, centre, unit), new(Readings, middle, to, centre, unit));
        bool lowerHasRule = middle - from > GaussRules.Points && rules.IsSound(GaussRules.First, reach: 0.5);
        bool upperHasRule = to - middle > GaussRules.Points && rules.IsSound(GaussRules.Second, reach: 0.5);
        bool areHalvesShort = (lowerHasRule || middle - from <= MostKept) && (upperHasRule || to - middle <= MostKept);
        if (!areHalvesShort || !rules.IsSound(GaussRules.Both, reach: 1))
        {
            AddBin(from, middle);
            AddBin(middle, to);
            return;
        }

        coarse.AddRule(rules, GaussRules.Both);
        if (lowerHasRule)
            finer.AddRule(rules, GaussRules.First);
        else
            finer.AddValues(Readings, from, middle);
        if (upperHasRule)
            finer.AddRule(rules, GaussRules.Second);
        else
            finer.AddValues(Readings, middle, to);
    }

    private sealed class WeightedPoints(int room)
    {
        private double[] speeds = new double[room], counts = new double[room];
        private int length;

        public ReadOnlySpan<double> Speeds => speeds.AsSpan(0, length);

        public ReadOnlySpan<double> Counts => counts.AsSpan(0, length);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddRule(in GaussRules rules, int lane)
        {
            int row = Extend(GaussRules.Points);
            rules.Place(lane, speeds.AsSpan(row), counts.AsSpan(row));
        }

        public void AddValues(Ecdf readings, int from, int to)
        {
            for (int i = from, row = Extend(to - from); i < to; i++, row++)
            {
                speeds[row] = readings.Values[i];
                counts[row] = readings.CountOf(i);
            }
        }

        private int Extend(int rows)
        {
            length += rows;
            if (length > speeds.Length)
            {
                Array.Resize(ref speeds, 2 * length);
                Array.Resize(ref counts, 2 * length);
            }
            return length - rows;
        }
    }
}
