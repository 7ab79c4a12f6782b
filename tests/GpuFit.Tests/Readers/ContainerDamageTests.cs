using System.IO.Compression;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Damage that the libraries for workbooks, Parquet and HDF5 do not catch, and sound files that are beyond them.</summary>
public class ContainerDamageTests
{
    [Fact]
    public void A_workbook_is_checked_against_its_checksums()
    {
        using var original = ZipFile.OpenRead(Fixture("mast.xlsx"));
        byte[] book = Zip(CompressionLevel.NoCompression, [.. original.Entries.Select(entry => (entry.FullName, Bytes(entry)))]);
        Assert.Empty(OfBytes(book, "mast.xlsx").Errors);

        book[book.AsSpan().LastIndexOf("</v>"u8) - 1] ^= 1;
        Assert.Contains("fails its checksum", OfBytes(book, "mast.xlsx").Refusal);
    }

    /// <summary>Each holds 24 synthetic hours, and was written by Apache Arrow's own library through ParquetSharp.</summary>
    [Theory]
    [InlineData("float16.parquet", "a type of column that cannot be decoded")]
    [InlineData("delta-times.parquet", "DELTA_BINARY_PACKED for column 'time'")]
    [InlineData("hadoop-lz4.parquet", "Hadoop's LZ4")]
    public void Sound_parquet_that_cannot_be_decoded_is_not_called_corrupt(string name, string cause)
    {
        string refusal = Of(Fixture(name)).Refusal;
        Assert.Contains(cause, refusal);
        Assert.Contains("Save it as CSV", refusal);
        Assert.DoesNotContain("corrupt", refusal);
    }

    [Fact]
    public async Task A_parquet_page_that_runs_off_the_end_or_back_to_its_start_is_an_error()
    {
        byte[] sound = await BinaryFormatTests.Parquet();

        // The header of the first page is made to skip a list of 2^20 bytes, one at a time, which passes the end of the file.
        byte[] endless = [.. sound];
        byte[] skipBytes = [0x15, 0, 0xF9, 0xF3, 0x80, 0x80, 0x40];
        skipBytes.CopyTo(endless, 4);
        Assert.Contains("end of the stream", OfBytes(endless).Refusal);

        // A data page of no values and no bytes, whose stored size is minus the length of its header.
        byte[] circular = [.. sound];
        byte[] header = [0x15, 0, 0x15, 8, 0x15, 33, 0x2C, 0x15, 0, 0x15, 0, 0x15, 6, 0x15, 6, 0, 0];
        header.CopyTo(circular, 4);
        Assert.Contains("corrupt", OfBytes(circular).Refusal);
    }

    /// <summary>A high byte of a size: of an attribute, an object of the global heap and a list of dimensions.</summary>
    [Theory]
    [InlineData(4253)]
    [InlineData(4069)]
    [InlineData(5759)]
    [InlineData(4317)]
    public void A_corrupt_size_in_a_netcdf_4_file_takes_no_memory(int at)
    {
        byte[] file = File.ReadAllBytes(Fixture("hdf5-chunked.nc"));
        file[at] = 0x7F;

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("corrupt", OfBytes(file, "wind.nc").Refusal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    private static byte[] Bytes(ZipArchiveEntry entry)
    {
        using var reader = new BinaryReader(entry.Open());
        return reader.ReadBytes((int)entry.Length);
    }
}
