namespace GpuFit.Readers;

/// <summary>Bytes in a <see cref="TemporaryStore"/>. One thread sets their length, and then any may write and read them.</summary>
/// <param name="store">Where they are kept.</param>
/// <param name="mostInMemory">They go to the disk once the store holds this much in memory.</param>
internal sealed class StoredBytes(TemporaryStore store, long mostInMemory)
{
    private const int PageBytes = TemporaryStore.PageBytes;

    private readonly List<TemporaryStore.Page> pages = [];

    public long Length { get; private set; }

    /// <summary>Makes it longer, by bytes that are yet to be written.</summary>
    public void Reserve(long bytes)
    {
        if (bytes > PageBytes)
            store.CheckRoom(bytes, mostInMemory);
        while ((long)pages.Count * PageBytes < Length + bytes)
            pages.Add(store.Rent(mostInMemory));
        Length += bytes;
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        Reserve(bytes.Length);
        Write(Length - bytes.Length, bytes);
    }

    public void Write(long position, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int offset = (int)(position % PageBytes), length = Math.Min(bytes.Length, PageBytes - offset);
            store.Write(pages[(int)(position / PageBytes)], offset, bytes[..length]);
            position += length;
            bytes = bytes[length..];
        }
    }

    public void Read(long position, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int offset = (int)(position % PageBytes), length = Math.Min(bytes.Length, PageBytes - offset);
            store.Read(pages[(int)(position / PageBytes)], offset, bytes[..length]);
            position += length;
            bytes = bytes[length..];
        }
    }

    /// <summary>Gives the pages back to the store.</summary>
    public void Clear()
    {
        foreach (var page in pages)
            store.Return(page);
        pages.Clear();
        Length = 0;
    }

    public Stream Open() => new Reader(this);

    private sealed class Reader(StoredBytes bytes) : ForwardStream(null)
    {
        public override bool CanSeek => true;

        public override long Length => bytes.Length;

        protected override int Fill(Span<byte> buffer)
        {
            int length = (int)Math.Clamp(Length - Position, 0, buffer.Length);
            bytes.Read(Position, buffer[..length]);
            return length;
        }
    }
}
