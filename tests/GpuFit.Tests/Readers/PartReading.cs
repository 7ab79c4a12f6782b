using GpuFit.Readers;

namespace GpuFit.Tests;

internal static class PartReading
{
    /// <summary>Borrows a part's stations one at a time. Each is valid until the next is asked for.</summary>
    public static IEnumerable<Station> Read(this ArchivePart part, Action<SourceError> onError, CancellationToken cancellation)
    {
        using StationLender lender = part.Open(onError, cancellation);
        while (lender.Borrow() is { } station)
        {
            yield return station;
            lender.GiveBack();
        }
    }
}
