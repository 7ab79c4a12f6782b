using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GpuFit.Readers;
using static GpuFit.Tests.Readers.ReadBack;

namespace GpuFit.Tests.Readers;

/// <summary>Grids in several files, in any chunks, and parts of them.</summary>
public sealed class GridTests : IDisposable
{
    private readonly CdlFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("float", "time, lat, lon", "", "classic")]
    [InlineData("short", "lat, time, lon", "", "nc4")]
    [InlineData("float", "time, lat, lon", "1, 7, 9", "nc4")]
    [InlineData("short", "time, lat, lon", "40, 3, 4", "nc4")]
    [InlineData("double", "time, lat, lon", "200, 7, 5", "nc4")]
    [InlineData("float", "lon, lat, time", "2, 1, 150", "nc4")]
    [InlineData("int", "time, lat, lon", "2, 1, 2", "nc4")]
    public void Every_point_gets_its_own_values_whatever_the_layout(string type, string dimensions, string chunks, string kind)
    {
        var lengths = new Dictionary<string, int> { ["time"] = 300, ["lat"] = 7, ["lon"] = 9 };
        var weights = new Dictionary<string, int> { ["time"] = 1, ["lat"] = 2700, ["lon"] = 300 };
        var stored = dimensions.Split(", ").Aggregate(
            Enumerable.Repeat(0, 1),
                (sums, name) => sums.SelectMany(sum => Enumerable.Range(0, lengths[name]).Select(i => sum + i * weights[name])));
        string packing = chunks is "" ? "" : $"""ws10:_ChunkSizes = {chunks}; ws10:_DeflateLevel = 1; ws10:_Shuffle = "true";""";
        folder.Write("wind.nc", $"""
            dimensions: time = 300; lat = 7; lon = 9;
            variables: int time(time), lat(lat), lon(lon); time:units = "hours since 2020-01-01";
                {type} ws10({dimensions}); ws10:scale_factor = 0.00390625; {packing}
            data: time = {Count(300)}; lat = {Count(7)}; lon = {Count(9)}; ws10 = {CdlFolder.List(stored)};
            """, kind);

        Check(folder.Read(), points: 63, firstHour: 0);
        Check(folder.Read(new() { Bbox = new(3, 2, 7, 5), From = new(2020, 1, 3) }), points: 20, firstHour: 48);

        static void Check(ReadBack read, int points, int firstHour)
        {
            Assert.Equal((points, 0), (read.Stations.Count, read.Errors.Count));
            foreach (var station in read.Stations)
            {
                double first = 2700 * station.Origin.Latitude!.Value + 300 * station.Origin.Longitude!.Value;
                Assert.Equal(
                    [.. Enumerable.Range(firstHour, 300 - firstHour).Select(hour => (first + hour) / 256)], station.Speeds.ToArray());
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void A_shuffled_chunk_is_put_together_in_a_used_array_however_it_arrives(int size)
    {
        byte[] values = new byte[500 * size], target = new byte[values.Length];
        new Random(1).NextBytes(values);
        new Random(2).NextBytes(target);
        var shuffled = values.Index().OrderBy(value => value.Index % size).Select(value => value.Item);
        using var reader = new ChunkReader(
            new BlockStream(shuffled.Chunk(171).Select(block => (ReadOnlyMemory<byte>)block).GetEnumerator()));

        for (int plane = 0; plane < size; plane++)
            reader.Spread(target, plane, size);

        Assert.Equal(values, target);
    }

    [Fact]
    public void Tiles_follow_the_chunks_and_each_is_read_once_on_any_number_of_threads()
    {
        // Ten years of these points are too much for one tile. The file only describes them, and gives a wind of 5 m/s.
        var file = new CountingFile([87_600, 20, 20], chunk: [8760, 10, 20]);
        using var store = new TemporaryStore();
        var job = new ReadJob(new() { Bbox = new(0, 8, 1, 11) }, ReadNeeds.None, store, default);
        var source = new Source("wind.nc", () => Stream.Null) { FullName = "wind.nc", Root = "" };
        var grids = PointFile.Of([new(source, _ => file, job)], job, []);
        var parts = ArchivePart.Divide(SeriesPlan.Of(grids, job.Options), job.Options);

        int rows = parts.AsParallel().WithDegreeOfParallelism(4)
            .Sum(part => part.Read(error => Assert.Fail(error.Message), default).Sum(station => station.Speeds.Span.Count(5.0)));

        Assert.Equal((8 * 87_600, 4), (rows, parts.Count));
        Assert.Equal(Enumerable.Repeat(1, 20), file.ChunksRead.CountBy(chunk => chunk).Select(pair => pair.Value));
    }

    [Fact]
    public void What_memory_cannot_hold_goes_to_the_disk_and_too_much_is_refused()
    {
        using var store = new TemporaryStore();
        var bytes = new StoredBytes(store, mostInMemory: TemporaryStore.PageBytes);
        byte[] read = new byte[3];
        bytes.Reserve(3 * TemporaryStore.PageBytes);
        bytes.Write(TemporaryStore.PageBytes - 1, [1, 2, 3]);
        bytes.Read(TemporaryStore.PageBytes - 1, read);

        Assert.Equal([1, 2, 3], read);
        Assert.Contains("MB are needed", Assert.Throws<InputException>(() => bytes.Reserve(1L << 60)).Message);
    }

    [Fact]
    public void Components_find_their_partners_in_other_files_however_those_are_cut()
    {
        Write("uas.nc", "uas", [0, 1, 2, 3], [3, 6, 9, 12]);
        Write("vas_1.nc", "vas", [0], [4]);
        Write("vas_2.nc", "vas", [1, 2], [8, 12]);

        var station = folder.Read().Only;

        Assert.Equal([5, 10, 15], station.Speeds.ToArray());
        Assert.Equal((3, "uas, vas"), (station.Sources.Count, station.Origin.Column));
        Assert.Equal(WarningCode.ComponentMissing, Assert.Single(station.Warnings).Code);
    }

    [Fact]
    public void One_model_does_not_lend_its_component_to_another()
    {
        string alone = Write("uas_first.nc", "uas", [0, 1], [30, 30]);
        Write("uas_second.nc", "uas", [0, 1], [3, 6]);
        Write("vas_second.nc", "vas", [0, 1], [4, 8]);

        var read = folder.Read();

        Assert.Equal([5, 10], Assert.Single(read.Stations).Speeds.ToArray());
        Assert.Equal(alone, Assert.Single(read.Errors).Source);
        Assert.Contains("only one component", read.Errors[0].Message);
    }

    [Fact]
    public void A_speed_finds_its_direction_in_another_file()
    {
        Write("speed.nc", "wspd", [1, 2], [5, 6]);
        Write("direction.nc", "wdir", [0, 1, 2], [10, 20, 30]);

        Assert.Equal([20, 30], folder.Read(needs: ReadNeeds.Directions).Only.Directions.ToArray());
        Assert.Single(folder.Read().Only.Sources);
    }

    [Fact]
    public void Files_of_one_time_each_are_joined_in_the_order_of_time()
    {
        foreach (int hour in (int[])[9, 10, 11])
        {
            folder.Write($"{hour}.nc", $"""
                dimensions: lat = 1; lon = 2;
                    variables: int time, lat(lat), lon(lon), si10(lat, lon); time:units = "hours since 2020-01-01";
                data: time = {hour}; lat = 55; lon = 7, 8; si10 = 1, {hour};
                """);
        }
        var station = folder.Read()["10m@55,8"];

        Assert.Equal([9, 10, 11], station.Speeds.ToArray());
        Assert.Equal((Seconds("2020-01-01T09:00"), 1.0), (station.Times.Span[0], station.Coverage!.Share));
    }

    [Fact]
    public void A_damaged_chunk_costs_only_its_own_file()
    {
        Write("a.nc", "wspd", [0, 1], [1, 2]);
        string bad = Write("b.nc", "wspd", [2, 3], [3, 4]);
        Write("c.nc", "wspd", [4, 5], [5, 6]);
        byte[] bytes = File.ReadAllBytes(bad);
        const int InsideTheStream = 4;
        bytes[bytes.AsSpan().LastIndexOf((byte[])[0x78, 0x01]) + InsideTheStream] ^= 1;
        File.WriteAllBytes(bad, bytes);

        var read = folder.Read();

        Assert.Equal([1, 2, 5, 6], Assert.Single(read.Stations).Speeds.ToArray());
        Assert.Equal((bad, 2), (Assert.Single(read.Errors).Source, read.Stations[0].Sources.Count));
    }

    [Fact]
    public void A_region_may_cross_the_meridian_and_a_level_is_one_height()
    {
        string path = folder.Write("wind.nc", $"""
            dimensions: time = 1; height = 2; lat = 2; lon = 4;
            variables: float time(time), height(height), lat(lat), lon(lon), ws(time, height, lat, lon);
                time:units = "days since 2020-01-01"; height:units = "m";
            data: time = 0; height = 50, 100; lat = 50.1, 60; lon = 0.1, 90, 180, 359.9; ws = {Count(16)};
            """);

        var outcome = Tool.Run("inspect", path, "--bbox", "-0.1,50.1,0.1,55", "--level", "100", "--format", "json");

        Assert.Equal(["100m@50.1,0.1", "100m@50.1,359.9"], outcome.Json["series"]!.AsArray().Select(series => (string)series!["name"]!));
        Assert.Contains("The heights are 50, 100 m.", folder.Read(new() { Level = 80 }).Refusal);
        Assert.Contains("0.1,50.1,359.9,60", folder.Read(new() { Bbox = new(0, 0, 1, 1) }).Refusal);
        Assert.Contains("does not say where", OfText(Table("2020-01-01T00:00", [1, 2]), new() { Bbox = new(0, 0, 1, 1) }).Refusal);
        Assert.Throws<ArgumentException>("Bbox", () => WindFit.Inspect([path], new() { Input = new() { Bbox = new(0, 60, 1, 50) } }));
    }

    private static string Count(int length) => CdlFolder.List(Enumerable.Range(0, length));

    /// <summary>One point, with its values in a deflated chunk.</summary>
    private string Write(string name, string variable, int[] hours, int[] values) => folder.Write(name, $"""
        dimensions: time = {hours.Length}; lat = 1; lon = 1;
        variables: int time(time), lat(lat), lon(lon); time:units = "hours since 2020-01-01";
            float {variable}(time, lat, lon); {variable}:_DeflateLevel = 1;
        data: time = {CdlFolder.List(hours)}; lat = 55; lon = 8; {variable} = {CdlFolder.List(values)};
        """);

    private sealed class CountingFile(int[] shape, int[] chunk) : INetCdf
    {
        public ConcurrentBag<(int Time, int Row)> ChunksRead { get; } = [];

        public string Format => "NetCDF";

        public List<NetCdfVariable> Variables { get; } =
        [
            new("time", ["time"], [shape[0]], TypeCode.Double, new() { ["units"] = "hours since 2000-01-01" }),
            new("lat", ["lat"], [shape[1]], TypeCode.Double, []),
            new("lon", ["lon"], [shape[2]], TypeCode.Double, []),
            new("ws", ["time", "lat", "lon"], shape, TypeCode.Double, []) { Chunk = chunk },
        ];

        public void Read(NetCdfVariable variable, int[] start, int[] count, Span<byte> values)
        {
            var numbers = MemoryMarshal.Cast<byte, double>(values);
            for (int i = 0; i < numbers.Length; i++)
                numbers[i] = variable.Chunk is null ? i : 5;
            if (variable.Chunk is null)
                return;
            for (int time = start[0] / chunk[0]; time * chunk[0] < start[0] + count[0]; time++)
            {
                for (int row = start[1] / chunk[1]; row * chunk[1] < start[1] + count[1]; row++)
                    ChunksRead.Add((time, row));
            }
        }

        public string[] ReadTexts(NetCdfVariable variable) => [];

        public void Dispose()
        {
        }
    }
}
