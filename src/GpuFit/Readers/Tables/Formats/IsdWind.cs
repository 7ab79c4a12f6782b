namespace GpuFit.Readers;

/// <summary>
/// The WND cell of NOAA's Integrated Surface Database: direction, its quality, type, speed, its quality, as in "330,1,N,0021,1".
/// </summary>
internal static class IsdWind
{
    public static bool Fills(Cell cell) => cell.Bytes is [_, _, _, (byte)',', _, (byte)',', _, (byte)',', _, _, _, _, (byte)',', _];

    /// <summary>Type C is a calm, whose speed may be written as missing.</summary>
    public static ReadOnlySpan<byte> Speed(ReadOnlySpan<byte> cell) =>
        cell.IndexOf(",C,9999,"u8) >= 0 ? "0"u8 : Trusted(cell, 8..12);

    public static ReadOnlySpan<byte> Direction(ReadOnlySpan<byte> cell) => Trusted(cell, 0..3);

    /// <summary>Qualities 2 and 6 mean suspect, 3 and 7 erroneous. A cell of another shape is left whole, to be rejected as text.</summary>
    private static ReadOnlySpan<byte> Trusted(ReadOnlySpan<byte> cell, Range part) =>
        (cell = Cells.Trim(cell)).Length != 14 ? cell
        : cell[part.End.Value + 1] is (byte)'2' or (byte)'3' or (byte)'6' or (byte)'7' ? []
        : cell[part];
}
