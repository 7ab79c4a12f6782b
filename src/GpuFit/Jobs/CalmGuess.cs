namespace GpuFit.Jobs;

/// <summary>
/// Guesses whether a job's records have calms before any is read, so that <see cref="WarmUp"/> compiles the right likelihood. A wrong
/// guess costs only that head start.
/// </summary>
internal static class CalmGuess
{
    private const int BytesLookedAt = 4096;

    // No instrument's record has so many decimals.
    private const int UnroundedDecimals = 4;

    /// <summary>Long, rounded records have calms. Grids, unrounded series and small tables seldom do.</summary>
    public static bool ExpectsCalms(IReadOnlyList<string> paths)
    {
        try
        {
            if (paths.Count == 0)
                return false;
            string? file = Directory.Exists(paths[0]) ? Directory.EnumerateFiles(paths[0]).FirstOrDefault() : paths[0];
            if (!File.Exists(file))
                return true;

            // A pipe has no length, and must not be opened twice.
            return new FileInfo(file).Length >= BytesLookedAt && LooksRounded(file);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The reader meets the same fault, and reports it.
            return true;
        }
    }

    private static bool LooksRounded(string file)
    {
        Span<byte> head = stackalloc byte[BytesLookedAt];
        using (var handle = File.OpenHandle(file, share: FileShare.ReadWrite))
            head = head[..RandomAccess.Read(handle, head, 0)];
        if (head.StartsWith("CDF"u8) || head.StartsWith("GRIB"u8) || head.IndexOf("HDF"u8) == 1)
            return false;

        int rounded = 0, unrounded = 0;
        while (head.IndexOf((byte)'.') is >= 0 and int point)
        {
            head = head[(point + 1)..];
            if (head.IndexOfAnyExceptInRange((byte)'0', (byte)'9') >= UnroundedDecimals)
                unrounded++;
            else
                rounded++;
        }
        return unrounded <= rounded;
    }
}
