using Microsoft.Win32.SafeHandles;

namespace GpuFit.Writers.Storage;

/// <summary>A temporary file that any thread may add to or read. It goes when nothing refers to it, or with the process.</summary>
internal sealed class SpillFile
{
    private readonly Lazy<SafeFileHandle> file = new(TemporaryFile.Create);
    private long end;

    /// <summary>Returns where the bytes begin.</summary>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        long start = Interlocked.Add(ref end, bytes.Length) - bytes.Length;
        try
        {
            RandomAccess.Write(file.Value, bytes, start);
            return start;
        }
        // The last is how the runtime reports a limit on the size of files.
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            string fault = $"{Path.GetTempPath()} took no more than {Words.Number(start >> 20)} MB";
            throw new IOException($"So many results need a temporary file, but {fault}. {TemporaryFile.Cure}", exception);
        }
    }

    public void Read(long start, Span<byte> bytes)
    {
        for (int done = 0; done < bytes.Length;)
        {
            int length = RandomAccess.Read(file.Value, bytes[done..], start + done);
            done += length > 0 ? length : throw new EndOfStreamException("The temporary file of the results was cut short.");
        }
    }
}
