using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace GpuFit.Readers;

/// <summary>Reads the bytes of one cell as a number, a text or a mark for "no reading".</summary>
internal static class Cells
{
    /// <summary>Up to 15 digits are a whole double, so one division by a power of ten rounds correctly.</summary>
    private const int ExactDigits = 15;

    private static readonly string[] MissingWords =
        ["NA", "NaN", "null", "M", "-", "--", "---", "----", "------", "///", "N/A", "#N/A", "<NA>", "None", "MM", "\\N"];

    private static readonly string[] CalmWords = ["calm", "calme", "calma", "calmo"];

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The usual case, quickly: digits, with at most one decimal point or comma.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPlainNumber(ReadOnlySpan<byte> cell, out double value)
    {
        value = 0;
        long digits = 0;
        int mark = -1;
        for (int i = 0; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9)
                digits = digits * 10 + digit;
            else if (mark >= 0 || (cell[i] | 2) != '.') // A comma is the only other byte that this turns into a point.
                return false;
            else
                mark = i;
        }
        if (cell.Length > ExactDigits || cell.Length == (mark < 0 ? 0 : 1))
            return false;
        value = mark < 0 ? digits : digits / PowersOfTen[cell.Length - 1 - mark];
        return true;
    }

    /// <summary>
    /// The same of up to eight bytes, as one word. No branch depends on their number, which in a column of directions is as good as
    /// random. The word holds the eight bytes from the start of the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryShortNumber(ulong bytes, int length, out double value)
    {
        const ulong Ones = 0x0101_0101_0101_0101;

        // Each digit becomes its value, behind leading zeros. A point becomes 0x1E, and a comma 0x1C.
        ulong word = (bytes ^ ('0' * Ones)) << (64 - 8 * length);
        ulong marks = (word >> 4) & Ones, mark = marks & (0 - marks), hasMark = mark != 0 ? 1ul : 0;
        ulong upToMark = (mark << 8) - hasMark;
        ulong digits = (word & ~upToMark) | ((word << 8) & upToMark);
        ulong faults = ((digits | (digits + 6 * Ones)) & (0xF0 * Ones)) | ((word ^ (0x1C * Ones)) & (0xFD * mark));

        // Neighbours join into numbers of two digits, then four, then eight.
        ulong pairs = ((digits * (10 * 0x100 + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        ulong fours = ((pairs * (100 * 0x1_0000 + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        long number = (long)((fours * (10_000 * 0x1_0000_0000 + 1)) >> 32);
        value = number / PowersOfTen[(BitOperations.LeadingZeroCount(mark) >> 3) & 7];
        return faults == 0 && length > (int)hasMark && length <= sizeof(ulong);
    }

    /// <summary>Any finite number. No speed reaches a thousand, so a comma is always a decimal mark.</summary>
    public static bool TryNumber(ReadOnlySpan<byte> cell, out double value)
    {
        cell = Trim(cell);
        int sign = cell is [(byte)'-', ..] ? 1 : cell is [0xE2, 0x88, 0x92, ..] ? "\u2212"u8.Length : 0;
        if (!TryPlainNumber(cell[sign..], out value) && !TryLongNumber(cell[sign..], out value))
            return false;
        value = sign > 0 ? 0 - value : value;
        return true;
    }

    public static bool TryWhole(ReadOnlySpan<byte> cell, out int whole)
    {
        bool read = TryPlainNumber(cell, out double value) || TryNumber(cell, out value);
        whole = (int)value;
        return read && whole == value;
    }

    public static bool IsMissing(ReadOnlySpan<byte> cell) => (cell = Trim(cell)).IsEmpty || IndexIn(MissingWords, cell) >= 0;

    public static bool IsCalm(ReadOnlySpan<byte> cell) => IndexIn(CalmWords, Trim(cell)) >= 0;

    /// <summary>A first cell that starts a comment or a code fence. A spreadsheet's #DIV/0! and #N/A are values.</summary>
    public static bool IsComment(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'`', (byte)'`', ..]
        || (cell is [(byte)'#', ..] and not [_, >= (byte)'A' and <= (byte)'Z', .., (byte)'!' or (byte)'?'] && !IsMissing(cell));

    /// <summary>Bytes that are not UTF-8 are Windows-1252, which includes Latin-1's letters.</summary>
    public static string Text(ReadOnlySpan<byte> cell) =>
        Words.Printable(Utf8.IsValid(cell) ? Encoding.UTF8.GetString(cell) : Legacy(cell), 1000);

    /// <summary>Without spaces, no-break spaces and control characters at either end.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
    {
        int start = 0, end = cell.Length;
        while (start < end && (cell[start] <= ' ' || (cell[start] == 0xC2 && start + 1 < end && cell[start + 1] == 0xA0)))
            start += cell[start] == 0xC2 ? 2 : 1;
        while (start < end && (cell[end - 1] <= ' ' || (cell[end - 1] == 0xA0 && start + 1 < end && cell[end - 2] == 0xC2)))
            end -= cell[end - 1] == 0xA0 ? 2 : 1;
        return end - start == cell.Length ? cell : cell[start..end];
    }

    /// <summary>In any letter case.</summary>
    public static int IndexIn(string[] words, ReadOnlySpan<byte> cell)
    {
        for (int i = 0; i < words.Length; i++)
        {
            if (words[i].Length == cell.Length && Ascii.EqualsIgnoreCase(cell, words[i]))
                return i;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Legacy(ReadOnlySpan<byte> cell) => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(cell);

    private static bool TryLongNumber(ReadOnlySpan<byte> cell, out double value)
    {
        value = 0;
        if (cell is not [(>= (byte)'0' and <= (byte)'9') or (byte)'+' or (byte)'.' or (byte)',', ..] || cell.Length > 64)
            return false;
        Span<byte> pointed = stackalloc byte[64];
        for (int i = 0; i < cell.Length; i++)
        {
            // Dates and times are by far the commonest cells to get here.
            if (cell[i] is (byte)':' or (byte)'/' or (byte)' ' || (cell[i] == '-' && (cell[i - 1] | 0x20) != 'e'))
                return false;
            pointed[i] = cell[i] == ',' ? (byte)'.' : cell[i];
        }
        return double.TryParse(pointed[..cell.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
