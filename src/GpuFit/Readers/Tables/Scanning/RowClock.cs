using System.Runtime.CompilerServices;
using CsvHelper;

namespace GpuFit.Readers;

/// <summary>Reads the time of each row in turn. Most rows fall on the same day as the one before, which is remembered.</summary>
internal sealed class RowClock(TimeLayout layout, FieldOrder order)
{
    private readonly byte[] lastDate = new byte[32];
    private int lastDateLength = -1;
    private long lastDateTime;
    private StampPattern pattern;

    public int StampColumn { get; } = layout.Stamp;

    /// <summary>One cell of text holds the whole time.</summary>
    public bool ReadsStampAlone { get; } = layout is { Stamp: >= 0, Clock: < 0, StampScale: 0 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe bool TryRead(CsvReader row, out long time)
    {
        if (!ReadsStampAlone)
            return TryColumns(row, out time);
        var cell = row.GetSpan(StampColumn);
        fixed (byte* stamp = cell)
            return TryStamp(stamp, cell.Length, out time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe bool TryStamp(byte* stamp, int length, out long time)
    {
        if (pattern.TryRead(stamp, length, out time))
            return true;
        time = NewStamp(new(stamp, length));
        return time != long.MinValue;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long NewStamp(ReadOnlySpan<byte> cell)
    {
        if (!Dates.TryStamp(cell, order, out long time))
            return long.MinValue;
        pattern = new(cell, order, time += layout.Shift);
        return time;
    }

    private bool TryColumns(CsvReader row, out long time)
    {
        int clock = 0, minute = 0, second = 0;
        bool read = (StampColumn >= 0 ? TryDateColumn(row.GetSpan(StampColumn), out time) : TryDateParts(row, out time))
            && (layout.Clock < 0 || TryClock(row.GetSpan(layout.Clock), out clock))
            && (layout.Minute < 0 || (Cells.TryWhole(row.GetSpan(layout.Minute), out minute) && minute is >= 0 and <= 60))
            && (layout.Second < 0 || (Cells.TryWhole(row.GetSpan(layout.Second), out second) && second is >= 0 and <= 60));
        time += clock + minute * 60 + second + layout.Shift;
        return read;
    }

    private bool TryDateColumn(ReadOnlySpan<byte> cell, out long time)
    {
        time = lastDateTime;
        if (cell.Length == lastDateLength && cell.SequenceEqual(lastDate.AsSpan(0, cell.Length)))
            return true;
        if (!(layout.StampScale > 0 ? TryCount(cell, out time) : Dates.TryStamp(cell, order, out time)))
            return false;
        if (cell.TryCopyTo(lastDate))
            (lastDateLength, lastDateTime) = (cell.Length, time);
        return true;
    }

    private bool TryCount(ReadOnlySpan<byte> cell, out long time)
    {
        bool read = Cells.TryNumber(cell, out double count);
        time = (long)Math.Round((count - layout.StampOrigin) * layout.StampScale);
        // A day count with five decimals is good to a second, so it is taken to mean the minute that it nearly hits.
        if (layout.StampScale == Timestamps.Day && (long)Math.Round(time / 60.0) * 60 is var minute && Math.Abs(time - minute) <= 4)
            time = minute;
        return read && time is >= Timestamps.First and < Timestamps.Last;
    }

    private bool TryDateParts(CsvReader row, out long time)
    {
        time = 0;
        if (!Cells.TryWhole(row.GetSpan(layout.Year), out int year) || year < 0 || !Cells.TryWhole(row.GetSpan(layout.Day), out int day))
            return false;
        if (layout.Month >= 0)
            return Dates.TryMonth(row.GetSpan(layout.Month), out int month)
                && Timestamps.TryMidnight(Dates.FullYear(year), month, day, out time);
        bool read = Timestamps.TryMidnight(Dates.FullYear(year), 1, 1, out time) && day is >= 1 and <= 366;
        time += (day - 1L) * Timestamps.Day;
        return read;
    }

    private bool TryClock(ReadOnlySpan<byte> cell, out int seconds)
    {
        if (!Cells.TryNumber(cell, out double number))
            return Dates.TryClock(Cells.Trim(cell), out seconds);
        seconds = layout.ClockNumbers switch
        {
            ClockNumbers.HoursAndMinutes => number % 100 < 60 ? (int)number / 100 * Timestamps.Hour + (int)number % 100 * 60 : -1,
            ClockNumbers.DayFractions => (int)Math.Round(number * 24 * 60) * 60,
            _ => (int)Math.Round(number * 60) * 60,
        };
        return number <= 2400 && seconds is >= 0 and <= Timestamps.Day;
    }
}
