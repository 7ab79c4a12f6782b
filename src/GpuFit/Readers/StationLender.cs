namespace GpuFit.Readers;

/// <summary>
/// Lends the stations of a part to any number of threads. Each lies in memory of its own, which serves another part once the last
/// station has been given back.
/// </summary>
/// <param name="stations">Reads and builds them as they are asked for.</param>
/// <param name="recycle">Hands their memory on. It is called once at most.</param>
internal sealed class StationLender(IEnumerator<Station> stations, Action recycle) : IDisposable
{
    private readonly Lock reading = new();

    /// <summary>The stations on loan, and one more until the part has run out.</summary>
    private int holds = 1;
    private bool hasRunOut;

    /// <summary>A station that no other thread has had, or null if none is left. It is valid until <see cref="GiveBack"/>.</summary>
    public Station? Borrow()
    {
        lock (reading)
        {
            if (hasRunOut)
                return null;
            if (stations.MoveNext())
            {
                Interlocked.Increment(ref holds);
                return stations.Current;
            }
            hasRunOut = true;
            Release();
            return null;
        }
    }

    /// <summary>Ends one loan, without waiting for a thread that is building a station.</summary>
    public void GiveBack() => Release();

    public void Dispose() => stations.Dispose();

    private void Release()
    {
        if (Interlocked.Decrement(ref holds) == 0)
            recycle();
    }
}
