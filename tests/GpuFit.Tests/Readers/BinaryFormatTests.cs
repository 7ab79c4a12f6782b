using System.IO.Compression;
using System.Reflection;
using System.Runtime.Loader;
using GpuFit.Readers;
using Parquet.Serialization;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>NetCDF, workbooks and Parquet. Fixtures/Archives/make.py says what the fixtures hold.</summary>
public class BinaryFormatTests
{
    public static async Task<byte[]> Parquet()
    {
        var rows = Enumerable.Range(0, 6).Select(i => new Observation
        {
            Station = i % 2 == 0 ? "north" : "south",
            Time = new DateTime(2020, 1, 31, i / 2, 0, 0, DateTimeKind.Utc),
            Speed = i == 2 ? null : 4.4f + 2 * (i / 4),
        });
        var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, file, new() { RowGroupSize = 4 });
        return file.ToArray();
    }

    [Theory]
    [InlineData("classic-packed.nc")]
    [InlineData("offset64-versions.nc")]
    [InlineData("data64.nc")]
    [InlineData("hdf5-chunked.nc")]
    [InlineData("hdf5-packed.nc")]
    public void A_grid_gives_a_series_for_each_point_that_is_not_empty(string name)
    {
        var read = Of(Fixture(name), needs: ReadNeeds.Times | ReadNeeds.Directions);

        Assert.Empty(read.Errors);
        Assert.Equal(["100m@55,-0.1", "100m@55,0", "100m@55,0.1", "100m@55.1,-0.1", "100m@55.1,0.1"], read.Names);
        Assert.Equal(1, read.Archive.EmptyPoints);
        var first = read["100m@55.1,-0.1"];
        Assert.Equal([1.25, 2.5, 5, 6.25, 7.5], first.Speeds.ToArray());
        Assert.Equal(new[] { 0, 1, 3, 4, 5 }.Select(hour => Seconds($"2020-01-01T0{hour}:00")), first.Times.ToArray());
        Assert.Equal(216.8699, first.Directions.Span[0], tolerance: 1e-4);
        Assert.Equal((1, new SeriesOrigin("NetCDF", "u100, v100", "m/s", 100, 55.1, -0.1)), (first.Missing, first.Origin));

        var slab = Of([Fixture(name)], new() { From = new(2020, 1, 1, 3, 0, 0) }, wanted: series => series == "100m@55,0").Only;
        Assert.Equal([10, 11.25, 12.5], slab.Speeds.ToArray());
    }

    [Fact]
    public void Grid_files_are_joined_point_by_point_even_from_a_zip()
    {
        string[] names = ["hdf5-chunked.nc", "classic-packed.nc"];
        var read = OfBytes(
            Zip(CompressionLevel.Fastest, [.. names.Select(name => (name, File.ReadAllBytes(Fixture(name))))]), "download.zip");
        var point = read["100m@55,0"];
        Assert.Equal((6, 6, 2), (point.Speeds.Length, point.Duplicates, point.Sources.Count));
    }

    [Fact]
    public void A_workbook_gives_its_sheet_of_wind()
    {
        var station = Of(Fixture("mast.xlsx")).Only;
        Assert.Equal(("mast", 1), (station.Name, station.Missing));
        Assert.Equal([5, 10, 2.5], station.Speeds.ToArray());
        Assert.Equal(Seconds("2020-01-31T03:30"), station.Times.Span[^1]);
    }

    [Fact]
    public async Task A_parquet_table_is_read_like_any_other()
    {
        var read = OfBytes(await Parquet(), "wind.parquet");
        Assert.Equal(["north", "south"], read.Names);
        Assert.Equal([4.4, 6.4], read["north"].Speeds.ToArray());
        Assert.Equal([Seconds("2020-01-31T00:00"), Seconds("2020-01-31T02:00")], read["north"].Times.ToArray());
    }

    [Fact]
    public void A_csv_job_loads_no_library_of_another_format()
    {
        using var folder = new ScratchFolder();
        string[] libraries = ["ExcelDataReader", "Parquet", "PureHDF", "System.IO.Hashing"];
        Assert.Empty(LoadedBy(folder.Write("wind.csv", Table("2020-01-01T00:00", Breeze(99)))).Intersect(libraries));
        Assert.Equal(["PureHDF"], LoadedBy(Fixture("hdf5-chunked.nc")).Intersect(libraries));
    }

    /// <summary>Inspects a file with a copy of the library that has loaded nothing yet.</summary>
    private static List<string> LoadedBy(string path)
    {
        var context = new WatchingContext();
        var inspect = context.LoadFromAssemblyPath(typeof(WindFit).Assembly.Location)
            .GetType(typeof(WindFit).FullName!)!.GetMethod(nameof(WindFit.Inspect))!;
        inspect.Invoke(null, [new[] { path }, null, null, CancellationToken.None]);
        return context.Asked;
    }

    private sealed class WatchingContext : AssemblyLoadContext
    {
        public List<string> Asked { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            lock (Asked)
                Asked.Add(assemblyName.Name!);
            return null;
        }
    }

    private sealed class Observation
    {
        public string Station { get; set; } = "";

        public DateTime Time { get; set; }

        public float? Speed { get; set; }
    }
}
