using System.Runtime.CompilerServices;

namespace GpuFit.Readers;

/// <summary>
/// A file as Parquet.Net is given it. On corrupt bytes that library would spin for ever: it takes the end of the file for one more
/// byte of a number, and follows a page's negative size back to the same page. Here both are errors.
/// </summary>
internal sealed class ParquetStream(Stream file) : ForwardStream(file)
{
    private long allowance;

    public override bool CanSeek => true;

    public override long Length { get; } = file.Length;

    /// <summary>Starts on the footer or a column, of which a sound one has no byte read more than twice.</summary>
    public void StartPart() => allowance = 2 * Length;

    public override int ReadByte()
    {
        // Nested lists are skipped by recursion.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        byte next = 0;
        ReadExactly(new Span<byte>(ref next));
        return next;
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    protected override int Fill(Span<byte> buffer)
    {
        if (Position < 0 || allowance < 0)
            throw new InvalidDataException("its parts do not fit together");
        file.Position = Position;
        int length = file.Read(buffer);
        allowance -= length;
        return length;
    }
}
