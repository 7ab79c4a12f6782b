using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Readers;

/// <summary>
/// The fast lane for the commonest table: short rows without quotes, with one speed and a stamp. It takes half the time
/// of the general reader, to which it hands the rest of the file at the first row that is in any way unusual.
/// </summary>
internal sealed unsafe class PlainRows(TableLayout layout, ColumnReader speeds, RowClock? clock)
{
    private const int BlockBytes = 1 << 16;

    /// <summary>The bytes of a row are the bits of one mask.</summary>
    private const int LongestRow = 64;

    /// <summary>The rows taken so far.</summary>
    public long Count { get; private set; }

    public static bool Suit(TableLayout layout, ColumnReader speeds, RowClock? clock) =>
        speeds is { IsSimple: true, Vanes: null }
        && clock?.ReadsStampAlone != false && !layout.Dialect.IsSpaced && layout.BytesARow < LongestRow
        && layout.Filter is null && layout.UsualFields <= layout.NamedFields
        && Math.Max(Math.Max(speeds.Column, speeds.DirectionColumn), clock?.StampColumn ?? 0) < layout.UsualFields;

    /// <summary>Reads from the top of the table. Returns what is left of the text, or null if that is nothing.</summary>
    public Stream? Read(Stream text, CancellationToken cancellation)
    {
        byte[] block = ArrayPool<byte>.Shared.Rent(2 * BlockBytes);
        try
        {
            TableRows.Skip(text, layout.FirstOffset);
            int left = 0;
            for (int read; left <= LongestRow && (read = text.Read(block, left, BlockBytes)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                int length = left + read, taken;
                // A row that the block cuts off meets this quote, and so is left for the next block.
                block[length] = (byte)'"';
                fixed (byte* start = block)
                    taken = (int)(Take(start, start + length) - start);
                Buffer.BlockCopy(block, taken, block, 0, left = length - taken);
            }
            return left == 0 ? null : new ResumedStream(block[..left], text);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(block);
        }
    }

    /// <summary>The cell after so many separators, where <paramref name="ends"/> has a bit for the end of each cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Locate(ulong ends, int column, out int length)
    {
        int start = 0;
        for (; column > 0; column--, ends &= ends - 1)
            start = BitOperations.TrailingZeroCount(ends) + 1;
        length = BitOperations.TrailingZeroCount(ends) - start;
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Matches(byte* text, Vector256<byte> wanted) =>
        Vector256.Equals(Vector256.Load(text), wanted).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Stops(byte* text)
    {
        var bytes = Vector256.Load(text);
        return (Vector256.Equals(bytes, Vector256.Create((byte)'\n')) | Vector256.Equals(bytes, Vector256.Create((byte)'\r'))
            | Vector256.Equals(bytes, Vector256.Create((byte)'"'))).ExtractMostSignificantBits();
    }

    /// <summary>Takes rows while they are whole and plain, and returns the first that is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte* Take(byte* row, byte* end)
    {
        var separator = Vector256.Create((byte)layout.Dialect.Separator);
        (int fields, int speedColumn, int stampColumn) = (layout.UsualFields, speeds.Column, clock?.StampColumn ?? -1);
        (long from, long to, long taken) = (layout.Timing.From, layout.Timing.To, 0);
        bool readsAir = speeds.ReadsAir;
        for (; row < end; taken++)
        {
            ulong separators = Matches(row, separator), stops = Stops(row);
            if (stops == 0)
                (separators, stops) = (separators | (Matches(row + 32, separator) << 32), Stops(row + 32) << 32);
            byte* next = row + BitOperations.TrailingZeroCount(stops);
            if (stops == 0 || (*next != '\n' && (*next != '\r' || *++next != '\n')))
                break;
            ulong ends = (separators | stops) & (stops ^ (stops - 1));
            // Without a stamp, only a leading digit tells a reading from a blank row, a note or a total.
            if (BitOperations.PopCount(ends) != fields || (stampColumn < 0 && (uint)(*row - '0') > 9))
                break;

            long time = 0;
            if (stampColumn >= 0 && !clock!.TryStamp(row + Locate(ends, stampColumn, out int stampBytes), stampBytes, out time))
                break;
            if (time >= from && time <= to)
            {
                if (!speeds.TryAddSound(row + Locate(ends, speedColumn, out int speedBytes), speedBytes, time))
                    break;
                if (speeds.DirectionColumn >= 0)
                    speeds.AddDirection(row + Locate(ends, speeds.DirectionColumn, out int directionBytes), directionBytes);
                if (readsAir && speeds.IsAirDue())
                    speeds.AddAir(new PlainCells(row, ends, fields));
            }
            row = next + 1;
        }
        Count += taken;
        return row;
    }

    private readonly struct PlainCells(byte* row, ulong ends, int fields) : IRowCells
    {
        public ReadOnlySpan<byte> GetCell(int column) => column < fields ? new(row + Locate(ends, column, out int bytes), bytes) : [];
    }

    /// <summary>Bytes that were read ahead, then the rest of their stream.</summary>
    private sealed class ResumedStream(byte[] ahead, Stream rest) : ForwardStream(rest)
    {
        private readonly MemoryStream first = new(ahead);

        protected override int Fill(Span<byte> buffer) => first.Read(buffer) is > 0 and int length ? length : rest.Read(buffer);
    }
}
