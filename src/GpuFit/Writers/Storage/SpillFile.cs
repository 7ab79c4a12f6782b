using Microsoft.Win32.SafeHandles;

namespace GpuFit.Writers.Storage;

/// <summary>
/// Bytes that any thread may add to or read. The first are in memory, and the rest in a temporary file, which goes when nothing refers
/// to it, or with the process.
/// </summary>
internal sealed class SpillFile(bool usesMemory)
{
    private const int MemoryBytes = 1 << 24;

    private readonly Lazy<byte[]> memory = new(() => GC.AllocateUninitializedArray<byte>(MemoryBytes));
    private readonly Lazy<SafeFileHandle> file = new(TemporaryFile.Create);
    private long end = usesMemory ? 0 : MemoryBytes;

    /// <summary>Returns where the bytes begin.</summary>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        long start = Interlocked.Add(ref end, bytes.Length) - bytes.Length;
        if (start + bytes.Length <= MemoryBytes)
        {
            bytes.CopyTo(memory.Value.AsSpan((int)start));
            return start;
        }

        // What lies across the end of the memory goes whole to the file.
        if (start < MemoryBytes)
            return Append(bytes);
        try
        {
            RandomAccess.Write(file.Value, bytes, start - MemoryBytes);
            return start;
        }
        // The last is how the runtime reports a limit on the size of files.
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            string fault = $"{Path.GetTempPath()} took no more than {Words.Number((start - MemoryBytes) >> 20)} MB";
            throw new IOException($"So many results need a temporary file, but {fault}. {TemporaryFile.Cure}", exception);
        }
    }

    public void Read(long start, Span<byte> bytes)
    {
        if (start < MemoryBytes)
        {
            memory.Value.AsSpan((int)start, bytes.Length).CopyTo(bytes);
            return;
        }
        for (int done = 0; done < bytes.Length;)
        {
            int length = RandomAccess.Read(file.Value, bytes[done..], start - MemoryBytes + done);
            done += length > 0 ? length : throw new EndOfStreamException("The temporary file of the results was cut short.");
        }
    }
}
