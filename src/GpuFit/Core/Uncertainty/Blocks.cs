using GpuFit.Core.Fitting;
using GpuFit.Core.Samples;

namespace GpuFit.Core.Uncertainty;

/// <summary>A series cut into blocks of consecutive readings. A replicate draws as many blocks, with replacement.</summary>
internal sealed class Blocks
{
    // More would only cost time.
    private const int Most = 256;

    // Each reading's cell: 0 if it is calm, and else its value's place in the sample, from 1.
    private readonly int[] cells;

    // The readings of one block that lie in one season end where the next piece's begin.
    private readonly List<Piece> pieces = [];

    public Blocks(ReadOnlySpan<double> speeds, ReadOnlySpan<long> times, Sample sample, Persistence persistence)
    {
        int n = speeds.Length;
        Length = persistence.BlockLength(n, Most);
        Count = n / Length;
        KeepsSeasons = persistence.KeepsSeasons;
        IsTooShort = Length < persistence.WantedLength / 4;
        cells = CellsOf(speeds, sample.Values);

        for (int start = 0; start < n; start = pieces[^1].End)
        {
            int block = Math.Min(start / Length, Count - 1), end = block == Count - 1 ? n : (block + 1) * Length;
            long nextSeason = KeepsSeasons ? Seasons.EndOf(times[start]) : 0;
            while (KeepsSeasons && times[end - 1] >= nextSeason)
                end--;
            pieces.Add(new(block, KeepsSeasons ? Seasons.Of(times[start]) : 0, end));
        }
    }

    public int Count { get; }

    /// <summary>The readings in a block. The last also takes what is left over.</summary>
    public int Length { get; }

    public bool KeepsSeasons { get; }

    /// <summary>Whether the record is too short for blocks that outlast its memory.</summary>
    public bool IsTooShort { get; }

    /// <summary>The blocks, less the means that are taken from them.</summary>
    public int Freedom => Count - pieces.DistinctBy(piece => piece.Season).Count();

    /// <summary>Replicates on the values of a pooled sample. The same key draws the same blocks under any pooling.</summary>
    public ReplicateSource Source(ulong key, Pooling pooling)
    {
        List<double> table = [];
        int[] counts = new int[pooling.Sample.Values.Length + 1];
        int start = 0;
        foreach ((int block, int season, int end) in pieces)
        {
            foreach (int cell in cells.AsSpan(start..end))
                counts[pooling.IsPooled && cell > 0 ? pooling.CellOf(cell - 1) + 1 : cell]++;
            table.AddRange([block, season, end - start, 0]);
            int header = table.Count;
            AddRuns(counts, table);
            table[header - 1] = table.Count - header;
            counts.AsSpan().Clear();
            start = end;
        }
        return ReplicateSource.OfBlocks(key, pooling.Sample, Count, table, pieces.Count);
    }

    // A few empty cells within a run cost less than a new run does.
    private static void AddRuns(ReadOnlySpan<int> counts, List<double> table)
    {
        const int LongestGap = 12;
        for (int first = counts.IndexOfAnyExcept(0); first >= 0;)
        {
            int end = first + 1;
            for (int cell = end; cell < Math.Min(end + LongestGap, counts.Length); cell++)
                end = counts[cell] > 0 ? cell + 1 : end;
            table.AddRange([first, end - first]);
            foreach (int count in counts[first..end])
                table.Add(count);
            first = counts[end..].IndexOfAnyExcept(0) is >= 0 and int gap ? end + gap : -1;
        }
    }

    // A guide to the values by even steps of speed leaves most readings nothing to search.
    private static int[] CellsOf(ReadOnlySpan<double> speeds, double[] values)
    {
        int[] guide = new int[4 * values.Length + 1], cells = GC.AllocateUninitializedArray<int>(speeds.Length);
        double scale = (guide.Length - 1) / values[^1];
        for (int place = 0, cell = 0; place < guide.Length; place++)
        {
            while (cell < values.Length && (int)(values[cell] * scale) <= place)
                cell++;
            guide[place] = cell;
        }
        for (int i = 0; i < speeds.Length; i++)
        {
            int cell = guide[Math.Min((int)(speeds[i] * scale), guide.Length - 1)];
            if (cell > 0 && values[cell - 1] > speeds[i])
                cell = Array.BinarySearch(values, 0, cell, speeds[i]) is var found && found < 0 ? ~found : found + 1;
            cells[i] = cell;
        }
        return cells;
    }

    private sealed record Piece(int Block, int Season, int End);
}
