using System.Buffers;
using System.Runtime.InteropServices;

namespace GpuFit.Writers.Storage;

/// <summary>
/// What fits.nc and the terminal's digest need of a station, as bytes. First come the figures of each series: its two chosen models,
/// and then the number and value of each figure that it has. Then come the station's name, its origin, and each group with its warnings.
/// </summary>
internal static class SummaryFormat
{
    private const int NoModel = -1;

    [ThreadStatic]
    private static BinaryWriter? scratch;

    public static void Write(SeriesResult[] series, SeriesStore store, ArrayBufferWriter<byte> into)
    {
        List<SeriesSummary> summaries = [.. series.Select(store.Summarise)];
        Span<byte> room = into.GetSpan(sizeof(int) + series.Length * (Head.Bytes + store.Figures.Length * Entry.Bytes));
        int length = sizeof(int);
        foreach (SeriesSummary summary in summaries)
            length += WriteFigures(summary, store, room[length..]);
        MemoryMarshal.Write(room, length);
        into.Advance(length);

        BinaryWriter writer = scratch ??= new(new MemoryStream());
        var text = (MemoryStream)writer.BaseStream;
        text.SetLength(0);
        WriteText(series, writer);
        into.Write(text.GetBuffer().AsSpan(0, (int)text.Length));
    }

    public static IEnumerable<SeriesSummary> ReadSummaries(byte[] bytes, SeriesStore store)
    {
        for (int at = sizeof(int), end = BitConverter.ToInt32(bytes); at < end;)
        {
            Head head = MemoryMarshal.Read<Head>(bytes.AsSpan(at));
            at += Head.Bytes;
            double[] figures = new double[store.Figures.Length];
            Array.Fill(figures, double.NaN);
            foreach (Entry entry in MemoryMarshal.Cast<byte, Entry>(bytes.AsSpan(at, head.Figures * Entry.Bytes)))
                figures[entry.Figure] = entry.Value;
            at += head.Figures * Entry.Bytes;
            yield return new(NameModel(head.Best, store), NameModel(head.Recommended, store), figures);
        }
    }

    public static List<Warning>[] ReadWarnings(byte[] bytes) => ReadText(bytes, 0).Warnings;

    public static StationOutline ReadOutline(byte[] bytes, int start) => ReadText(bytes, start).Outline;

    private static int WriteFigures(SeriesSummary summary, SeriesStore store, Span<byte> room)
    {
        Span<Entry> entries = MemoryMarshal.Cast<byte, Entry>(room[Head.Bytes..]);
        int count = 0;
        for (int i = 0; i < summary.Figures.Length; i++)
        {
            if (!double.IsNaN(summary.Figures[i]))
                entries[count++] = new(i, summary.Figures[i]);
        }
        MemoryMarshal.Write(room, new Head(NumberModel(summary.Best, store), NumberModel(summary.Recommended, store), count));
        return Head.Bytes + count * Entry.Bytes;
    }

    private static int NumberModel(string? id, SeriesStore store)
    {
        int number = store.Models.Count - 1;
        while (number > NoModel && store.Models[number].Id != id)
            number--;
        return number;
    }

    private static string? NameModel(int number, SeriesStore store) => number == NoModel ? null : store.Models[number].Id;

    // Of the origin, only what places a series is kept.
    private static void WriteText(SeriesResult[] series, BinaryWriter writer)
    {
        SeriesResult whole = series[0];
        writer.Write(whole.Name);
        writer.Write(whole.Best ?? "");
        writer.Write(whole.Recommended ?? "");
        writer.Write(whole.Origin?.Unit ?? "");
        writer.Write(whole.Origin?.Height ?? double.NaN);
        writer.Write(whole.Origin?.Latitude ?? double.NaN);
        writer.Write(whole.Origin?.Longitude ?? double.NaN);
        writer.Write(whole.Origin?.HeightIsKept ?? false);
        writer.Write(series.Length);
        foreach (SeriesResult one in series)
        {
            writer.Write(one.Group);
            writer.Write(one.Warnings.Count);
            for (int i = 0; i < one.Warnings.Count; i++)
            {
                writer.Write(one.WarningCodes[i]);
                writer.Write(one.Warnings[i]);
            }
        }
    }

    private static (StationOutline Outline, List<Warning>[] Warnings) ReadText(byte[] bytes, int start)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes) { Position = start + BitConverter.ToInt32(bytes, start) });
        string? ReadModel() => reader.ReadString() is { Length: > 0 } id ? string.Intern(id) : null;
        double? ReadNumber() => Figure.Finite(reader.ReadDouble());
        string name = reader.ReadString();
        string? best = ReadModel();
        string? recommended = ReadModel();
        var origin = new SeriesOrigin(Format: "", Column: "", string.Intern(reader.ReadString()), ReadNumber(), ReadNumber(), ReadNumber())
        {
            HeightIsKept = reader.ReadBoolean(),
        };

        string[] groups = new string[reader.ReadInt32()];
        var warnings = new List<Warning>[groups.Length];
        bool hasGroupWarnings = false;
        for (int i = 0; i < groups.Length; i++)
        {
            groups[i] = reader.ReadString();
            warnings[i] = [];
            for (int left = reader.ReadInt32(); left > 0; left--)
                warnings[i].Add(new(new(reader.ReadString()), reader.ReadString()));
            hasGroupWarnings |= i > 0 && warnings[i].Count > 0;
        }
        string[] codes = [.. warnings[0].ConvertAll(warning => warning.Code.Word)];
        return (new(name, origin, best, recommended, codes, groups, hasGroupWarnings), warnings);
    }

    private readonly record struct Head(int Best, int Recommended, int Figures)
    {
        public const int Bytes = 3 * sizeof(int);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Entry(int Figure, double Value)
    {
        public const int Bytes = sizeof(int) + sizeof(double);
    }
}
