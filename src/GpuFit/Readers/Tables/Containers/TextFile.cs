using System.Text;

namespace GpuFit.Readers;

/// <summary>Opens text in any encoding as the table that it holds.</summary>
internal static class TextFile
{
    public static WindFile Open(Source source, ReadJob job) => Open(source, source.ReadStart(), job);

    /// <summary>Goes on from the bytes that <see cref="Source.ReadStart"/> gave.</summary>
    public static WindFile Open(Source source, byte[] start, ReadJob job)
    {
        bool complete = start.Length < Source.FirstLook;
        if (source.Container is null && TextEncoding.Of(start, job.Options.Encoding) is { } encoding)
        {
            var wide = source;
            source = wide with { Open = () => AsUtf8(wide.Open(), encoding), CanSeek = false };
            (start, complete) = (source.ReadStart(start.Length), false);
        }
        if (IsBinary(start))
            throw new InputException("It is not text, nor any other format that is read.") { IsNotData = true };

        if (source.Container is null && (JsonTable.Starts(start) || source.FileName.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            return Open(JsonTable.AsText(source, start), job);
        if (WaspClimate.Starts(start))
            return job.Options.NotWind ? throw InBins() : WaspClimate.Open(source, job);
        if (IsdRecords.Start(start))
        {
            source = IsdRecords.AsText(source);
            (start, complete) = (source.ReadStart(start.Length), false);
        }

        TextSample? sample;
        while ((sample = TextSample.Of(start, complete || start.Length > Limits.HeadBytes)) is null)
        {
            if (complete || start.Length > Limits.HeadBytes)
                throw new InputException(WhyNoTable(start, complete)) { IsNotData = true };
            int asked = Math.Min(start.Length * 6 + 1, Limits.HeadBytes + 1);
            start = source.ReadStart(asked);
            complete = start.Length < asked;
        }
        try
        {
            return Open(source, sample, job);
        }
        catch (InputException fault) when (sample.EndsWithHeader && sample.Readings.Count < 6 && !fault.IsNotData)
        {
            throw new InputException("It has no readings below its header.") { HasNoWind = true };
        }
    }

    private static WindFile Open(Source source, TextSample sample, ReadJob job)
    {
        var head = TableHead.Of(sample);
        if (WaspTab.Holds(head.Rows))
            return job.Options.NotWind ? throw InBins() : WaspTab.Open(source, head.Dialect, job);
        if (BinColumns.Of(head, job.Options.Columns) is { } bins)
            return job.Options.NotWind ? throw InBins() : BinTable.Open(source, head.Dialect, bins, job);
        if (sample.IsMostlyWords && source.Presence != Presence.Named && !source.HasDataExtension && !IsPlainlyTable(head))
            throw new InputException("It is text with a few numbers in it, not a table.") { IsNotData = true };
        return new TableFile(source, head, job);
    }

    private static InputException InBins() => new(
        $"It holds bins between stated edges, which {Flag.NotWind} does not read. Give each bin's middle, beside a column named count.");

    private static bool IsPlainlyTable(TableHead head) =>
        Formats.Of(head) != Formats.AnyTable || (head.Labels.Length > 1 && head.KindOf(0) == CellKind.Date && head.HeaderRow == 0)
        || Array.Exists(head.Labels, label => label.IsSpeed && label.Name.Length <= 12 && head.Data.Count > 1);

    private static string WhyNoTable(byte[] start, bool complete)
    {
        string text = Cells.Text(start.AsSpan(0, Math.Min(start.Length, 200))).Trim('\uFEFF', ' ');
        return text is "" ? "The file is empty."
            : text[0] is '<' ? "It is a web page or XML, not a table. Download the data as CSV."
            : complete ? $"It has no rows of numbers, only text such as {Words.Quote(text)}."
            : $"It has no rows of numbers in its first {Limits.HeadBytes >> 20} MB.";
    }

    private static CountedStream AsUtf8(Stream text, Encoding encoding) =>
        new(Encoding.CreateTranscodingStream(text, encoding, Encoding.UTF8));

    private static bool IsBinary(ReadOnlySpan<byte> start)
    {
        start = start[..Math.Min(start.Length, 1024)];
        int controls = 0;
        foreach (byte character in start)
            controls += character is < (byte)'\t' or (> (byte)'\r' and < 0x1A) ? 1 : 0;
        return controls > 2 + start.Length / 50;
    }
}
