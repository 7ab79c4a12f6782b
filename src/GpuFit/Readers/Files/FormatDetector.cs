namespace GpuFit.Readers;

/// <summary>Finds out from its content what one file is, unpacking it as far as needed.</summary>
internal sealed class FormatDetector(Source top, ReadJob job)
{
    private const int FilesAThread = 8;

    private static readonly string[] NeverData =
    [
        ".md", ".rst", ".pdf", ".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx", ".htm", ".html", ".css", ".js", ".jsonl", ".xml",
        ".yml", ".yaml", ".toml", ".ini", ".cfg", ".png", ".jpg", ".jpeg", ".gif", ".svg", ".py", ".ipynb", ".r", ".m", ".cs", ".sh",
        ".bat", ".sbatch", ".tex", ".bib", ".kml", ".kmz", ".md5", ".sha256", ".ddy", ".stat",
    ];

    /// <summary>DWD packs "Metadaten" tables about the instruments with each station.</summary>
    private static readonly string[] NeverDataPrefixes = [".", "~$", "readme", "license", "licence", "changelog", "metadaten_"];

    public Source Source => top;

    public List<WindFile> Files { get; } = [];

    /// <summary>These become wind files only together, since a wind's components may lie in different ones.</summary>
    public List<GridFile> Grids { get; } = [];

    public List<SourceError> Errors { get; } = [];

    /// <summary>How many files were data, or failed.</summary>
    public int Found => Files.Count + Grids.Count + Errors.Count;

    public int Skipped { get; private set; }

    public static void RunAll(List<FormatDetector> detectors, int threads)
    {
        int taken = -1;
        var others = new List<Thread>();
        while (others.Count + 1 < Math.Min(threads, detectors.Count / FilesAThread))
        {
            others.Add(new Thread(Work) { IsBackground = true });
            others[^1].Start();
        }
        Work();
        others.ForEach(thread => thread.Join());

        void Work()
        {
            try
            {
                for (int next; (next = Interlocked.Increment(ref taken)) < detectors.Count;)
                    detectors[next].Look(detectors[next].Source);
            }
            catch (OperationCanceledException)
            {
                // The caller throws this again, on its own thread.
            }
        }
    }

    private static bool IsNeverData(Source source)
    {
        string name = source.FileName.ToLowerInvariant();
        return NeverData.Contains(Path.GetExtension(name))
            || Array.Exists(NeverDataPrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal))
            || name is "fits.csv" or "results.json"
            || (source.Presence == Presence.AmongResults && Path.GetExtension(name) == ".tab");
    }

    private static string? Unsupported(ReadOnlySpan<byte> start) =>
        start.Length > 262 && start[257..].StartsWith("ustar"u8) ? "It is a tar archive. Unpack it first."
        : start.StartsWith("BZh"u8) || start.StartsWith("Rar!"u8) || start is [0xFD, 0x37, 0x7A, ..] or [0x37, 0x7A, 0xBC, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..] ? "It is packed with bzip2, rar, xz, 7z or zstd, not zip or gzip. Unpack it first."
        : null;

    private void Look(Source source)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        if (source.Presence != Presence.Named && IsNeverData(source))
        {
            Skipped++;
            return;
        }
        try
        {
            Identify(source);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            if (source.Presence != Presence.Named && exception is InputException { IsNotData: true } && !source.HasDataExtension)
                Skipped++;
            else
                Errors.Add(InputException.Describe(source.Name, exception));
        }
    }

    private void Identify(Source source)
    {
        if (source.Depth > Limits.ArchiveDepth)
            throw new InputException($"It lies in more than the limit of {Limits.ArchiveDepth} nested archives. Unpack it first.");
        // A pipe or a device in a folder has no length, and opening it could wait for ever.
        byte[] bytes = source is { Bytes: 0, Depth: 0 } ? [] : source.ReadStart();
        ReadOnlySpan<byte> start = bytes;
        if (start.IsEmpty)
            throw new InputException("The file is empty.") { IsNotData = true };
        if (Unsupported(start) is { } refusal)
            throw new InputException(refusal);

        if (start is [0x1F, 0x8B, ..])
            Identify(Gzip.Unpack(source));
        else if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
            LookInZip(source.Seekable(job.Store));
        else if (start is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..])
            AddGrid(source, stream => new ClassicNetCdf(stream));
        else if (start is [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
            AddGrid(source, stream => new Hdf5NetCdf(stream));
        else if (GribScanner.Starts(start))
            AddGrib(source.Seekable(job.Store));
        else if (start.StartsWith("PAR1\x15"u8))
            Files.Add(ParquetTable.Open(source.Seekable(job.Store), job));
        else if (start is [0xD0, 0xCF, 0x11, 0xE0, ..] && (source.Presence == Presence.Named || source.HasDataExtension))
            Files.AddRange(Workbook.Open(source.Seekable(job.Store), job, Errors.Add));
        else
            Files.Add(TextFile.Open(source, bytes, job));
    }

    private void AddGrid(Source source, Func<Stream, INetCdf> open)
    {
        if (job.Options.NotWind)
            throw new InputException($"It is NetCDF or GRIB, and {Flag.NotWind} reads only tables. Save the values as CSV or Parquet.");
        if (job.Options.Where.Count > 0)
            throw new InputException($"It has no rows for {Flag.Where} to choose among. Use {Flag.Column}, {Flag.Level} or {Flag.Bbox}.");
        Grids.Add(new(source.Seekable(job.Store), open, job));
    }

    private void AddGrib(Source source) => AddGrid(source, GribFile.Opener(source, job.Cancellation));

    private void LookInZip(Source zip)
    {
        var members = Zip.Members(zip);
        if (members.Exists(
            member => member.FullName.AsSpan(zip.FullName.Length).StartsWith("/xl/workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            Files.AddRange(Workbook.Open(zip, job, Errors.Add));
            return;
        }
        int before = Found;
        members.ForEach(Look);
        if (zip.Presence == Presence.Named && Found == before)
            throw new InputException("The zip holds no data files.");
    }
}
