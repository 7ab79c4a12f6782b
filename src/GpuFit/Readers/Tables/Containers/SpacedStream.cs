namespace GpuFit.Readers;

/// <summary>Turns a table that is laid out with runs of spaces into one with a tab between cells. Quoted cells keep their spaces.</summary>
internal sealed class SpacedStream(Stream inner) : ForwardStream(inner)
{
    private readonly byte[] block = new byte[1 << 14];
    private int at;
    private int length;
    private bool lineStart = true;
    private bool gap;
    private bool quoted;

    protected override int Fill(Span<byte> buffer)
    {
        int written = 0;
        while (written == 0)
        {
            if (at == length)
                (at, length) = (0, inner.Read(block));
            if (length == 0)
                return 0;
            written = Convert(buffer);
        }
        return written;
    }

    private int Convert(Span<byte> buffer)
    {
        var input = block.AsSpan(0, length);
        (int read, int written) = (at, 0);
        while (read < input.Length && written < buffer.Length)
        {
            byte next = input[read++];
            if (next is (byte)' ' or (byte)'\t' && !quoted)
            {
                gap = !lineStart;
            }
            else if (next is (byte)'\n' or (byte)'\r')
            {
                (lineStart, gap, quoted) = (true, false, false);
                buffer[written++] = next;
            }
            else if (gap)
            {
                gap = false;
                buffer[written++] = (byte)'\t';
                read--;
            }
            else
            {
                lineStart = false;
                quoted ^= next == '"';
                buffer[written++] = next;
            }
        }
        at = read;
        return written;
    }
}
