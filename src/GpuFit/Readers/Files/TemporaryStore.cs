using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace GpuFit.Readers;

/// <summary>
/// Room for all that a job has unpacked, in pages that are used again: some in memory, and the rest in one temporary file.
/// Any thread may use it.
/// </summary>
internal sealed partial class TemporaryStore : IDisposable
{
    public const int PageBytes = 128 << 10;

    private readonly Lock gate = new();
    private readonly Stack<Page> freeInMemory = [];
    private readonly Stack<Page> freeOnDisk = [];
    private readonly List<Slab> slabs = [];
    private long bytesInMemory;
    private long bytesOnDisk;
    private SafeFileHandle? file;

    /// <summary>A page of memory while the store holds less than the given amount there, and else a page of the file.</summary>
    public Page Rent(long mostInMemory)
    {
        lock (gate)
        {
            if (freeInMemory.TryPop(out var page))
                return page;
            if (bytesInMemory < mostInMemory)
            {
                if (bytesInMemory % Slab.Bytes == 0)
                    slabs.Add(new());
                page = new(slabs[^1], bytesInMemory % Slab.Bytes);
                bytesInMemory += PageBytes;
                return page;
            }
            if (freeOnDisk.TryPop(out page))
                return page;
            file ??= CreateFile();
            bytesOnDisk += PageBytes;
            return new(null, bytesOnDisk - PageBytes);
        }
    }

    /// <summary>Refuses beforehand what would fill the disk.</summary>
    public void CheckRoom(long bytes, long mostInMemory)
    {
        lock (gate)
            bytes -= Math.Max(0, mostInMemory - bytesInMemory) + (long)PageBytes * (freeInMemory.Count + freeOnDisk.Count);
        if (bytes <= 0 || !Directory.Exists(Path.GetTempPath()))
            return;
        long free = new DriveInfo(Path.GetTempPath()).AvailableFreeSpace;
        if (free < bytes)
            throw NoRoom($"has {Words.Number(free >> 20)} MB free, and {Words.Number((bytes >> 20) + 1)} MB are needed");
    }

    public void Return(Page page)
    {
        lock (gate)
            (page.Memory is null ? freeOnDisk : freeInMemory).Push(page);
    }

    public void Write(Page page, int offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (page.Memory is { } memory)
                memory.WriteSpan((ulong)(page.Offset + offset), bytes);
            else
                RandomAccess.Write(file!, bytes, page.Offset + offset);
        }
        // The second is how the runtime reports a limit on the size of files.
        catch (Exception exception) when (exception is IOException or ArgumentOutOfRangeException && page.Memory is null)
        {
            throw NoRoom($"has no room for more than {Words.Number(page.Offset >> 20)} MB");
        }
    }

    public void Read(Page page, int offset, Span<byte> bytes)
    {
        if (page.Memory is { } memory)
            memory.ReadSpan((ulong)(page.Offset + offset), bytes);
        else if (RandomAccess.Read(file!, bytes, page.Offset + offset) < bytes.Length)
            throw new IOException("The temporary file is shorter than what was written to it.");
    }

    public void Dispose()
    {
        file?.Dispose();
        slabs.ForEach(slab => slab.Dispose());
    }

    private static InputException NoRoom(string why) =>
        new($"Reading it needs a temporary file, but {Path.GetTempPath()} {why}. {TemporaryFile.Cure}") { IsOutOfRoom = true };

    private static SafeFileHandle CreateFile()
    {
        try
        {
            return TemporaryFile.Create();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw NoRoom("cannot be written to");
        }
    }

    /// <summary>A place in memory, or else in the file.</summary>
    internal readonly record struct Page(SafeBuffer? Memory, long Offset);

    /// <summary>Memory outside the heap, since the collector lets garbage pile up in proportion to what lives there.</summary>
    private sealed unsafe partial class Slab : SafeBuffer
    {
        public const int Bytes = 32 << 20;

        private const int HugePage = 2 << 20, AdviseHugePages = 14;

        public Slab()
            : base(ownsHandle: true)
        {
            SetHandle((nint)NativeMemory.AlignedAlloc(Bytes, HugePage));
            Initialize(Bytes);
            // Faulting in small pages one by one costs more than filling them.
            if (OperatingSystem.IsLinux())
                _ = Advise(handle, Bytes, AdviseHugePages);
        }

        protected override bool ReleaseHandle()
        {
            NativeMemory.AlignedFree((void*)handle);
            return true;
        }

        [LibraryImport("libc", EntryPoint = "madvise")]
        private static partial int Advise(nint start, nuint bytes, int advice);
    }
}
