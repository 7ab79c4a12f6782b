using Parquet.Meta;

namespace GpuFit.Readers;

/// <summary>Tells Parquet that is sound but beyond Parquet.Net from corrupt Parquet: no new download would cure the first.</summary>
internal static class ParquetRefusals
{
    private const string Format = "a Parquet file";

    /// <summary>These are decoded for every type, so a failure in them is the file's.</summary>
    private static readonly Encoding[] BasicEncodings =
        [Encoding.PLAIN, Encoding.PLAIN_DICTIONARY, Encoding.RLE_DICTIONARY, Encoding.RLE, Encoding.BIT_PACKED];

    public static T OfFooter<T>(Func<T> read) => Call(read, "a type of column that cannot be decoded");

    /// <param name="name">The column's.</param>
    /// <param name="column">What the footer says of it.</param>
    /// <param name="writer">The program that wrote the file.</param>
    /// <param name="read">Decodes it.</param>
    public static T OfColumn<T>(string name, ColumnMetaData? column, string? writer, Func<T> read)
    {
        // Most writers frame their LZ4 as Hadoop does. Parquet.Net would take that for bare LZ4, and give noise without an error.
        bool hasBareLz4 = writer?.StartsWith("Parquet.Net", StringComparison.Ordinal) == true
            || writer?.StartsWith("fastparquet", StringComparison.Ordinal) == true;
        if (column?.Codec is CompressionCodec.LZO || (column?.Codec is CompressionCodec.LZ4 && !hasBareLz4))
            throw Undecodable($"Hadoop's {column.Codec} compression, which cannot be decoded");
        return column?.Encodings.Except(BasicEncodings).Where(Enum.IsDefined).ToList() is [var encoding, ..]
            ? Call(read, $"{encoding} for column {Words.Quote(name)}, which cannot be decoded for its type")
            : Parser.Call(Format, read);
    }

    private static T Call<T>(Func<T> read, string feature) => Parser.Call(Format, () =>
    {
        try
        {
            return read();
        }
        catch (Exception refusal) when (refusal.GetBaseException() is NotSupportedException or NotImplementedException)
        {
            throw Undecodable($"{feature} ({Words.Printable(refusal.GetBaseException().Message, 100)})");
        }
    });

    private static InputException Undecodable(string feature) =>
        new($"It is Parquet with {feature}. Save it as CSV, or as Parquet with plain encoding, Snappy and floats of 32 or 64 bits.");
}
