namespace GpuFit.Readers;

/// <summary>Lends the arrays that blocks of a grid are unpacked into. However many threads ask, their sum stays bounded.</summary>
internal sealed class BlockBuffers
{
    /// <summary>A block that is larger still is unpacked alone.</summary>
    private const long MostBytes = 256 << 20;

    private readonly List<byte[]> free = [];
    private long lentBytes;

    /// <summary>Waits until there is room.</summary>
    public byte[] Rent(int bytes)
    {
        lock (free)
        {
            while (lentBytes > 0 && lentBytes + bytes > MostBytes)
                Monitor.Wait(free);
            byte[]? buffer = free.Find(spare => spare.Length >= bytes);
            if (buffer is null)
                free.Clear();
            buffer ??= GC.AllocateUninitializedArray<byte>(bytes);
            free.Remove(buffer);
            lentBytes += buffer.Length;
            return buffer;
        }
    }

    public void Return(byte[] buffer)
    {
        lock (free)
        {
            lentBytes -= buffer.Length;
            free.Add(buffer);
            Monitor.PulseAll(free);
        }
    }
}
