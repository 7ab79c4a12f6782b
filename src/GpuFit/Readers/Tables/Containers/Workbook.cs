using System.Text;
using ExcelDataReader;

namespace GpuFit.Readers;

/// <summary>An Excel workbook, .xlsx or .xls. Each sheet that holds wind is a table, and sheets of notes are passed over.</summary>
internal static class Workbook
{
    private const string Format = "a workbook";
    private const long MostCells = 500_000_000;

    public static List<WindFile> Open(Source book, ReadJob job, Action<SourceError> onError)
    {
        CheckChecksums(book);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = book.Open();
        using var reader = Parser.Call(Format, () => ExcelReaderFactory.CreateReader(new BufferedStream(stream)));
        var sheets = new List<Source>();
        do
        {
            string sheet = Words.Printable(reader.Name ?? "", 100).Replace('/', '-');
            if ((long)reader.RowCount * reader.FieldCount > MostCells)
                throw new InputException($"Sheet {Words.Quote(sheet)} spans more than the limit of {Words.Number(MostCells)} cells.");
            var text = book with
            {
                Name = $"{book.Name}/{sheet}",
                FullName = $"{book.FullName}/{sheet}",
                Open = () => new BlockStream(Rows(reader, job.Cancellation).GetEnumerator()),
                CanSeek = false,
                Presence = Presence.Found,
                Container = "workbook",
            };
            sheets.Add(text.Seekable(job.Store));
        }
        while (Parser.Call(Format, reader.NextResult));

        var tables = new List<Source>();
        var refusals = new List<(Source Sheet, InputException Error)>();
        foreach (var sheet in sheets)
        {
            try
            {
                TextFile.Open(sheet, job);
                tables.Add(sheet);
            }
            catch (InputException error)
            {
                refusals.Add((sheet, error));
            }
        }
        if (tables.Count == 0)
            throw refusals.OrderBy(pair => pair.Error.IsNotData).ThenBy(pair => pair.Error.HasNoWind).First().Error;
        foreach (var (sheet, error) in refusals.Where(pair => pair.Error is { IsNotData: false, HasNoWind: false }))
            onError(InputException.Describe(sheet.Name, error));
        // The only table of a workbook goes by the workbook's name.
        return tables.ConvertAll(
            sheet => TextFile.Open(tables.Count > 1 ? sheet : sheet with { Name = book.Name, FullName = book.FullName }, job));
    }

    /// <summary>An .xlsx is a zip, and its reader would take a damaged digit for a reading. An .xls has no checksums.</summary>
    private static void CheckChecksums(Source book)
    {
        if (book.ReadStart() is not [(byte)'P', (byte)'K', ..])
            return;
        try
        {
            foreach (Source part in Zip.Members(book))
            {
                using var bytes = part.Open();
                bytes.CopyTo(Stream.Null);
            }
        }
        catch (InvalidDataException)
        {
            throw new InputException("The workbook is damaged: a part is corrupt, and fails its checksum. Download or save it again.");
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Rows(IExcelDataReader reader, CancellationToken cancellation)
    {
        var writer = new RowWriter();
        Func<bool> nextRow = reader.Read;
        while (Parser.Call(Format, nextRow))
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (column > 0)
                    writer.EndCell();
                switch (reader.GetValue(column))
                {
                    case double number: writer.Number(number); break;
                    case int number: writer.Number(number); break;
                    case DateTime time: writer.Time(time); break;
                    case TimeSpan clock: writer.Clock(clock); break;
                    case { } other: writer.Text(other.ToString() ?? ""); break;
                }
            }
            writer.EndRow();
            yield return writer.Written;
        }
    }
}
