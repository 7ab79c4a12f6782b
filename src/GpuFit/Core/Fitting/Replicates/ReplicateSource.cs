using System.IO.Hashing;
using System.Text;
using GpuFit.Core.Devices;
using GpuFit.Core.Models;
using GpuFit.Core.Samples;
using GpuFit.Kernels;

namespace GpuFit.Core.Fitting;

/// <summary>
/// What replicates are drawn from. Each follows from the source's key and its own number, and not from its place in a run.
/// </summary>
internal sealed class ReplicateSource
{
    private readonly DrawKind kind;
    private readonly int draws, table, tableRows;

    // The sample whose values every replicate keeps, drawn or not.
    private readonly Sample? original;

    private ReplicateSource(DrawKind kind, ulong key, int draws, double[] values, List<double> table, int tableRows, Sample? original)
    {
        (this.kind, Key, this.draws, this.tableRows, this.original) = (kind, key, draws, tableRows, original);
        this.table = DrawPlan.Values + DrawPlan.ValueSize * values.Length;
        Shared = new double[this.table + table.Count];
        for (int i = 0, at = DrawPlan.Values; i < values.Length; i++, at += DrawPlan.ValueSize)
            (Shared[at], Shared[at + 1]) = (values[i], values[i] > 0 ? Math.Log(values[i]) : Logged<Scalar>.LogZero);
        table.CopyTo(Shared, this.table);
        MostValues = values.Length;
    }

    /// <summary>The numbers that its lanes share, as <see cref="DrawPlan"/> lays them out.</summary>
    public double[] Shared { get; }

    public int MostValues { get; private init; }

    /// <summary>Whether a replicate's least and greatest values are its own.</summary>
    public bool HasOwnEnds => original is null;

    /// <summary>Whether a float can hold its draws.</summary>
    public bool SuitsSingle { get; private init; } = true;

    private ulong Key { get; }

    /// <summary>The key of a seed and of whatever tells one use of it from another.</summary>
    public static ulong KeyOf(int seed, string purpose) => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(purpose), seed);

    /// <summary>Blocks of a sample's readings, whose pieces are a table of <see cref="DrawKind.Blocks"/>.</summary>
    public static ReplicateSource OfBlocks(ulong key, Sample sample, int blocks, List<double> table, int pieces) =>
        new(DrawKind.Blocks, key, blocks, sample.Values, table, pieces, sample);

    /// <summary>A sample's readings and calms, one by one.</summary>
    public static ReplicateSource OfSample(ulong key, Sample sample) =>
        OfCells(key, sample.Count + sample.Calms, sample.Values, [sample.Calms, .. sample.Counts], sample);

    /// <summary>So many readings, given the weight of the calms and then that of each value.</summary>
    public static ReplicateSource OfCells(ulong key, double readings, double[] values, double[] weights, Sample? original = null)
    {
        var source = new ReplicateSource(DrawKind.Cells, key, draws: 0, values, Chances(weights), weights.Length, original);
        source.Shared[DrawPlan.Dealt] = readings;
        return source;
    }

    /// <summary>So many draws from a distribution, rounded to a step if there is one. Those at or below a speed are calm.</summary>
    public static ReplicateSource OfReadings(ulong key, int readings, QuantileTable quantiles, double? step, double calm)
    {
        int pieces = quantiles.Pieces.Count / DrawPlan.PieceSize;
        var source = new ReplicateSource(DrawKind.Readings, key, readings, [], quantiles.Pieces, pieces, original: null)
        {
            MostValues = (int)Math.Min(readings, (quantiles.Most - quantiles.Least) / step + 3 ?? readings),
            SuitsSingle = Math.Abs(quantiles.Least) is > 1e-25 and < 1e6 && Math.Abs(quantiles.Most) < 1e6,
        };
        (source.Shared[DrawPlan.Rounding], source.Shared[DrawPlan.Calm]) = (step ?? 0, calm);
        return source;
    }

    /// <summary>Has each replicate sum a function of its values, into <see cref="ReplicateSlots.Power"/>.</summary>
    public void Sum(Func<double, double> power)
    {
        for (int at = DrawPlan.Values; at < table; at += DrawPlan.ValueSize)
            Shared[at + 2] = power(Shared[at]);
    }

    public DrawPlan Plan(ReplicateRows rows, int first)
    {
        int cells = rows switch { ReplicateRows.Points => 0, ReplicateRows.Intervals => MostValues + 1, _ => 2 * MostValues + 1 };
        var slots = new ReplicateSlots(MostValues, cells, kind == DrawKind.Blocks ? draws : 0);
        return new(kind, rows, (uint)Key, (uint)(Key >> 32), first, draws, tableRows, table, HasOwnEnds ? 0 : 1, slots);
    }

    /// <summary>Draws some replicates on the host, as lanes of a precision would.</summary>
    /// <param name="first">A replicate's number is this plus its offset.</param>
    /// <param name="offsets">Which ones.</param>
    /// <param name="precision">The lanes' precision.</param>
    public Sample[] Draw(int first, double[] offsets, Precision precision)
    {
        DrawPlan plan = Plan(ReplicateRows.Points, first);
        using Lanes lanes = new SimdDevice().OpenLanes(precision, offsets.Length, plan.Slots.End, Shared);
        lanes.Write(ReplicateSlots.Number, offsets);
        lanes.Draw(plan);
        double[] slots = new double[offsets.Length * plan.Slots.Cells];
        lanes.Read(0, slots);
        return [.. offsets.Select((_, lane) => SampleIn(slots.AsSpan(lane * plan.Slots.Cells, plan.Slots.Cells)))];
    }

    // From the top down, so that the weight still to come is a sum and not a difference.
    private static List<double> Chances(double[] weights)
    {
        List<double> chances = [.. weights];
        double toCome = 0;
        for (int i = weights.Length - 1; i >= 0; i--)
        {
            toCome += weights[i];
            chances[i] = toCome > 0 ? weights[i] / toCome : 1;
        }
        return chances;
    }

    private Sample SampleIn(ReadOnlySpan<double> slots)
    {
        int length = (int)slots[ReplicateSlots.PointsHeader];
        (double[] values, double[] counts) = (new double[length], new double[length]);
        for (int i = 0, row = ReplicateSlots.Points; i < length; i++, row += ReplicateSlots.PointColumns)
            (counts[i], values[i]) = (slots[row], slots[row + 1]);
        return original?.WithCounts(counts, slots[ReplicateSlots.Calms]) ?? new(values, counts, slots[ReplicateSlots.Calms]);
    }
}
