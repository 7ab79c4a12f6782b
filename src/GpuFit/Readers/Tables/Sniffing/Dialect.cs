using CsvHelper;

namespace GpuFit.Readers;

/// <summary>How the cells of a text table are separated.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
/// <param name="PaddedQuotes">A quoted cell may follow a space.</param>
internal sealed record Dialect(char Separator, bool PaddedQuotes)
{
    /// <summary>The separator of a table with one column: a character that no text holds.</summary>
    public const char None = '\x1F';

    public bool IsSpaced => Separator == ' ';

    /// <summary>Every line is a record, so that records can be counted as lines.</summary>
    public CsvReaderOptions Options => new()
    {
        Separator = IsSpaced ? '\t' : Separator,
        HasHeader = false,
        SkipEmptyLines = false,
        TrimWhitespace = PaddedQuotes,
        MaxRecordSize = Limits.LineBytes,
    };

    /// <summary>Takes the separator that splits these lines of readings into the most numbers and dates.</summary>
    public static Dialect Of(TextSample sample)
    {
        var lines = sample.Readings;
        char best = None;
        int most = 0;
        foreach (char separator in "\t;|,")
        {
            var holding = lines.FindAll(line => Holds(line, separator));
            int values = holding.Count * 2 >= lines.Count || separator == ',' ? Count(holding, separator, out _) : 0;
            if (values > most)
                (best, most) = (separator, values);
            // Commas inside cells can outnumber the true separators, but then the header has none.
            if (values > 0 && holding.Count == lines.Count && sample.LineAbove is { } header && Holds(header, separator)
                && !Holds(header, ','))
                break;
        }
        if (best == ',' && HasDecimalCommas(sample))
            best = None;
        if (best is None or '\t' && IsSpacedBetter(lines, best))
            best = ' ';
        return new(best, lines.Exists(line => line.AsSpan().IndexOf(" \""u8) >= 0) && best != ' ');
    }

    public Stream Apply(Stream text) => IsSpaced ? new SpacedStream(text) : text;

    /// <summary>Splits a little text into rows. Setting up the CSV reader would cost a small job more than all its reading.</summary>
    public List<Row> Split(byte[] text) => IsSpaced || text.AsSpan().IndexOf((byte)'"') >= 0 ? SplitAny(text) : SplitUnquoted(text);

    private static bool Holds(ReadOnlySpan<byte> text, char character) => text.IndexOf((byte)character) >= 0;

    private static Cell[] CellsFor(int count, long line) => count <= Limits.Columns
        ? new Cell[count]
        : throw new InputException($"Line {line} has more than the limit of {Words.Number(Limits.Columns)} columns.");

    private List<Row> SplitAny(byte[] text)
    {
        var rows = new List<Row>();
        using var csv = CsvReader.Create(Apply(new MemoryStream(text)), Options with { TrackLineNumbers = true });
        while (csv.Read())
        {
            var cells = CellsFor(csv.FieldCount, csv.LineNumber);
            for (int i = 0; i < cells.Length; i++)
                cells[i] = new(csv.GetSpan(i));
            rows.Add(new((int)csv.LineNumber, (int)csv.ByteOffset, cells));
        }
        return rows;
    }

    private List<Row> SplitUnquoted(byte[] text)
    {
        var rows = new List<Row>();
        for (int at = TextSample.MarkLength(text); at < text.Length;)
        {
            int start = at;
            var line = TextSample.NextLine(text, ref at);
            int count = 1;
            foreach (byte character in line)
                count += character == Separator ? 1 : 0;
            var cells = CellsFor(count, rows.Count + 1);
            for (int i = 0; i < count; i++)
                cells[i] = new(TextSample.Take(ref line, Separator));
            rows.Add(new(rows.Count + 1, start, cells));
        }
        return rows;
    }

    /// <summary>Tells "4,5" and "12:00 4,5" from two cells: each comma lies in a number, and the header has none.</summary>
    private static bool HasDecimalCommas(TextSample sample)
    {
        int mostWords = 0;
        foreach (byte[] line in sample.Readings)
        {
            int words = 0;
            for (var rest = Cells.Trim(line); !rest.IsEmpty; words++)
            {
                var word = TextSample.Take(ref rest, ' ');
                if (Holds(word, ',') && (word[^1] == ',' || !Cells.TryNumber(word, out _)))
                    return false;
            }
            mostWords = Math.Max(mostWords, words);
        }
        return sample.LineAbove is { } header
            ? !Holds(header, ',') || sample.Readings.Exists(line => !Holds(line, ','))
            : mostWords > 1 || sample.Readings.Exists(line => !Holds(line, ','));
    }

    private static bool IsSpacedBetter(List<byte[]> lines, char other)
    {
        int spaced = Count(lines, ' ', out int spacedText), unspaced = Count(lines, other, out int unspacedText);
        return other == None ? spaced > unspaced + lines.Count / 2 : spacedText == 0 && unspacedText > 0;
    }

    private static int Count(List<byte[]> lines, char separator, out int texts)
    {
        int values = texts = 0;
        foreach (byte[] line in lines)
        {
            for (ReadOnlySpan<byte> rest = line; !rest.IsEmpty;)
            {
                var kind = Cell.KindOf(TextSample.Take(ref rest, separator), out _);
                values += kind >= CellKind.Number ? 1 : 0;
                texts += kind == CellKind.Text ? 1 : 0;
            }
        }
        return values;
    }
}
