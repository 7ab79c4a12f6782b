using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuFit.Readers;

/// <summary>
/// A stamp that has been read in full, such as 2020-01-31T13:00. The next ones mostly differ from it only in the digits of
/// their day, hour and minute, and those are all that need be read.
/// </summary>
internal readonly unsafe struct StampPattern
{
    /// <summary>A stamp is compared at both ends, one vector each.</summary>
    private const int End = 16;

    private readonly Vector128<byte> front;
    private readonly Vector128<byte> back;

    /// <summary>A bit for each byte that may differ.</summary>
    private readonly uint freeInFront;
    private readonly uint freeInBack;
    private readonly int length;
    private readonly int dayAt;
    private readonly int clockAt;

    /// <summary>Added to day, hour and minute, it takes any that is too large past 255.</summary>
    private readonly ulong overflow;

    /// <summary>The time if day, hour and minute were all 0.</summary>
    private readonly long origin;

    /// <summary>Matches nothing unless the stamp has 16 to 32 bytes, a day of two digits and a 24-hour "hh:mm".</summary>
    public StampPattern(ReadOnlySpan<byte> stamp, FieldOrder order, long time)
    {
        clockAt = stamp.IndexOf((byte)':') - 2;
        if (stamp.Length is < End or > 2 * End || clockAt < 9 || clockAt + 5 > stamp.Length
            || stamp[clockAt - 1] is not ((byte)'T' or (byte)' ')
            || !Dates.TryDate(stamp, order, out long midnight, out _) || stamp.LastIndexOfAny("AaPp"u8) > clockAt)
        {
            return;
        }
        dayAt = IsMark(stamp[4]) && IsMark(stamp[7]) ? 8 : !IsMark(stamp[2]) ? -1
            : order == FieldOrder.Dmy || stamp[3] >= 'A' ? 0 : order == FieldOrder.Mdy ? 3 : 6;
        var date = Timestamps.ToDateTime(midnight);
        overflow = Lanes(255 - DateTime.DaysInMonth(date.Year, date.Month), 255 - 24, 255 - 59);
        fixed (byte* text = stamp)
        {
            if (dayAt < 0 || !TryFields(text, out uint seconds) || seconds / Timestamps.Day != date.Day)
                return;
            (length, origin) = (stamp.Length, time - seconds);
            (front, back) = (*(Vector128<byte>*)text, *(Vector128<byte>*)(text + length - End));
            uint free = (0b11u << dayAt) | (0b11011u << clockAt);
            (freeInFront, freeInBack) = (free & 0xFFFF, (free >> (length - End)) & 0xFFFF);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(byte* stamp, int bytes, out long time)
    {
        time = 0;
        if (bytes != length || bytes == 0)
            return false;
        uint same = (Vector128.Equals(*(Vector128<byte>*)stamp, front).ExtractMostSignificantBits() | freeInFront)
            & (Vector128.Equals(*(Vector128<byte>*)(stamp + bytes - End), back).ExtractMostSignificantBits() | freeInBack);
        if (same != 0xFFFF || !TryFields(stamp, out uint seconds))
            return false;
        time = origin + seconds;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Lanes(int day, int hour, int minute) => (uint)day | ((ulong)(uint)hour << 16) | ((ulong)(uint)minute << 32);

    /// <summary>Reads and checks day, hour and minute at once, as three 16-bit lanes of one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFields(byte* stamp, out uint seconds)
    {
        ulong digits = Lanes(*(ushort*)(stamp + dayAt), *(ushort*)(stamp + clockAt), *(ushort*)(stamp + clockAt + 3)) ^ 0x3030_3030_3030;
        ulong values = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF;
        ulong faults = ((digits | (digits + 0x0606_0606_0606)) & 0xF0F0_F0F0_F0F0) | ((values + overflow) & 0x0100_0100_0100);
        seconds = (byte)values * (uint)Timestamps.Day + (byte)(values >> 16) * (uint)Timestamps.Hour + (uint)(values >> 32) * 60;
        return faults == 0 && (byte)values != 0;
    }

    private static bool IsMark(byte character) => character is (byte)'-' or (byte)'/' or (byte)'.' or (byte)' ';
}
