namespace GpuFit.Readers;

/// <summary>The top of a text file, down to some way into its first long run of lines that hold numbers.</summary>
internal sealed class TextSample
{
    /// <summary>No preamble has this many lines of numbers in a row.</summary>
    private const int LongRun = 32;

    /// <summary>Of a run, only the end is trusted to be readings: a header can hold numbers too.</summary>
    private const int Trusted = 12;

    /// <summary>A repeated header is looked for above this many runs.</summary>
    private const int MostRuns = 200;

    private const int ManyCells = 8;

    private TextSample(byte[] bytes, Run run, int filledLines)
    {
        IsMostlyWords = run.Lines.Count < LongRun && run.Lines.Count * 2 <= filledLines;
        Bytes = bytes;
        FirstLine = run.FirstLine;
        LastLine = run.LastLine;
        LineAbove = run.LineAbove;
        Readings = run.Lines[Math.Max(Math.Min(1, run.Lines.Count - 1), run.Lines.Count - Trusted)..];
        Readings.ForEach(line => BytesALine += (line.Length + 1.0) / Readings.Count);
    }

    public byte[] Bytes { get; }

    /// <summary>The line, from 1, where the run starts.</summary>
    public int FirstLine { get; }

    public int LastLine { get; }

    /// <summary>The last line of text before the run.</summary>
    public byte[]? LineAbove { get; }

    public List<byte[]> Readings { get; }

    public double BytesALine { get; private set; }

    /// <summary>The last line is a list of words, so the numbers above it may be a mere preamble.</summary>
    public bool EndsWithHeader { get; private init; }

    /// <summary>It may be a note that happens to hold a few numbers.</summary>
    public bool IsMostlyWords { get; }

    /// <summary>Null if the text has no numbers, or is not complete and may have a longer run further on.</summary>
    public static TextSample? Of(byte[] text, bool complete) =>
        Find(text, complete, wordsAValue: 3) ?? (complete ? Find(text, true, 100) : null);

    /// <summary>Cuts off the text up to the first separator outside quotes, and returns it without quotes.</summary>
    public static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, char separator)
    {
        int end = 0;
        char alike = separator == ' ' ? '\t' : separator;
        for (bool quoted = false; end < rest.Length && (quoted || (rest[end] != separator && rest[end] != alike)); end++)
            quoted ^= rest[end] == '"';
        var cell = Cells.Trim(rest[..end]);
        rest = rest[Math.Min(end + 1, rest.Length)..];
        return cell is [(byte)'"', .. var inside, (byte)'"'] ? inside : cell;
    }

    public static int MarkLength(ReadOnlySpan<byte> text) => text is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;

    /// <summary>Moves past a line and its end, which is past the text if the line has no end.</summary>
    public static ReadOnlySpan<byte> NextLine(byte[] text, scoped ref int at)
    {
        var rest = new ReadOnlySpan<byte>(text, at, text.Length - at);
        int length = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int end ? end : rest.Length;
        at += length + (rest[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
        return rest[..length];
    }

    private static TextSample? Find(byte[] text, bool complete, int wordsAValue)
    {
        var runs = new List<Run>();
        Run? run = null;
        byte[]? above = null;
        int filledLines = 0, at = MarkLength(text);
        for (int line = 1; at < text.Length && run?.Lines.Count != LongRun; line++)
        {
            var bytes = NextLine(text, ref at);
            if (bytes.Length > Limits.LineBytes)
                throw new InputException($"Line {line} is longer than the limit of {Limits.LineBytes >> 20} MB.") { IsNotData = true };
            if (at > text.Length && !complete)
                break;

            (int values, int words) = Census(bytes);
            filledLines += values + words > 0 ? 1 : 0;
            if (values > 0 && words <= values * wordsAValue && bytes[0] != '#' && !IsSetting(bytes))
            {
                // Files that were joined end to end repeat their header, and are one run.
                run ??= runs.Take(MostRuns).FirstOrDefault(earlier => above is not null && earlier.LineAbove.AsSpan().SequenceEqual(above));
                if (run is null)
                    runs.Add(run = new(line, above));
                run.Lines.Add(bytes.ToArray());
                run.LastLine = line;
            }
            else if (values + words > 0)
            {
                (run, above) = (null, bytes[MarkLength(bytes)..].ToArray());
            }
        }
        if (runs.Count == 0 || (!complete && run?.Lines.Count != LongRun))
            return null;
        // A short file: its readings are the last run, unless that is a mere footnote.
        int longest = 0;
        runs.ForEach(other => longest = Math.Max(longest, other.Lines.Count));
        return new(text[..Math.Min(at, text.Length)], runs.FindLast(other => other.Lines.Count * 4 >= longest)!, filledLines)
        {
            EndsWithHeader = run is null && above!.AsSpan().Count((byte)',') + above.AsSpan().Count((byte)';') >= 2,
        };
    }

    /// <summary>A line such as "Height: 80" or "Gain=2", of which a logger's preamble may have hundreds.</summary>
    private static bool IsSetting(ReadOnlySpan<byte> line)
    {
        int mark = line[0] < 'A' ? -1 : line.IndexOfAny((byte)':', (byte)'=');
        return mark > 0 && line[..mark].IndexOfAny(",;|\t"u8) < 0 && !char.IsAsciiDigit((char)line[mark - 1])
            && (line[mark] == '=' || (line[mark] == ':' && (mark + 1 == line.Length || EndsToken(line[mark + 1]))));
    }

    /// <summary>Counts numbers and words. In a line of many cells, a cell of prose is one word.</summary>
    private static (int Values, int Words) Census(ReadOnlySpan<byte> line)
    {
        foreach (char separator in "\t;,")
        {
            if (line.Count((byte)separator) < ManyCells)
                continue;
            int values = 0, words = 0;
            while (!line.IsEmpty)
            {
                var cell = Tokens(Take(ref line, separator));
                words += cell.Words > 0 ? 1 : 0;
                values += cell.Words > 0 ? 0 : cell.Values;
            }
            return (values, words);
        }
        return Tokens(line);
    }

    /// <summary>Counts numbers and words whatever separates them. Each part of a date counts as a number.</summary>
    private static (int Values, int Words) Tokens(ReadOnlySpan<byte> line)
    {
        int values = 0, words = 0;
        for (int start = 0, end; start < line.Length; start = end + 1)
        {
            int digits = 0, letters = 0;
            for (end = start; end < line.Length && !EndsToken(line[end]); end++)
            {
                digits += char.IsAsciiDigit((char)line[end]) ? 1 : 0;
                letters += line[end] >= 'A' ? 1 : 0;
            }
            var token = line[start..end];
            if (digits > 0 && (letters == 0 || (token[0] < 'A' && digits > letters && token[^1] is < (byte)'A' or (byte)'Z')))
                values++;
            else if (letters > 0 && !Cells.IsMissing(token))
                words++;
        }
        return (values, words);
    }

    private static bool EndsToken(byte next) => next is (byte)',' or (byte)';' or (byte)'|' or (byte)'"' or <= (byte)' ';

    private sealed record Run(int FirstLine, byte[]? LineAbove)
    {
        public List<byte[]> Lines { get; } = [];

        public int LastLine { get; set; }
    }
}
