using System.Collections.Concurrent;
using System.IO.Compression;
using System.IO.Hashing;

namespace GpuFit.Readers;

/// <summary>The members of a zip, each of which any thread may open. The file is open only while a member is.</summary>
internal sealed class Zip
{
    private const string Format = "a zip";

    /// <summary>Past this many members, reading the directory for each would cost more than keeping it.</summary>
    private const int ManyMembers = 32;

    private readonly Source source;
    private readonly ConcurrentStack<Listing> idle = [];

    private Zip(Source source) => this.source = source;

    /// <summary>Lists the members, and checks their stated size, which reading never exceeds.</summary>
    public static List<Source> Members(Source source)
    {
        var zip = new Zip(source);
        using var lease = zip.Borrow();
        var entries = lease.Listing.Entries;
        if (entries.Count > Limits.ArchiveMembers)
            throw new InputException($"It holds more than the limit of {Words.Number(Limits.ArchiveMembers)} files. Unpack it first.");
        Limits.CheckUnpacked((long)entries.Sum(entry => (double)(ulong)entry.Length), source.BytesOnDisk);
        return [.. entries.Select(zip.Member).OfType<Source>()];
    }

    private Source? Member(ZipArchiveEntry entry, int index)
    {
        string path = "/" + Words.Printable(entry.FullName, 1000).Replace('\\', '/');
        return path.EndsWith('/') ? null : source with
        {
            Name = source.Name + path,
            FullName = source.FullName + path,
            Open = () => Open(index),
            Bytes = entry.Length,
            CanSeek = false,
            Depth = source.Depth + 1,
            Presence = source.Presence == Presence.Named ? Presence.Found : source.Presence,
        };
    }

    private CheckedMember Open(int index)
    {
        var lease = Borrow();
        try
        {
            var entry = lease.Listing.Entries[index];
            return entry.IsEncrypted
                ? throw new InputException("It is locked with a password. Unpack it first.")
                : new CheckedMember(entry, Parser.Call(Format, entry.Open), lease);
        }
        catch
        {
            lease.Dispose();
            throw;
        }
    }

    private Lease Borrow()
    {
        if (idle.TryPop(out var listing))
            return new(this, listing);
        using var file = new ReopenedStream(source);
        return new(this, new(file, Parser.Call(Format, () => new ZipArchive(file).Entries)));
    }

    /// <summary>The zip's directory, and the stream that its entries read. One thread uses it at a time.</summary>
    private sealed record Listing(ReopenedStream File, IReadOnlyList<ZipArchiveEntry> Entries);

    private sealed record Lease(Zip Owner, Listing Listing) : IDisposable
    {
        private bool returned;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref returned, true))
                return;
            Listing.File.Dispose();
            if (Listing.Entries.Count > ManyMembers)
                Owner.idle.Push(Listing);
        }
    }

    /// <summary>Disposing it closes the file, and reading opens the file again.</summary>
    private sealed class ReopenedStream(Source source) : ForwardStream(null)
    {
        private Stream? file;

        public override bool CanSeek => true;

        public override long Length => source.Bytes;

        protected override int Fill(Span<byte> buffer)
        {
            file ??= source.Open();
            file.Position = Position >= 0 ? Position : throw new InvalidDataException();
            return file.Read(buffer);
        }

        protected override void Dispose(bool disposing)
        {
            file?.Dispose();
            file = null;
            base.Dispose(disposing);
        }
    }

    /// <summary><see cref="ZipArchive"/> does not compare a member with its checksum.</summary>
    private sealed class CheckedMember(ZipArchiveEntry entry, Stream inner, Lease lease) : ForwardStream(lease)
    {
        private readonly Crc32 checksum = new();

        protected override int Fill(Span<byte> buffer)
        {
            int length = inner.Read(buffer);
            checksum.Append(buffer[..length]);
            if (Position + length > entry.Length || (length == 0 && checksum.GetCurrentHashAsUInt32() != entry.Crc32))
                throw new InvalidDataException();
            return length;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
