using System.IO.Compression;
using System.Text;
using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Which files are found, which are joined into a series, and what it is called.</summary>
public sealed class JoiningTests : IDisposable
{
    private const string Header = "time,speed,station\n";
    private static readonly string Small = Table("2020-01-01T00:00", [1, 2]);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Files_are_joined_in_time_order_and_a_time_counts_once()
    {
        folder.Write("a.csv", Header + Rows("2020-01-01T02:00", [30, 4, 5], suffix: ",X") + "2020-01-01T04:00,6,X\n");
        folder.Write("b.csv", Header + Rows("2020-01-01T00:00", [1, 2, 3], suffix: ",x") + "2020-01-01T03:00,NA,x\n");
        var station = Of(folder.Root).Only;

        Assert.Equal([1, 2, 3, 4, 5, 6], station.Speeds.ToArray());
        Assert.Equal((2, 0), (station.Duplicates, station.Missing));
        Assert.Contains(station.Warnings, warning => warning.Text.Contains("repeated within a file, first at 2020-01-01 04:00"));
        Assert.Contains(station.Warnings, warning => warning.Text.Contains("different readings for 1 time"));
    }

    [Fact]
    public void Unrelated_files_of_one_name_stay_apart()
    {
        string[] files = ["north/wind.csv", "south/wind.csv", "south/v1.2.csv", "south/v1.2.txt", "other.csv.gz"];
        Array.ForEach(files, name => folder.Write(name, Small));
        Assert.Equal(["north/wind", "other", "south/wind", "v1.2.csv", "v1.2.txt"], Of(folder.Root).Names);
        Assert.Equal(["north", "south"], Of(folder["*th"], new() { StationBy = StationBy.Folder }).Names);
    }

    [Fact]
    public void A_number_is_one_station_only_within_a_network_and_daily_means_stay_apart()
    {
        folder.Write("a.txt", "# STN,YYYYMMDD,HH,FH\n77,20200101,1,10\n77,20200101,2,20\n");
        folder.Write("b.txt", "# STN,YYYYMMDD,FG\n77,20200101,10\n77,20200102,20\n");
        folder.Write("c.txt", FormatTests.Samples["DWD"].Text);
        Assert.Equal(["DWD/77", "KNMI/77", "KNMI/77:daily"], Of(folder.Root).Names);
        Assert.Equal(["a", "b", "c"], Of(folder.Root, new() { StationBy = StationBy.File }).Names);
    }

    [Fact]
    public void One_file_settles_the_date_order_for_the_others_of_its_station()
    {
        folder.Write("a.csv", Header + "01/02/2020,1,X\n");
        folder.Write("b.csv", Header + "13/02/2020,2,X\n");
        Assert.Equal(Seconds("2020-02-01T00:00"), Of(folder.Root, needs: ReadNeeds.Times).Only.Times.Span[0]);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_long_table_is_read_in_parts_that_give_each_station_whole(bool interleaved, bool packed)
    {
        const int Stations = 6, Hours = 60_000;
        var rows = Enumerable.Range(0, Stations * Hours)
            .Select(i => interleaved ? (Station: i % Stations, Hour: i / Stations) : (Station: i / Hours, Hour: i % Hours));
        byte[] text = Encoding.UTF8.GetBytes(Header + string.Concat(rows.Select(row =>
            $"{DateTime.UnixEpoch.AddHours(row.Hour):s},{(row is (4, 7) ? 999 : row.Station + row.Hour % 7)},S{row.Station}\n")));
        var read = Of(folder.Write("long.csv", packed ? Gzip(text) : text));

        Assert.Equal(interleaved || packed ? 2 : Stations, read.Archive.Parts.Count);
        Assert.Equal(read.Names, read.Archive.Parts.SelectMany(part => part.Series).Select(plan => plan.Name));
        Assert.Equal(Enumerable.Range(0, Hours).Select(hour => 5.0 + hour % 7), read["S5"].Speeds.ToArray());
        Assert.Contains($"999 on line {2 + (interleaved ? 7 * Stations + 4 : 4 * Hours + 7)}.", read["S4"].Warnings[0].Text);
        Assert.Equal(Hours, Of([folder.Root], wanted: name => name == "S3").Only.Speeds.Length);
    }

    [Fact]
    public void A_station_hidden_deep_in_another_stations_file_is_never_mixed_in()
    {
        string rows = Rows("2020-01-01T00:00", Breeze(7001), suffix: ",X");
        string path = folder.Write("a.csv", Header + rows + "2020-01-01T00:00:00,9,Y\n" + rows + rows + "2030-01-01T00:00:00,9,X\n");
        Assert.Contains("line 7003 names another, 'Y'", Of(path).Refusal);
        Assert.Equal(["X", "Y"], Of(path, new() { StationColumn = "station" }).Names);
    }

    [Fact]
    public void In_a_folder_what_is_plainly_not_data_is_skipped_and_counted()
    {
        folder.Write("deep/er/wind.csv", Small);
        folder.Write("README", "Speeds\n1\n2\n");
        folder.Write("notes.txt", "The mast was moved.\nIn 2020\nIt stands by the pier now.\n");
        folder.Write("photo.bin", new byte[500]);
        folder.Write("out/results.json", """{"format_version": 1}""");
        folder.Write("out/fits.csv", "series,n\nA,1\n");
        folder.Write("out/A.tab", "A\n0 0 10\n1 1 0\n100\n1 500\n2 500\n");
        folder.Write("empty.csv", "");
        var read = Of(folder.Root);

        Assert.Equal(["wind"], read.Names);
        Assert.Equal((6, folder["empty.csv"]), (read.Archive.Skipped, Assert.Single(read.Errors).Source));
        Assert.Contains("not text", Of(folder["photo.bin"]).Refusal);
        Assert.True(Of(folder["out/A.tab"]).Only.IsBinned);
        Assert.Contains("no data files", Of(folder["out"]).Refusal);
    }

    [Fact]
    public void Globs_zips_and_repeats_each_give_a_file_once()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Small);
        folder.Write("a/one.csv", bytes);
        folder.Write("a/b/two.csv", bytes);
        folder.Write("set.zip", Zip(CompressionLevel.Fastest, ("x/three.csv.gz", Gzip(bytes)), ("Metadaten_Geraete.txt", bytes)));

        Assert.Equal(["one"], Of(folder["?/*.csv"]).Names);
        Assert.Equal(["one", "two"], Of(folder["**/*.csv"]).Names);
        var all = Of([folder.Root, folder["a"], folder["a/one.csv"], folder["a/b/../*.csv"]]);
        Assert.Equal(["one", "three", "two"], all.Names);
        Assert.Empty(all.Errors);
        Assert.Equal([folder["set.zip"]], Assert.Single(all.Archive.Parts, part => part.Series[0].Name == "three").Files);
        Assert.Contains("No file matches", Of(folder["*.nc"]).Refusal);
        Assert.Contains("no such file", Of(folder["absent.csv"]).Refusal);
    }

    [Fact]
    public void Links_give_no_file_twice_even_in_a_circle()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links needs special rights there.");
        File.CreateSymbolicLink(folder["again.csv"], folder.Write("a/b/wind.csv", Small));
        Directory.CreateSymbolicLink(folder["a/b/up"], "..");
        Assert.Equal([1, 2], Of(folder.Root).Only.Speeds.ToArray());
    }

    [Fact]
    public void Reading_stops_when_cancelled()
    {
        var part = Archive.Open([folder.Write("a.csv", Small)], new(), ReadNeeds.None, CancellationToken.None).Parts[0];
        Assert.Throws<OperationCanceledException>(() => part.Read(_ => { }, new CancellationToken(canceled: true)).ToList());
    }

    [Theory]
    [InlineData("remark")]
    [InlineData("station")]
    public void Reading_more_stations_allocates_next_to_nothing_a_row(string column)
    {
        for (int i = 0; i < 5; i++)
            folder.Write($"{i}.csv", $"time,speed,{column}\n" + Rows("2020-01-01T00:00", Breeze(50_000), suffix: $",  S{i}"));
        var parts = Archive.Open([folder.Root], new(), ReadNeeds.None, CancellationToken.None).Parts;
        int Count(ArchivePart part) =>
            part.Read(error => Assert.Fail(error.Message), CancellationToken.None).Sum(station => station.Speeds.Length);
        Count(parts[0]);

        long before = GC.GetAllocatedBytesForCurrentThread();
        int rows = parts.Skip(1).Sum(Count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, rows);
    }
}
