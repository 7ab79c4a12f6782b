using System.Text;

namespace GpuFit.Readers;

/// <summary>The order of a date that is all numbers and does not begin with a four-digit year.</summary>
internal enum FieldOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>Reads dates and times of day in the spellings that people use. The machine's locale plays no part.</summary>
internal static class Dates
{
    /// <summary>
    /// The first three letters of each month in English, then those that differ in Portuguese, Spanish, Dutch and German.
    /// </summary>
    private static readonly string[] Months =
    [
        "jan ene", "feb fev", "mar mrt", "apr abr", "may mai mei", "jun", "jul", "aug ago", "sep set", "oct out okt", "nov", "dec dez dic",
    ];

    /// <summary>Two-digit years run from 1950 to 2049.</summary>
    public static int FullYear(int year) => year >= 100 ? year : year + (year < 50 ? 2000 : 1900);

    /// <summary>A date, and any time of day after it. A time with an offset is converted to UTC.</summary>
    public static bool TryStamp(ReadOnlySpan<byte> cell, FieldOrder order, out long seconds)
    {
        cell = Cells.Trim(cell);
        // A table library that took 2020013100 for a number writes it back with a fraction.
        if (cell is [.. var whole, (byte)'.' or (byte)',', (byte)'0'] && Cells.TryPlainNumber(whole, out _))
            cell = whole;
        int clock = 0;
        bool read = TryDate(cell, order, out seconds, out int length) && (length == cell.Length || TryClock(cell[length..], out clock));
        seconds += clock;
        return read;
    }

    public static bool TryStampInAnyOrder(ReadOnlySpan<byte> cell, out long seconds) =>
        TryStamp(cell, FieldOrder.Dmy, out seconds) || TryStamp(cell, FieldOrder.Mdy, out seconds)
        || TryStamp(cell, FieldOrder.Ymd, out seconds);

    /// <summary>The date that a cell begins with: 2020-01-31, 20200131, 31/1/20, 1/31/2020, 31-jan-2020 or Jan 31, 2020.</summary>
    public static bool TryDate(ReadOnlySpan<byte> cell, FieldOrder order, out long midnight, out int length)
    {
        var text = new Cursor(cell);
        midnight = 0;
        bool read = TryFields(ref text, order, out int year, out int month, out int day)
            && Timestamps.TryMidnight(year, month, day, out midnight);
        length = text.At;
        return read;
    }

    /// <summary>Seconds after midnight for 7:30, 07:30:00.0, 0730, 07h30, 7:30 PM or 7:30p, less any offset such as +01:00.</summary>
    public static bool TryClock(ReadOnlySpan<byte> cell, out int seconds)
    {
        var text = new Cursor(cell);
        seconds = 0;
        text.Skip("Tt_:,"u8);
        text.SkipSpaces();
        if (text.Digits(2, out int hour) == 0)
            return false;
        text.Skip(":.hH"u8);
        int minuteDigits = text.Digits(2, out int minute);
        text.Skip(":."u8);
        int secondDigits = text.Digits(2, out int second);
        if (minuteDigits == 1 && secondDigits == 0 && !cell.Contains((byte)':'))
            return false;
        if (text.Skip(".,"u8) && text.Digits(1, out int tenths) > 0)
        {
            text.Digits(9, out _);
            second += tenths >= 5 ? 1 : 0;
        }
        if (!TryHalfOfDay(ref text, ref hour) || !TryZone(ref text, out int offset) || hour > 24 || minute > 59 || second > 60)
            return false;
        seconds = hour * Timestamps.Hour + minute * 60 + second - offset;
        return true;
    }

    /// <summary>A month by its number or its name.</summary>
    public static bool TryMonth(ReadOnlySpan<byte> cell, out int month) =>
        Cells.TryWhole(cell, out month) || (month = MonthNamed(Cells.Trim(cell))) > 0;

    private static bool TryFields(ref Cursor text, FieldOrder order, out int year, out int month, out int day)
    {
        year = day = 0;
        int digits = text.Digits(8, out int first);
        if (digits == 8)
        {
            (year, month, day) = (first / 10000, first / 100 % 100, first % 100);
            return true;
        }
        if (digits == 0)
        {
            month = MonthNamed(text.Letters());
            text.Skip("-/."u8);
            text.SkipSpaces();
            return month > 0 && text.Digits(2, out day) > 0 && TryYear(ref text, out year);
        }

        byte separator = text.Next;
        bool separated = text.Skip("-/. "u8);
        if (text.Digits(2, out month) == 0)
        {
            text.SkipSpaces();
            month = MonthNamed(text.Letters());
            (year, day) = (first, first);
            return month > 0 && (digits == 4 ? text.Skip("-/. "u8) && text.Digits(2, out day) > 0 : TryYear(ref text, out year));
        }
        // A monthly mean, such as that of 2020-01, is timed at the start of its month.
        if (digits == 4 && separator == '-' && text is { AtEnd: true, At: 7 })
        {
            (year, day) = (first, 1);
            return true;
        }
        if (!separated || !text.Skip(new(in separator)))
            return false;
        int lastDigits = text.Digits(digits == 4 ? 2 : 4, out int last);
        if (digits == 4 || (order == FieldOrder.Ymd && lastDigits <= 2))
            (year, day) = (FullYear(first), last);
        else
            (year, month, day) = order == FieldOrder.Mdy ? (FullYear(last), first, month) : (FullYear(last), month, first);
        return digits == 4 ? lastDigits > 0 : digits <= 2 && (lastDigits == 4 || (lastDigits == 2 && separator != ' '));
    }

    private static bool TryYear(ref Cursor text, out int year)
    {
        text.Skip("-/.,"u8);
        text.SkipSpaces();
        int digits = text.Digits(4, out year);
        year = FullYear(year);
        return digits is 2 or 4;
    }

    private static bool TryHalfOfDay(ref Cursor text, ref int hour)
    {
        var ahead = text;
        ahead.SkipSpaces();
        bool afternoon = ahead.Next is (byte)'p' or (byte)'P';
        if (!ahead.Skip("aApP"u8))
            return true;
        ahead.Skip("."u8);
        ahead.SkipSpaces();
        if (!ahead.Skip("mM"u8) && !ahead.AtEnd)
            return true;
        ahead.Skip("."u8);
        text = ahead;
        bool valid = hour <= 12;
        hour = hour % 12 + (afternoon ? 12 : 0);
        return valid;
    }

    /// <summary>A zone's name, such as UTC or CET, is taken as the file's own clock.</summary>
    private static bool TryZone(ref Cursor text, out int offset)
    {
        offset = 0;
        text.SkipSpaces();
        if (text.Letters().Length > 5)
            return false;
        text.SkipSpaces();
        int sign = text.Next == '-' ? -1 : 1;
        if (text.Skip("+-"u8))
        {
            if (text.Digits(2, out int hours) == 0 || hours > 14)
                return false;
            text.Skip(":"u8);
            text.Digits(2, out int minutes);
            offset = sign * (hours * Timestamps.Hour + minutes * 60);
            text.SkipSpaces();
        }
        return text.AtEnd;
    }

    private static int MonthNamed(ReadOnlySpan<byte> word)
    {
        for (int month = 0; month < Months.Length && word.Length is >= 3 and <= 10; month++)
        {
            for (int at = 0; at < Months[month].Length; at += 4)
            {
                if (Ascii.EqualsIgnoreCase(word[..3], Months[month].AsSpan(at, 3)))
                    return month + 1;
            }
        }
        return 0;
    }

    private ref struct Cursor(ReadOnlySpan<byte> text)
    {
        private readonly ReadOnlySpan<byte> text = text;

        public int At { get; private set; }

        public readonly bool AtEnd => At == text.Length;

        public readonly byte Next => AtEnd ? (byte)0 : text[At];

        public bool Skip(scoped ReadOnlySpan<byte> anyOf)
        {
            byte next = Next;
            foreach (byte candidate in anyOf)
            {
                if (candidate == next && !AtEnd)
                {
                    At++;
                    return true;
                }
            }
            return false;
        }

        /// <summary>No-break spaces too: newer systems put a narrow one before AM and PM.</summary>
        public void SkipSpaces()
        {
            while (Next == ' ' || (Next >= 0x80 && text[At..] is [0xC2, 0xA0, ..] or [0xE2, 0x80, 0xAF, ..]))
                At += Next == ' ' ? 1 : Next == 0xC2 ? 2 : 3;
        }

        /// <summary>Returns how many digits were read.</summary>
        public int Digits(int most, out int value)
        {
            int start = At;
            for (value = 0; At - start < most && (uint)(Next - '0') <= 9; At++)
                value = value * 10 + (text[At] - '0');
            return At - start;
        }

        public ReadOnlySpan<byte> Letters()
        {
            int start = At;
            while (char.IsAsciiLetter((char)Next))
                At++;
            return text[start..At];
        }
    }
}
