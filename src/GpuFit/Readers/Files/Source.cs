namespace GpuFit.Readers;

/// <summary>How a file came to be read, which decides whether it may be passed over.</summary>
internal enum Presence
{
    /// <summary>Never passed over.</summary>
    Named,

    /// <summary>In a folder or a zip: passed over if it is plainly not data.</summary>
    Found,

    /// <summary>In a folder of our own results, where .tab files are ours too.</summary>
    AmongResults,
}

/// <summary>Bytes that can be read from their start any number of times: a file, what a file unpacks to, or standard input.</summary>
/// <param name="Name">The path as the user would write it. A zip is written like a folder.</param>
/// <param name="Open">Gives a new stream that knows its position.</param>
internal sealed record Source(string Name, Func<Stream> Open)
{
    public const int FirstLook = 8 << 10;

    private const int MostInMemory = 32 << 20;

    public required string FullName { get; init; }

    /// <summary>The path on the command line that led here.</summary>
    public required string Root { get; init; }

    public string? DiskPath { get; init; }

    public long BytesOnDisk { get; init; }

    /// <summary>Its length, which is a guess for a gzip.</summary>
    public long Bytes { get; init; }

    public bool CanSeek { get; init; } = true;

    /// <summary>How many gzips and zips lie around it.</summary>
    public int Depth { get; init; }

    public Presence Presence { get; init; }

    /// <summary>The binary format that this text was written out from, if any.</summary>
    public string? Container { get; init; }

    /// <summary>Where that format can leave columns unread, gives the same table with all but the wanted ones empty.</summary>
    public Func<Predicate<int>, Func<Stream>>? OpenColumns { get; init; }

    public string FileName => Path.GetFileName(FullName);

    /// <summary>Such a file is never passed over: if it cannot be read, something is wrong.</summary>
    public bool HasDataExtension => Path.GetExtension(FileName).ToLowerInvariant()
        is ".csv" or ".tsv" or ".gz" or ".zip" or ".nc" or ".nc4" or ".xlsx" or ".xls" or ".parquet" or ".epw" or ".srw"
        or ".grib" or ".grib1" or ".grib2" or ".grb" or ".grb2";

    /// <summary>The file's name without extensions. The digits of "34.22_-102.75" are no extension.</summary>
    public string Stem
    {
        get
        {
            string name = FileName.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? FileName[..^3] : FileName;
            string extension = Path.GetExtension(name);
            bool real = extension.Length is > 1 and <= 8 && extension.Length < name.Length && char.IsAsciiLetter(extension[1]);
            return real ? name[..^extension.Length] : name;
        }
    }

    public static Source OfFile(string path, string root, long bytes, Presence presence)
    {
        string fullName = Path.GetFullPath(path);
        return new(path, () => OpenFile(fullName))
        {
            FullName = fullName,
            Root = root,
            DiskPath = fullName,
            Bytes = bytes,
            BytesOnDisk = bytes,
            Presence = presence,
        };
    }

    /// <summary>Keeps a stream that can be read only once, such as a pipe.</summary>
    public static Source OfStream(string name, string root, Stream stream, TemporaryStore store)
    {
        var copy = Copy(stream, store);
        return new(name, copy.Open) { FullName = name, Root = root, Bytes = copy.Length, BytesOnDisk = copy.Length };
    }

    public static FileStream OpenFile(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>The same bytes with random access. A packed source is unpacked once, and the copy lives as long as the store.</summary>
    public Source Seekable(TemporaryStore store)
    {
        if (CanSeek)
            return this;
        using var stream = Open();
        var copy = Copy(stream, store);
        return this with { Open = copy.Open, CanSeek = true, Bytes = copy.Length };
    }

    public byte[] ReadStart(int most = FirstLook)
    {
        using var stream = Open();
        byte[] start = GC.AllocateUninitializedArray<byte>(most);
        int length = stream.ReadAtLeast(start, most, throwOnEndOfStream: false);
        return length == most ? start : start[..length];
    }

    private static StoredBytes Copy(Stream stream, TemporaryStore store)
    {
        var copy = new StoredBytes(store, MostInMemory);
        byte[] block = new byte[1 << 16];
        try
        {
            for (int length; (length = stream.Read(block)) > 0;)
                copy.Append(block.AsSpan(0, length));
            return copy;
        }
        catch
        {
            copy.Clear();
            throw;
        }
    }
}
