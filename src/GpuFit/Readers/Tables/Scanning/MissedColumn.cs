using CsvHelper;

namespace GpuFit.Readers;

/// <summary>
/// Times that repeat throughout a series mean that a column was missed: its hour, station, height or variable. This finds the
/// columns that tell those rows apart.
/// </summary>
internal static class MissedColumn
{
    private const int MostRows = 2_000_000;

    /// <summary>The most rows that share a time, or 0 unless a quarter of the readings repeat a time with another speed.</summary>
    public static int Repeats(ReadOnlySpan<long> times, ReadOnlySpan<double> speeds)
    {
        (long[] sorted, double[] values) = (times.ToArray(), speeds[..times.Length].ToArray());
        Array.Sort(sorted, values);
        int differing = 0, most = 0;
        for (int i = 1, start = 0; i < sorted.Length; i++)
        {
            start = sorted[i] == sorted[start] ? start : i;
            differing += values[i] != values[start] && values[i] >= 0 && values[start] >= 0 ? 1 : 0;
            most = Math.Max(most, i - start + 1);
        }
        return differing > 1 && differing * 4 >= sorted.Length ? most : 0;
    }

    /// <summary>Throws if some column has about as many values as a time has rows, and leaves hardly any of them alike.</summary>
    public static void Refuse(Source source, TableLayout layout, RowClock clock, int repeats, CancellationToken cancellation)
    {
        List<Candidate> candidates =
            [.. Enumerable.Range(0, layout.Names.Length).Where(column => !layout.Measures(column)).Select(column => new Candidate(column))];
        int count = 0;
        HashSet<long> moments = [];
        using var rows = TableRows.Open(source, layout);
        while (candidates.Count > 0 && count < MostRows && rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!clock.TryRead(rows.Csv, out long time))
                continue;
            count++;
            long moment = layout.StationColumns.Aggregate(time, (hash, column) => Mixed(hash, rows.Csv, column));
            moments.Add(moment);
            candidates.ForEach(candidate => candidate.Add(rows.Csv, moment));
            candidates.RemoveAll(candidate => candidate.Values.Count > 2 * repeats);
        }
        candidates.RemoveAll(candidate => (candidate.Keys.Count - moments.Count) * 10L <= (count - moments.Count) * 9L);
        if (candidates.Count == 0)
            return;
        string name = layout.Names[candidates[0].Column];
        string names = Words.List(candidates.Select(one => Words.Quote(layout.Names[one.Column])));
        string withHour = RowFilter.Argument($"{layout.NamesOf(layout.Time!.Columns)},{name}");
        string hour = layout.Time.IsDaily ? $"If it is the hour, use {Flag.TimeColumn} {withHour}. " : "";
        throw new InputException(
            $"Its times repeat throughout, in rows that differ in {names}. " +
            $"{hour}For a series of each value, use {Flag.StationColumn} {RowFilter.Argument(name)}; for one of them, " +
            $"{RowFilter.Advice(name, candidates[0].First!)}; to pool them all, {Flag.StationBy} file.");
    }

    private static long Mixed(long hash, CsvReader row, int column)
    {
        foreach (byte character in Cells.Trim(row.GetSpan(column)))
            hash = (hash * 1_099_511_628_211) ^ character;
        return hash * 1_099_511_628_211;
    }

    private sealed class Candidate(int column)
    {
        public int Column => column;

        public string? First { get; private set; }

        public HashSet<long> Values { get; } = [];

        /// <summary>Its values, each with a time and a station.</summary>
        public HashSet<long> Keys { get; } = [];

        public void Add(CsvReader row, long moment)
        {
            First ??= Cells.Text(Cells.Trim(row.GetSpan(column)));
            Values.Add(Mixed(1, row, column));
            Keys.Add(Mixed(moment, row, column));
        }
    }
}
