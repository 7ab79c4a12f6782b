using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using GpuFit.Writers;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs.Batches;

/// <summary>
/// The series that a folder's runs have finished, a line each: a checksum, and then JSON or, where the run made no records,
/// a packed station in Base64. Lines are only appended, and handed to the
/// system without waiting for the disk. Whatever a crash tears fails its checksum, and is fitted again.
/// </summary>
internal sealed class Journal : IDisposable
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? scratch;

    private readonly FileStream stream;
    private readonly Lock gate = new();

    private Journal(string path, FileMode mode) => stream = new(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>Empties the file, and begins it with what all its entries have in common.</summary>
    public static Journal Start(string path, JournalHeading heading)
    {
        var journal = new Journal(path, FileMode.Create);
        try
        {
            journal.Append(line =>
            {
                using var writer = new Utf8JsonWriter(line, ResultsJson.LineLayout);
                ResultsJson.Write(heading, writer);
            });
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    public static Journal Continue(string path) => new(path, FileMode.Append);

    /// <summary>Null if there is no journal, or it was torn at its very start.</summary>
    public static JournalHeading? ReadHeading(string path)
    {
        try
        {
            byte[]? line = File.Exists(path) ? Lines(path).FirstOrDefault() : null;
            return line is null ? null : JsonSerializer.Deserialize(line, ResultsJson.Default.JournalHeading);
        }
        catch (JsonException exception)
        {
            throw new InvalidDataException(
                $"{path} is from another release of GpuFit. Leave out {Flag.Resume} to start afresh.", exception);
        }
    }

    /// <summary>The whole entries that can give what a store must, oldest first.</summary>
    public static IEnumerable<FinishedStation> ReadEntries(string path, SeriesStore store)
    {
        foreach (byte[] line in Lines(path).Skip(1).OfType<byte[]>())
        {
            if (line[0] == '{')
            {
                JournalEntry entry = JsonSerializer.Deserialize(line, ResultsJson.Default.JournalEntry)!;
                SeriesResult[] results = Array.ConvertAll(entry.Results, store.WithModels);
                yield return new(results[0].Name, entry.Stamp, entry.Device, () => store.Add(results));
                continue;
            }
            Base64.DecodeFromUtf8InPlace(line, out int length);
            using var reader = new BinaryReader(new MemoryStream(line, 0, length));
            if (!((Outputs)reader.ReadInt32()).HasFlag(store.Possible))
                continue;
            string stamp = reader.ReadString();
            string device = reader.ReadString();
            byte[] packed = line[(int)reader.BaseStream.Position..length];
            yield return new(PackedStation.ReadName(packed), stamp, device, () => PackedStation.Import(packed, store));
        }
    }

    /// <summary>Adds a station, from the bytes that its store has made already. Any thread may call this.</summary>
    public void Append(string stamp, string device, StoredStation station, Outputs possible)
    {
        if (possible == Outputs.All)
            Append(line => WriteRecords(stamp, device, station, line));
        else
            Append(line => WritePacked(stamp, device, (PackedStation)station, possible, line));
    }

    public void Dispose() => stream.Dispose();

    private static Span<byte> Written(ArrayBufferWriter<byte> line) => MemoryMarshal.AsMemory(line.WrittenMemory).Span;

    // It reads as a JournalEntry.
    private static void WriteRecords(string stamp, string device, StoredStation station, ArrayBufferWriter<byte> line)
    {
        using (var writer = new Utf8JsonWriter(line, ResultsJson.LineLayout))
        {
            writer.WriteStartObject();
            writer.WriteString("stamp", stamp);
            writer.WriteString("device", device);
            writer.WriteStartArray("results");
        }
        int start = line.WrittenCount;
        station.CopyJson(line);
        Written(line)[start..].Replace((byte)'\n', (byte)',');
        line.Write("]}"u8);
    }

    private static void WritePacked(string stamp, string device, PackedStation station, Outputs possible, ArrayBufferWriter<byte> line)
    {
        using var head = new MemoryStream();
        using var writer = new BinaryWriter(head);
        writer.Write((int)possible);
        writer.Write(stamp);
        writer.Write(device);
        byte[] bytes = [.. head.ToArray(), .. station.Export()];
        Base64.EncodeToUtf8(bytes, line.GetSpan(Base64.GetMaxEncodedToUtf8Length(bytes.Length)), out _, out int length);
        line.Advance(length);
    }

    // What follows the checksum of each line, or null for one that is torn.
    private static IEnumerable<byte[]?> Lines(string path)
    {
        foreach (string line in File.ReadLines(path).Skip(1))
        {
            byte[] json = Encoding.UTF8.GetBytes(line[Math.Min(Digest.Length + 1, line.Length)..]);
            yield return line.StartsWith(Digest.Of(json), StringComparison.Ordinal) ? json : null;
        }
    }

    // The line break goes first, so that a line never continues a torn one.
    private void Append(Action<ArrayBufferWriter<byte>> write)
    {
        const int Lead = Digest.Length + 2;
        ArrayBufferWriter<byte> line = scratch ??= new();
        line.ResetWrittenCount();
        line.GetSpan(Lead);
        line.Advance(Lead);
        write(line);
        Encoding.ASCII.GetBytes($"\n{Digest.Of(line.WrittenSpan[Lead..])} ", Written(line));
        lock (gate)
            stream.Write(line.WrittenSpan);
    }
}

/// <summary>An entry of a journal, and the way to put it into the store.</summary>
internal sealed record FinishedStation(string Name, string Stamp, string Device, Func<StoredStation> Store);
