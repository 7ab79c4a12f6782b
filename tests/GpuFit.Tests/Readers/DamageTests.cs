using System.IO.Compression;
using System.Text;
using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Corrupt, cut and oversized files. <see cref="ReadBack"/> fails any test in which a reader meets a fault of its own.</summary>
public class DamageTests
{
    private static readonly byte[] Plain = Encoding.UTF8.GetBytes(Table("2020-01-01T00:00", Breeze(3000)));

    public static TheoryData<string> Binaries =>
        ["classic-packed.nc", "data64.nc", "hdf5-chunked.nc", "mast.xlsx", "gzip", "zip", "parquet"];

    [Theory]
    [MemberData(nameof(Binaries))]
    public async Task A_binary_file_that_is_cut_anywhere_is_an_error(string kind)
    {
        byte[] whole = await Binary(kind);
        Assert.Empty(OfBytes(whole).Errors);
        foreach (int length in Enumerable.Range(1, 24).Select(part => whole.Length * part / 25).Append(whole.Length - 5))
            Assert.NotEmpty(OfBytes(whole[..length]).Refusal);
    }

    [Theory]
    [MemberData(nameof(Binaries))]
    public async Task A_mutated_binary_file_gives_an_error_or_a_result(string kind) => await Mutate(await Binary(kind), 150, "wind.dat");

    [Theory]
    [MemberData(nameof(FormatTests.Names), MemberType = typeof(FormatTests))]
    public async Task A_mutated_text_file_gives_an_error_or_a_result(string name) =>
        await Mutate(Encoding.UTF8.GetBytes(FormatTests.Samples[name].Text), 150, "wind.csv");

    [Fact]
    public void A_zip_member_is_checked_against_its_checksum()
    {
        byte[] zip = Zip(CompressionLevel.NoCompression, ("a.csv", Plain));
        zip[zip.AsSpan().LastIndexOf(",4.5"u8) + 1] = (byte)'5';
        Assert.Contains("corrupt", OfBytes(zip).Refusal);
    }

    [Fact]
    public void A_gzip_may_have_several_members_and_padding() =>
        Assert.Equal(Breeze(3000), OfBytes([.. Gzip(Plain[..999]), .. Gzip(Plain[999..]), 0, 0, 0, 0]).Only.Speeds.ToArray());

    [Fact]
    public void A_bad_file_takes_nothing_from_the_other_files_of_its_station()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.csv", Table("2019-01-01T00:00", [1, 2]));
        string bad = folder.Write("b.csv.gz", Gzip(Plain)[..^20]);
        folder.Write("c.csv", Table("2021-01-01T00:00", [3]));
        var read = Of(folder.Root, new() { StationBy = StationBy.Folder });

        Assert.Equal([1, 2, 3], Assert.Single(read.Stations).Speeds.ToArray());
        Assert.Equal(bad, Assert.Single(read.Errors).Source);
    }

    [Fact]
    public void Input_past_a_limit_is_refused_by_name()
    {
        byte[] longLine = Encoding.UTF8.GetBytes(new string('7', 3 * Limits.LineBytes));
        Assert.Contains("limit of 1 MB", OfBytes(longLine).Refusal);
        Assert.Contains("limit of 1 MB", OfBytes([.. Plain, .. longLine]).Refusal);
        Assert.Contains("limit of 20,000 columns", OfText(string.Join(';', Enumerable.Repeat(1, Limits.Columns + 1))).Refusal);

        byte[] nested = Plain;
        for (int depth = 0; depth < Limits.ArchiveDepth; depth++)
            nested = depth % 2 == 0 ? Gzip(nested) : Zip(CompressionLevel.Fastest, ("inner", nested));
        Assert.Equal(3000, OfBytes(nested).Only.Speeds.Length);
        Assert.Contains("nested archives", OfBytes(Gzip(nested)).Refusal);
    }

    [Fact]
    public void A_file_that_unpacks_beyond_all_reason_is_refused()
    {
        byte[] comments = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("#" + new string(' ', 1022) + "\n", 1024)));
        byte[] megabyte = Gzip(comments);
        Assert.Contains(
            "200 times its size", OfBytes([.. Gzip(Plain), .. Enumerable.Repeat(megabyte, 60).SelectMany(bytes => bytes)]).Refusal);
        Assert.Contains(
            "200 times its size", OfBytes(Zip(CompressionLevel.Optimal, [.. Enumerable.Repeat(("a.csv", comments), 40)])).Refusal);
    }

    private static async Task<byte[]> Binary(string kind) => kind switch
    {
        "gzip" => Gzip(Plain),
        "zip" => Zip(CompressionLevel.Optimal, ("a.csv", Plain)),
        "parquet" => await BinaryFormatTests.Parquet(),
        _ => await File.ReadAllBytesAsync(Fixture(kind)),
    };

    private static Task Mutate(byte[] original, int trials, string name) => Task.Run(() =>
    {
        var random = new Random(original.Length);
        for (int trial = 0; trial < trials; trial++)
        {
            List<byte> bytes = [.. original];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count), length = Math.Min(random.Next(1, 40), bytes.Count - 1 - at);
                switch (random.Next(6))
                {
                    case 0: bytes.RemoveRange(at, length); break;
                    case 1: bytes.InsertRange(random.Next(bytes.Count), bytes[at..(at + length)]); break;
                    case 2: bytes[at] = "\"\n,;\t #-0"u8[random.Next(9)]; break;
                    default: bytes[at] = (byte)random.Next(256); break;
                }
            }
            var read = OfBytes([.. bytes], name, (ReadNeeds)random.Next(4));
            Assert.True(read.Stations.Count + read.Errors.Count + read.Archive.EmptyPoints > 0);
            Assert.All(read.Stations, station => Assert.All(station.Speeds.ToArray(), speed => Assert.InRange(speed, 0, 120)));
        }
    }).WaitAsync(TimeSpan.FromMinutes(2));
}
