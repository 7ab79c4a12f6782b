using System.Buffers;
using System.Runtime.InteropServices;

namespace GpuFit.Writers.Storage;

/// <summary>
/// A station as bytes in its store: its summary, and then its JSON, its rows of fits.csv and its .tab file, each of which may be
/// absent. The thread that fitted it makes them all from its records, so that writing the files is only copying.
/// </summary>
internal sealed class PackedStation : StoredStation
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? scratch;

    private readonly SeriesStore store;
    private readonly long start;
    private readonly Ends ends;

    private PackedStation(StationOutline outline, ReadOnlySpan<byte> parts, Ends ends, SeriesStore store)
        : base(outline)
    {
        this.store = store;
        this.ends = ends;
        start = store.Spill.Append(parts);
    }

    public static PackedStation Pack(SeriesResult[] series, SeriesStore store)
    {
        ArrayBufferWriter<byte> parts = scratch ??= new();
        parts.ResetWrittenCount();
        SummaryFormat.Write(series, store, parts);
        int summary = parts.WrittenCount;
        if (store.HasRecords)
            ResultsJson.WriteLines(series, parts);
        int json = parts.WrittenCount;
        if (store.Table is { } table)
            parts.Write(table.Draft(series));
        int csv = parts.WrittenCount;
        StationOutline outline = store.Outline(series);
        if (store.TabSettings is { } settings && TabFile.HasSectors(outline.Groups, settings))
            TabFile.Write(new(series[0], [.. series.AsSpan(1)]), settings, parts);
        return new(outline, parts.WrittenSpan, new(summary, json, csv, parts.WrittenCount), store);
    }

    /// <summary>Takes in what <see cref="Export"/> gave, in this release and for the same models.</summary>
    public static PackedStation Import(byte[] exported, SeriesStore store) => new(
        store.Share(SummaryFormat.ReadOutline(exported, Ends.Bytes)),
        exported.AsSpan(Ends.Bytes),
        MemoryMarshal.Read<Ends>(exported),
        store);

    public static string ReadName(byte[] exported) => SummaryFormat.ReadOutline(exported, Ends.Bytes).Name;

    public byte[] Export()
    {
        byte[] exported = new byte[Ends.Bytes + ends.Tab];
        MemoryMarshal.Write(exported, ends);
        store.Spill.Read(start, exported.AsSpan(Ends.Bytes));
        return exported;
    }

    public override SeriesResult[] ReadAll()
    {
        ReadOnlySpan<byte> json = ReadJson();
        List<SeriesResult> all = [];
        foreach (Range line in json.Split((byte)'\n'))
            all.Add(store.WithModels(ResultsJson.FromLine(json[line])));
        return [.. all];
    }

    public override SeriesResult ReadSeries(int index)
    {
        ReadOnlySpan<byte> json = ReadJson();
        MemoryExtensions.SpanSplitEnumerator<byte> lines = json.Split((byte)'\n');
        for (int i = 0; i <= index; i++)
            lines.MoveNext();
        return store.WithModels(ResultsJson.FromLine(json[lines.Current]));
    }

    public override IEnumerable<SeriesSummary> Summarise() => SummaryFormat.ReadSummaries(ReadPart(0, ends.Summary), store);

    public override List<Warning>[] ReadWarnings() => SummaryFormat.ReadWarnings(ReadPart(0, ends.Summary));

    public override void CopyJson(ArrayBufferWriter<byte> into)
    {
        store.Require(Outputs.Json);
        int length = ends.Json - ends.Summary;
        store.Spill.Read(start + ends.Summary, into.GetSpan(length)[..length]);
        into.Advance(length);
    }

    public override byte[] DraftCsv(FitsCsv table) => table == store.Table ? ReadPart(ends.Json, ends.Csv) : base.DraftCsv(table);

    // Results without records have nothing else to make it from, whatever their settings have become.
    public override void WriteTab(RunSettings settings, Stream stream)
    {
        if (ends.Tab > ends.Csv && (ReferenceEquals(settings, store.TabSettings) || ends.Json == ends.Summary))
            stream.Write(ReadPart(ends.Csv, ends.Tab));
        else
            base.WriteTab(settings, stream);
    }

    private ReadOnlySpan<byte> ReadJson()
    {
        ArrayBufferWriter<byte> json = scratch ??= new();
        json.ResetWrittenCount();
        CopyJson(json);
        return json.WrittenSpan;
    }

    private byte[] ReadPart(int from, int to)
    {
        byte[] part = GC.AllocateUninitializedArray<byte>(to - from);
        store.Spill.Read(start + from, part);
        return part;
    }

    /// <summary>Where each part ends.</summary>
    private readonly record struct Ends(int Summary, int Json, int Csv, int Tab)
    {
        public const int Bytes = 4 * sizeof(int);
    }
}
