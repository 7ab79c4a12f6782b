using System.Runtime.CompilerServices;
using CsvHelper;

namespace GpuFit.Readers;

/// <summary>The stations of a table with a station column, and the stretch of rows in which each occurs.</summary>
internal sealed class StationIndex
{
    public const int ScratchBytes = 128;

    private const int Probes = 24;
    private const int ProbeBytes = 4 << 10;

    private readonly Dictionary<byte[], Entry> bySpelling = new(new SpellingComparer());
    private readonly Dictionary<string, Entry> byName = [];
    private readonly int[] columns;

    private StationIndex(int[] columns) => this.columns = columns;

    public List<Entry> Entries { get; } = [];

    /// <summary>The stations without any reading, where others have some: a network's rain gauges.</summary>
    public List<Entry> LeftOut { get; private set; } = [];

    /// <summary>The table was not searched, because it appears to hold one station.</summary>
    public bool IsPresumed { get; private set; }

    public static StationIndex Of(Source source, TableHead head, TableLayout layout, FieldOrder order, ReadJob job)
    {
        var index = new StationIndex(layout.StationColumns);
        var first = head.Data[0];
        if (job.Options.StationColumn is null && layout.Filter is null && layout.StationColumns is [int column]
            && SeemsSingle(source, head, layout, column))
        {
            index.IsPresumed = true;
            var only = index.Add(first[column].Bytes, offset: 0, line: 0);
            (only.Rows, only.LastLine) = ((long)(source.Bytes / layout.BytesARow), long.MaxValue);
        }
        else
        {
            index.Search(source, layout, order, job.Cancellation);
            index.LeftOut = index.Entries.TrueForAll(entry => entry.IsEmpty) ? [] : index.Entries.FindAll(entry => entry.IsEmpty);
        }
        return index;
    }

    /// <summary>The bytes that name a row's station. Two columns are joined in <paramref name="scratch"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Spelling(CsvReader row, Span<byte> scratch) =>
        columns.Length == 1 ? Cells.Trim(row.GetSpan(columns[0])) : Joined(row, scratch);

    private Span<byte> Joined(CsvReader row, Span<byte> scratch)
    {
        int length = 0;
        foreach (int column in columns)
        {
            var cell = Cells.Trim(row.GetSpan(column));
            length += cell.TryCopyTo(scratch[length..(length + scratch.Length / 2 - 1)]) ? cell.Length : 0;
            scratch[length++] = (byte)',';
        }
        return scratch[..(length - 1)];
    }

    public Entry? Find(ReadOnlySpan<byte> spelling) =>
        bySpelling.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(spelling, out var entry)
            ? entry
            : byName.GetValueOrDefault(Label.Fold(Cells.Text(spelling)));

    private static bool SeemsSingle(Source source, TableHead head, TableLayout layout, int column)
    {
        byte[] name = head.Data[0][column].Bytes;
        if (!head.Data.TrueForAll(IsOfStation))
            return false;
        if (!TableRows.CanSeek(source, layout))
            return layout.Format.HasOneStation?.Invoke(head) == true;
        if (source.Bytes < 2 * Probes * ProbeBytes)
            return false;

        using var stream = source.Open();
        byte[] block = new byte[ProbeBytes];
        for (int probe = 1; probe <= Probes; probe++)
        {
            stream.Position = source.Bytes * probe / Probes - ProbeBytes;
            var text = block.AsSpan(0, stream.ReadAtLeast(block, ProbeBytes, throwOnEndOfStream: false)).TrimEnd("\r\n"u8);
            // The very last line is whole, and elsewhere the one before the last is.
            if (probe < Probes)
                text = text[..Math.Max(0, text.LastIndexOfAny("\r\n"u8))].TrimEnd("\r\n"u8);
            int start = text.LastIndexOfAny("\r\n"u8);
            if (start < 0 || !layout.Dialect.Split(text[(start + 1)..].ToArray()).TrueForAll(IsOfStation))
                return false;
        }
        return true;

        bool IsOfStation(Row row) => row[column].Bytes.AsSpan().SequenceEqual(name);
    }

    private void Search(Source source, TableLayout layout, FieldOrder order, CancellationToken cancellation)
    {
        using var rows = TableRows.Open(source, layout);
        var csv = rows.Csv;
        var clock = layout.Time is null ? null : new RowClock(layout.Time, order);
        var known = bySpelling.GetAlternateLookup<ReadOnlySpan<byte>>();
        Span<byte> scratch = stackalloc byte[ScratchBytes];
        Entry? entry = null;
        while (rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var spelling = Spelling(csv, scratch);
            if ((entry is null || !spelling.SequenceEqual(entry.Spelling)) && !known.TryGetValue(spelling, out entry))
            {
                byte[] copy = spelling.ToArray();
                // Blank rows, notes, totals and repeated headers name no station.
                bool hasSpeed = !TableScan.IsSummary(csv) && Cells.TryNumber(csv.GetSpan(layout.Speeds[0].Column), out _);
                if (!hasSpeed && clock?.TryRead(csv, out _) != true)
                    continue;
                entry = Add(copy, rows.Offset, rows.Line);
                entry.Site ??= layout.SiteColumns.In(column => new(csv.GetSpan(column)));
            }
            entry.IsEmpty = entry.IsEmpty && layout.Speeds.TrueForAll(speed => Cells.IsMissing(csv.GetSpan(speed.Column)));
            entry.Rows++;
            entry.LastLine = rows.Line;
        }
        if (Entries.Count == 0)
            Add([], offset: 0, line: 0).LastLine = long.MaxValue;
    }

    private Entry Add(byte[] spelling, long offset, long line)
    {
        string name = Cells.Text(spelling);
        if (!byName.TryGetValue(Label.Fold(name), out var entry))
        {
            if (Entries.Count == Limits.SeriesInFile)
                throw new InputException(
                    $"It names more than the limit of {Words.Number(Limits.SeriesInFile)} stations. Check {Flag.StationColumn}.");
            Entries.Add(byName[Label.Fold(name)] = entry = new(Entries.Count, name, spelling, offset, line));
        }
        if (name != entry.Name)
            entry.OtherName ??= name;
        return bySpelling[spelling] = entry;
    }

    /// <summary>A station, with the byte and the line at which its first row starts.</summary>
    internal sealed record Entry(int Number, string Name, byte[] Spelling, long Offset, long FirstLine)
    {
        /// <summary>Another way in which the table writes its name.</summary>
        public string? OtherName { get; set; }

        public Site? Site { get; set; }

        public bool IsEmpty { get; set; } = true;

        public long Rows { get; set; }

        public long LastLine { get; set; }

        /// <summary>Most rows of its stretch are its own.</summary>
        public bool IsTogether => Rows * 2 > LastLine - FirstLine + 1;
    }

    private sealed class SpellingComparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate)
        {
            int hash = 0;
            foreach (byte character in alternate)
                hash = hash * 131 + character;
            return hash;
        }

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
