using Parquet;
using Parquet.Schema;

namespace GpuFit.Readers;

/// <summary>The flat columns of a Parquet file as a table, read a row group at a time.</summary>
internal static class ParquetTable
{
    private const int RowsABlock = 1 << 10;
    private const int BytesACell = 8;

    /// <summary>Writes one cell of a column that has been read.</summary>
    private delegate void CellWriter(RowWriter writer, int row);

    public static WindFile Open(Source source, ReadJob job)
    {
        using var stream = new ParquetStream(source.Open());
        var reader = Reader(stream);
        long cells = ParquetRefusals.OfFooter(() => reader.RowGroups.Sum(group => group.RowCount)) * Fields(reader).Count;
        Limits.CheckUnpacked(cells, source.BytesOnDisk * BytesACell);
        var text = source with
        {
            Open = Text(_ => true),
            OpenColumns = Text,
            Bytes = cells * BytesACell,
            CanSeek = false,
            Container = "Parquet",
        };
        return TextFile.Open(text, job);

        Func<Stream> Text(Predicate<int> wanted) => () => new BlockStream(Blocks(source, wanted).GetEnumerator());
    }

    private static ParquetReader Reader(ParquetStream stream)
    {
        stream.StartPart();
        return ParquetRefusals.OfFooter(() => ParquetReader.CreateAsync(stream).GetAwaiter().GetResult());
    }

    private static List<DataField> Fields(ParquetReader reader) =>
        ParquetRefusals.OfFooter(() => reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToList());

    private static IEnumerable<ReadOnlyMemory<byte>> Blocks(Source source, Predicate<int> wanted)
    {
        using var stream = new ParquetStream(source.Open());
        var reader = Reader(stream);
        var fields = Fields(reader);
        var writer = new RowWriter();
        WriteRow(writer, [.. fields.Select(field => (CellWriter)((header, _) => header.Text(field.Name)))], 0);
        foreach (var group in reader.RowGroups.Cast<ParquetRowGroupReader>())
        {
            CellWriter?[] columns = [.. fields.Select((field, column) => wanted(column) ? Decode(group, field) : null)];
            for (int row = 0; row < group.RowCount; row++)
            {
                WriteRow(writer, columns, row);
                if (row % RowsABlock != RowsABlock - 1)
                    continue;
                yield return writer.Written;
                writer.Clear();
            }
        }
        yield return writer.Written;

        CellWriter? Decode(ParquetRowGroupReader group, DataField field)
        {
            stream.StartPart();
            var stored = group.GetMetadata(field)?.MetaData;
            return ParquetRefusals.OfColumn(field.Name, stored, reader.Metadata?.CreatedBy, () => Column(group, field));
        }
    }

    private static void WriteRow(RowWriter writer, CellWriter?[] columns, int row)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            if (column > 0)
                writer.EndCell();
            columns[column]?.Invoke(writer, row);
        }
        writer.EndRow();
    }

    /// <summary>A column of any other type is left empty.</summary>
    private static CellWriter? Column(ParquetRowGroupReader group, DataField field) => field.ClrType switch
    {
        var type when type == typeof(double) => Numbers<double>(group, field),
        var type when type == typeof(float) => Numbers<float>(group, field),
        var type when type == typeof(decimal) => Numbers<decimal>(group, field),
        var type when type == typeof(long) => Numbers<long>(group, field),
        var type when type == typeof(int) => Numbers<int>(group, field),
        var type when type == typeof(short) => Numbers<short>(group, field),
        var type when type == typeof(sbyte) => Numbers<sbyte>(group, field),
        var type when type == typeof(ulong) => Numbers<ulong>(group, field),
        var type when type == typeof(uint) => Numbers<uint>(group, field),
        var type when type == typeof(ushort) => Numbers<ushort>(group, field),
        var type when type == typeof(byte) => Numbers<byte>(group, field),
        var type when type == typeof(DateTime) && field.SchemaElement?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC == true =>
            Values<DateTime>(group, field, (writer, time) => writer.UtcTime(time)),
        var type when type == typeof(DateTime) => Values<DateTime>(group, field, (writer, time) => writer.Time(time)),
        var type when type == typeof(DateOnly) => Values<DateOnly>(group, field, (writer, date) => writer.Time(date.ToDateTime(default))),
        var type when type == typeof(TimeSpan) => Values<TimeSpan>(group, field, (writer, clock) => writer.Clock(clock)),
        var type when type == typeof(TimeOnly) => Values<TimeOnly>(group, field, (writer, clock) => writer.Clock(clock.ToTimeSpan())),
        var type when type == typeof(string) || type == typeof(ReadOnlyMemory<char>) => Texts(group, field),
        _ => null,
    };

    private static CellWriter Numbers<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, IUtf8SpanFormattable => Values<T>(group, field, (writer, number) => writer.Number(number));

    private static CellWriter Values<T>(ParquetRowGroupReader group, DataField field, Action<RowWriter, T> write)
        where T : struct
    {
        if (!field.IsNullable)
        {
            var required = Filled<T>(group, values => group.ReadAsync(field, values));
            return (writer, row) => write(writer, required[row]);
        }
        var optional = Filled<T?>(group, values => group.ReadAsync(field, values));
        return (writer, row) =>
        {
            if (optional[row] is { } value)
                write(writer, value);
        };
    }

    private static CellWriter Texts(ParquetRowGroupReader group, DataField field)
    {
        string?[] texts = Filled<string?>(group, values => group.ReadAsync(field, values));
        return (writer, row) => writer.Text(texts[row] ?? "");
    }

    private static T[] Filled<T>(ParquetRowGroupReader group, Func<Memory<T>, ValueTask> read)
    {
        var values = new T[group.RowCount];
        read(values).AsTask().GetAwaiter().GetResult();
        return values;
    }
}
