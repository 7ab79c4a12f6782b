using System.IO.Compression;

namespace GpuFit.Readers;

/// <summary>Unpacks a gzip, refusing one that is cut short or past the size limit.</summary>
internal static class Gzip
{
    private const int UsualExpansion = 5;

    public static Source Unpack(Source packed) => packed with
    {
        Open = () => new UnpackedStream(new EndCheckedStream(packed.Open()), packed.BytesOnDisk),
        Bytes = packed.Bytes * UsualExpansion,
        CanSeek = false,
        Depth = packed.Depth + 1,
    };

    private sealed class UnpackedStream(Stream packed, long bytesOnDisk) : ForwardStream(null)
    {
        private readonly GZipStream inner = new(packed, CompressionMode.Decompress);

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                inner.Dispose();
            base.Dispose(disposing);
        }

        protected override int Fill(Span<byte> buffer)
        {
            // Against the bytes used so far, so that a large file is refused as early as a small one.
            Limits.CheckUnpacked(Position, Math.Min(packed.Position, bytesOnDisk));
            return inner.Read(buffer);
        }
    }

    /// <summary>
    /// <see cref="GZipStream"/> takes an early end for the true one. So a stray byte is added: after a whole gzip the decoder stops
    /// at it, while inside a cut one it asks for more.
    /// </summary>
    private sealed class EndCheckedStream(Stream inner) : ForwardStream(inner)
    {
        private bool ended;

        protected override int Fill(Span<byte> buffer)
        {
            if (ended)
                throw new InvalidDataException();
            int length = inner.Read(buffer);
            if (length > 0)
                return length;
            ended = true;
            buffer[0] = 0;
            return 1;
        }
    }
}
