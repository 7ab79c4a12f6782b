using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Wind.Groups;

/// <summary>Equal sectors of direction, clockwise from one that is centred <paramref name="Offset"/> degrees from north.</summary>
internal sealed record Sectors(int Count, double Offset = 0)
{
    /// <summary>A file of bins keeps its own, since it does not say where in a sector the wind lay.</summary>
    public static Sectors Of(SeriesOrigin? origin, int asked) => new(origin?.Sectors ?? asked, origin?.SectorOffset ?? 0);

    /// <summary>In degrees.</summary>
    public double Centre(int sector) => (sector * 360.0 / Count + Offset + 360) % 360;

    /// <summary>The centre, such as 000 or 022.5.</summary>
    public string Name(int sector) => Centre(sector).ToString("000.##", CultureInfo.InvariantCulture);

    /// <summary>A direction on a border belongs to the sector clockwise of it. One that is unknown gives -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<float> directions, Span<int> sectors)
    {
        if (Offset != 0)
            directions = Array.ConvertAll(directions.ToArray(), direction => (float)((direction - Offset + 360) % 360));
        int i = 0, count = Count;
        for (; i + 4 <= directions.Length; i += 4)
            Of(Vector128.Create(directions.Slice(i, 4)), count).CopyTo(sectors.Slice(i, 4));
        for (; i < directions.Length; i++)
            sectors[i] = Of(Vector128.Create(directions[i]), count).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Of(Vector128<float> directions, int count)
    {
        Vector128<double> lower = Vector128.Floor((Vector128.WidenLower(directions) * count + Vector128.Create(180.0)) / 360);
        Vector128<double> upper = Vector128.Floor((Vector128.WidenUpper(directions) * count + Vector128.Create(180.0)) / 360);
        Vector128<int> sectors = Vector128.ConvertToInt32Native(Vector128.Narrow(lower, upper));
        return (sectors & Vector128.LessThan(sectors, Vector128.Create(count))) | Vector128.IsNaN(directions).AsInt32();
    }

    /// <summary>A station's groups by sector, with null where a sector has no readings.</summary>
    public SeriesResult?[] Spread(IReadOnlyList<SeriesResult> groups) =>
        [.. Enumerable.Range(0, Count).Select(Name).Select(name => groups.FirstOrDefault(group => group.Group == name))];
}
