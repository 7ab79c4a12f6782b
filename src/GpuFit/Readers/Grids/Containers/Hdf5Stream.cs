namespace GpuFit.Readers;

/// <summary>
/// An HDF5 file as PureHDF is given it. An address past the end is an error, and one attribute is emptied. HDF5 1.8 padded the
/// type of a dimension's REFERENCE_LIST, which makes PureHDF refuse the whole file, and nothing here needs that list.
/// </summary>
internal sealed class Hdf5Stream(FileWindow file) : ForwardStream(null)
{
    /// <summary>A block is read with this much before it, so that a name is seen wherever the block begins.</summary>
    private const int Margin = 32;

    private readonly byte[] block = new byte[8 << 10];
    private long blockStart;
    private int blockLength;

    public override bool CanSeek => true;

    public override long Length => file.Length;

    /// <summary>The attribute's name, and the start of its type: a compound, version 3, of two members.</summary>
    private static ReadOnlySpan<byte> ListOfUses => "REFERENCE_LIST\0\u0036\u0002\0\0"u8;

    /// <summary>The type of a text of one letter, and a dataspace with no values.</summary>
    private static ReadOnlySpan<byte> NoText => [0x13, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 2];

    protected override int Fill(Span<byte> buffer)
    {
        if (Position < 0 || Position > Length - buffer.Length)
            throw new EndOfStreamException();
        if (buffer.Length > block.Length - 2 * Margin)
        {
            file.Read(Position, buffer);
            return buffer.Length;
        }
        if (Position < blockStart + Margin || Position + buffer.Length > blockStart + blockLength - Margin)
            LoadBlock();
        block.AsSpan((int)(Position - blockStart), buffer.Length).CopyTo(buffer);
        return buffer.Length;
    }

    /// <summary>What lies outside the file is zero.</summary>
    private void LoadBlock()
    {
        (blockStart, blockLength) = (Position - Margin, block.Length);
        long first = Math.Max(0, blockStart);
        Array.Clear(block);
        file.Read(first, block.AsSpan((int)(first - blockStart), (int)(Math.Min(Length, blockStart + block.Length) - first)));
        var rest = block.AsSpan();
        for (int at = rest.IndexOf(ListOfUses); at >= 0; at = rest.IndexOf(ListOfUses))
        {
            rest = rest[(at + ListOfUses.IndexOf((byte)0) + 1)..];
            NoText[..Math.Min(NoText.Length, rest.Length)].CopyTo(rest);
        }
    }
}
