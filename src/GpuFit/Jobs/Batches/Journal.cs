using System.Buffers;
using System.Text;
using System.Text.Json;
using GpuFit.Writers;
using GpuFit.Writers.Storage;

namespace GpuFit.Jobs.Batches;

/// <summary>
/// The series that a folder's runs have finished, a line each: a checksum and then JSON. Lines are only appended, and handed to
/// the system without waiting for the disk. Whatever a crash tears fails its checksum, and is fitted again.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly FileStream stream;
    private readonly Lock gate = new();

    private Journal(string path, FileMode mode) => stream = new(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>Empties the file, and begins it with what all its entries have in common.</summary>
    public static Journal Start(string path, JournalHeading heading)
    {
        var journal = new Journal(path, FileMode.Create);
        try
        {
            journal.Append(writer => ResultsJson.Write(heading, writer));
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

    /// <summary>The whole entries, oldest first.</summary>
    public static IEnumerable<JournalEntry> ReadEntries(string path) =>
        Lines(path).Skip(1).OfType<byte[]>().Select(line => JsonSerializer.Deserialize(line, ResultsJson.Default.JournalEntry)!);

    /// <summary>Adds a <see cref="JournalEntry"/>, with the JSON that the store has made already. Any thread may call this.</summary>
    public void Append(string stamp, string device, StoredSeries[] results) => Append(writer =>
    {
        writer.WriteStartObject();
        writer.WriteString("stamp", stamp);
        writer.WriteString("device", device);
        writer.WriteStartArray("results");
        foreach (StoredSeries series in results)
            writer.WriteRawValue(series.ReadJson(), skipInputValidation: true);
        writer.WriteEndArray();
        writer.WriteEndObject();
    });

    public void Dispose() => stream.Dispose();

    // The JSON of each line, or null for one that is torn.
    private static IEnumerable<byte[]?> Lines(string path)
    {
        foreach (string line in File.ReadLines(path).Skip(1))
        {
            byte[] json = Encoding.UTF8.GetBytes(line[Math.Min(Digest.Length + 1, line.Length)..]);
            yield return line.StartsWith(Digest.Of(json), StringComparison.Ordinal) ? json : null;
        }
    }

    // The line break goes first, so that a line never continues a torn one.
    private void Append(Action<Utf8JsonWriter> write)
    {
        var json = new ArrayBufferWriter<byte>(1 << 14);
        using (var writer = new Utf8JsonWriter(json, ResultsJson.LineLayout))
            write(writer);
        byte[] line = [.. Encoding.ASCII.GetBytes($"\n{Digest.Of(json.WrittenSpan)} "), .. json.WrittenSpan];
        lock (gate)
            stream.Write(line);
    }
}
