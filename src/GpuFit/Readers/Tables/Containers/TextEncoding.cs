using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace GpuFit.Readers;

/// <summary>Finds the encoding of a text that must be transcoded. The cells of UTF-8 and Windows-1252 are read as they are.</summary>
internal static class TextEncoding
{
    private const float LeastConfidence = 0.7f;

    /// <summary>Windows' code pages for Japanese, Korean, the two Chinese scripts and Cyrillic.</summary>
    private static readonly int[] CodePages = [932, 949, 936, 950, 1251];

    public static Encoding? Of(ReadOnlySpan<byte> start, string? asked) =>
        Marked(start) ?? (asked is not null && TextSample.MarkLength(start) == 0 ? Named(asked)
            : Unmarked(start) ?? (IsOtherScript(start) ? Detected(start.ToArray()) : null));

    /// <summary>By any name that .NET knows, or the number of a code page, as in "cp932".</summary>
    public static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, out int page) ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(Label.KeyOf(name) switch { "utf8" or "utf8sig" => "utf-8", "latin1" => "latin1", _ => name });
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw Flag.Encoding.Refusal(
                $"{Flag.Encoding} takes a name such as utf-8, shift_jis, euc-kr or windows-1251, not {Words.Quote(name)}.");
        }
    }

    private static Encoding? Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>UTF-16, by the zero byte that each ASCII character has.</summary>
    private static Encoding? Unmarked(ReadOnlySpan<byte> start) => start switch
    {
        [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>It is not UTF-8, and has three bytes above 127 in a row, as Western text hardly does.</summary>
    private static bool IsOtherScript(ReadOnlySpan<byte> start)
    {
        if (Utf8.IsValid(start[..(start.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)]))
            return false;
        for (int i = 2; i < start.Length; i++)
        {
            if ((start[i] & start[i - 1] & start[i - 2]) >= 0x80)
                return true;
        }
        return false;
    }

    /// <summary>A header is too short for statistics alone, so an encoding in which it spells a wind speed comes first.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding? Detected(byte[] start)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var guess = CharsetDetector.DetectFromBytes(start).Detected;
        string[] words = [.. Vocabulary.SpeedStems.Append("ветер").Where(word => !Ascii.IsValid(word))];
        return CodePages.Select(Encoding.GetEncoding).Prepend(guess?.Encoding)
            .FirstOrDefault(encoding => encoding is not null && words.Any(Label.Fold(encoding.GetString(start)).Contains))
            ?? (guess?.Confidence >= LeastConfidence ? guess.Encoding : null);
    }
}
