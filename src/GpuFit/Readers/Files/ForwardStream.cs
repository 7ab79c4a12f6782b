namespace GpuFit.Readers;

/// <summary>A stream that can only be read, and that counts what it has given.</summary>
/// <param name="owned">Disposed with this stream.</param>
internal abstract class ForwardStream(IDisposable? owned) : Stream
{
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => position;
        set => position = CanSeek ? value : throw new NotSupportedException();
    }

    public sealed override int Read(Span<byte> buffer)
    {
        int length = buffer.IsEmpty ? 0 : Fill(buffer);
        position += length;
        return length;
    }

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : Length);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Gives at least one byte, or none at the end.</summary>
    protected abstract int Fill(Span<byte> buffer);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            owned?.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>Another stream, with a position.</summary>
internal sealed class CountedStream(Stream inner) : ForwardStream(inner)
{
    protected override int Fill(Span<byte> buffer) => inner.Read(buffer);
}
